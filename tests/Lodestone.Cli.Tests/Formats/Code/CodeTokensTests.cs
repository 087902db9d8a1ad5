using Lodestone.Cli.Formats.Code;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Tests.Formats.Code;

public sealed class CodeTokensTests
{
    [Theory]
    [InlineData(".c", "#include <a.h>\nint a = 0x1F; /* it's */ char *b = \"\\\"//\"; // c", "int name = 0 ; char * name = \"\" ;")]
    [InlineData(".cpp", "using namespace std;\nauto s = R\"x(a\"\n)\")x\"; n += 1'000 + 1e-3;", "auto name = \"\" ; name += 0 + 0 ;")]
    [InlineData(".cs", "using A.B;\nvar @if = @\"a\\\"\"\" + $\"{f(\"}\")}{{\" + \"\"\"\n\"\n\"\"\";", "var name = \"\" + \"\" + \"\" ;")]
    [InlineData(".java", "package a; import b.*;\nint max = Math.max(c, '\\'');", "int name = max ( name , \"\" ) ;")]
    [InlineData(".java", "int size = a.size(), length = a.length;", "int name = name size ( ) , name = name length ;")]
    [InlineData(".js", "import { a } from 'b'\nconst r = /[/'\"]/g; r = `a${`b`}` / 2 / x", "let name = \"\" name = \"\" / 0 / name")]
    [InlineData(".py", "from a import (b,\n c)\ndef sum(é):\n  '''it's'''\n  return len(f\"#\") // 2 # c",
        "def name ( name ) : return len ( \"\" ) // 0")]
    [InlineData(".java", "a = \"open\nb();", "name = \"\" name ( ) ;")]
    public void OnlyTheShapeOfCodeIsLeft(string extension, string code, string expected) =>
        Assert.Equal(expected, string.Join(' ', Tokens(extension, code).Select(token => token.Spelling).OfType<string>()));

    [Fact]
    public void TokensCoverAnyTextInOrder()
    {
        var random = new Random(1);
        foreach (string extension in Enumerable.Repeat<string[]>([".c", ".cs", ".java", ".js", ".py"], 400).SelectMany(all => all))
        {
            string code = new(random.GetItems<char>("\"\"''`/*#\\$@R({})1e.a \n\r;", random.Next(30)));
            char[] rest = new PassageText(code) { Tokens = Tokens(extension, code) }.Text.ToCharArray();
            Tokens(extension, code).ForEach(token => rest.AsSpan(token.Start..token.End).Fill(' '));
            Assert.Empty(new string(rest).Trim());
        }
    }

    private static List<CodeToken> Tokens(string extension, string code)
    {
        var tokens = new List<CodeToken>();
        CodeTokens.AddTo(code, Language.OfExtension(extension)!, 0, tokens);
        return tokens;
    }
}
