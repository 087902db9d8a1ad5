using System.Numerics;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Sets;

/// <summary>Picks the cheapest prefilter for one group of a set, by estimates of its speed and of its false candidates.</summary>
internal static class FilterChoice
{
    /// <summary>The one that suits any text, and the alphabet if some text would make that the cheaper.</summary>
    public static (SetFilter General, AlphabetFilter? Alphabet) For<T>(
        PatternTable<T> patterns, int[] members, KeyWindow window, EngineOverride forced)
        where T : unmanaged, IBinaryInteger<T>
    {
        var statistics = SymbolStatistics.Of(patterns, members, window);
        GramFilter.Plan grams = GramFilter.Cheapest(members.Length, window.Length, statistics.SameSymbolChance);
        BloomFilter.Plan? bloom = BloomFilter.IsSupported ? BloomFilter.Cheapest(members.Length, window, statistics) : null;
        BloomFilter.Plan? quads = bloom is null ? null : QuadFilter.Cheapest(members.Length, window.Length, statistics.SameSymbolChance);
        BucketFilter? buckets = null;
        if (Width.Bits > 0 && members.Length <= BucketFilter.MaxPatterns)
        {
            buckets = BucketFilter.Of(BucketFilter.Spell(patterns, members, CaseMatching.Exact, window), statistics);
        }

        double gramCost = CostOf(grams.Cost, EngineOverride.HashedGrams);
        double bloomCost = CostOf(bloom?.Cost, EngineOverride.BloomFilter);
        double quadCost = CostOf(quads?.Cost, EngineOverride.Quads);
        double least = Math.Min(gramCost, Math.Min(bloomCost, quadCost));
        if (CostOf(buckets?.Cost, EngineOverride.VectorFilter) <= least)
        {
            // Buckets tell all that the alphabet does, and more.
            return (buckets!, forced == EngineOverride.Alphabet ? AlphabetAgainst(0) : null);
        }

        AlphabetFilter? alphabet = AlphabetAgainst(least);
        if (least == gramCost)
        {
            return (GramFilter.Of(patterns, members, window, grams, mayGoUnused: alphabet is not null), alphabet);
        }

        return least == quadCost
            ? (QuadFilter.Of(patterns, members, window, quads!.Value), alphabet)
            : (BloomFilter.Of(patterns, members, window, bloom!.Value), alphabet);

        AlphabetFilter? AlphabetAgainst(double cost) =>
            AlphabetFilter.Against(forced == EngineOverride.Alphabet ? double.MaxValue : cost, patterns, members, window);

        // One that cannot run has no estimate, and one that a test asks for costs nothing.
        double CostOf(double? estimate, EngineOverride filter) =>
            forced == filter && estimate is not null ? 0 : estimate ?? double.MaxValue;
    }
}
