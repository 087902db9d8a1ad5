using System.Diagnostics;

namespace Lodestone.Scoreboard;

/// <summary>Work to be timed in this process. Its result, such as a count of matches, must equal that of its rivals.</summary>
internal sealed record Contender(string Name, Func<long> Work);

internal static class Race
{
    /// <summary>Each contender's best time in seconds, over rounds that run them all in a shuffled order.</summary>
    public static double[] Run(IReadOnlyList<Contender> contenders, int rounds)
    {
        double[] best = [.. contenders.Select(_ => double.MaxValue)];
        long? agreed = null;
        foreach (int index in Schedule(contenders.Count, rounds))
        {
            long start = Stopwatch.GetTimestamp();
            long result = contenders[index].Work();
            best[index] = Math.Min(best[index], (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
            agreed ??= result;
            if (result != agreed)
            {
                throw new InvalidOperationException($"{contenders[index].Name} gave {result} where another gave {agreed}.");
            }
        }

        return best;
    }

    /// <summary>Runs all contenders at least once and for at least so long, and returns the time of the last round.</summary>
    public static double Repeat(IReadOnlyList<Contender> contenders, double seconds)
    {
        var total = Stopwatch.StartNew();
        while (true)
        {
            var round = Stopwatch.StartNew();
            foreach (Contender contender in contenders)
            {
                contender.Work();
            }

            if (total.Elapsed.TotalSeconds >= seconds)
            {
                return round.Elapsed.TotalSeconds;
            }
        }
    }

    /// <summary>The order of play. A fixed one favours whoever follows a rival that leaves the caches warm.</summary>
    public static IEnumerable<int> Schedule(int contenders, int rounds)
    {
        var random = new Random(1);
        int[] order = [.. Enumerable.Range(0, contenders)];
        for (int round = 0; round < rounds; round++)
        {
            random.Shuffle(order);
            foreach (int index in order)
            {
                yield return index;
            }
        }
    }

    public static double GeometricMean(IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));
}
