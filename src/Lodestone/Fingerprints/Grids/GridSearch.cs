using Lodestone.Fingerprints.Grids;

namespace Lodestone.Fingerprints;

/// <summary>One occurrence of a block that occurs more than once.</summary>
/// <param name="Corner">Its top left cell.</param>
/// <param name="Group">The same for equal blocks. Groups are numbered from 0 in the order of their first occurrences.</param>
public readonly record struct RepeatedBlock(GridPoint Corner, int Group);

/// <summary>Search in two dimensions.</summary>
public static class GridSearch
{
    /// <summary>The top left corner of every occurrence of a pattern, overlapping ones too, by row and then by column.</summary>
    /// <remarks>Lazy, and linear in the two grids' cells whatever they hold. A pattern larger than the grid occurs nowhere.</remarks>
    /// <exception cref="ArgumentException">The pattern has no cells.</exception>
    public static IEnumerable<GridPoint> EnumerateMatches<T>(Grid<T> grid, Grid<T> pattern)
    {
        RequireCells(pattern);
        return pattern.Width > grid.Width || pattern.Height > grid.Height ? [] : BandSearch<T>.Enumerate(pattern, grid);
    }

    /// <summary>
    /// The top left corner of every place where each pixel of a pattern is close to the pixel under it, by row and then by column.
    /// </summary>
    /// <param name="grid">Pixels of four channels, a byte each, in any order.</param>
    /// <param name="pattern">Pixels with their channels in the same order.</param>
    /// <param name="tolerance">The most by which each channel may differ, from 0 to 255.</param>
    /// <param name="wildcards">A grid of the pattern's size, true for the pixels that match anything, such as transparent ones.</param>
    /// <remarks>
    /// Lazy. Photographs, screens, and flat or tiled pictures take about linear time. At worst, when most places match or nearly
    /// match a pattern of many colours, the time is the grid's pixels times the pattern's.
    /// </remarks>
    /// <exception cref="ArgumentException">The pattern has no cells, or the wildcards are of another size.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The tolerance is not from 0 to 255.</exception>
    public static IEnumerable<GridPoint> EnumerateNearMatches(
        Grid<uint> grid, Grid<uint> pattern, int tolerance, Grid<bool>? wildcards = null)
    {
        RequireCells(pattern);
        ArgumentOutOfRangeException.ThrowIfNegative(tolerance);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(tolerance, byte.MaxValue);
        if (wildcards is Grid<bool> given && (given.Width, given.Height) != (pattern.Width, pattern.Height))
        {
            throw new ArgumentException("The wildcards are not of the pattern's size.", nameof(wildcards));
        }

        if (pattern.Width > grid.Width || pattern.Height > grid.Height)
        {
            return [];
        }

        bool isExact = tolerance == 0 && wildcards?.Cells.Span.Contains(true) != true;
        return isExact ? EnumerateMatches(grid, pattern) : NearSearch.Enumerate(grid, new RangePattern(pattern, tolerance, wildcards));
    }

    /// <summary>
    /// Every block of a size, at any position, that equals another block of the grid, by row and then by column.
    /// Blocks whose cells are all equal are left out.
    /// </summary>
    /// <remarks>The work is done by this call, in 10 bytes for each cell and 12 for each group of equal rows of a block.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">A size is not positive.</exception>
    public static IEnumerable<RepeatedBlock> FindRepeats<T>(
        Grid<T> grid, int width, int height, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        bool fits = width <= grid.Width && height <= grid.Height;
        return fits ? RepeatSearch.Run(grid, width, height, Mersenne.RandomBase, cancellationToken) : [];
    }

    private static void RequireCells<T>(Grid<T> pattern)
    {
        if (pattern.Width == 0 || pattern.Height == 0)
        {
            throw new ArgumentException("The pattern has no cells.", nameof(pattern));
        }
    }
}
