namespace Lodestone.Fingerprints.Grids;

/// <summary>A pattern's cells, sorted into a few shades: groups of colours that lie close together.</summary>
/// <param name="Shades">The shade of each cell, or <see cref="Wildcard"/>.</param>
/// <param name="Inner">For each shade, the pixels that all of its cells accept.</param>
/// <param name="Outer">For each shade, a range that holds every pixel that any of its cells accepts.</param>
internal sealed record Palette(Grid<byte> Shades, PixelRange[] Inner, PixelRange[] Outer)
{
    public const byte Wildcard = byte.MaxValue;

    private const int MaxShades = 64;

    public bool IsExact => Inner.AsSpan().SequenceEqual(Outer);

    /// <summary>
    /// Groups colours that differ by at most <paramref name="spread"/>, which must not exceed the tolerance.
    /// Gives null if that takes too many shades.
    /// </summary>
    public static Palette? Of(RangePattern pattern, int spread)
    {
        byte[] shades = new byte[pattern.Width * pattern.Height];
        List<PixelRange> admitted = [], inner = [], outer = [];
        for (int y = 0; y < pattern.Height; y++)
        {
            ReadOnlySpan<uint> row = pattern.Pixels.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                PixelRange accepted = pattern[x, y];
                if (accepted == PixelRange.Any)
                {
                    shades[(y * row.Length) + x] = Wildcard;
                    continue;
                }

                int shade = 0;
                while (shade < admitted.Count && !admitted[shade].Contains(row[x]))
                {
                    shade++;
                }

                if (shade == MaxShades)
                {
                    return null;
                }

                if (shade == admitted.Count)
                {
                    admitted.Add(PixelRange.Any);
                    inner.Add(accepted);
                    outer.Add(accepted);
                }

                admitted[shade] = admitted[shade].Intersect(PixelRange.Around(row[x], spread));
                inner[shade] = inner[shade].Intersect(accepted);
                outer[shade] = outer[shade].Hull(accepted);
                shades[(y * row.Length) + x] = (byte)shade;
            }
        }

        return new Palette(new Grid<byte>(shades, pattern.Width, pattern.Height), [.. inner], [.. outer]);
    }
}
