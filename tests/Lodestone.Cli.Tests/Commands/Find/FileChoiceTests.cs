using System.Text;

namespace Lodestone.Cli.Tests.Commands.Find;

/// <summary>Ignore files, globs, types and lists of paths.</summary>
public sealed class FileChoiceTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public FileChoiceTests()
    {
        Array.ForEach(["a.c", "a.log", "b.py", ".env", "src/c.c", "src/d.h", "src/e.log"], name => _sandbox.Write($"top/{name}", "oak\n"));
        _sandbox.Write("top/z.bin", "oak\0");
        _sandbox.Write("top/.git/info/exclude", "b.py\n");
        _sandbox.Write("top/.gitignore", "*.log\n");
        _sandbox.Write("top/src/.ignore", "!e.log\n");
        _sandbox.Write("home/.config/git/ignore", "*.h\n");
    }

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("-rl oak", ".env a.c a.log b.py src/c.c src/d.h src/e.log z.bin")]
    [InlineData("-l --gitignore oak", "a.c src/c.c src/e.log")]
    [InlineData("-c --gitignore oak", "a.c:1 src/c.c:1 src/e.log:1")]
    [InlineData("-l --gitignore --hidden oak", ".env a.c src/c.c src/e.log")]
    [InlineData("-l --gitignore -a oak", "a.c src/c.c src/e.log z.bin")]
    [InlineData("-l --gitignore oak a.log z.bin", "a.log z.bin")]
    [InlineData("-l --gitignore --no-gitignore oak src", "src/c.c src/d.h src/e.log")]
    [InlineData("--gitignore --files", "a.c src/c.c src/e.log z.bin")]
    [InlineData("--files -g '**/*.{c,h}' -g '!src/c.*'", "a.c src/d.h")]
    [InlineData("--files -t c -t py", "a.c b.py src/c.c src/d.h")]
    [InlineData("--files --type-not c src", "src/.ignore src/e.log")]
    [InlineData("-l --exclude-from=<(echo '*.log') oak a.log a.c", "a.c")]
    [InlineData("-l --files-from <(printf 'b.py\\0src\\0') oak a.c", "a.c b.py src/c.c src/d.h src/e.log")]
    [InlineData("--files-from - oak <<< b.py", "b.py:oak")]
    [InlineData("--files-from /dev/null oak", "")]
    public void TheseFilesAreSearched(string words, string expected)
    {
        RunResult result = Find(words);
        Assert.Equal((expected, ""), (result.Output.TrimEnd().Replace('\n', ' '), result.Error));
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-8", "\r")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\0")]
    public void AListOfPathsMayBeSavedInAnyWay(string encoding, string end)
    {
        _sandbox.Write("top/é 1", "oak\n");
        _sandbox.Write("list", Encoding.GetEncoding(encoding).GetBytes($"\uFEFFé 1{end}{end}a.c{end}"));
        Assert.Equal("é 1\na.c\n", Find("-l --files-from ../list oak").Output);
    }

    [Theory]
    [InlineData("*.log\n[z-a]\n", "line 2: bad glob '[z-a]'")]
    [InlineData("#\n\n*\0.\0", "line 3: has a NUL")]
    [InlineData("*.log\r*.c\r", "line 1: ends with CR alone")]
    public void ABadRuleFileIsNamedWithItsLineAndTheSearchGoesOn(string rules, string cause)
    {
        _sandbox.Write("top/src/.gitignore", rules);
        RunResult result = Find("-l --gitignore oak");
        Assert.Equal((2, "a.c\nsrc/c.c\nsrc/e.log\n"), (result.Status, result.Output));
        Assert.StartsWith($"lode: src/.gitignore: {cause}", result.Error, StringComparison.Ordinal);
    }

    private RunResult Find(string words) =>
        _sandbox.Shell($"export HOME=$PWD/home XDG_CONFIG_HOME=; cd top; lode find < /dev/null {words}");
}
