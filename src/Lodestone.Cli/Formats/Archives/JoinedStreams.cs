using Lodestone.Cli.Files;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace Lodestone.Cli.Formats.Archives;

/// <summary>What xz or bzip2 streams unpack to. A decoder reads one stream, and cat, pixz and pbzip2 join several.</summary>
internal sealed class JoinedStreams(Stream source, string name, string format) : ForwardStream
{
    private readonly ByteFeed _feed = new(source);
    private readonly byte[] _piece = new byte[64 * 1024];
    private Stream? _decoder;
    private InputException? _fault;
    private int _start;
    private int _end;

    public override int Read(Span<byte> buffer)
    {
        while (_start == _end)
        {
            if (_fault is not null)
            {
                throw _fault;
            }

            if (_decoder is null && !HasAnotherStream())
            {
                return 0;
            }

            DecodePiece();
        }

        int count = Math.Min(buffer.Length, _end - _start);
        _piece.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _decoder?.Dispose();
        _feed.Dispose();
        source.Dispose();
        base.Dispose(disposing);
    }

    private bool HasAnotherStream()
    {
        while (_feed.Peek(1) is [0, ..])
        {
            _feed.ReadByte();
        }

        ReadOnlySpan<byte> next = _feed.Peek(Compression.SignatureLength);
        if (!next.IsEmpty && Compression.FormatOf(next) != format)
        {
            throw new InputException(name, $"the {format} data is followed by something else, which was not read");
        }

        return !next.IsEmpty;
    }

    private void DecodePiece()
    {
        // A decoder that throws does not say how much it wrote first. In a cleared buffer that shows.
        Array.Clear(_piece);
        _start = 0;
        try
        {
            _decoder ??= format == Compression.Xz
                ? new XZStream(_feed)
                : BZip2Stream.Create(_feed, CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true);
            _end = _decoder.Read(_piece, 0, _piece.Length);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Bad data makes these decoders throw all kinds of things.
            _end = _piece.AsSpan().LastIndexOfAnyExcept((byte)0) + 1;
            _fault = error as InputException ?? new InputException(name, $"the {format} data {Describe(error)}");
        }

        if (_end == 0)
        {
            _decoder?.Dispose();
            _decoder = null;
        }
    }

    private string Describe(Exception error) =>
        _feed.RanOut ? "is cut off"
        : error is NotImplementedException or NotSupportedException ? $"has a filter that cannot be undone here; unpack it with {format}"
        : "is damaged";

    /// <summary>Gives single bytes quickly, and just what is asked for, so that the next stream is found where the last ended.</summary>
    private sealed class ByteFeed(Stream source) : ForwardStream
    {
        private readonly byte[] _buffer = new byte[64 * 1024];
        private long _offset;
        private int _start;
        private int _end;

        /// <summary>Whether a decoder asked for more than there is.</summary>
        public bool RanOut { get; private set; }

        public override long Position => _offset + _start;

        /// <summary>At least this many of the next bytes, unless the source ends first.</summary>
        public ReadOnlySpan<byte> Peek(int count)
        {
            if (_end - _start < count)
            {
                _buffer.AsSpan(_start.._end).CopyTo(_buffer);
                (_offset, _start, _end) = (Position, 0, _end - _start);
                _end += source.ReadAtLeast(_buffer.AsSpan(_end), count - _end, throwOnEndOfStream: false);
            }

            return _buffer.AsSpan(_start.._end);
        }

        public override int ReadByte() => _start < _end || !Peek(1).IsEmpty ? _buffer[_start++] : throw RunOut();

        public override int Read(Span<byte> buffer)
        {
            for (int done = 0, count; done < buffer.Length; done += count, _start += count)
            {
                ReadOnlySpan<byte> ready = Peek(1);
                count = ready.IsEmpty ? throw RunOut() : Math.Min(ready.Length, buffer.Length - done);
                ready[..count].CopyTo(buffer[done..]);
            }

            return buffer.Length;
        }

        private EndOfStreamException RunOut()
        {
            RanOut = true;
            return new EndOfStreamException();
        }
    }
}
