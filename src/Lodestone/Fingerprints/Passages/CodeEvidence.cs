using System.Collections.Concurrent;

namespace Lodestone.Fingerprints;

/// <summary>
/// Decides when shared code is worth a flag. Programs for one exercise are alike by nature, and a plain one is like
/// every other. So each program's share in a pair is judged against its shares with all the others, once those are known.
/// </summary>
/// <param name="corpus">The texts.</param>
/// <param name="partnerCounts">For each text, how many programs it is compared with.</param>
/// <param name="flagShare">No smaller share is flagged.</param>
internal sealed class CodeEvidence(Corpus corpus, int[] partnerCounts, double flagShare)
{
    private const int FewestPartners = CommonText.FewestPrograms - 1;
    private const int FewestFlaggedTokens = 20;

    // A share stands out if it passes the program's median by this many median deviations, and by this margin.
    private const double Deviations = 4;
    private const double LeastMargin = 0.2;

    // However widely a program's shares scatter, one this high stands out if it keeps the margin.
    private const double NearlyAll = 0.9;

    // Independent programs do not agree for so long. It flags a copy even where copies are the rule.
    private const int TokensBeyondChance = 150;

    // Two small programs can agree in much by chance. So a share must be this high, or this many tokens above the median.
    private const double MostOfAProgram = 0.8;
    private const int FewestSurplusTokens = 100;

    // For each program, how many partners hold each percentage of it.
    private readonly int[][] _percentages = Array.ConvertAll(partnerCounts, partners => new int[partners > 0 ? 101 : 0]);
    private readonly ConcurrentQueue<Suspect> _suspects = new();

    /// <summary>Notes how many tokens two programs share, in all and in their longest passage. Any thread may call it.</summary>
    public void Add((int Text, int Matched) a, (int Text, int Matched) b, int longestPassage, bool isCandidate)
    {
        var pair = new Suspect(a.Text, b.Text, ShareOf(a), ShareOf(b), longestPassage >= TokensBeyondChance);
        Interlocked.Increment(ref _percentages[a.Text][(int)(100 * pair.AShare)]);
        Interlocked.Increment(ref _percentages[b.Text][(int)(100 * pair.BShare)]);
        bool isEnough = Math.Max(a.Matched, b.Matched) >= FewestFlaggedTokens && pair.Share >= flagShare;
        if (isCandidate && isEnough && (pair.Share >= LeastMargin || pair.HasLongPassage))
        {
            _suspects.Enqueue(pair);
        }
    }

    /// <summary>The candidates that stand out, once every pair has been added.</summary>
    public IEnumerable<(int A, int B)> Flagged()
    {
        Norm?[] norms = [.. partnerCounts.Select((partners, text) => partners >= FewestPartners ? NormOf(text) : null)];
        return _suspects.Where(pair => StandsOut(pair, norms[pair.A], norms[pair.B])).Select(pair => (pair.A, pair.B));
    }

    private static bool StandsOut(Suspect pair, Norm? a, Norm? b)
    {
        if (a is null && b is null)
        {
            return pair.Share >= MostOfAProgram || pair.HasLongPassage;
        }

        bool isOutlier = pair.AShare >= a?.Bar || pair.BShare >= b?.Bar;
        bool isAboveUsual = !(pair.AShare <= a?.Median) && !(pair.BShare <= b?.Median);
        bool isWholeCopy = pair.HasLongPassage && Math.Min(pair.AShare, pair.BShare) >= NearlyAll;
        return (isOutlier && isAboveUsual) || isWholeCopy;
    }

    private static double Median(IEnumerable<(double Value, int Count)> values, int total)
    {
        int passed = 0;
        return values.OrderBy(entry => entry.Value).First(entry => 2 * (passed += entry.Count) >= total).Value;
    }

    private double ShareOf((int Text, int Matched) side) => (double)side.Matched / Math.Max(1, corpus.Counted(side.Text).Code);

    private Norm NormOf(int text)
    {
        // The partners that it never met share nothing with it.
        (double Share, int Count)[] shares = [.. _percentages[text].Select((count, percent) => (percent / 100.0, count))];
        shares[0].Count += partnerCounts[text] - _percentages[text].Sum();
        double median = Median(shares, partnerCounts[text]);
        double deviation = Median(shares.Select(entry => (Math.Abs(entry.Share - median), entry.Count)), partnerCounts[text]);
        double beyondScatter = Math.Min(NearlyAll, median + (Deviations * deviation));
        double beyondChance = Math.Min(MostOfAProgram, median + ((double)FewestSurplusTokens / corpus.Counted(text).Code));
        return new Norm(median, Math.Max(median + LeastMargin, Math.Max(beyondScatter, beyondChance)));
    }

    /// <summary>A program's usual share, and the share from which a pair stands out.</summary>
    private sealed record Norm(double Median, double Bar);

    private readonly record struct Suspect(int A, int B, double AShare, double BShare, bool HasLongPassage)
    {
        public double Share => Math.Max(AShare, BShare);
    }
}
