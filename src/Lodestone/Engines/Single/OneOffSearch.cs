using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Single;

/// <summary>
/// One search with no finder, exact or ignoring ASCII case. It begins with a <see cref="OneOffScan{T}"/>, and prepares the
/// pattern on the stack for a full search only when the text is long enough to repay that, or the scan is over budget.
/// </summary>
internal static class OneOffSearch<T, TFold>
    where T : unmanaged, IBinaryInteger<T>
    where TFold : struct, IFlag
{
    // What a match that is passed over costs beyond its length, in units.
    private const int RestartCost = 16;

    /// <summary>The first or the last occurrence, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Find<TBackward>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, WordBoundary boundary)
        where TBackward : struct, IFlag
    {
        if (boundary != WordBoundary.None || text.Length > 2 * Reach(0))
        {
            return FindByStages<TBackward>(text, pattern, new(boundary, wholeCharacters: false));
        }

        if (text.Length < pattern.Length)
        {
            return -1;
        }

        return text.Length - pattern.Length < 64 && Width.Bits == 512
            ? OneOffScan<T>.FindAmongFew<TFold, TBackward>(text, pattern)
            : FindAnywhere<TBackward>(text, pattern);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static long Count(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, FinderOptions options)
    {
        var boundary = new BoundaryRule<T>(options.Boundary, wholeCharacters: false);
        int step = options.Kind == MatchKind.Overlapping ? 1 : pattern.Length;
        int to = text.Length - pattern.Length + 1;
        int from = 0;
        long count = 0;
        long work = 0;
        bool isQuick = !RepaysPreparing(to, pattern);
        OneOffScan<T>.Choose<TFold>(pattern, to, out ProbeArray probes);
        while (from < to && isQuick)
        {
            int start = Scan<No>(text, pattern, in probes, from, to);
            if (start < 0)
            {
                from = start == OneOffScan<T>.None ? to : OneOffScan<T>.StoppedAt(start);
                break;
            }

            bool isMatch = boundary.AllowsAll || boundary.Allows(text, start, pattern.Length);
            count += isMatch ? 1 : 0;
            from = start + (isMatch ? step : 1);
            work += pattern.Length + RestartCost;
            isQuick = IsWithinBudget(work, from, pattern);
        }

        return from < to ? count + SearchPrepared<No>(text, pattern, options.Kind, boundary, from, to, []) : count;
    }

    /// <summary>How many starts take the scan about ten times as long as preparing a pattern of this length does.</summary>
    private static long Reach(int length) => (32768 + (1024L * length)) / Unsafe.SizeOf<T>();

    private static bool RepaysPreparing(int starts, ReadOnlySpan<T> pattern) => starts > Reach(pattern.Length) && !ColdStart.Covers(starts);

    // Each new scan has a reserve of its own, so their number must be bounded too.
    private static bool IsWithinBudget(long work, int distance, ReadOnlySpan<T> pattern) =>
        work <= distance + 1024 + (2L * pattern.Length) || (work <= distance + 16384 && pattern.Length <= RestartCost);

    [MethodImpl(Compile.Hot)]
    private static int FindAnywhere<TBackward>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern)
        where TBackward : struct, IFlag
    {
        int starts = text.Length - pattern.Length + 1;
        OneOffScan<T>.Choose<TFold>(pattern, starts, out ProbeArray probes);
        int start = OneOffScan<T>.Find<TFold, TBackward>(text, pattern, in probes, 0, starts);
        if (start >= OneOffScan<T>.None)
        {
            return start;
        }

        int cursor = OneOffScan<T>.StoppedAt(start);
        return FindPrepared<TBackward>(text, pattern, default, TBackward.IsSet ? 0 : cursor, TBackward.IsSet ? cursor : starts);
    }

    [MethodImpl(Compile.Hot)]
    private static int Scan<TBackward>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, in ProbeArray probes, int from, int to)
        where TBackward : struct, IFlag => OneOffScan<T>.Find<TFold, TBackward>(text, pattern, in probes, from, to);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int FindByStages<TBackward>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, BoundaryRule<T> boundary)
        where TBackward : struct, IFlag
    {
        int starts = text.Length - pattern.Length + 1;
        (int from, int to) = (0, starts);
        OneOffScan<T>.Choose<TFold>(pattern, starts, out ProbeArray probes);

        // The starts at the far end that are left to the full search.
        int far = (int)Math.Max(0, starts - Reach(pattern.Length));
        for (long work = 0; from < to && IsWithinBudget(work, starts - (to - from), pattern); work += pattern.Length + RestartCost)
        {
            (int first, int end) = TBackward.IsSet ? (far, to) : (from, starts - far);
            int start = Scan<TBackward>(text, pattern, in probes, first, end);
            if (start >= 0 && (boundary.AllowsAll || boundary.Allows(text, start, pattern.Length)))
            {
                return start;
            }

            int cursor = start switch
            {
                >= 0 => TBackward.IsSet ? start : start + 1,
                OneOffScan<T>.None => TBackward.IsSet ? first : end,
                _ => OneOffScan<T>.StoppedAt(start),
            };
            (from, to) = TBackward.IsSet ? (from, cursor) : (cursor, to);
            if (start < OneOffScan<T>.None || (start == OneOffScan<T>.None && RepaysPreparing(far, pattern)))
            {
                break;
            }

            far = start == OneOffScan<T>.None ? 0 : far;
        }

        return FindPrepared<TBackward>(text, pattern, boundary, from, to);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int FindPrepared<TBackward>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, BoundaryRule<T> boundary, int from, int to)
        where TBackward : struct, IFlag
    {
        PatternMatch match = default;
        bool isFound = from < to && SearchPrepared<TBackward>(text, pattern, default, boundary, from, to, new(ref match)) > 0;
        return isFound ? match.Index : -1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int SearchPrepared<TBackward>(
        ReadOnlySpan<T> text,
        ReadOnlySpan<T> pattern,
        MatchKind kind,
        BoundaryRule<T> boundary,
        int from,
        int to,
        Span<PatternMatch> matches)
        where TBackward : struct, IFlag
    {
        T[] units = ArrayPool<T>.Shared.Rent(pattern.Length + 8);
        T[] caseBits = TFold.IsSet ? ArrayPool<T>.Shared.Rent(pattern.Length + 8) : units;
        if (TFold.IsSet)
        {
            AsciiCase.Lower(pattern, units);
        }
        else
        {
            pattern.CopyTo(units);
        }

        var prepared = new PreparedPattern<T, TFold>(new(units, caseBits, pattern.Length), kind, boundary, EngineOverride.None);
        var state = new SearchState { Position = from };
        int found = prepared.Search<TBackward>(text, to, ref state, matches);
        ArrayPool<T>.Shared.Return(units);
        if (TFold.IsSet)
        {
            ArrayPool<T>.Shared.Return(caseBits);
        }

        return found;
    }
}
