namespace Lodestone.Fingerprints.Frequent;

/// <summary>Hands out buckets, the fullest first. No substring occurs more often than its bucket has windows.</summary>
/// <param name="totals">The number of windows in each bucket. A bucket's is set to 0 when it is handed out.</param>
/// <param name="windows">Their sum.</param>
internal sealed class BucketQueue(int[] totals, long windows)
{
    // Buckets are ordered by a histogram rather than sorted. Those fuller than this count as equally full.
    private const int TopLevel = (1 << 16) - 1;

    /// <summary>About the most different substrings in any bucket: they spread evenly, however often each one occurs.</summary>
    public int MostPerBucket { get; } = (int)Math.Min(TopLevel, (2 * windows / totals.Length) + 4);

    /// <summary>
    /// Buckets with at least <paramref name="threshold"/> windows that hold about <paramref name="budget"/> different
    /// substrings between them, or null if there is no such bucket left.
    /// </summary>
    public BucketSet? Take(int threshold, long budget)
    {
        int[] bucketsAtLevel = new int[Math.Min(TopLevel, windows) + 1];
        foreach (int total in totals)
        {
            if (total >= threshold)
            {
                bucketsAtLevel[Math.Min(total, TopLevel)]++;
            }
        }

        if (!bucketsAtLevel.AsSpan().ContainsAnyExcept(0))
        {
            return null;
        }

        // All buckets above the cut fit the budget; what is left of it goes to those at the cut.
        int cut = bucketsAtLevel.Length - 1;
        for (; cut > 0 && (long)bucketsAtLevel[cut] * Weight(cut) < budget; cut--)
        {
            budget -= (long)bucketsAtLevel[cut] * Weight(cut);
        }

        var taken = new BucketSet(int.Log2(totals.Length));
        for (int bucket = 0; bucket < totals.Length; bucket++)
        {
            int level = Math.Min(totals[bucket], TopLevel);
            if (totals[bucket] >= threshold && (level > cut || (level == cut && budget > 0)))
            {
                budget -= level == cut ? Weight(cut) : 0;
                taken.Add(bucket);
                totals[bucket] = 0;
            }
        }

        return taken;
    }

    /// <summary>How many windows the buckets have that are left and have at least a threshold, and about how many different ones.</summary>
    public (long Windows, long Different) Left(int threshold)
    {
        (long all, long different) = (0, 0);
        foreach (int total in totals)
        {
            (all, different) = total >= threshold ? (all + total, different + Weight(total)) : (all, different);
        }

        return (all, different);
    }

    /// <summary>One of some equal parts of those buckets. They are not handed out.</summary>
    public BucketSet Peek(int threshold, int part, int parts)
    {
        var buckets = new BucketSet(int.Log2(totals.Length));
        for (int bucket = part; bucket < totals.Length; bucket += parts)
        {
            if (totals[bucket] >= threshold)
            {
                buckets.Add(bucket);
            }
        }

        return buckets;
    }

    private int Weight(int level) => Math.Min(level, MostPerBucket);
}
