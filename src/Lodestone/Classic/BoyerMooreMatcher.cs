namespace Lodestone.Classic;

/// <summary>
/// Boyer–Moore: compares right to left, and shifts by the larger of the bad-character and the strong good-suffix rule.
/// Galil's rule keeps it linear when matches overlap. About n/m comparisons at best.
/// </summary>
/// <typeparam name="T">The element.</typeparam>
public sealed class BoyerMooreMatcher<T> : Matcher<T>
    where T : IEquatable<T>
{
    private readonly SymbolMap<T> _lastIndex = new(absent: -1);
    private readonly int[] _goodSuffix;

    /// <summary>Builds both tables, in linear time.</summary>
    /// <param name="pattern">The pattern, not empty. It is copied.</param>
    public BoyerMooreMatcher(ReadOnlySpan<T> pattern)
        : base(pattern)
    {
        for (int j = 0; j < pattern.Length; j++)
        {
            _lastIndex[pattern[j]] = j;
        }

        _goodSuffix = BuildGoodSuffixShifts(pattern);
    }

    /// <summary>
    /// For a mismatch at j, the least shift that keeps equal elements under all that matched after j, and does not bring
    /// the same element under the mismatch again. For <c>abcab</c>: 3 3 3 5 1. The first entry is the pattern's period.
    /// </summary>
    public ReadOnlySpan<int> GoodSuffixShifts => _goodSuffix;

    /// <summary>The bad-character table: a symbol's last position in the pattern, or -1.</summary>
    public int LastOccurrenceOf(T symbol) => _lastIndex[symbol];

    private protected override void Search<TMode>(ReadOnlySpan<T> text, Trace<TMode> trace, ref MatchSink sink)
    {
        ReadOnlySpan<T> pattern = Pattern;
        int period = _goodSuffix[0];
        int known = 0;
        for (int start = 0; start <= text.Length - pattern.Length;)
        {
            int j = pattern.Length - 1;
            while (j >= known && trace.Equal(text, start, pattern, j))
            {
                j--;
            }

            if (j >= known)
            {
                int badCharacter = j - trace.LookUp(start, SearchTable.BadCharacter, j, _lastIndex[text[start + j]]);
                int goodSuffix = trace.LookUp(start, SearchTable.GoodSuffix, j, _goodSuffix[j]);
                ShiftRule rule = badCharacter >= goodSuffix ? ShiftRule.BadCharacter : ShiftRule.GoodSuffix;
                start += trace.Shift(start, Math.Max(badCharacter, goodSuffix), rule);
                known = 0;
            }
            else if (sink.Add(start, trace))
            {
                // Galil's rule: one period on, all but the last period of the pattern lies under the match just found.
                known = pattern.Length - period;
                start += trace.Shift(start, period, ShiftRule.Period, known);
            }
            else
            {
                return;
            }
        }
    }

    private static int[] BuildGoodSuffixShifts(ReadOnlySpan<T> pattern)
    {
        int m = pattern.Length;
        T[] reversed = pattern.ToArray();
        Array.Reverse(reversed);

        // Moved right by s, the pattern agrees with itself in exactly agree[s] elements, counted from its end.
        int[] agree = StringStructure.ZFunction<T>(reversed);
        int[] shifts = new int[m];

        // A shift that agrees all the way is a period. It suits any mismatch that it carries the whole pattern past.
        int period = m;
        for (int j = m - 1; j >= 0; j--)
        {
            shifts[j] = period;
            if (j + agree[j] == m)
            {
                period = j;
            }
        }

        // Any other suits just the mismatch at which it stops agreeing. Smaller shifts come later, and win.
        for (int s = m - 1; s > 0; s--)
        {
            if (s + agree[s] < m)
            {
                shifts[m - 1 - agree[s]] = s;
            }
        }

        return shifts;
    }
}
