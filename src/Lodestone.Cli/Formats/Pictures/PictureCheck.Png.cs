using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace Lodestone.Cli.Formats.Pictures;

internal static partial class PictureCheck
{
    private const int LastPngFilter = 4;

    /// <summary>Where each pass of Adam7 begins, and its steps.</summary>
    private static readonly (int X, int Y, int StepX, int StepY)[] InterlacedPasses =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    /// <summary>Whether the chunks that bear on the pixels are known, in their order and of their sizes.</summary>
    public static bool IsRegularPng(byte[] content)
    {
        (int colours, bool isPastPalette, bool isPastKey) = (0, false, false);
        foreach (PngChunk chunk in PngChunksOf(content).Skip(1).Where(chunk => chunk.HoldsPixels))
        {
            int length = chunk.Data.Length;
            bool fits = chunk.Type switch
            {
                "PLTE" => !isPastPalette && length is > 0 and <= 3 * 256 && length % 3 == 0,
                "tRNS" => !isPastKey && content[25] switch { 0 => length == 2, 2 => length == 6, 3 => length <= colours, _ => false },
                _ => chunk.Type == "IDAT",
            };
            if (!fits)
            {
                return false;
            }

            (colours, isPastPalette, isPastKey) = (chunk.Type == "PLTE" ? length / 3 : colours, true, chunk.Type != "PLTE");
        }

        return true;
    }

    /// <summary>Stb takes an empty chunk of data for the end.</summary>
    public static byte[] WithoutEmptyPngData(byte[] content)
    {
        const int Framing = 12;
        using var kept = new MemoryStream();
        int from = 0;
        foreach (PngChunk empty in PngChunksOf(content).Where(chunk => chunk is { Type: "IDAT", Data.IsEmpty: true }))
        {
            kept.Write(content.AsSpan(from..empty.Offset));
            from = empty.Offset + Framing;
        }

        return from == 0 ? content : [.. kept.ToArray(), .. content.AsSpan(from)];
    }

    /// <summary>One decoder unpacks all that is there, however much more than the picture needs. The other takes any filter.</summary>
    public static void CheckPngData(byte[] content)
    {
        const int MostSpare = 1 << 16;
        (long width, long height) = SizeOfPng(content);
        IEnumerable<ReadOnlyMemory<byte>> packed = PngChunksOf(content).Where(chunk => chunk.Type == "IDAT").Select(chunk => chunk.Data);
        using var rows = new ZLibStream(new PngData(new(packed)), CompressionMode.Decompress);
        byte[] block = new byte[1 << 16];
        (long blockStart, long blockEnd, long next) = (0, 0, 0);
        foreach (long length in PngRowLengths(content))
        {
            UnpackThrough(next);
            if (block[next - blockStart] > LastPngFilter)
            {
                throw Damaged("a row has an invalid filter");
            }

            next += length;
        }

        UnpackThrough(next - 1);
        while (TryUnpack())
        {
            if (blockEnd > next + MostSpare + (4 * height))
            {
                throw Damaged($"it holds more pixels than {width}x{height}");
            }
        }

        void UnpackThrough(long offset)
        {
            while (offset >= blockEnd)
            {
                if (!TryUnpack())
                {
                    throw Damaged($"it holds fewer pixels than {width}x{height}");
                }
            }
        }

        bool TryUnpack()
        {
            try
            {
                (blockStart, blockEnd) = (blockEnd, blockEnd + rows.Read(block));
                return blockEnd > blockStart;
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                throw Damaged("its pixels cannot be unpacked");
            }
        }
    }

    /// <summary>The bytes of each row as it is stored, with its filter's.</summary>
    private static IEnumerable<long> PngRowLengths(byte[] content)
    {
        (long width, long height) = SizeOfPng(content);
        int bitsPerPixel = ByteAt(content, 24) * ByteAt(content, 25) switch { 2 => 3, 4 => 2, 6 => 4, _ => 1 };
        foreach ((int x, int y, int stepX, int stepY) in ByteAt(content, 28) == 1 ? InterlacedPasses : [(0, 0, 1, 1)])
        {
            long pixels = (width - x + stepX - 1) / stepX;
            for (long row = y; row < height && pixels > 0; row += stepY)
            {
                yield return 1 + (((pixels * bitsPerPixel) + 7) / 8);
            }
        }
    }

    private static (long Width, long Height) SizeOfPng(ReadOnlySpan<byte> start) => Part(start, 12, 4) switch
    {
        [(byte)'I', (byte)'H', (byte)'D', (byte)'R'] => (BigEndian32(start, 16), BigEndian32(start, 20)),
        [(byte)'C', (byte)'g', (byte)'B', (byte)'I'] => throw new InvalidDataException("Apple's CgBI cannot be read; save it as plain PNG"),
        _ => throw Damaged("it does not start with a header"),
    };

    private static string? CheckPng(byte[] content)
    {
        bool isAnimated = false;
        foreach (PngChunk chunk in PngChunksOf(content, checksSums: true))
        {
            isAnimated |= chunk.Type == "acTL";
        }

        return isAnimated ? "is animated; only its first frame is used" : ByteAt(content, 24) == 16 ? DeepNote : null;
    }

    /// <summary>All but the last. A chunk is its length, its type, its data and a checksum of the last two.</summary>
    private static IEnumerable<PngChunk> PngChunksOf(byte[] content, bool checksSums = false)
    {
        for (int at = 8; ;)
        {
            int length = Part(content, at + 8L, BigEndian32(content, at)).Length;
            var chunk = new PngChunk(at, Encoding.Latin1.GetString(content, at + 4, 4), content.AsMemory(at + 8, length));
            long checksum = BigEndian32(content, at + 8L + length);
            if (checksSums && chunk.HoldsPixels && checksum != Crc32.HashToUInt32(content.AsSpan(at + 4, length + 4)))
            {
                throw Damaged($"the checksum of the chunk at byte {at} is wrong");
            }

            if (chunk.Type == "IEND")
            {
                yield break;
            }

            yield return chunk;
            at += length + 12;
        }
    }

    private readonly record struct PngChunk(int Offset, string Type, ReadOnlyMemory<byte> Data)
    {
        public bool HoldsPixels => char.IsAsciiLetterUpper(Type[0]) || Type == "tRNS";
    }
}
