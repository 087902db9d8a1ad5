using System.Buffers.Binary;

namespace Lodestone.Cli.Formats.Pictures;

/// <summary>
/// Refuses what the decoder would take on trust: it allocates whatever a header asks for, ignores checksums, and fills
/// the rest of a cut-off file with made-up pixels. Every refusal is an <see cref="InvalidDataException"/>.
/// </summary>
internal static partial class PictureCheck
{
    public const int StartLength = 34;
    public const long MaxPixels = 100_000_000;
    public const string DeepNote = "has 16 bits per channel; only the high 8 are compared";

    // The decoder's own limit.
    private const long MaxWebPPixels = 1 << 26;

    private const string Readable = "PNG, BMP, GIF, JPEG, WebP or TIFF";

    /// <summary>Tells the format from a file's first bytes, and checks the size if it is among them.</summary>
    public static PictureFormat CheckStart(ReadOnlySpan<byte> start)
    {
        PictureFormat format = start switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => PictureFormat.Png,
            [(byte)'G', (byte)'I', (byte)'F', (byte)'8', ..] => PictureFormat.Gif,
            [0xFF, 0xD8, ..] => PictureFormat.Jpeg,
            [(byte)'B', (byte)'M', ..] when start.Length < 18 || start[15..18] is [0, 0, 0] => PictureFormat.Bmp,
            [(byte)'R', (byte)'I', (byte)'F', (byte)'F', _, _, _, _, (byte)'W', (byte)'E', (byte)'B', (byte)'P', ..] => PictureFormat.WebP,
            [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => PictureFormat.Tiff,
            [] => throw new InvalidDataException("the file is empty, so it is not a picture"),
            _ when OtherFormat(start) is string name => throw new InvalidDataException($"{name} cannot be read; save it as {Readable}"),
            _ => throw new InvalidDataException($"not a {Readable} picture"),
        };
        if (format is PictureFormat.Png or PictureFormat.Gif or PictureFormat.Bmp)
        {
            CheckSize(SizeOf(format, start));
        }

        return format;
    }

    /// <summary>Checks that the file is whole. Gives what the user should know about how it will be read, if anything.</summary>
    public static string? CheckWhole(PictureFormat format, byte[] content) => format switch
    {
        PictureFormat.Png => CheckPng(content),
        PictureFormat.Gif => CheckGif(content),
        PictureFormat.Bmp => CheckBmp(content),
        PictureFormat.Jpeg => CheckJpeg(content),
        PictureFormat.WebP => CheckWebP(content),
        _ => null,
    };

    /// <summary>The kind of a file that has been decoded, if it is one that changes pixels.</summary>
    public static string? LossyKind(PictureFormat format, ReadOnlySpan<byte> content) => format switch
    {
        PictureFormat.Jpeg => "a JPEG",
        PictureFormat.WebP when IsLossyWebP(content) => "a lossy WebP",
        _ => null,
    };

    public static bool IsRunLengthBmp(ReadOnlySpan<byte> content) => !HasOldBmpHeader(content) && LittleEndian32(content, 30) is 1 or 2;

    private static string? OtherFormat(ReadOnlySpan<byte> start) => start switch
    {
        [_, _, _, _, .. var box] when box.StartsWith("ftypavi"u8) => "AVIF",
        [_, _, _, _, .. var box] when box.StartsWith("ftyphei"u8) || box.StartsWith("ftypmif1"u8) => "HEIF",
        [_, _, _, _, .. var box] when box.StartsWith("jP  "u8) => "JPEG 2000",
        [_, _, _, _, .. var box] when box.StartsWith("JXL "u8) => "JPEG XL",
        [0xFF, 0x0A, ..] => "JPEG XL",
        [0, 0, 1, 0, not 0, 0, ..] => "ICO",
        _ when start.StartsWith("8BPS"u8) => "PSD",
        _ when start.StartsWith("%PDF"u8) => "PDF",
        _ when start.StartsWith("<svg"u8) => "SVG",
        _ => null,
    };

    private static string? CheckWebP(ReadOnlySpan<byte> content)
    {
        // The first chunk has the size: of a lossy picture, of a lossless one, or of the canvas of an extended file.
        (long Width, long Height) size = ByteAt(content, 15) switch
        {
            (byte)' ' => (LittleEndian16(content, 26) & 0x3FFF, LittleEndian16(content, 28) & 0x3FFF),
            (byte)'L' => (1 + (LittleEndian16(content, 21) & 0x3FFF), 1 + ((LittleEndian32(content, 21) >> 14) & 0x3FFF)),
            _ => (1 + (LittleEndian32(content, 24) & 0xFFFFFF), 1 + (LittleEndian32(content, 27) & 0xFFFFFF)),
        };
        CheckSize(size, MaxWebPPixels);
        _ = Part(content, 8, LittleEndian32(content, 4));
        return null;
    }

    private static bool IsLossyWebP(ReadOnlySpan<byte> content)
    {
        // A chunk is its type, its length, and its data, padded to an even length. A frame has chunks of its own after 16 bytes.
        for (long at = 12; at + 8 <= content.Length;)
        {
            ReadOnlySpan<byte> type = Part(content, at, 4);
            if (type.SequenceEqual("VP8 "u8) || type.SequenceEqual("VP8L"u8))
            {
                return type[3] == ' ';
            }

            at += 8 + (type.SequenceEqual("ANMF"u8) ? 16 : ((uint)LittleEndian32(content, at + 4) + 1L) & ~1L);
        }

        return false;
    }

    private static (long Width, long Height) SizeOf(PictureFormat format, ReadOnlySpan<byte> start) => format switch
    {
        PictureFormat.Png => SizeOfPng(start),
        PictureFormat.Gif => (LittleEndian16(start, 6), LittleEndian16(start, 8)),
        _ when HasOldBmpHeader(start) => (LittleEndian16(start, 18), LittleEndian16(start, 20)),

        // A negative height means that the rows run from the top.
        _ => (LittleEndian32(start, 18), Math.Abs(LittleEndian32(start, 22))),
    };

    public static void CheckSize((long Width, long Height) size, long limit = MaxPixels)
    {
        if (size.Width <= 0 || size.Height <= 0)
        {
            throw Damaged($"its size is {size.Width}x{size.Height}");
        }

        if (size.Width > limit / size.Height)
        {
            throw new InvalidDataException($"{size.Width}x{size.Height} is more than the limit of {limit:N0} pixels");
        }
    }

    private static string? CheckGif(ReadOnlySpan<byte> content)
    {
        const byte Extension = 0x21;
        const byte Frame = 0x2C;
        static int PaletteLength(byte flags) => (flags & 0x80) == 0 ? 0 : 3 << ((flags & 7) + 1);

        long at = 13 + PaletteLength(ByteAt(content, 10));
        while (true)
        {
            byte kind = ByteAt(content, at);
            at += kind switch
            {
                Extension => 2,
                Frame => 11 + PaletteLength(ByteAt(content, at + 9)),
                _ => throw Damaged("it has no frame"),
            };
            for (int length; (length = ByteAt(content, at++)) != 0;)
            {
                at += length;
            }

            if (kind == Frame)
            {
                bool more = content[(int)at..] is [Frame, ..] or [Extension, 0xF9, ..];
                return more ? "is animated; only its first frame is used" : null;
            }
        }
    }

    private static string? CheckJpeg(ReadOnlySpan<byte> content)
    {
        const byte EndOfImage = 0xD9;
        long pixels = 0;
        for (long at = 2; ;)
        {
            // Coded data lies between the segments. In it, 0xFF is followed by 0 or by a restart marker.
            int gap = Part(content, at, content.Length - at).IndexOf((byte)0xFF);
            at += gap < 0 ? throw CutOff() : gap + 1;
            byte marker = ByteAt(content, at);
            if (marker == EndOfImage)
            {
                // Each block of 8x8 pixels takes one bit at the very least.
                return pixels / 64 / 8 <= at ? null : throw Damaged("it holds fewer pixels than its header says");
            }

            if (marker is >= 0xC0 and <= 0xCF and not (0xC4 or 0xC8 or 0xCC))
            {
                (long Width, long Height) size = (BigEndian16(content, at + 6), BigEndian16(content, at + 4));
                CheckSize(size);
                pixels = size.Width * size.Height;
            }

            at += marker is 0 or 1 or 0xFF or (>= 0xD0 and <= 0xD8) ? 0 : 1 + BigEndian16(content, at + 1);
        }
    }

    private static InvalidDataException Damaged(string how) => new($"the picture is damaged: {how}");

    public static InvalidDataException CutOff() => new("the picture is cut off");

    private static ReadOnlySpan<byte> Part(ReadOnlySpan<byte> content, long start, long length) =>
        start >= 0 && length >= 0 && start + length <= content.Length ? content.Slice((int)start, (int)length) : throw CutOff();

    private static byte ByteAt(ReadOnlySpan<byte> content, long at) => Part(content, at, 1)[0];

    private static long BigEndian16(ReadOnlySpan<byte> content, long at) => BinaryPrimitives.ReadUInt16BigEndian(Part(content, at, 2));

    private static long BigEndian32(ReadOnlySpan<byte> content, long at) => BinaryPrimitives.ReadUInt32BigEndian(Part(content, at, 4));

    private static long LittleEndian16(ReadOnlySpan<byte> content, long at) =>
        BinaryPrimitives.ReadUInt16LittleEndian(Part(content, at, 2));

    private static long LittleEndian32(ReadOnlySpan<byte> content, long at) => BinaryPrimitives.ReadInt32LittleEndian(Part(content, at, 4));
}
