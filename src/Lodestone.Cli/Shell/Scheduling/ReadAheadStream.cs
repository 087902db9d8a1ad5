using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Shell.Scheduling;

/// <summary>Reads a stream on a thread of its own, so that unpacking and using the content overlap. It does not own the stream.</summary>
internal sealed class ReadAheadStream : ForwardStream
{
    private const int PieceLength = 512 << 10;
    private const int Pieces = 4;

    private readonly Stream _source;
    private readonly Thread? _reader;
    private readonly BlockingCollection<byte[]> _empty = [];
    private readonly BlockingCollection<ArraySegment<byte>> _full = [];
    private ExceptionDispatchInfo? _fault;
    private ArraySegment<byte> _piece = ArraySegment<byte>.Empty;

    /// <param name="source">A stream that never waits for another program, since disposing waits for the read in hand.</param>
    public ReadAheadStream(Stream source)
    {
        _source = source;
        for (int piece = 0; piece < Pieces; piece++)
        {
            _empty.Add(GC.AllocateUninitializedArray<byte>(PieceLength));
        }

        _reader = Threads.TryStart(FillPieces);
    }

    public override int Read(Span<byte> buffer)
    {
        if (_reader is null)
        {
            return _source.Read(buffer);
        }

        while (_piece.Count == 0)
        {
            if (_piece.Array is { Length: > 0 } used)
            {
                _empty.Add(used);
            }

            if (!_full.TryTake(out _piece, Timeout.Infinite))
            {
                _fault?.Throw();
                return 0;
            }
        }

        int count = Math.Min(buffer.Length, _piece.Count);
        _piece.AsSpan(0, count).CopyTo(buffer);
        _piece = _piece[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _empty.CompleteAdding();
        _reader?.Join();
        base.Dispose(disposing);
    }

    private void FillPieces()
    {
        for (bool more = true; more && _empty.TryTake(out byte[]? piece, Timeout.Infinite);)
        {
            int length = 0;
            try
            {
                while (more && length < piece.Length)
                {
                    int count = _source.Read(piece.AsSpan(length));
                    (length, more) = (length + count, count > 0);
                }
            }
            catch (Exception error)
            {
                // What came before a fault is given out first.
                (_fault, more) = (ExceptionDispatchInfo.Capture(error), false);
            }

            _full.Add(new(piece, 0, length));
        }

        _full.CompleteAdding();
    }
}
