using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone.Streaming;

/// <summary>The matches that one piece has made certain, for <c>foreach</c>. It searches as it is read.</summary>
/// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
public ref struct StreamMatchEnumerator<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly StreamScanner<T>? _scanner;
    private readonly ReadOnlySpan<T> _piece;
    private readonly int _turn;
    private ReadOnlySpan<PatternMatch> _batch;
    private long _origin;
    private int _index;

    internal StreamMatchEnumerator(StreamScanner<T> scanner, ReadOnlySpan<T> piece, int turn)
    {
        _scanner = scanner;
        _piece = piece;
        _turn = turn;
    }

    /// <summary>The match that <see cref="MoveNext"/> has just found.</summary>
    /// <exception cref="InvalidOperationException">It stands at no match. <c>foreach</c> moves a copy, not this one.</exception>
    public readonly StreamMatch Current => (uint)_index < (uint)_batch.Length ? StreamMatch.Of(_batch[_index], _origin) : throw NoMatch();

    /// <summary>The text of <see cref="Current"/>, even if it began in an earlier piece. Valid until the next move.</summary>
    /// <inheritdoc cref="Current" path="/exception"/>
    public readonly ReadOnlySpan<T> CurrentText => (_scanner ?? throw NoMatch()).TextOf(Current, _piece);

    /// <summary>Returns a copy of this enumerator, for <c>foreach</c>.</summary>
    public readonly StreamMatchEnumerator<T> GetEnumerator() => this;

    /// <summary>Moves to the next match, if the text so far holds another.</summary>
    /// <exception cref="InvalidOperationException">The scanner has been fed or reset since this enumerator was made.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (++_index < _batch.Length)
        {
            return true;
        }

        // Through a local, so that the enumerator's fields can stay in registers.
        long origin = 0;
        _batch = _scanner is null ? default : _scanner.NextBatch(_piece, _turn, out origin).AsSpan();
        (_origin, _index) = (origin, 0);
        return !_batch.IsEmpty;
    }

    private static InvalidOperationException NoMatch() => new(
        "This enumerator stands at no match. foreach moves a copy of it: to read Current or CurrentText, loop with while (e.MoveNext()).");
}
