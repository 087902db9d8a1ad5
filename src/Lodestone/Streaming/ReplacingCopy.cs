using System.Buffers;
using System.Numerics;

namespace Lodestone.Streaming;

/// <summary>One copy of a source to a destination, with its matches replaced. Its buffers are pooled, and serve one run.</summary>
internal sealed class ReplacingCopy<T>(Finder<T> finder, StreamMatchReplacer<T> replacer) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
{
    // Output is gathered up to this size, so that dense matches do not each cost two writes.
    private const int WriteSize = 64 << 10;

    private readonly StreamScanner<T> _scanner = new(finder);
    private readonly HeldText<T> _unwritten = new();
    private readonly PooledWriter<T> _output = new(0);
    private long _copied;
    private long _count;

    public long Copy(ReadPiece<T> read, Action<ReadOnlySpan<T>> write)
    {
        using (this)
        {
            foreach (Piece<T> piece in Pieces.Read(read, Pieces.SizeFor(finder)))
            {
                foreach (ReadOnlyMemory<T> output in OutputFor(piece))
                {
                    write(output.Span);
                }
            }

            return _count;
        }
    }

    public async Task<long> CopyAsync(
        ReadPieceAsync<T> read, Func<ReadOnlyMemory<T>, CancellationToken, ValueTask> write, CancellationToken cancellationToken)
    {
        using (this)
        {
            await foreach (Piece<T> piece in Pieces.ReadAsync(read, Pieces.SizeFor(finder), cancellationToken).ConfigureAwait(false))
            {
                foreach (ReadOnlyMemory<T> output in OutputFor(piece))
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    await write(output, cancellationToken).ConfigureAwait(false);
                }
            }

            return _count;
        }
    }

    public void Dispose()
    {
        _scanner.Release();
        _unwritten.Release();
        _output.Dispose();
    }

    /// <summary>All the output that a piece settles. Each part is valid until the next is asked for.</summary>
    private IEnumerable<ReadOnlyMemory<T>> OutputFor(Piece<T> piece)
    {
        _unwritten.Append(piece.Text.Span, _copied);
        foreach (StreamMatch match in new PieceMatches<T>(_scanner, piece))
        {
            CopyUpTo(match.Offset);
            _output.Write(replacer(_unwritten.From(match.Offset)[..match.Length], match));
            _copied = match.End;
            _count++;
            if (_output.Written.Length >= WriteSize)
            {
                yield return _output.WrittenMemory;
                _output.Clear();
            }
        }

        CopyUpTo(_scanner.SettledOffset);
        if (!_output.Written.IsEmpty)
        {
            yield return _output.WrittenMemory;
            _output.Clear();
        }
    }

    private void CopyUpTo(long offset)
    {
        ReadOnlySpan<T> text = _unwritten.From(_copied)[..(int)(offset - _copied)];
        text.CopyTo(_output.GetSpan(text.Length));
        _output.Advance(text.Length);
        _copied = offset;
    }
}
