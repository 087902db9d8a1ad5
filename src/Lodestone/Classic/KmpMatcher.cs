using System.Runtime.CompilerServices;

namespace Lodestone.Classic;

/// <summary>Knuth–Morris–Pratt with a failure function. It never backs up in the text, and makes at most 2n comparisons.</summary>
/// <typeparam name="T">The element.</typeparam>
/// <param name="pattern">The pattern, not empty. It is copied.</param>
public sealed class KmpMatcher<T>(ReadOnlySpan<T> pattern) : Matcher<T>(pattern)
    where T : IEquatable<T>
{
    private readonly int[] _prefix = StringStructure.PrefixFunction(pattern);

    /// <summary>The failure function: see <see cref="StringStructure.PrefixFunction{T}"/>.</summary>
    public ReadOnlySpan<int> PrefixFunction => _prefix;

    /// <summary>Takes one element of a text, such as a stream that cannot be read twice.</summary>
    /// <param name="state">0 at the start of the text; after that, the last result.</param>
    /// <param name="element">The text's next element.</param>
    /// <returns>How much of the pattern ends with this element. The pattern's length means a match.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The state is negative, or above the pattern's length.</exception>
    public int Advance(int state, T element)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(state);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(state, _prefix.Length);
        return Extend(Pattern, state == _prefix.Length ? _prefix[^1] : state, element, 0, default(Trace<Silent>));
    }

    private protected override void Search<TMode>(ReadOnlySpan<T> text, Trace<TMode> trace, ref MatchSink sink)
    {
        ReadOnlySpan<T> pattern = Pattern;
        int matched = 0;
        for (int i = 0; i < text.Length; i++)
        {
            matched = Extend(pattern, matched, text[i], i, trace);
            if (matched == pattern.Length)
            {
                if (!sink.Add(i + 1 - matched, trace))
                {
                    return;
                }

                matched = FallBack(i + 1 - matched, matched, trace);
            }
        }
    }

    /// <summary>The length matched once the element at position i has been read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Extend<TMode>(ReadOnlySpan<T> pattern, int matched, T element, int i, Trace<TMode> trace)
        where TMode : struct
    {
        while (!trace.Equal(element, pattern[matched], i - matched, matched))
        {
            if (matched == 0)
            {
                trace.Shift(i, 1, ShiftRule.NextPosition);
                return 0;
            }

            matched = FallBack(i - matched, matched, trace);
        }

        return matched + 1;
    }

    /// <summary>Keeps the longest border of what has matched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FallBack<TMode>(int start, int matched, Trace<TMode> trace)
        where TMode : struct
    {
        int border = trace.LookUp(start, SearchTable.Prefix, matched - 1, _prefix[matched - 1]);
        trace.Shift(start, matched - border, ShiftRule.Border, known: border);
        return border;
    }
}
