using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace Lodestone.Cli.Formats.Encodings;

/// <summary>
/// Turns the characters of one or two bytes of a code page straight into UTF-8, and tells their lengths, which .NET's
/// decoders do not. It asks such a decoder about each character once. Threads may share it.
/// </summary>
internal sealed class CodePageTable
{
    /// <summary>How much more room than three times the source a destination needs.</summary>
    public const int Slack = 16;

    // An entry is up to three bytes of UTF-8, and their number above them; or 0 if not known yet; or one of these.
    private const uint NeedsMore = 1;
    private const uint Irregular = 2;

    private static readonly ConditionalWeakTable<Encoding, CodePageTable> Known = [];

    private readonly Encoding _encoding;
    private readonly uint[] _singles = new uint[256];
    private readonly uint[] _pairs;
    private readonly bool _keepsAscii = true;
    private readonly bool _hasOnlySingles = true;

    private CodePageTable(Encoding encoding)
    {
        _encoding = encoding;
        _pairs = new uint[encoding.IsSingleByte ? 0 : 1 << 16];
        for (int value = 0; value < _singles.Length; value++)
        {
            _singles[value] = Ask([(byte)value]);
            _keepsAscii &= value >= 0x80 || _singles[value] == (value | (1 << 24));
            _hasOnlySingles &= _singles[value] > Irregular;
        }
    }

    /// <summary>The table, or null for Unicode's own forms and for the code pages whose escapes change what bytes mean.</summary>
    public static CodePageTable? Of(Encoding encoding) =>
        encoding.IsSingleByte || encoding.CodePage is 932 or 936 or 949 or 950 or 1361 or 20932 or 51932 or 51936 or 51949 or 54936
            ? Known.GetValue(encoding, static encoding => new CodePageTable(encoding))
            : null;

    /// <summary>Decodes up to the first character that is cut short or is not in the table.</summary>
    /// <param name="source">Bytes that start with a character.</param>
    /// <param name="utf8">Takes the text.</param>
    /// <param name="widths">Unless empty, takes for each byte of the text how many of the source's it stands for.</param>
    public (int Read, int Written) Decode(ReadOnlySpan<byte> source, Span<byte> utf8, Span<ushort> widths)
    {
        if (_hasOnlySingles && widths.IsEmpty)
        {
            return (source.Length, DecodeSingles(source, utf8));
        }

        (int read, int written) = (0, 0);
        while (read < source.Length)
        {
            byte first = source[read];
            if (first < 0x80 && _keepsAscii && source.Length - read >= Vector128<byte>.Count)
            {
                Vector128<byte> bytes = Vector128.Create(source[read..]);
                bytes.CopyTo(utf8[written..]);
                if (!widths.IsEmpty)
                {
                    Vector256<ushort>.One.CopyTo(widths[written..]);
                }

                uint beyondAscii = bytes.ExtractMostSignificantBits();
                if (beyondAscii == 0)
                {
                    (read, written) = (read + Vector128<byte>.Count, written + Vector128<byte>.Count);
                    continue;
                }

                int run = BitOperations.TrailingZeroCount(beyondAscii);
                (read, written) = (read + run, written + run);
                first = source[read];
            }

            (uint entry, int width) = (_singles[first], 1);
            if (entry == NeedsMore && read + 1 < source.Length)
            {
                ref uint pair = ref _pairs[(first << 8) | source[read + 1]];
                (entry, width) = (pair != 0 ? pair : pair = Ask(source.Slice(read, 2)), 2);
            }

            if (entry <= Irregular)
            {
                break;
            }

            BinaryPrimitives.WriteUInt32LittleEndian(utf8[written..], entry);
            if (!widths.IsEmpty)
            {
                MemoryMarshal.Write(MemoryMarshal.AsBytes(widths.Slice(written, 4)), (ulong)width);
            }

            (read, written) = (read + width, written + (int)(entry >> 24));
        }

        return (read, written);
    }

    /// <summary>It has no branch on a byte, which would be guessed wrong at every word.</summary>
    private int DecodeSingles(ReadOnlySpan<byte> source, Span<byte> utf8)
    {
        uint[] singles = _singles;
        int written = 0;
        while (!source.IsEmpty)
        {
            ReadOnlySpan<byte> run = source[..Math.Min(source.Length, Vector128<byte>.Count)];
            source = source[run.Length..];
            if (_keepsAscii && run.Length == Vector128<byte>.Count && Vector128.Create(run).ExtractMostSignificantBits() == 0)
            {
                Vector128.Create(run).CopyTo(utf8[written..]);
                written += run.Length;
                continue;
            }

            foreach (byte value in run)
            {
                uint entry = singles[value];
                BinaryPrimitives.WriteUInt32LittleEndian(utf8.Slice(written, sizeof(uint)), entry);
                written += (int)(entry >> 24);
            }
        }

        return written;
    }

    private uint Ask(ReadOnlySpan<byte> bytes)
    {
        Decoder decoder = _encoding.GetDecoder();
        Span<char> chars = stackalloc char[8];
        int count = decoder.GetChars(bytes, chars, flush: false);
        if (count != 1 || decoder.GetChars([], chars[1..], flush: true) > 0)
        {
            return count == 0 && !_encoding.IsSingleByte ? NeedsMore : Irregular;
        }

        Span<byte> entry = stackalloc byte[4];
        entry.Clear();
        entry[3] = (byte)Encoding.UTF8.GetBytes(chars[..1], entry);
        return BinaryPrimitives.ReadUInt32LittleEndian(entry);
    }
}
