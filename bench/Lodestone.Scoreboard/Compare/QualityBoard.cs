namespace Lodestone.Scoreboard.Compare;

/// <summary>
/// How well shares tell copied answers from independent ones, each against its task's source. It takes the folder of Clough
/// and Stevenson's Corpus of Plagiarised Short Answers, then any flags for lode.
/// </summary>
internal sealed class QualityBoard : IBoard
{
    private const string Independent = "non";

    public string Name => "compare-quality";

    public string[] Needs => ["lode", "sim"];

    public bool RunsByDefault => false;

    public void Run(string[] args)
    {
        if (args is not [string folder, .. string[] flags] || !File.Exists(Path.Combine(folder, "file_information.csv")))
        {
            Console.Error.WriteLine($"usage: bench/run {Name} FOLDER [FLAG...]");
            Console.Error.WriteLine("The folder holds file_information.csv, the answers, and orig_task*.txt.");
            Environment.Exit(2);
            return;
        }

        Answer[] answers = [.. File.ReadLines(Path.Combine(folder, "file_information.csv")).Skip(1)
            .Select(line => line.Split(','))
            .Where(cells => cells is [_, _, not "orig"])
            .Select(cells => Judge(Path.Combine(folder, cells[0]), Path.Combine(folder, $"orig_task{cells[1]}.txt"), cells[2], flags))];

        var kinds = new Table("Label", "answers", "flagged", "least share", "median share", "most share");
        foreach (var kind in answers.GroupBy(answer => answer.Label).OrderBy(kind => kind.Average(answer => answer.Share)))
        {
            string[] shares = [.. kind.Select(answer => answer.Share).Order().Select(share => $"{share:F3}")];
            kinds.Row(
                kind.Key, $"{shares.Length}", $"{kind.Count(answer => answer.Flagged)}", shares[0], shares[shares.Length / 2], shares[^1]);
        }

        double ours = Scoring.AreaUnderCurve([.. answers.Select(answer => (answer.IsCopied, answer.Share))]);
        double sims = Scoring.AreaUnderCurve([.. answers.Select(answer => (answer.IsCopied, answer.SimShare))]);
        Console.WriteLine($"""

            Area under the ROC curve: lode {ours:F3}, sim_text -p -r3 {sims:F3}
            Flagged rightly or rightly not: {answers.Count(answer => answer.Flagged == answer.IsCopied)} of {answers.Length}
            Independent answers flagged: {answers.Count(answer => answer.Flagged && !answer.IsCopied)}
            """);
    }

    private static Answer Judge(string answer, string source, string label, string[] flags)
    {
        ScoredPair[] pairs = Scoring.Lode([answer, "--source", source, .. flags]);
        double sim = Scoring.Sim(["sim_text", "-p", "-r3", "-t1", "-S", answer, "/", source]);
        return new Answer(label, pairs.Sum(pair => pair.AShare), pairs.Any(pair => pair.IsFlagged), sim);
    }

    private sealed record Answer(string Label, double Share, bool Flagged, double SimShare)
    {
        public bool IsCopied => Label != Independent;
    }
}
