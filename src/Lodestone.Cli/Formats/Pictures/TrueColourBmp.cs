using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Pictures;

/// <summary>
/// Reads a plain BMP of 24 or 32 bits as it comes. Such a file is as large as its pixels, and the decoders would hold all of it
/// beside them.
/// </summary>
internal static class TrueColourBmp
{
    private const int FileHeaderLength = 14;
    private const int MaxHeadersLength = FileHeaderLength + 124;
    private const int PixelsPerRead = 1 << 16;
    private const uint Opaque = 0xFF000000;

    private static ReadOnlySpan<byte> UsualMasks => [0, 0, 0xFF, 0, 0, 0xFF, 0, 0, 0xFF, 0, 0, 0, 0, 0, 0, 0xFF];

    /// <summary>Gives null, and uses up nothing, for any other kind of BMP. The size in the header must have been checked.</summary>
    public static Raster? TryRead(PeekableStream stream)
    {
        ReadOnlySpan<byte> headers = stream.Peek(MaxHeadersLength);
        if (headers.Length < MaxHeadersLength)
        {
            return null;
        }

        (int start, int headerLength) = (Field(headers, 10), Field(headers, 14));
        (int width, int height) = (Field(headers, 18), Field(headers, 22));
        (int planesAndBits, int compression) = (Field(headers, 26), Field(headers, 30));
        int bytesPerPixel = planesAndBits switch { 1 | (24 << 16) => 3, 1 | (32 << 16) => 4, _ => 0 };
        bool hasUsualMasks = compression == 3 && bytesPerPixel == 4 && headerLength > 40 && headers[54..].StartsWith(UsualMasks);
        bool isPlain = bytesPerPixel > 0 && (compression == 0 || hasUsualMasks);
        if (!isPlain || headerLength is not (40 or 108 or 124) || start != FileHeaderLength + headerLength)
        {
            return null;
        }

        stream.Skip(start);
        var raster = Raster.Allocate(width, Math.Abs(height));
        ReadRows(stream, raster, bytesPerPixel, runsUpwards: height > 0);

        // Without masks, a fourth byte that is zero throughout is padding.
        if (bytesPerPixel == 4 && !hasUsualMasks && !raster.Pixels.AsSpan().ContainsAnyExceptInRange(0u, ~Opaque))
        {
            foreach (ref uint pixel in raster.Pixels.AsSpan())
            {
                pixel |= Opaque;
            }
        }

        return raster;
    }

    private static int Field(ReadOnlySpan<byte> headers, int at) => BinaryPrimitives.ReadInt32LittleEndian(headers[at..]);

    private static void ReadRows(Stream file, Raster raster, int bytesPerPixel, bool runsUpwards)
    {
        // Narrow rows would each take a system call. The buffer is not disposed of, since that would close the file.
        var stream = new BufferedStream(file, PixelsPerRead);
        int padding = -(raster.Width * bytesPerPixel) & 3;
        byte[] stored = new byte[(Math.Min(raster.Width, PixelsPerRead) * bytesPerPixel) + sizeof(uint)];
        for (int y = 0; y < raster.Height; y++)
        {
            // Some programs leave out the last row's padding, so each is read with the row after it.
            Fill(stream, stored.AsSpan(0, y == 0 ? 0 : padding));
            Span<uint> row = raster.Pixels.AsSpan((runsUpwards ? raster.Height - 1 - y : y) * raster.Width, raster.Width);
            for (int x = 0; x < row.Length; x += PixelsPerRead)
            {
                Span<uint> part = row.Slice(x, Math.Min(PixelsPerRead, row.Length - x));
                Fill(stream, stored.AsSpan(0, part.Length * bytesPerPixel));
                SwapRedAndBlue(stored, bytesPerPixel, part);
            }
        }
    }

    private static void Fill(Stream stream, Span<byte> buffer)
    {
        if (stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) < buffer.Length)
        {
            throw PictureCheck.CutOff();
        }
    }

    private static void SwapRedAndBlue(ReadOnlySpan<byte> stored, int bytesPerPixel, Span<uint> pixels)
    {
        uint alpha = bytesPerPixel == 3 ? Opaque : 0;
        for (int x = 0; x < pixels.Length; x++)
        {
            uint bgra = MemoryMarshal.Read<uint>(stored.Slice(x * bytesPerPixel, sizeof(uint)));
            pixels[x] = uint.RotateRight(BinaryPrimitives.ReverseEndianness(bgra), 8) | alpha;
        }
    }
}
