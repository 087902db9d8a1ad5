using System.Numerics;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Sets;

/// <summary>
/// Splits a set by length. A filter sees no more of a pattern than its group's shortest has, so a few short patterns
/// would blind it for all the rest; but every group costs a pass over the text.
/// </summary>
internal static class LengthGroups
{
    /// <summary>Each group but the last takes at least one of the lengths below <see cref="Ample"/>.</summary>
    public const int MostGroups = Ample;

    // From this length on, a filter has all that it can use.
    private const int Ample = 24;

    // Shorter patterns than this blind a filter.
    private const int FewSymbols = 6;

    // So many fit the vector filter, which gives each pattern a bucket and all of its length.
    private const int Handful = 8;

    /// <summary>The indexes in each group, rising; the groups go from short to long.</summary>
    public static List<int[]> Split<T>(PatternTable<T> patterns)
        where T : unmanaged, IBinaryInteger<T>
    {
        Span<int> counts = stackalloc int[Ample + 1];
        counts.Clear();
        for (int pattern = 0; pattern < patterns.Count; pattern++)
        {
            counts[Math.Min(patterns.LengthOf(pattern), Ample)]++;
        }

        List<int[]> groups = [];
        for (int left = patterns.Count; left > 0;)
        {
            int shortest = counts.IndexOfAnyExcept(0);
            int cut = Math.Min(shortest + Math.Max(1, shortest / 2), Ample);
            int size = 0;
            foreach (int count in counts[..cut])
            {
                size += count;
            }

            while (cut < FewSymbols && size + counts[cut] <= Handful)
            {
                size += counts[cut++];
            }

            if (shortest == Ample || !IsWorthSplitting(shortest, size, left))
            {
                (cut, size) = (int.MaxValue, left);
            }

            groups.Add(Members(patterns, shortest, cut, size));
            counts[..Math.Min(cut, counts.Length)].Clear();
            left -= size;
        }

        return groups;
    }

    private static bool IsWorthSplitting(int shortest, int shortOnes, int all) => shortest switch
    {
        _ when all <= Handful => false,
        < 4 => true,
        < FewSymbols => all > 16 && shortOnes < all / 2,
        _ => shortOnes < all / 8,
    };

    private static int[] Members<T>(PatternTable<T> patterns, int shortest, int cut, int size)
        where T : unmanaged, IBinaryInteger<T>
    {
        int[] members = GC.AllocateUninitializedArray<int>(size);
        for (int pattern = 0, found = 0; found < size; pattern++)
        {
            if (patterns.LengthOf(pattern) >= shortest && patterns.LengthOf(pattern) < cut)
            {
                members[found++] = pattern;
            }
        }

        return members;
    }
}
