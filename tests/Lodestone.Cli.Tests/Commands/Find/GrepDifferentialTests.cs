using System.Text;
using Lodestone.Cli.Tests.Files;

namespace Lodestone.Cli.Tests.Commands.Find;

/// <summary>Random flags, patterns and files must give GNU grep's output and status, however the input is cut.</summary>
public sealed class GrepDifferentialTests
{
    private static readonly string[][] Flags =
    [
        ["-i"], ["-v"], ["-v"], ["-w"], ["-x"], ["-c"], ["-l"], ["-L"], ["-n"], ["-n"], ["-b"], ["-o"], ["-o"], ["-q"], ["-s"], ["-H"], ["-h"],
        ["-m1"], ["-m", "2"], ["--max-count=3"], ["-m0"], ["-A1"], ["-A", "0"], ["-B2"], ["--before-context", "1"], ["-C1"], ["-3"], ["-nA2"],
        ["-a"], ["-I"], ["-z"], ["-Z"], ["-F"], ["-r"], ["--color=always"], ["--colour=always"], ["--color=never"], ["--line-buffered"],
        ["--group-separator=@@"], ["--no-group-separator"], ["--binary-files=text"], ["--binary-files=binary"], ["--cou"], ["-1b"],
        ["--include=*1"], ["--exclude=f[02]"], ["--exclude", "?1"], ["-T"], ["-Tn"], ["-y"], ["-U"], ["--binary"], ["-Dskip"],
    ];

    /// <summary>LODE_GREP_CASES asks for a longer run than the usual one.</summary>
    private static int Cases => int.TryParse(Environment.GetEnvironmentVariable("LODE_GREP_CASES"), out int cases) ? cases : 1000;

    [Fact]
    public void OutputAndStatusAreThoseOfGrep()
    {
        using var sandbox = new Sandbox();
        string grep = RequireGnuGrep(sandbox);
        for (int seed = 0; seed < Cases; seed++)
        {
            Compare(sandbox, grep, seed);
        }
    }

    [Theory]
    [InlineData("-r")]
    [InlineData("-R")]
    [InlineData("-r", "--include=*.c")]
    [InlineData("-r", "--exclude=*.c", "--include=m*")]
    [InlineData("-r", "--include=m*", "--exclude=*.[!c]")]
    [InlineData("-r", "--include=[[:upper:]]*", "--include=\\[x].?")]
    [InlineData("-r", "--include=[]a-l]*", "--include=[x")]
    [InlineData("-R", "--exclude-dir=s?b/")]
    [InlineData("-r", "--exclude-dir=tree")]
    [InlineData("-d", "recurse", "-h")]
    [InlineData("-d", "skip")]
    [InlineData("-d", "read")]
    public void ATreeGivesGrepsLinesInSomeOrder(params string[] flags)
    {
        using var sandbox = new Sandbox();
        string grep = RequireGnuGrep(sandbox);
        foreach (string name in new[] { "main.c", "main.h", "list.c", "README", "[x].c", "[x", "]", ".hidden", "sub/deep/more.c", "other/sub" })
        {
            sandbox.Write($"tree/{name}", "oak\n");
        }

        File.CreateSymbolicLink(sandbox.PathOf("tree/link.c"), "main.c");
        Directory.CreateSymbolicLink(sandbox.PathOf("tree/sub/up"), "..");
        string[] args = [.. flags, "-c", "oak", sandbox.PathOf("tree"), sandbox.PathOf("tree/list.c")];
        RunResult expected = sandbox.Run(grep, [], ["-F", .. args]);
        RunResult actual = FindRuns.RunFind(args);
        Assert.Equal(expected.Output.Split('\n').Order(StringComparer.Ordinal), actual.Output.Split('\n').Order(StringComparer.Ordinal));
        Assert.Equal(expected.Status, actual.Status);
    }

    [Theory]
    [InlineData("mt=01;32:fn=:ln=33:bn=34:se=")]
    [InlineData("ms=4:mc=5:sl=1:cx=2:ne")]
    [InlineData("sl=1:cx=2:rv")]
    [InlineData("zz=1:ln=31:fn=red:se=32")]
    public void GrepColorsAreReadAsByGrep(string colors)
    {
        using var sandbox = new Sandbox();
        string grep = RequireGnuGrep(sandbox);
        sandbox.Write("t", "an oak here\nelm\r\n\noak\n");
        string Script(string tool) =>
            $"for flag in -F -v -o -c -l; do GREP_COLORS='{colors}' {tool} --color=always -HnbC1 $flag oak t; done";
        FindRuns.AssertSame(sandbox.Shell(Script(grep)), sandbox.Shell(Script("lode find")), colors);
    }

    private static string RequireGnuGrep(Sandbox sandbox)
    {
        string grep = Sandbox.RequireTool("grep");
        Assert.SkipUnless(sandbox.Run(grep, [], "--version").Output.StartsWith("grep (GNU grep) 3.", StringComparison.Ordinal), "needs GNU grep 3");
        return grep;
    }

    private static void Compare(Sandbox sandbox, string grep, int seed)
    {
        var random = new Random(seed);
        List<string> args = [.. random.GetItems(Flags, random.Next(6)).SelectMany(flag => flag)];

        // CRs, other scripts and empty lines in a pattern file are read as grep reads them only under --raw.
        bool raw = random.Next(3) == 0;
        bool hasNuls = args.Contains("-z") || random.Next(6) == 0;

        // Right after a match, grep -w takes the next to have no word before it. Patterns that start with a letter hide that.
        bool wordsOnly = args.Contains("-w") && args.Exists(arg => arg is "-o" or "--color=always" or "--colour=always");
        string letters = (random.Next(2) == 0 ? "aab " : "aabbAB_- ") + (raw ? "\réÉ" : "");
        string[] patterns = [.. Enumerable.Range(0, random.Next(8) == 0 ? 0 : 1 + random.Next(3))
            .Select(_ => (wordsOnly ? "a" : "") + Text(random, letters, random.Next(12) == 0 ? 0 : 1 + random.Next(3)))];
        if (patterns.Length == 0 || (random.Next(4) == 0 && (raw || !patterns.Contains(""))))
        {
            args.AddRange("-f", sandbox.Write("patterns", string.Concat(patterns.Select(pattern => pattern + '\n'))));
        }
        else
        {
            args.AddRange(random.Next(4) == 0 ? ["-e", string.Join('\n', patterns)] : patterns.SelectMany(pattern => new[] { "-e", pattern }));
        }

        string[] texts = [.. Enumerable.Range(0, 1 + random.Next(3))
            .Select(_ => Text(random, letters + (random.Next(4) == 0 ? letters + "\n" : "\n\n") + (hasNuls ? "\0" : ""), random.Next(70)))];
        string[] paths = [.. texts.Select((text, index) => random.Next(15) == 0 ? sandbox.PathOf("gone") : sandbox.Write($"f{index}", text))];
        string[] ours = raw ? ["--raw"] : [];
        string about = $"seed {seed}: {Show(args)} on {Show(texts)}, patterns {Show(patterns)}";

        string[] words = random.Next(2) == 0 ? [.. args, "--", .. paths] : [.. paths, .. args];
        RunResult expected = sandbox.Run(grep, [], ["-F", .. words]);
        FindRuns.AssertSame(expected, FindRuns.RunFind([.. ours, .. words]), about);
        FindRuns.AssertSame(expected, FindRuns.RunFind([.. ours, $"-j{1 + random.Next(3)}", .. words], sizes: FindRuns.Tiny(1 + random.Next(9))), $"tiny, {about}");

        // A pipe is not waited on to learn whether it is binary, so one with NULs must arrive in one piece.
        byte[] piped = Encoding.UTF8.GetBytes(texts[0]);
        bool mayTrickle = !hasNuls || args.Contains("-z");
        if (mayTrickle || raw)
        {
            expected = sandbox.Run(grep, piped, ["-F", "--label=in", .. args, "-"]);
            var pipe = new TrickleStream(piped, mayTrickle ? 1 + random.Next(5) : int.MaxValue);
            FindRuns.AssertSame(expected, FindRuns.RunFind([.. ours, "--label=in", .. args, "-"], pipe), $"piped, {about}");
        }
    }

    private static string Text(Random random, string letters, int length) => new(random.GetItems<char>(letters, length));

    private static string Show(IEnumerable<string> texts) => string.Join(' ', texts.Select(text => $"'{FindRuns.Show(Encoding.UTF8.GetBytes(text))}'"));
}
