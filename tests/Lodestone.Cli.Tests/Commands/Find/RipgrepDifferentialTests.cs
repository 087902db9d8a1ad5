using System.Text;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Tests.Files;

namespace Lodestone.Cli.Tests.Commands.Find;

/// <summary>Random trees, rules and flags must give the output and status of ripgrep 15 with -F.</summary>
public sealed class RipgrepDifferentialTests
{
    private static readonly string[] FileNames = ["a.c", "b.h", "ab.py", "a b", "c.log", ".h.c", ".env", "Makefile", "é.md", "[a]", "#a"];
    private static readonly string[] FolderNames = ["src", "doc", "a", ".cache", "b.d"];
    private static readonly string[] RuleFiles = [".gitignore", ".gitignore", ".gitignore", ".ignore", ".rgignore"];

    private static readonly string[] GlobParts =
    [
        "*", "**", "**", "*.c", "*.{c,h}", "{src,doc}", "{a,b}*", "a*", "?.?", "[ab].*", "*.[c-h]", ".*", "src", "doc", "a", "a.c", "c.log",
        ".cache", @"a\ b", @"\#a", @"\[a]", "é.*", "*b*", "{*.py,{b,c}.*}",
    ];

    private static readonly string[][] LineFlags =
    [
        ["-n"], ["-b"], ["-i"], ["-S"], ["-S"], ["-w"], ["-x"], ["-v"], ["-o"], ["-H"], ["-N"], ["--null"], ["-A1"], ["-B2"], ["-C1"],
        ["-m2"], ["--column"], ["--vimgrep"], ["--heading"], ["--no-heading"], ["-M6"], ["--max-columns=12"], ["--passthru"],
        ["--replace", "X"], ["--replace="], ["--replace=<$0$$${0}$>"], ["-l"],
    ];

    /// <summary>LODE_RIPGREP_CASES asks for a longer run than the usual one.</summary>
    private static int Cases => int.TryParse(Environment.GetEnvironmentVariable("LODE_RIPGREP_CASES"), out int cases) ? cases : 600;

    [Fact]
    public void LinesArePrintedAsByRipgrep()
    {
        using var sandbox = new Sandbox();
        string rg = RequireRipgrep(sandbox);
        for (int seed = 0; seed < Cases; seed++)
        {
            CompareLines(sandbox, rg, seed);
        }
    }

    [Fact]
    public void FilesAreChosenAsByRipgrep()
    {
        for (int seed = 0; seed < Cases / 20; seed++)
        {
            using var sandbox = new Sandbox();
            CompareTrees(sandbox, RequireRipgrep(sandbox), seed);
        }
    }

    [Fact]
    public void EachTypeHasRipgrepsGlobs()
    {
        using var sandbox = new Sandbox();
        string[] ours = InProcess.Lode("find", "--type-list").Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(FileType.All.Length, ours.Length);
        Assert.Empty(ours.Except(sandbox.Run(RequireRipgrep(sandbox), [], "--no-config", "--type-list").Output.Split('\n')));
    }

    private static string RequireRipgrep(Sandbox sandbox)
    {
        string rg = Sandbox.RequireTool("rg");
        bool isRight = sandbox.Run(rg, [], "--version").Output.StartsWith("ripgrep 15.", StringComparison.Ordinal);
        Assert.SkipUnless(isRight || Environment.GetEnvironmentVariable("LODE_REQUIRE_TOOLS") is not null, "needs ripgrep 15");
        Assert.True(isRight, $"{rg} is not ripgrep 15");
        return rg;
    }

    private static void CompareLines(Sandbox sandbox, string rg, int seed)
    {
        var random = new Random(seed);
        List<string> args = [.. random.GetItems(LineFlags, 1 + random.Next(5)).SelectMany(flag => flag)];

        // Where the two differ without any of ripgrep's own flags, lode follows grep.
        bool passesThrough = args.LastIndexOf("--passthru") > args.FindLastIndex(arg => arg is ['-', 'A' or 'B' or 'C', _]);
        bool reshapes = passesThrough || Has("--column", "--vimgrep", "--replace");
        args.RemoveAll(arg => (arg == "-o" && !reshapes) || (arg == "-m2" && Has("-A", "-C")) || (arg == "-w" && Has("-x")));
        args.RemoveAll(arg => arg == "-C1" && Has("-A", "-B"));

        // Under both of these ripgrep forgets its limit, and lode keeps it.
        args.RemoveAll(arg => arg == "-m2" && Has("-v") && Has("--passthru"));
        for (int count = 1 + random.Next(3); count > 0; count--)
        {
            args.AddRange("-e", Text("aaabbAé", 1 + random.Next(3)));
        }

        string[] texts = [.. Enumerable.Range(0, 1 + random.Next(3)).Select(_ => Text("aaabbABé  \n\n", random.Next(70)))];
        string[] words = [.. args, .. texts.Select((text, index) => sandbox.Write($"f{index}", text))];
        string about = $"seed {seed}: {string.Join(' ', args)} on {FindRuns.Show(Encoding.UTF8.GetBytes(string.Join('|', texts)))}";
        RunResult expected = sandbox.Run(rg, [], ["--no-config", "-Fj1", .. words]);
        FindRuns.AssertSame(expected, FindRuns.RunFind(words), about);
        FindRuns.AssertSame(expected, FindRuns.RunFind(["-j3", .. words], sizes: FindRuns.Tiny(1 + random.Next(9))), $"tiny, {about}");
        var pipe = new TrickleStream(Encoding.UTF8.GetBytes(texts[0]), 1 + random.Next(5));
        string[] piped = [$"--label={words[args.Count]}", .. args, "-", .. words[(args.Count + 1)..]];
        FindRuns.AssertSame(expected, FindRuns.RunFind(piped, pipe), $"piped, {about}");

        bool Has(params string[] starts) => args.Exists(arg => starts.Any(start => arg.StartsWith(start, StringComparison.Ordinal)));

        string Text(string letters, int length) => new(random.GetItems<char>(letters, length));
    }

    private static void CompareTrees(Sandbox sandbox, string rg, int seed)
    {
        var random = new Random(seed);
        var about = new StringBuilder($"seed {seed}\n");
        Grow("top", depth: 0);
        sandbox.Write("top/src/a.c", "oak\n");
        sandbox.Write("home/.gitconfig", random.Next(2) == 0 ? "[core]\n\texcludesFile = ~/rules\n" : "");
        WriteRules("home/rules");
        WriteRules("home/.config/git/ignore");

        bool ignores = random.Next(5) > 0;
        string[] Flag() => random.Next(9) switch
        {
            0 or 1 => ["--hidden"],
            2 => ["-g", Rule()],
            3 => ["--glob", '!' + Rule().TrimStart('!')],
            4 => ["-t", Pick(["c", "py", "make", "sh"])],
            5 => ["--type-not", Pick(["c", "md", "h"])],
            _ => [],
        };
        (string folder, string[] paths) =
            Pick<(string, string[])>([("top", []), ("top", []), ("top", ["."]), ("top/src", []), ("top", ["src"])]);
        string[][] jobs = [["--files"], ["--files"], ["-n", "oak"], ["--heading", "oak"]];
        string[] args = [.. Flag(), .. Flag(), .. Pick(jobs), .. paths];
        bool searchesBinaries = !ignores && !args.Contains("--files");

        // Given no path, ripgrep calls it an error if its filters leave no file.
        RunResult expected = Run([rg, "--no-config", "-F", "--sort=path", .. ignores ? Array.Empty<string>() : ["-uu"], .. args]);
        RunResult actual = Run([Sandbox.LodePath, "find", "-r", ignores ? "--gitignore" : searchesBinaries ? "-I" : "-F", .. args]);
        expected = expected.Error.Contains("No files were searched", StringComparison.Ordinal) ? expected with { Status = 1 } : expected;
        FindRuns.AssertSame(expected, actual, $"{about}in {folder}, ignoring {ignores}: {string.Join(' ', args)}");

        RunResult Run(string[] command) => sandbox.Run(
            "bash", [], ["-c", "export HOME=$PWD/home XDG_CONFIG_HOME=; cd \"$0\" && exec \"$@\" < /dev/null", folder, .. command]);

        T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

        string Rule() => (random.Next(4) == 0 ? "!" : "") + (random.Next(5) == 0 ? "/" : "")
            + string.Join('/', random.GetItems(GlobParts, Pick([1, 1, 1, 2, 2, 3]))) + (random.Next(7) == 0 ? "/" : "");

        void WriteRules(string path)
        {
            string rules = string.Concat(Enumerable.Range(0, random.Next(4)).Select(_ => Rule() + Pick(["\n", "\n", "\r\n", " \n#*\n\n"])));
            sandbox.Write(path, rules);
            about.Append(path).Append(": ").AppendLine(FindRuns.Show(Encoding.UTF8.GetBytes(rules)));
        }

        void Grow(string path, int depth)
        {
            if (depth == 0 ? random.Next(5) > 0 : random.Next(8) == 0)
            {
                WriteRules($"{path}/.git/info/exclude");
            }

            Array.ForEach(random.GetItems(RuleFiles, random.Next(3)).Distinct().ToArray(), name => WriteRules($"{path}/{name}"));
            Array.ForEach(random.GetItems(FileNames, 6), name => sandbox.Write($"{path}/{name}", Pick(["oak\n", "an oak\n", "oak\0\n"])));
            Array.ForEach(random.GetItems(FolderNames, 3 - depth).Distinct().ToArray(), name => Grow($"{path}/{name}", depth + 1));
        }
    }
}
