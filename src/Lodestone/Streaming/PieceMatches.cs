using System.Numerics;

namespace Lodestone.Streaming;

/// <summary>Feeds a scanner one piece and enumerates its matches. Unlike a ref struct it can live across a yield or an await.</summary>
internal struct PieceMatches<T>(StreamScanner<T> scanner, Piece<T> piece)
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly int _turn = scanner.Begin(piece.Text.Span, piece.Sequel);
    private ArraySegment<PatternMatch> _batch;
    private long _origin;
    private int _index;

    public readonly StreamMatch Current => StreamMatch.Of(_batch[_index], _origin);

    public readonly PieceMatches<T> GetEnumerator() => this;

    public bool MoveNext()
    {
        if (++_index >= _batch.Count)
        {
            _index = 0;
            _batch = scanner.NextBatch(piece.Text.Span, _turn, out _origin);
        }

        return _batch.Count > 0;
    }
}
