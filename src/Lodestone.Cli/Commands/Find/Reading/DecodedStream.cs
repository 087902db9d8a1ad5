using System.Buffers;
using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Encodings;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>
/// Text in another encoding, as UTF-8. Unlike .NET's transcoding stream it can tell <paramref name="offsets"/> where
/// each character came from. It does not own its source.
/// </summary>
internal sealed class DecodedStream(Stream source, Encoding encoding, SourceOffsets? offsets) : ForwardStream
{
    private const int PieceSize = 32 * 1024;

    /// <summary>More than the characters that a decoder may hold over from the piece before.</summary>
    private const int HeldOver = 16;

    /// <summary>The bytes that a character up to U+FFFF takes, or 0 if that varies.</summary>
    private readonly ushort _width = encoding switch { UTF32Encoding => 4, UnicodeEncoding => 2, _ => 0 };
    private readonly CodePageTable? _table = CodePageTable.Of(encoding);
    private readonly Decoder _decoder = encoding.GetDecoder();
    private readonly byte[] _piece = ArrayPool<byte>.Shared.Rent(PieceSize);
    private readonly char[] _chars = ArrayPool<char>.Shared.Rent(2 * PieceSize + HeldOver);
    private readonly byte[] _decoded = ArrayPool<byte>.Shared.Rent(3 * (2 * PieceSize + HeldOver) + Utf8Writer.Slack);
    private int _start;
    private int _end;
    private long _unclaimed;
    private bool _decoderMayHoldBytes;
    private bool _ended;
    private bool _isDisposed;

    public override int Read(Span<byte> buffer)
    {
        while (_start == _end && !_ended)
        {
            DecodePiece();
        }

        int count = Math.Min(buffer.Length, _end - _start);
        _decoded.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (!Interlocked.Exchange(ref _isDisposed, true))
        {
            ArrayPool<byte>.Shared.Return(_piece);
            ArrayPool<char>.Shared.Return(_chars);
            ArrayPool<byte>.Shared.Return(_decoded);
        }

        base.Dispose(disposing);
    }

    private void DecodePiece()
    {
        ReadOnlySpan<byte> piece = _piece.AsSpan(0, source.Read(_piece.AsSpan(0, PieceSize)));
        (_start, _end, _ended) = (0, 0, piece.IsEmpty);
        if (_ended || _width > 0 || (_table is null && offsets is null))
        {
            _end = Utf8Writer.Write(_chars.AsSpan(0, _decoder.GetChars(piece, _chars, flush: _ended)), _decoded);

            // What the end of the file leaves over is a character cut short, which is taken to be one byte.
            offsets?.Add(_decoded.AsSpan(0, _end), _ended ? (ushort)1 : _width, astralWidth: 4);
            return;
        }

        while (!piece.IsEmpty)
        {
            if (_table is not null && !_decoderMayHoldBytes)
            {
                Span<ushort> widths = offsets is null ? [] : offsets.RoomFor((3 * piece.Length) + CodePageTable.Slack);
                (int read, int written) = _table.Decode(piece, _decoded.AsSpan(_end), widths);
                offsets?.Advance(written);
                _end += written;
                piece = piece[read..];
            }

            if (!piece.IsEmpty)
            {
                DecodeByte(piece[0]);
                piece = piece[1..];
            }
        }
    }

    /// <summary>Only the decoder knows how long the other characters are, and this is the one way to ask it.</summary>
    private void DecodeByte(byte value)
    {
        _unclaimed++;
        int given = _decoder.GetChars([value], _chars, flush: false);
        _decoderMayHoldBytes = given != 1 || _chars[0] == '\uFFFD';
        foreach (Rune rune in _chars.AsSpan(0, given).EnumerateRunes())
        {
            // Several at once are a broken sequence and then the single bytes that showed it to be broken.
            given -= rune.Utf16SequenceLength;
            long length = Math.Max(0, _unclaimed - given);
            _unclaimed -= length;
            _end += rune.EncodeToUtf8(_decoded.AsSpan(_end));
            offsets?.Add(length, rune.Utf8SequenceLength);
        }
    }
}
