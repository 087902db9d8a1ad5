using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone.Engines.Shared;

/// <summary>An enumerator's search, and the matches that it has found ahead. Each thread pools a few.</summary>
internal sealed class BatchCursor
{
    private const int MostPerThread = 4;

    [ThreadStatic]
    private static BatchCursor? _firstFree;

    /// <summary>Changes whenever anything else does, so that a copy of an enumerator can tell that the cursor has moved on.</summary>
    public long Ticket;

    public SearchState State;
    public MatchBatch Batch;

    private BatchCursor? _nextFree;
    private int _depth;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static BatchCursor Rent(int position)
    {
        BatchCursor cursor = _firstFree ?? new();
        (_firstFree, cursor._nextFree) = (cursor._nextFree, null);
        cursor.State = new() { Position = position };
        return cursor;
    }

    /// <summary>Finds the matches that follow one, and returns their range in the batch. It ends at 0 if there are none.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public (int First, int End) Refill<T>(Engine<T> engine, ReadOnlySpan<T> text, PatternMatch last)
        where T : unmanaged, IBinaryInteger<T>
    {
        Ticket++;
        while (true)
        {
            // A new search for overlapping matches begins at the last one's start, and meets those there again.
            int count = engine.Fill(text, ref State, Batch);
            int first = 0;
            while (first < count && !Follows(Batch[first], last))
            {
                first++;
            }

            if (first < count || count == 0)
            {
                return (first, count);
            }
        }
    }

    /// <summary>Does nothing unless the ticket is the latest.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Return(long ticket)
    {
        if (ticket != Ticket)
        {
            return;
        }

        Ticket++;
        State.ReturnScratch();
        _depth = (_firstFree?._depth ?? 0) + 1;
        if (_depth <= MostPerThread)
        {
            (_nextFree, _firstFree) = (_firstFree, this);
        }
    }

    private static bool Follows(PatternMatch match, PatternMatch earlier)
    {
        if (match.Index != earlier.Index)
        {
            return true;
        }

        return match.Length != earlier.Length ? match.Length > earlier.Length : match.PatternIndex > earlier.PatternIndex;
    }
}
