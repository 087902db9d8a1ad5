namespace Lodestone.Classic;

/// <summary>
/// Horspool's simpler Boyer–Moore: compares right to left, then shifts by the window's last element alone.
/// About n/m comparisons at best, and m(n − m + 1) at worst.
/// </summary>
/// <typeparam name="T">The element.</typeparam>
public sealed class HorspoolMatcher<T> : Matcher<T>
    where T : IEquatable<T>
{
    private readonly SymbolMap<T> _shifts;

    /// <summary>Builds the table of shifts.</summary>
    /// <param name="pattern">The pattern, not empty. It is copied.</param>
    public HorspoolMatcher(ReadOnlySpan<T> pattern)
        : base(pattern)
    {
        _shifts = new SymbolMap<T>(absent: pattern.Length);
        for (int j = 0; j < pattern.Length - 1; j++)
        {
            _shifts[pattern[j]] = pattern.Length - 1 - j;
        }
    }

    /// <summary>
    /// How far before the pattern's last place a symbol last occurs, or the pattern's length if it does not.
    /// For <c>abcab</c>: a 1, c 2, b 3, all others 5.
    /// </summary>
    public int ShiftFor(T symbol) => _shifts[symbol];

    private protected override void Search<TMode>(ReadOnlySpan<T> text, Trace<TMode> trace, ref MatchSink sink)
    {
        ReadOnlySpan<T> pattern = Pattern;
        int last = pattern.Length - 1;
        for (int start = 0; start <= text.Length - pattern.Length;)
        {
            int j = last;
            while (j >= 0 && trace.Equal(text, start, pattern, j))
            {
                j--;
            }

            if (j < 0 && !sink.Add(start, trace))
            {
                return;
            }

            int shift = trace.LookUp(start, SearchTable.Horspool, last, _shifts[text[start + last]]);
            start += trace.Shift(start, shift, ShiftRule.LastElement);
        }
    }
}
