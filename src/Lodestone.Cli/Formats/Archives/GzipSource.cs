using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Archives;

/// <summary>
/// Feeds a gzip decoder, and notices the two faults that it passes over in silence: other data after the last member,
/// and a bgzip file cut between two members.
/// </summary>
internal sealed class GzipSource(PeekableStream source) : ForwardStream
{
    private readonly bool _isBgzip = source.Peek(4) is [_, _, _, 4] && source.Peek(14) is [.., (byte)'B', (byte)'C'];
    private readonly byte[] _last = new byte[BgzipEnd.Length];
    private int _heldZeros;
    private long _zerosSinceLast;
    private bool _lastGaveZeros;

    public bool HasEnded { get; private set; }

    /// <summary>The empty member that ends every bgzip file, less its nine closing zeros.</summary>
    private static ReadOnlySpan<byte> BgzipEnd => [0x1F, 0x8B, 8, 4, 0, 0, 0, 0, 0, 0xFF, 6, 0, 0x42, 0x43, 2, 0, 0x1B, 0, 3];

    /// <summary>
    /// The zeros that end a piece are handed over apart from it. The decoder stops at the piece that holds the first byte
    /// of something else, so that piece is all zeros exactly when the something is padding, which gzip allows.
    /// </summary>
    public override int Read(Span<byte> buffer)
    {
        if (_heldZeros == 0)
        {
            int read = source.Read(buffer);
            HasEnded = read == 0;
            int kept = buffer[..read].LastIndexOfAnyExcept((byte)0) + 1;
            _heldZeros = read - kept;
            if (kept > 0)
            {
                _lastGaveZeros = false;
                Remember(buffer[..kept]);
                return kept;
            }
        }

        int zeros = Math.Min(_heldZeros, buffer.Length);
        buffer[..zeros].Clear();
        _heldZeros -= zeros;
        _lastGaveZeros = true;
        _zerosSinceLast += zeros;
        return zeros;
    }

    /// <summary>What is wrong with the file, now that the decoder has stopped, or null.</summary>
    public string? FaultAtEnd()
    {
        Span<byte> rest = stackalloc byte[4096];
        while (_lastGaveZeros && !HasEnded)
        {
            _ = Read(rest);
        }

        if (!HasEnded)
        {
            return "the gzip data is followed by something else, which was not read";
        }

        return _isBgzip && !BgzipEnd.SequenceEqual(_last) ? "the bgzip data is cut off: its end mark is missing" : null;
    }

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Keeps the last bytes up to one that is not zero.</summary>
    private void Remember(ReadOnlySpan<byte> piece)
    {
        MakeRoom(_zerosSinceLast).Clear();
        _zerosSinceLast = 0;
        Span<byte> room = MakeRoom(piece.Length);
        piece[^room.Length..].CopyTo(room);
    }

    private Span<byte> MakeRoom(long wanted)
    {
        int count = (int)Math.Min(wanted, _last.Length);
        _last.AsSpan(count).CopyTo(_last);
        return _last.AsSpan(^count);
    }
}
