using System.Runtime.InteropServices;
using Lodestone.Cli.Formats.Pictures;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Image;

/// <summary>Draws a frame around each hit. However much the frames overlap, the time is linear in the pixels and the hits.</summary>
internal static class Outlines
{
    private const int PixelsPerThickness = 1000;
    private const int MaxThickness = 8;

    private static ReadOnlySpan<byte> Magenta => [255, 0, 255, 255];

    /// <summary>The corners must come by row and then by column. A frame lies just outside its hit, or on the picture's edge.</summary>
    public static void Draw(Raster picture, int width, int height, IEnumerable<GridPoint> corners)
    {
        int thickness = Math.Min(MaxThickness, 1 + (Math.Max(picture.Width, picture.Height) / PixelsPerThickness));
        Ring[] rings = [.. Enumerable.Range(1, thickness).Select(distance => new Ring(picture, width, height, distance))];
        foreach (GridPoint corner in corners)
        {
            foreach (Ring ring in rings)
            {
                ring.Draw(corner);
            }
        }
    }

    /// <summary>The lines at one distance from the hits. It remembers how far they reach, and draws only what is new.</summary>
    private sealed class Ring(Raster picture, int width, int height, int distance)
    {
        private readonly int[] _nextRowInColumn = new int[picture.Width];
        private int _row = -1;
        private int _nextColumn;

        public void Draw(GridPoint corner)
        {
            Span<uint> pixels = picture.Pixels;
            uint colour = MemoryMarshal.Read<uint>(Magenta);
            (int left, int right) = (Math.Max(0, corner.X - distance), Math.Min(picture.Width, corner.X + width + distance) - 1);
            (int top, int bottom) = (Math.Max(0, corner.Y - distance), Math.Min(picture.Height, corner.Y + height + distance) - 1);
            for (int x = corner.Y == _row ? Math.Max(left, _nextColumn) : left; x <= right; x++)
            {
                pixels[(top * picture.Width) + x] = pixels[(bottom * picture.Width) + x] = colour;
            }

            (_row, _nextColumn) = (corner.Y, right + 1);
            foreach (int x in (ReadOnlySpan<int>)[left, right])
            {
                for (int y = Math.Max(top, _nextRowInColumn[x]); y <= bottom; y++)
                {
                    pixels[(y * picture.Width) + x] = colour;
                }

                _nextRowInColumn[x] = bottom + 1;
            }
        }
    }
}
