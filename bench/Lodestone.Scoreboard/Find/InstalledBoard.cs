namespace Lodestone.Scoreboard.Find;

/// <summary>The tools that users install, beside a build for this processor. With "narrow", the builds for older processors.</summary>
internal sealed class InstalledBoard : IBoard
{
    private const int Starts = 20;
    private const int Copies = 8;

    public string Name => "installed";

    public string[] Needs => ["lode", "installed", "greps", "prose"];

    public bool RunsByDefault => false;

    public void Run(string[] args)
    {
        string installed = Path.GetFullPath(Path.Combine(Cache.Lode, "../../installed"));
        string launcher = Path.Combine(installed, "native/lode");
        string builds = Path.GetDirectoryName(File.ResolveLinkTarget(launcher, returnFinalTarget: true)!.FullName)!;
        (string Name, string[] Words)[] others = args.Contains("narrow")
            ? [("sse4", [$"{builds}/sse4/lode", "find"]), ("sse2", [$"{builds}/sse2/lode", "find"])]
            : [("./pack", [launcher, "find"]), ("dotnet pack", [Path.Combine(installed, "portable/lode"), "find"])];
        (string Name, string[] Words)[] tools = [("local build", [Cache.Lode, "find"]), .. others];
        string[][] commands = [.. tools.Select(tool => tool.Words)];
        var table = new Table(["ms", .. tools.Select(tool => tool.Name), $"{others[0].Name} / local"]);

        string line = Cache.PathOf("one-line.txt");
        File.WriteAllText(line, "an old oak\n");
        string[] loop = ["bash", "-c", $"for ((run = 0; run < {Starts}; run++)); do \"$@\"; done", "bash"];
        string[] ripgrep = [Cache.PathOf("rg"), "-F"];
        double[] starts = Milliseconds([.. commands.Append(ripgrep).Select(words => (string[])[.. loop, .. words])], "oak", line);
        Row("start-up", [.. starts[..^1].Select(total => total / Starts)]);

        string[] texts = [.. Enumerable.Repeat(Cache.PathOf("english.txt"), Copies)];
        string[] words = [.. File.ReadLines(Cache.PathOf("words.txt")).Where(word => word.Length >= 5)];
        new Random(1).Shuffle(words);
        string patterns = Path.GetTempFileName();
        foreach ((int count, string flags) in new[] { (1, "-c"), (10, "-ci"), (1_000, "-c"), (1_000, "-ciw"), (100_000, "-c") })
        {
            File.WriteAllLines(patterns, words[..count]);
            Row($"{count:N0} words, {flags}", Milliseconds(commands, [flags, "-f", patterns, .. texts]));
        }

        File.Delete(patterns);
        Console.WriteLine(
            $"\nripgrep starts in {starts[^1] / Starts:F1} ms; {others[0].Name} takes {starts[1] / starts[^1]:F2} times that.");

        void Row(string label, double[] times) => table.Row([label, .. times.Select(time => $"{time:F1}"), $"{times[1] / times[0]:F2}"]);
    }

    private static double[] Milliseconds(string[][] commands, params string[] operands) =>
    [
        .. Agreement.Checked(CommandRace.Run([.. commands.Select(words => (string[])[.. words, .. operands])], rounds: 7))
            .Select(result => result.Seconds * 1e3),
    ];
}
