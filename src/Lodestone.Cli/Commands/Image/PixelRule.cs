using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using Lodestone.Cli.Formats.Pictures;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Image;

/// <summary>When two pixels match.</summary>
/// <param name="Mask">The bits that are compared, as 0xRRGGBBAA, if not all.</param>
/// <param name="Tolerance">The most by which each channel may differ.</param>
/// <param name="SkipsTransparent">Whether the small picture's pixels that are not fully opaque match anything.</param>
internal sealed record PixelRule(uint? Mask, int Tolerance, bool SkipsTransparent)
{
    private const uint Alpha = 0xFF000000;

    /// <summary>How many pixels are not fully opaque.</summary>
    public static int CountTransparent(Raster raster) => raster.Pixels.Count(IsTransparent);

    /// <summary>The search for a small picture in a grid that comes from <see cref="Reduce"/>.</summary>
    public Func<Grid<uint>, IEnumerable<GridPoint>> SearchFor(Raster small)
    {
        Grid<bool>? wildcards = SkipsTransparent ? new(Array.ConvertAll(small.Pixels, IsTransparent), small.Width, small.Height) : null;
        Grid<uint> pattern = Reduce(small.Copy());
        return large => GridSearch.EnumerateNearMatches(large, pattern, Tolerance, wildcards);
    }

    /// <summary>
    /// Clears, in place, the bits that are not compared. Without a mask all fully transparent pixels are made alike, since formats
    /// and programs do not agree on the colour that they keep under them.
    /// </summary>
    public Grid<uint> Reduce(Raster raster)
    {
        uint compared = BinaryPrimitives.ReverseEndianness(Mask ?? uint.MaxValue);
        uint visible = Mask is null ? Alpha : compared;
        Span<Vector<uint>> vectors = MemoryMarshal.Cast<uint, Vector<uint>>(raster.Pixels.AsSpan());
        foreach (ref Vector<uint> pixels in vectors)
        {
            pixels = Vector.AndNot(pixels & new Vector<uint>(compared), Vector.IsZero(pixels & new Vector<uint>(visible)));
        }

        foreach (ref uint pixel in raster.Pixels.AsSpan(vectors.Length * Vector<uint>.Count))
        {
            pixel = (pixel & visible) == 0 ? 0 : pixel & compared;
        }

        return new Grid<uint>(raster.Pixels, raster.Width, raster.Height);
    }

    private static bool IsTransparent(uint pixel) => pixel < Alpha;
}
