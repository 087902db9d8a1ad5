using System.Text;
using Lodestone.Cli.Shell.Arguments;
using static Lodestone.Cli.Tests.Commands.Find.FindRuns;

namespace Lodestone.Cli.Tests.Commands.Find;

/// <summary>What grep does not have, and how the command line is read.</summary>
public sealed class AddedFlagTests
{
    [Fact]
    public void NoIgnoreIsRefusedWhereItCouldBeRipgreps()
    {
        Assert.Equal("oak\n", RunFind("oak\nOak\n", "-i", "--no-ignore", "oak").Output);
        Assert.Contains("--no-gitignore", RunFind("oak\n", "--gitignore", "--no-ignore", "oak").Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("04224D186440A7", "lz4")]
    [InlineData("5D00008000FFFFFFFFFFFFFFFF0037", "lzma")]
    [InlineData("377ABCAF271C0004", "7z")]
    public void APackingThatIsNotUnpackedIsNamed(string start, string format) =>
        Assert.Contains($"is {format} data", RunFind(Convert.FromHexString(start), "--decompress", "-c", "oak").Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("ashen\n", "ashen\n", "-o", "-e", "ash", "-e", "ashen")]
    [InlineData("x = -7\ny = -75\n", "x = -7\n", "-w", "-e", "-7")]
    [InlineData("kim@example.org\n", "kim@example.org\n", "@example.org")]
    [InlineData("[diagram]\nd\n", "[diagram]\n", "[diagram]")]
    [InlineData("a=b\nb\n", "a=b\n", "-e=b")]
    [InlineData("a--b\n--help\n", "--help\n", "-e", "--help")]
    [InlineData("a--b\nb\n", "a--b\n", "-e", "--")]
    [InlineData("always\n", "always\n", "--color", "always")]
    [InlineData("a-b\n", "a\n", "-ow", "-e", "a", "-e", "-b")]
    [InlineData("zzzz\n", "0:zz\n1:zz\n2:zz\n", "--overlapping", "-ob", "zz")]
    [InlineData("ashen\n", "ash\nashen\nhen\n", "--overlapping", "-o", "-e", "hen", "-e", "ashen", "-e", "ash")]
    [InlineData("zzz\n", "\e[01;31m\e[Kzz\e[m\e[Kz\n", "--overlapping", "--color=always", "zz")]
    [InlineData("a\nb\na\nb", "1:0:a\nb\n3:4:a\nb\n", "--multiline", "-onb", "a\nb")]
    [InlineData("a\nb\na", "a\n\n", "--multiline", "-o", "a\n")]
    [InlineData("a\nbc\na\nb\n", "1:a\n3:a\nb\n", "--multiline", "-xon", "-e", "a\nb", "-e", "a")]
    [InlineData("a\nb\n", "text\n", "--multiline", "-l", "a\nb")]
    [InlineData("a\n\0b\na\0b", "text\n", "--multiline", "-L", "a\nb")]
    [InlineData("a\nb\n", "a\n", "--multiline", "a")]
    [InlineData("oak oak elm\n", "2\toak\n1\telm\n0\tyew\n", "--count-patterns", "-e", "oak", "-e", "elm", "-e", "yew")]
    [InlineData("aaaaa\n", "2\taa\n5\ta\n1\t\n2\taa\n1\taaa\n", "--count-patterns", "-e", "aa", "-e", "a", "-e", "", "-e", "aa", "-e", "aaa")]
    [InlineData("aaaaa\n", "4\taa\n3\taaa\n", "--count-patterns", "--overlapping", "-e", "aa", "-e", "aaa")]
    [InlineData("Oak oaks\nOAK\noak\n", "2\toak\n", "--count-patterns", "-iw", "-m2", "oak")]
    [InlineData("a\nb\n", "1\ta\\nb\n", "--count-patterns", "--multiline", "a\nb")]
    [InlineData("oak\n", "{\"pattern\":\"oak\",\"count\":1}\n", "--count-patterns", "--json", "oak")]
    [InlineData("oak\nelm\n", "{\"path\":\"text\",\"count\":1}\n", "-cv", "--json", "oak")]
    [InlineData("oak\n", "{\"path\":\"text\"}\n", "-l", "--json", "oak")]
    [InlineData("x\n\0\0É\"\n", "{\"path\":\"text\",\"line\":2,\"offset\":4,\"length\":3,\"pattern\":\"é\\\"\"}\n", "--json", "-i", "é\"")]
    [InlineData("a\nb", "{\"path\":\"text\",\"line\":1,\"offset\":1,\"length\":2,\"pattern\":\"0A 62\"}\n", "--json", "--hex", "0A 62")]
    [InlineData("oak\nash\n", "oak\n", "--binary", "oak")]
    [InlineData("oak\noak\n", "oak\n", "--max=1", "oak")]
    [InlineData("Oak\noak\n", "Oak\noak\n", "-S", "oak")]
    [InlineData("Élm\nélm\nÉLM\n", "Élm\n", "--smart-case", "Élm")]
    [InlineData("Oak\nOAK\n", "Oak\nOAK\n", "-Si", "Oak")]
    [InlineData("x\né oak oak\n", "2:4:é oak oak\n", "--column", "oak")]
    [InlineData("an oak\n", "4:an oak\n", "--column", "-N", "oak")]
    [InlineData("oak oak\n", "text:1:1:oak oak\ntext:1:5:oak oak\n", "--vimgrep", "oak")]
    [InlineData("x\noak\n", "text\n2:oak\n", "--heading", "-Hn", "oak")]
    [InlineData("oak\n", "text:oak\n", "--heading", "--no-heading", "-H", "oak")]
    [InlineData("oak\nan old oak\n", "oak\n[Omitted long matching line]\n", "-M5", "oak")]
    [InlineData("an old oak\n", "an old oak\n", "-M5", "-M0", "oak")]
    [InlineData("an Oak\nelm\n", "an <Oak>$\n", "-i", "--replace", "<$0>$$", "oak")]
    [InlineData("an oak\r\nelm\r\n", "an yew\r\nelm\r\n", "--passthru", "--replace=yew", "oak")]
    [InlineData("oak\nelm\n", "1:oak\n2-elm\n", "--passthru", "-n", "oak")]
    public void PrintsWhatTheManualSays(string text, string expected, params string[] args)
    {
        RunResult result = RunFind(text, args);
        Assert.Equal((expected, ""), (result.Output, result.Error));
    }

    [Theory]
    [InlineData("no pattern")]
    [InlineData("unknown option '--frob'", "--frob", "x")]
    [InlineData("unknown option '-k'", "-nk", "x")]
    [InlineData("always literal", "-E", "x")]
    [InlineData("could mean --line-regexp or", "--line", "x")]
    [InlineData("'-e' needs a value", "-e")]
    [InlineData("takes no value", "--count=2", "x")]
    [InlineData("-1: invalid context length", "-A", "-1", "x")]
    [InlineData("invalid max count", "-m", "many", "x")]
    [InlineData("number of threads", "-j0", "x")]
    [InlineData("--color takes", "--color=blue", "x")]
    [InlineData("-d takes", "-d", "eat", "x")]
    [InlineData("--binary-files takes", "--binary-files=x", "x")]
    [InlineData("unknown encoding 'runic'", "--encoding=runic", "x")]
    [InlineData("'7f4' is not hexadecimal", "--hex", "7f4")]
    [InlineData("'0x7f' is not hexadecimal", "--hex", "0x7f")]
    [InlineData("at least one byte", "--hex", " ")]
    [InlineData("works only with -o", "--multiline", "a\nb")]
    [InlineData("the byte 0a spans lines, and so works only with -o", "--hex", "-c", "0a")]
    [InlineData("cannot be used with --encoding", "--hex", "--encoding=utf-16le", "6f00")]
    [InlineData("not with -v", "--multiline", "-lv", "a\nb")]
    [InlineData("-v selects have none", "--json", "-v", "x")]
    [InlineData("cannot be used with -c", "--count-patterns", "-c", "x")]
    [InlineData("exactly one pattern", "--algorithm=kmp", "-e", "a", "-e", "b")]
    [InlineData("unknown algorithm 'magic'", "--algorithm=magic", "a")]
    [InlineData("no-such-list: No such file", "-f", "no-such-list")]
    [InlineData("no-such-list: No such file", "--files-from=no-such-list", "x")]
    [InlineData("no-such-list: No such file", "--exclude-from=no-such-list", "x")]
    [InlineData("no-such-list: No such file", "--replace-from=no-such-list")]
    [InlineData("-D takes", "-D", "eat", "x")]
    [InlineData("invalid number of columns", "-M", "-1", "x")]
    [InlineData("unknown type 'runic'", "-t", "runic", "x")]
    [InlineData("unknown type 'runic'", "--type-not=runic", "x")]
    [InlineData("bad glob '*.{c,h': a '{' has no '}'", "-g", "*.{c,h", "x")]
    [InlineData("bad glob 'a}': a '}' has no '{'", "-g", "a}", "x")]
    [InlineData("bad glob '[a': a '[' has no ']'", "-g", "[a", "x")]
    [InlineData("the range z-a runs backwards", "-g", "[z-a]", "x")]
    [InlineData("it ends with a backslash", "-g", "a\\", "x")]
    [InlineData("limit of 1,024 choices", "-g", "{a,b,c,d}{a,b,c,d}{a,b,c,d}{a,b,c,d}{a,b,c,d}{a,b}", "x")]
    [InlineData("takes one file", "--replace-from=a", "--replace-from=b")]
    [InlineData("cannot be used with -e", "--replace-from=a", "-e", "x")]
    [InlineData("cannot be used with --json", "--replace=y", "--json", "x")]
    [InlineData("so nothing else can", "--files-from=-", "-f", "-")]
    [InlineData("works neither with --column", "--multiline", "-o", "--column", "a\nb")]
    public void MisuseIsOneLineThatNamesTheCause(string cause, params string[] args)
    {
        RunResult result = RunFind(args);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(cause, Assert.Single(result.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void AGroupThatALiteralCannotHaveIsEmptyAndGetsAWarning()
    {
        RunResult result = RunFind("an oak\n", "--replace=$5.00", "oak");
        Assert.Equal("an .00\n", result.Output);
        Assert.Contains("$5 in --replace stands for nothing", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void HexPatternsAreAnyBytes()
    {
        Assert.Equal("1:a700\n", RunFind([0x61, 0xA7, 0, 0x62], "--hex", "-ob", "A7 00").Output);
        Assert.Equal("0:fffe\n", RunFind([0xFF, 0xFE, 0x61, 0], "--hex", "-ob", "fffe").Output);
        Assert.Equal(1, RunFind("a", "--hex", "-o", "61 0a").Status);

        using var sandbox = new Sandbox();
        string list = sandbox.Write("list", "\uFEFF00 62\r\n\r\nFF\r\n");
        Assert.Equal("1\t00 62\n0\tFF\n", RunFind([0x61, 0, 0x62], "--hex", "--count-patterns", "-f", list).Output);
    }

    [Fact]
    public void PatternsAreCountedAsIfAloneAndSummedOverFiles()
    {
        using var sandbox = new Sandbox();
        var random = new Random(1);
        string[] texts = [.. Enumerable.Range(0, 6).Select(_ => new string(random.GetItems<char>("aaab\n", 200)))];
        string[] patterns = [.. Enumerable.Range(0, 30).Select(_ => new string(random.GetItems<char>("aab", 1 + random.Next(5))))];
        string[] args = ["-j3", "--count-patterns", "-e", string.Join('\n', patterns), .. texts.Select((text, index) => sandbox.Write($"{index}", text))];
        string expected = string.Concat(patterns.Select(pattern => $"{texts.Sum(text => text.Split(pattern).Length - 1)}\t{pattern}\n"));
        Assert.Equal(expected, RunFind(args).Output);
        Assert.Equal(expected, RunFind(args, sizes: Tiny(5)).Output);
    }

    [Fact]
    public void EveryClassicAlgorithmFindsWhatTheFinderFinds()
    {
        string[][] flags = [["-n"], ["-ob"], ["-ob", "--overlapping"], ["-obi"], ["-obw"], ["-obiw", "--raw"], ["-x"], ["-cv"], ["--color=always"]];
        var random = new Random(2);
        foreach (string algorithm in ClassicAlgorithms.Names)
        {
            foreach (string[] chosen in flags)
            {
                byte[] text = [.. Encoding.UTF8.GetBytes(random.GetItems<char>("aaaAéÉⱥȺ_\u0301  \n", 300)), 0xC3];
                string pattern = new(random.GetItems<char>("aaaéȺ", 1 + random.Next(2)));
                AssertSame(RunFind([.. chosen, pattern], new MemoryStream(text)), RunFind(text, [.. chosen, "--algorithm", algorithm, pattern]), algorithm);
            }
        }
    }

    [Fact]
    public void HelpListsEveryFlagAndTheVersionNamesTheVectorWidth()
    {
        string help = RunFind(["--help"]).Output;
        Assert.All(Cli.Commands.Find.Arguments.Flags.All, flag => Assert.Contains(flag.Name is null ? $"-{flag.Letter} " : $"--{flag.Name} ", help, StringComparison.Ordinal));
        Assert.Contains("Examples:", help, StringComparison.Ordinal);
        Assert.Matches($@"^lode \d+\.\d+\.\d+ \({(Finder.VectorWidth == 0 ? "no" : $"{Finder.VectorWidth}-bit")} vectors\)\n$", RunFind(["--version"]).Output);
    }
}
