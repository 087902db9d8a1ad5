namespace Lodestone.Scoreboard.Find;

/// <summary>The cached Linux tree, every file of it. The argument "quick" leaves out ugrep and grep.</summary>
internal sealed class TreeBoard : IBoard
{
    public string Name => "find-tree";

    public string[] Needs => ["lode", "greps", "linux"];

    public void Run(string[] args)
    {
        bool quick = args.Contains("quick");
        string[][] tools =
        [
            [Cache.Lode, "find"], [Cache.PathOf("rg"), "-F", "-uuu"],
            .. quick ? Array.Empty<string[]>() : [["ugrep", "-rF", "-U", "--hidden", "--no-dereference"], ["grep", "-rF"]],
        ];
        Console.WriteLine("Milliseconds.\n");
        var table = new Table(["search".PadRight(40), "lines", "lode", "rg -uuu", .. quick ? Array.Empty<string>() : ["ugrep", "grep"], "lead"]);
        foreach (string pattern in FileBoard.DrawPatterns(Cache.PathOf("linux.txt")))
        {
            string[][] commands = [.. tools.Select(tool => (string[])[.. tool, "-n", "-e", pattern, Cache.PathOf("linux")])];
            CommandResult[] results = Agreement.Checked(CommandRace.Run(commands, rounds: quick ? 7 : 3));
            double lead = results.Skip(1).Min(result => result.Seconds) / results[0].Seconds;
            table.Row([$"-n {pattern}".PadRight(40), $"{results[0].Output.Count('\n')}", .. results.Select(result => $"{result.Seconds * 1e3:F0}"), $"{lead:F2}"]);
        }
    }
}
