using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Single;

/// <summary>
/// The linear engine for one pattern: Crochemore and Perrin's Two-Way, with vector comparisons. It needs no table, so
/// taking over allocates nothing. It compares the part right of the critical position first, then the part left of it.
/// </summary>
/// <remarks>
/// Invariant: no occurrence starts before <c>start</c>, and the first <c>matched</c> units there are known to be equal.
/// "aab" splits as aa|b. In "aaab" the b fails at start 0, which moves on by one; there b matches, and then aa.
/// </remarks>
internal readonly unsafe struct TwoWay
{
    private readonly int _critical;

    // The pattern's period if the left part repeats in the right; otherwise the negated length of a safe shift.
    private readonly int _period;

    private TwoWay(int critical, int period) => (_critical, _period) = (critical, period);

    /// <summary>The pattern's shortest period, or 0 if occurrences cannot overlap by much.</summary>
    public int Period => Math.Max(_period, 0);

    /// <summary>Both numbers in one word, never 0, for threads to share without a lock.</summary>
    public long Packed => ((long)_critical << 32) | (uint)_period;

    public static TwoWay Unpack(long packed) => new((int)(packed >> 32), (int)packed);

    public static TwoWay For<T>(ReadOnlySpan<T> pattern)
        where T : unmanaged, IBinaryInteger<T>
    {
        (int Start, int Period) rising = GreatestSuffix(pattern, order: 1);
        (int Start, int Period) falling = GreatestSuffix(pattern, order: -1);
        (int critical, int period) = rising.Start > falling.Start ? rising : falling;
        bool isPeriodic = pattern[period..].StartsWith(pattern[..critical]);
        int safeShift = Math.Max(critical, pattern.Length - critical) + 1;
        return new(critical, isPeriodic ? period : -safeShift);
    }

    /// <summary>
    /// The first occurrence that starts from <paramref name="from"/> and before <paramref name="to"/>, or -1.
    /// <paramref name="knownEnd"/> is the end of any earlier occurrence, or 0.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public int Find<T, TFold>(in Needle<T, TFold> needle, T* text, int from, int to, int knownEnd)
        where T : unmanaged, IBinaryInteger<T>
        where TFold : struct, IFlag
    {
        int length = needle.Length;
        long start = from;
        int matched = 0;
        int previous = knownEnd - length;
        if (_period > 0 && previous >= 0 && previous < from)
        {
            // Occurrences that overlap by a period or more lie whole periods apart, and their overlap is known to match.
            long shift = from - previous <= _period ? _period : (from - previous + (long)_period - 1) / _period * _period;
            (start, matched) = shift <= length - _period ? (previous + shift, length - (int)shift) : (from, 0);
        }

        while (start < to)
        {
            int right = Math.Max(_critical, matched);
            right = needle.IsAt(text + start, right) ? needle.FirstDifference(text + start, right + 1, length) : right;
            if (right < length)
            {
                (start, matched) = (start + right - _critical + 1, 0);
            }
            else if (matched >= _critical || needle.FirstDifference(text + start, matched, _critical) == _critical)
            {
                return (int)start;
            }
            else
            {
                (start, matched) = _period > 0 ? (start + _period, length - _period) : (start - _period, 0);
            }
        }

        return -1;
    }

    private static (int Start, int Period) GreatestSuffix<T>(ReadOnlySpan<T> pattern, int order)
        where T : unmanaged, IBinaryInteger<T>
    {
        (int best, int rival, int matched, int period) = (0, 1, 0, 1);
        while (rival + matched < pattern.Length)
        {
            int comparison = order * pattern[rival + matched].CompareTo(pattern[best + matched]);
            if (comparison > 0)
            {
                (best, rival, matched, period) = (rival, rival + 1, 0, 1);
            }
            else if (comparison < 0)
            {
                (rival, matched, period) = (rival + matched + 1, 0, rival + matched + 1 - best);
            }
            else if (++matched == period)
            {
                (rival, matched) = (rival + period, 0);
            }
        }

        return (best, period);
    }
}
