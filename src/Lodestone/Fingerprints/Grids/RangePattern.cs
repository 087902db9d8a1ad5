namespace Lodestone.Fingerprints.Grids;

/// <summary>A pattern as the range of pixels that each of its cells accepts. A wildcard accepts all.</summary>
internal sealed class RangePattern
{
    private readonly uint[] _lows;
    private readonly uint[] _highs;

    public RangePattern(Grid<uint> pixels, int tolerance, Grid<bool>? wildcards)
    {
        (Pixels, Tolerance) = (pixels, tolerance);
        (_lows, _highs) = (new uint[Width * Height], new uint[Width * Height]);
        for (int y = 0; y < Height; y++)
        {
            ReadOnlySpan<uint> row = pixels.Row(y);
            ReadOnlySpan<bool> isWild = wildcards is Grid<bool> given ? given.Row(y) : [];
            for (int x = 0; x < Width; x++)
            {
                PixelRange range = !isWild.IsEmpty && isWild[x] ? PixelRange.Any : PixelRange.Around(row[x], tolerance);
                (_lows[(y * Width) + x], _highs[(y * Width) + x]) = range;
            }
        }
    }

    public Grid<uint> Pixels { get; }

    public int Tolerance { get; }

    public int Width => Pixels.Width;

    public int Height => Pixels.Height;

    public PixelRange this[int x, int y] => new(_lows[(y * Width) + x], _highs[(y * Width) + x]);

    /// <summary>The first cell that refuses its pixel, when the pattern lies on the start of these pixels; or null for a match.</summary>
    public GridPoint? FirstMismatch(ReadOnlySpan<uint> pixels, int stride)
    {
        int width = Width;
        for (int y = 0; y < Height; y++)
        {
            int accepted = PixelRange.CountLeading(pixels.Slice(y * stride, width), _lows.AsSpan(y * width), _highs.AsSpan(y * width));
            if (accepted < width)
            {
                return new GridPoint(accepted, y);
            }
        }

        return null;
    }
}
