using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using Sdcb.SimdCodecs.Abstractions;
using Sdcb.SimdCodecs.Webp;
using StbImageWriteSharp;

namespace Lodestone.Cli.Tests.Formats.Pictures;

/// <summary>A picture of grey levels below 128, which every kind of file can hold exactly.</summary>
internal sealed record GreyPicture(int Width, int Height, byte[] Levels)
{
    private const int Colours = 128;

    // The palette runs backwards, so that an index is not its colour.
    private static IEnumerable<byte> Palette => Enumerable.Range(0, Colours).Select(index => (byte)(Colours - 1 - index));

    private static byte[] BmpPalette => [.. Palette.SelectMany(level => new byte[] { level, level, level, 0 })];

    public static GreyPicture Noise(int width, int height, int seed = 1) =>
        new(width, height, new Random(seed).GetItems([.. Palette], width * height));

    public static byte[] Png(int width, int height, byte colourType, byte[] rows, byte[]? palette = null, byte depth = 8)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(rows);
        }

        return
        [
            0x89, .. "PNG\r\n\u001A\n"u8,
            .. Chunk("IHDR", [.. BigEndian(width), .. BigEndian(height), depth, colourType, 0, 0, 0]),
            .. palette is null ? [] : Chunk("PLTE", palette),
            .. Chunk("IDAT", packed.ToArray()),
            .. Chunk("IEND", []),
        ];
    }

    public GreyPicture Crop(int x, int y, int width, int height) =>
        new(width, height, [.. Levels.Chunk(Width).Skip(y).Take(height).SelectMany(row => row[x..(x + width)])]);

    public void Paste(GreyPicture patch, int x, int y)
    {
        for (int row = 0; row < patch.Height; row++)
        {
            Array.Copy(patch.Levels, row * patch.Width, Levels, ((y + row) * Width) + x, patch.Width);
        }
    }

    public byte[] Encode(string kind) => kind switch
    {
        "grey.png" => Png(Width, Height, 0, PngRows(level => [level])),
        "deep.png" => Png(Width, Height, 0, PngRows(level => [level, level]), depth: 16),
        "colour.png" => Png(Width, Height, 2, PngRows(level => [level, level, level])),
        "alpha.png" => Png(Width, Height, 6, PngRows(level => [level, level, level, 255])),
        "palette.png" => Png(Width, Height, 3, PngRows(level => [IndexOf(level)]), [.. Palette.SelectMany(level => new[] { level, level, level })]),
        "colour.bmp" => Bmp(24, [], level => [level, level, level]),
        "unused-alpha.bmp" => Bmp(32, [], level => [level, level, level, 0]),
        "palette.bmp" => Bmp(8, BmpPalette, level => [IndexOf(level)]),
        "runs.bmp" => Bmp(8, BmpPalette, [.. Enumerable.Reverse(Levels.Chunk(Width)).SelectMany(Runs), 0, 1], compression: 1),
        "lossless.webp" => WebpEncoder.EncodeLossless(Levels, Width, Height, PixelFormat.Gray8),
        "lossy.webp" => WebpEncoder.EncodeLossy(Levels, Width, Height, PixelFormat.Gray8),
        "grey.tif" => Tiff(8, Levels),
        "deep.tif" => Tiff(16, [.. Levels.SelectMany(level => new byte[] { 255, level })]),
        "pages.tif" => Tiff(8, Levels, pages: 2),
        "palette.gif" => Gif(),
        _ => Jpeg(),
    };

    private static byte IndexOf(byte level) => (byte)(Colours - 1 - level);

    private static byte[] BigEndian(int value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));

    public static byte[] Chunk(string type, byte[] data)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(type), .. data];
        return [.. BigEndian(data.Length), .. body, .. BigEndian((int)Crc32.HashToUInt32(body))];
    }

    private byte[] PngRows(Func<byte, byte[]> pixel) => [.. Levels.Chunk(Width).SelectMany(row => row.SelectMany(pixel).Prepend((byte)0))];

    private byte[] Bmp(int bits, byte[] palette, Func<byte, byte[]> pixel)
    {
        byte[] padding = new byte[-(Width * bits / 8) & 3];
        byte[] rows = [.. Enumerable.Reverse(Levels.Chunk(Width)).SelectMany(row => row.SelectMany(pixel).Concat(padding))];
        return Bmp(bits, palette, rows, compression: 0);
    }

    // Three literals with their padding, then runs of one, then the end of the row.
    private static byte[] Runs(byte[] row) =>
        [0, 3, .. row[..3].Select(IndexOf), 0, .. row[3..].SelectMany(level => new byte[] { 1, IndexOf(level) }), 0, 0];

    // Each page is a directory of tags with one number each. They share one strip, which comes last.
    private byte[] Tiff(int bits, byte[] strip, int pages = 1)
    {
        const int Short = 3;
        const int DirectoryLength = 2 + (9 * 12) + 4;
        (int Tag, int Value)[] tags =
        [
            (256, Width), (257, Height), (258, bits), (259, 1), (262, 1), (273, 8 + (pages * DirectoryLength)), (277, 1), (278, Height),
            (279, strip.Length),
        ];
        byte[] entries =
            [.. tags.SelectMany(entry => new[] { entry.Tag | (Short << 16), 1, entry.Value }).SelectMany(BitConverter.GetBytes)];
        IEnumerable<byte> directories = Enumerable.Range(1, pages)
            .SelectMany(next => (byte[])[9, 0, .. entries, .. BitConverter.GetBytes(next == pages ? 0 : 8 + (next * DirectoryLength))]);
        return [.. "II*\0"u8, 8, 0, 0, 0, .. directories, .. strip];
    }

    private byte[] Bmp(int bits, byte[] palette, byte[] rows, int compression)
    {
        int start = 54 + palette.Length;
        int[] header =
            [start + rows.Length, 0, start, 40, Width, Height, 1 | (bits << 16), compression, rows.Length, 0, 0, palette.Length / 4, 0];
        return [.. "BM"u8, .. header.SelectMany(BitConverter.GetBytes), .. palette, .. rows];
    }

    // With 128 colours a code is one byte, as long as the table is cleared before it fills.
    private byte[] Gif()
    {
        byte[] size = [.. BitConverter.GetBytes((short)Width), .. BitConverter.GetBytes((short)Height)];
        IEnumerable<byte> blocks = Levels.Select(IndexOf).Chunk(100).SelectMany(codes => (byte[])[(byte)(codes.Length + 1), 0x80, .. codes]);
        return
        [
            .. "GIF89a"u8, .. size, 0xF6, 0, 0, .. Palette.SelectMany(level => new[] { level, level, level }),
            0x2C, 0, 0, 0, 0, .. size, 0, 7, .. blocks, 1, 0x81, 0, 0x3B,
        ];
    }

    private byte[] Jpeg()
    {
        using var stream = new MemoryStream();
        new ImageWriter().WriteJpg(Levels, Width, Height, ColorComponents.Grey, stream, quality: 80);
        return stream.ToArray();
    }
}
