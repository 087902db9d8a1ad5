namespace Lodestone.Scoreboard.Compare;

/// <summary>All pairs of Linux's documentation beside SIM, then lode's growth. The argument "alone" leaves SIM out.</summary>
internal sealed class CompareBoard : IBoard
{
    private const int Rounds = 2;

    public string Name => "compare";

    public string[] Needs => ["lode", "sim", "documents"];

    public void Run(string[] args)
    {
        string linux = Cache.PathOf("documents/linux");
        string page = Path.Combine(Directory.CreateTempSubdirectory().FullName, "report.html");
        (string Name, string[] Command)[] rows =
        [
            ("lode compare", [Cache.Lode, "compare", linux]),
            ("lode compare --html", [Cache.Lode, "compare", linux, "--html", page]),
            ("lode compare --json", ["sh", "-c", "\"$0\" compare \"$1\" --json > /dev/null 2>&1", Cache.Lode, linux]),
            .. args is ["alone"] ? [] : new[] { ("sim_text -e -p", new[] { "sim_text", "-e", "-p", "-R", linux }) },
        ];
        CommandResult[] results = CommandRace.Run([.. rows.Select(row => row.Command)], Rounds);
        Directory.Delete(Path.GetDirectoryName(page)!, recursive: true);

        Console.WriteLine($"{results[0].Output.Split('\n')[0]}\n");
        var race = new Table("Linux's .rst files", "seconds", "MB", "times SIM's speed");
        foreach (((string name, _), CommandResult result) in rows.Zip(results))
        {
            race.Row(name, $"{result.Seconds:F2}", $"{result.Megabytes:F0}",
                args is ["alone"] ? "" : $"{results[^1].Seconds / result.Seconds:F1}");
        }

        Console.WriteLine();
        var growth = new Table("lode compare", "text, MB", "seconds", "MB", "found");
        foreach (string set in (string[])["linux", "tenfold", "copies"])
        {
            string folder = Cache.PathOf($"documents/{set}");
            long bytes = new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);
            CommandResult result = set == "linux" ? results[0] : CommandRace.Run([[Cache.Lode, "compare", folder]], Rounds)[0];
            growth.Row(set, $"{bytes / 1e6:F0}", $"{result.Seconds:F2}", $"{result.Megabytes:F0}", result.Output.Split('\n')[0]);
        }
    }
}
