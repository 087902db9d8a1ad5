namespace Lodestone.Classic;

/// <summary>
/// Crochemore and Perrin's Two-Way: cuts the pattern at a critical position, compares the right part forwards, then
/// the left part backwards. At most 2n comparisons, with no table.
/// </summary>
/// <remarks>
/// Finding the cut needs an order, and any will do. Bytes, characters, runes and integers go by unsigned value,
/// other elements by their first appearance in the pattern.
/// </remarks>
/// <typeparam name="T">The element.</typeparam>
public sealed class TwoWayMatcher<T> : Matcher<T>
    where T : IEquatable<T>
{
    /// <summary>Finds the critical position, in linear time.</summary>
    /// <param name="pattern">The pattern, not empty. It is copied.</param>
    public TwoWayMatcher(ReadOnlySpan<T> pattern)
        : base(pattern)
    {
        // Of the greatest suffixes under an order and under its reverse, the shorter begins at a critical position.
        var codes = new SymbolCodes<T>(pattern);
        (int Start, int Period) ascending = GreatestSuffix(pattern, codes, direction: 1);
        (int Start, int Period) descending = GreatestSuffix(pattern, codes, direction: -1);
        (int cut, int period) = ascending.Start >= descending.Start ? ascending : descending;

        CriticalPosition = cut;
        IsPeriodic = pattern[..cut].SequenceEqual(pattern.Slice(period, cut));
        Shift = IsPeriodic ? period : Math.Max(cut, pattern.Length - cut) + 1;
    }

    /// <summary>The length of the left part. No repetition centred on the cut is shorter than the pattern's period.</summary>
    public int CriticalPosition { get; }

    /// <summary>Whether the period of the right part holds for the whole pattern.</summary>
    public bool IsPeriodic { get; }

    /// <summary>The shift once the right part has matched: the period if <see cref="IsPeriodic"/>, else the longer part plus one.</summary>
    public int Shift { get; }

    private protected override void Search<TMode>(ReadOnlySpan<T> text, Trace<TMode> trace, ref MatchSink sink)
    {
        ReadOnlySpan<T> pattern = Pattern;
        int cut = CriticalPosition;
        int known = 0;
        for (int start = 0; start <= text.Length - pattern.Length;)
        {
            int j = Math.Max(cut, known);
            while (j < pattern.Length && trace.Equal(text, start, pattern, j))
            {
                j++;
            }

            if (j < pattern.Length)
            {
                start += trace.Shift(start, j - cut + 1, ShiftRule.RightPart);
                known = 0;
                continue;
            }

            j = cut - 1;
            while (j >= known && trace.Equal(text, start, pattern, j))
            {
                j--;
            }

            if (j < known && !sink.Add(start, trace))
            {
                return;
            }

            known = IsPeriodic ? pattern.Length - Shift : 0;
            start += trace.Shift(start, Shift, IsPeriodic ? ShiftRule.Period : ShiftRule.LongPeriod, known);
        }
    }

    /// <summary>Where the suffix that sorts last begins, and its period.</summary>
    private static (int Start, int Period) GreatestSuffix(ReadOnlySpan<T> pattern, SymbolCodes<T> codes, int direction)
    {
        int best = 0, period = 1;
        for (int i = 1; i < pattern.Length; i++)
        {
            int order = direction * codes[pattern[i]].CompareTo(codes[pattern[i - period]]);
            if (order < 0)
            {
                // The repetition breaks downwards: the suffix stays the greatest, and all of it is one period.
                period = i + 1 - best;
            }
            else if (order > 0)
            {
                // It breaks upwards: a greater suffix begins in the unfinished period. Read on again from there.
                best = i - ((i - best) % period);
                (i, period) = (best, 1);
            }
        }

        return (best, period);
    }
}
