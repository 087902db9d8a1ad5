namespace Lodestone.Scoreboard.Compare;

/// <summary>How well disguised copies of a program are told from independent programs, beside SIM, on the set in programs.txt.</summary>
internal sealed class CodeBoard : IBoard
{
    public string Name => "compare-code";

    public string[] Needs => ["lode", "sim"];

    public bool RunsByDefault => false;

    public void Run(string[] args)
    {
        string folder = Directory.CreateTempSubdirectory().FullName;
        string[] programs = [.. WritePrograms(folder).Where(path => path != OriginalOf(path))];
        var areas = new Table("Each program against its original", "area under the ROC curve");
        void Rate(string name, Func<string, double> score) =>
            areas.Row(name, $"{Scoring.AreaUnderCurve([.. programs.Select(path => (IsCopy(path), score(path)))]):F3}");

        Rate("lode, in its class", path => ShareOf(path, Scoring.Lode([Path.GetDirectoryName(path)!, .. args])));
        Rate("lode, the two alone", path => ShareOf(path, Scoring.Lode([path, OriginalOf(path), .. args])));
        Rate("lode --text", path => ShareOf(path, Scoring.Lode([path, OriginalOf(path), "--text"])));
        foreach (int run in (int[])[24, 16, 12, 8])
        {
            Rate($"sim_java -r{run}", path => Scoring.Sim(["sim_java", "-p", "-e", "-t1", $"-r{run}", path, OriginalOf(path)]));
        }

        // A class of the independent programs, and then that class with each copy in turn.
        string[] Honest(string path) =>
            [OriginalOf(path), .. programs.Where(other => !IsCopy(other) && OriginalOf(other) == OriginalOf(path))];
        string[][] classes = [.. programs.DistinctBy(OriginalOf).Select(Honest)];
        int wronged = classes.Sum(members => Scoring.Lode([.. members, .. args]).Count(pair => pair.IsFlagged));
        int caught = programs.Where(IsCopy).Count(copy => PairOf(copy, Scoring.Lode([copy, .. Honest(copy), .. args]))?.IsFlagged == true);
        Console.WriteLine($"""

            Independent pairs flagged: {wronged} of {classes.Sum(members => members.Length * (members.Length - 1) / 2)}
            Copies flagged, each put into its class alone: {caught} of {programs.Count(IsCopy)}
            """);
        Directory.Delete(folder, recursive: true);
    }

    private static bool IsCopy(string path) => Path.GetFileName(path).StartsWith("copy", StringComparison.Ordinal);

    private static string OriginalOf(string path) => Path.Combine(Path.GetDirectoryName(path)!, "original.java");

    private static ScoredPair? PairOf(string path, ScoredPair[] pairs) =>
        pairs.FirstOrDefault(pair => (pair.A, pair.B) == (path, OriginalOf(path)) || (pair.B, pair.A) == (path, OriginalOf(path)));

    private static double ShareOf(string path, ScoredPair[] pairs) =>
        PairOf(path, pairs) is { } pair ? Math.Max(pair.AShare, pair.BShare) : 0;

    private static IEnumerable<string> WritePrograms(string folder)
    {
        using var reader = new StreamReader(typeof(CodeBoard).Assembly.GetManifestResourceStream("programs.txt")!);
        foreach (string[] program in reader.ReadToEnd().Split("\n== ").Skip(1).Select(part => part.Split('\n', 2)))
        {
            string path = Path.Combine(folder, $"{program[0]}.java");
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, program[1] + "\n");
            yield return path;
        }
    }
}
