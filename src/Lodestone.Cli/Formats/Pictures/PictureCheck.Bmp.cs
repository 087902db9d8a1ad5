namespace Lodestone.Cli.Formats.Pictures;

internal static partial class PictureCheck
{
    private static bool HasOldBmpHeader(ReadOnlySpan<byte> content) => LittleEndian32(content, 14) == 12;

    private static string? CheckBmp(ReadOnlySpan<byte> content)
    {
        if (IsRunLengthBmp(content))
        {
            return CheckRuns(content);
        }

        bool old = HasOldBmpHeader(content);
        if (!old && LittleEndian32(content, 30) is not (0 or 3))
        {
            throw new InvalidDataException("a BMP with this kind of compression cannot be read; save it uncompressed or as PNG");
        }

        (long width, long height) = SizeOf(PictureFormat.Bmp, content);
        long rowBits = width * LittleEndian16(content, old ? 24 : 28);

        // Rows are padded to 4 bytes, but some programs leave the last one short.
        _ = Part(content, LittleEndian32(content, 10), ((rowBits + 31) / 32 * 4 * (height - 1)) + ((rowBits + 7) / 8));
        return null;
    }

    /// <summary>Follows the codes of a run-length coded BMP to the last row. The decoder would paint what is missing black.</summary>
    private static string? CheckRuns(ReadOnlySpan<byte> content)
    {
        const byte EndOfRow = 0;
        const byte EndOfPicture = 1;
        const byte Move = 2;
        int bitsPerPixel = LittleEndian32(content, 30) == 1 ? 8 : 4;
        long rows = SizeOf(PictureFormat.Bmp, content).Height;
        for (long at = LittleEndian32(content, 10); rows > 0; at += 2)
        {
            switch (Part(content, at, 2))
            {
                case [0, EndOfRow]:
                    rows--;
                    break;
                case [0, EndOfPicture]:
                    return null;
                case [0, Move]:
                    at += 2;
                    rows -= ByteAt(content, at + 1);
                    break;
                case [0, byte literals]:
                    at += ((literals * bitsPerPixel) + 15) / 16 * 2;
                    break;
            }
        }

        return null;
    }
}
