using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone;

/// <summary>The matches in a span, for <c>foreach</c>. A copy goes on by itself from the same place.</summary>
/// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
public ref struct MatchEnumerator<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // The struct is cleared and copied for every search, so it is kept small. The first match, and a few in a short text,
    // are each found by a search of their own. Only then does it rent a cursor, which finds them in batches.
    private const int MostSingly = 16;

    // A text beyond this is all searched in batches: a second search would have to learn anew what the first had learnt.
    private const int LongText = 1 << 15;

    private readonly ReadOnlySpan<T> _text;
    private readonly bool _overlapping;
    private Engine<T>? _engine;
    private BatchCursor? _cursor;
    private long _ticket;
    private int _next;
    private int _count;
    private int _singly;
    private int _advancedTo;

    // The current match. The JIT copies a struct within a struct through memory, and the stall costs more than a short search.
    private int _index;
    private int _length;
    private int _pattern;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal MatchEnumerator(Engine<T>? engine, ReadOnlySpan<T> text, bool overlapping)
    {
        _engine = engine;
        _text = text;
        _overlapping = overlapping;
    }

    /// <summary>The match that <see cref="MoveNext"/> last found.</summary>
    public PatternMatch Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        readonly get => new(_index, _length, _pattern);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private set => (_index, _length, _pattern) = (value.Index, value.Length, value.PatternIndex);
    }

    // Of two copies, only the first to go on keeps the cursor. The other rents a new one, which costs time and nothing else.
    private readonly bool OwnsCursor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _cursor is not null && _cursor.Ticket == _ticket;
    }

    /// <summary>No match still to come starts before this.</summary>
    private readonly int Position
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Math.Max(_advancedTo, _index + (_overlapping ? 0 : _length));
    }

    /// <summary>Returns a copy of this enumerator, for <c>foreach</c>.</summary>
    public readonly MatchEnumerator<T> GetEnumerator() => this;

    /// <summary>Finds the next match, or returns false if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (_next < _count && _cursor!.Ticket == _ticket)
        {
            Current = Unsafe.Add(ref _cursor.Batch[0], _next++);
            return true;
        }

        if (_engine is null)
        {
            return false;
        }

        if (_singly >= MostSingly || _text.Length > LongText)
        {
            return MoveToNextBatch();
        }

        PatternMatch match = _engine.MatchFrom(_text, Position);
        if (match.Length == 0)
        {
            _engine = null;
            return false;
        }

        Current = match;
        _singly += _overlapping || _text.Length > Engine<T>.ShortText ? MostSingly : 1;
        return true;
    }

    /// <summary>
    /// Goes on from a later position, such as the next line: no further match starts before it. The text before it
    /// still counts for word boundaries. A position that the search has passed changes nothing.
    /// </summary>
    /// <remarks>Call it in a <c>while</c> loop over <see cref="MoveNext"/>: <c>foreach</c> works on a copy, which it cannot move.</remarks>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="index"/> is negative or past the end of the text.</exception>
    public void AdvanceTo(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(index, _text.Length);
        _advancedTo = Math.Max(_advancedTo, index);
        if (!OwnsCursor)
        {
            return;
        }

        BatchCursor cursor = _cursor!;
        _ticket = ++cursor.Ticket;
        for (; _next < _count && cursor.Batch[_next].Index < index; _next++)
        {
            if (!_overlapping && cursor.Batch[_next].Index + cursor.Batch[_next].Length > index)
            {
                // This match no longer hides those that start inside it, so what was found after it is void.
                _next = _count;
                cursor.State.MoveBackTo(index);
                return;
            }
        }

        cursor.State.MoveOnTo(index);
    }

    /// <summary>Ends the search and returns its scratch memory to the pool.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        _engine = null;
        _cursor?.Return(_ticket);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MoveToNextBatch()
    {
        BatchCursor cursor = OwnsCursor ? _cursor! : BatchCursor.Rent(Position);
        (_next, _count) = cursor.Refill(_engine!, _text, Current);
        (_cursor, _ticket) = (cursor, cursor.Ticket);
        if (_count == 0)
        {
            Dispose();
            return false;
        }

        Current = cursor.Batch[_next++];
        return true;
    }
}
