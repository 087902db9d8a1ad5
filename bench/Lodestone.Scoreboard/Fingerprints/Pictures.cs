namespace Lodestone.Scoreboard.Fingerprints;

/// <summary>Made-up pictures for the boards of <c>lode image</c>.</summary>
internal static class Pictures
{
    public static uint[] Paint(string kind, int width, int height)
    {
        var random = new Random(1);
        uint[] pixels = new uint[width * height];
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                pixels[(y * width) + x] = kind switch
                {
                    // Slow gradients under a little noise in each channel.
                    "photo" => (uint)((x * 200 / width) | ((y * 200 / height) << 8) | (((x + y) * 200 / (width + height)) << 16))
                        + ((uint)random.Next() & 0x070707),

                    // Words of specks on white, with empty rows between the lines.
                    "screen" => y % 20 < 11 && x % 50 < 40 && random.Next(4) == 0 ? 0u : 0xFFFFFF,
                    "tiled" => (uint)((x % 5) + (y % 3 * 5)),
                    "bright tiles" => (uint)((x % 5 * 50) | (y % 3 * 100 << 8)),
                    "large tiles" => (uint)((x % 16 * 16) | (y % 16 * 16 << 8)),
                    _ => 0x808080,
                };
            }
        }

        return pixels;
    }

    /// <summary>Writes a temporary 24-bit BMP, whose width must be a multiple of 4, and gives its path.</summary>
    public static string Bitmap(ReadOnlySpan<uint> pixels, int width, int height, int stride)
    {
        string path = Path.GetTempFileName();
        using var file = new BinaryWriter(File.Create(path, 1 << 20));
        file.Write("BM"u8);
        foreach (int field in (int[])[54 + (3 * width * height), 0, 54, 40, width, height, 1 | (24 << 16), 0, 0, 0, 0, 0, 0])
        {
            file.Write(field);
        }

        byte[] row = new byte[(3 * width) + 1];
        for (int y = height - 1; y >= 0; y--)
        {
            for (int x = 0; x < width; x++)
            {
                BitConverter.TryWriteBytes(row.AsSpan(3 * x), pixels[(y * stride) + x]);
            }

            file.Write(row.AsSpan(..^1));
        }

        return path;
    }
}
