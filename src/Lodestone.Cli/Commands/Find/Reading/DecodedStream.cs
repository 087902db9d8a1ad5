using System.Text;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>
/// Text in another encoding, as UTF-8. Unlike .NET's transcoding stream it can tell <paramref name="offsets"/> where
/// each character came from.
/// </summary>
internal sealed class DecodedStream(Stream source, Encoding encoding, SourceOffsets? offsets) : ForwardStream
{
    private const int PieceSize = 16 * 1024;

    /// <summary>The bytes that a character up to U+FFFF takes, or 0 if that varies.</summary>
    private readonly ushort _width = encoding switch { UTF32Encoding => 4, UnicodeEncoding => 2, { IsSingleByte: true } => 1, _ => 0 };
    private readonly Decoder _decoder = encoding.GetDecoder();
    private readonly byte[] _piece = new byte[PieceSize];
    private readonly char[] _chars = new char[encoding.GetMaxCharCount(PieceSize)];
    private byte[] _decoded = [];
    private int _start;
    private int _end;
    private long _unclaimed;
    private bool _ended;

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

    private void DecodePiece()
    {
        ReadOnlySpan<byte> piece = _piece.AsSpan(0, source.Read(_piece));
        _ended = piece.IsEmpty;
        bool asksWidths = offsets is not null && _width == 0 && !_ended;
        int count = asksWidths ? DecodeByteByByte(piece) : _decoder.GetChars(piece, _chars, flush: _ended);
        if (_decoded.Length < 3 * count)
        {
            _decoded = new byte[3 * _chars.Length];
        }

        (_start, _end) = (0, Encoding.UTF8.GetBytes(_chars.AsSpan(0, count), _decoded));
        if (!asksWidths)
        {
            // What the end of the file leaves over is a character cut short, which is taken to be one byte.
            offsets?.Add(_decoded.AsSpan(0, _end), _ended ? (ushort)1 : _width, astralWidth: 4);
        }
    }

    /// <summary>Only the decoder knows how long each character of such an encoding is, and this is the one way to ask it.</summary>
    private int DecodeByteByByte(ReadOnlySpan<byte> piece)
    {
        int count = 0;
        for (int index = 0; index < piece.Length; index++)
        {
            _unclaimed++;
            int given = _decoder.GetChars(piece.Slice(index, 1), _chars.AsSpan(count), flush: false);
            foreach (Rune rune in _chars.AsSpan(count, given).EnumerateRunes())
            {
                // Several at once are a broken sequence and then the single bytes that showed it to be broken.
                given -= rune.Utf16SequenceLength;
                count += rune.Utf16SequenceLength;
                long length = Math.Max(0, _unclaimed - given);
                _unclaimed -= length;
                offsets!.Add(length, rune.Utf8SequenceLength);
            }
        }

        return count;
    }
}
