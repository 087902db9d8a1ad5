using System.Diagnostics;

namespace Lodestone.Scoreboard.Everyday;

/// <summary>A fresh process counts words in a million characters. The time includes loading, compiling and preparing.</summary>
internal sealed class FirstCallBoard : IBoard
{
    private static readonly string[] Contenders = ["Lodestone", "Regex", "SearchValues"];

    public string Name => "first-call";

    public string[] Needs => ["prose", "first-call"];

    public void Run(string[] args)
    {
        string text = Samples.TextOf("English")[..1_000_000];
        string file = Path.GetTempFileName();
        File.WriteAllText(file, text);
        var table = new Table(["ms", .. Contenders, "methods compiled", "over Regex"]);
        foreach ((int count, string rule) in ((int, string)[])[(1, "exact"), (1, "any"), (10, "exact"), (10, "any"), (50, "exact")])
        {
            string[] words = Samples.DrawWords(text, count);
            var runs = Race.Schedule(Contenders.Length, rounds: 7)
                .Select(index => (Index: index, Result: Start([Contenders[index], rule, file, .. words])))
                .ToLookup(run => run.Index, run => run.Result);
            if (runs[0].First().Matches != runs[1].First().Matches)
            {
                throw new InvalidOperationException("Lodestone and Regex counted differently.");
            }

            double[] best = [.. Contenders.Select((_, index) => runs[index].Min(run => run.Time.TotalMilliseconds))];
            string cell = $"{count}, {rule} case";
            table.Row([cell, .. best.Select(time => $"{time:F1}"), $"{runs[0].First().Methods}", $"{best[1] / best[0]:F2}"]);
        }

        File.Delete(file);
    }

    private static (long Matches, TimeSpan Time, long Methods) Start(string[] args)
    {
        string program = Path.Combine(AppContext.BaseDirectory, "../../Lodestone.FirstCall/release/Lodestone.FirstCall.dll");
        using Process process = Process.Start(new ProcessStartInfo(Environment.ProcessPath!, [program, .. args]) { RedirectStandardOutput = true })!;
        long[] numbers = [.. process.StandardOutput.ReadToEnd().Split(' ').Select(long.Parse)];
        return (numbers[0], new TimeSpan(numbers[1]), numbers[2]);
    }
}
