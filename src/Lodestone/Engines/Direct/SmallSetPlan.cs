using System.Numerics;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Direct;

/// <summary>Chooses the columns of a <see cref="SmallSetEngine{T, TColumns}"/>.</summary>
internal static class SmallSetPlan
{
    // How many starts may pass, by estimate, before another column or two cost less than verifying them.
    private const float MostForThree = 1f / 8000;
    private const float MostForFour = 1f / 3000;

    // A column lies less than a vector past the start.
    private const int MostOffsets = 64;

    public static Engine<T> Prepare<T>(DirectPatterns<T> patterns, Func<Engine<T>> prepareBlocks, EngineOverride forced)
        where T : unmanaged, IBinaryInteger<T>
    {
        int offsets = Math.Clamp(patterns.Folded.ShortestLength(), BucketTables.MostColumns, MostOffsets);
        var spellings = Spellings.Of(patterns.Folded, null, patterns.Options.Case, 0, offsets);
        float[] shares = SharesOf<T>(spellings);
        int[] ranked = BucketTables.RankOffsets(spellings, shares);
        if (PassRate(spellings, shares, ranked, 3) <= MostForThree)
        {
            return Prepare<T, Three>(patterns, new(spellings, shares, ranked, 3), prepareBlocks, forced);
        }

        return PassRate(spellings, shares, ranked, 4) <= MostForFour
            ? Prepare<T, Four>(patterns, new(spellings, shares, ranked, 4), prepareBlocks, forced)
            : Prepare<T, Six>(patterns, new(spellings, shares, ranked, 6), prepareBlocks, forced);
    }

    // A method of its own, so that the JIT loads only the class that is chosen.
    private static SmallSetEngine<T, TColumns> Prepare<T, TColumns>(
        DirectPatterns<T> patterns, BucketTables buckets, Func<Engine<T>> prepareBlocks, EngineOverride forced)
        where T : unmanaged, IBinaryInteger<T> => new(patterns, buckets, prepareBlocks, forced);

    /// <summary>A symbol is taken to be as common as usual or, if that is more, as it is in the patterns: the text is like them.</summary>
    private static float[] SharesOf<T>(Spellings spellings)
        where T : unmanaged, IBinaryInteger<T>
    {
        // So that a few patterns say little.
        int total = 48;
        float[] shares = new float[256];
        for (int member = 0; member < spellings.Lengths.Length; member++)
        {
            for (int offset = 0; offset < spellings.Offsets && offset < spellings.Lengths[member]; offset++, total++)
            {
                shares[(byte)spellings.At(member, offset)]++;
            }
        }

        float[] usual = new float[256];
        for (int member = 0; member < spellings.Lengths.Length; member++)
        {
            for (int offset = 0; offset < spellings.Offsets && offset < spellings.Lengths[member]; offset++)
            {
                int unit = (ushort)spellings.At(member, offset);
                float inPatterns = (shares[(byte)unit] - 0.9f) / total;
                float inText = (float)Rarity.FrequencyOf(Unit.From<T>(unit)) / Rarity.Scale;
                usual[(byte)unit] = inPatterns > inText ? inPatterns : inText;
            }
        }

        return usual;
    }

    /// <summary>An estimate for the best so many columns, where the next pattern stands for the others in the bucket.</summary>
    private static float PassRate(Spellings spellings, float[] shares, int[] ranked, int columns)
    {
        int count = spellings.Lengths.Length;
        float perBucket = count > BucketTables.Buckets ? (float)count / BucketTables.Buckets : 1;
        float total = 0;
        for (int member = 0; member < count; member++)
        {
            float rate = 1 / perBucket;
            int compared = 0;
            for (int column = 0; column < columns; column++)
            {
                if (ranked[column] < spellings.Lengths[member])
                {
                    ulong forms = spellings.At(member, ranked[column]);
                    bool isShared = forms == spellings.At((member + 1) % count, ranked[column]);
                    rate *= (isShared ? 1 : perBucket) * shares[(byte)forms];
                    compared++;
                }
            }

            // More columns do nothing for a pattern that these cover.
            total += compared == spellings.Lengths[member] && count <= BucketTables.Buckets ? 0 : rate;
        }

        return total;
    }
}
