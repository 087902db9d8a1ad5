using Lodestone.Fingerprints.Grids;

namespace Lodestone.Fingerprints;

/// <summary>One occurrence of a block that occurs more than once.</summary>
/// <param name="Corner">Its top left cell.</param>
/// <param name="Group">The same for equal blocks. Groups are numbered from 0 in the order of their first occurrences.</param>
public readonly record struct RepeatedBlock(GridPoint Corner, int Group);

/// <summary>Exact search in two dimensions.</summary>
public static class GridSearch
{
    /// <summary>The top left corner of every occurrence of a pattern, overlapping ones too, by row and then by column.</summary>
    /// <remarks>Lazy, and linear in the two grids' cells whatever they hold. A pattern larger than the grid occurs nowhere.</remarks>
    /// <exception cref="ArgumentException">The pattern has no cells.</exception>
    public static IEnumerable<GridPoint> EnumerateMatches<T>(Grid<T> grid, Grid<T> pattern)
    {
        if (pattern.Width == 0 || pattern.Height == 0)
        {
            throw new ArgumentException("The pattern has no cells.", nameof(pattern));
        }

        return pattern.Width > grid.Width || pattern.Height > grid.Height ? [] : BandSearch<T>.Enumerate(pattern, grid);
    }

    /// <summary>
    /// Every block of a size, at any position, that equals another block of the grid, by row and then by column.
    /// Blocks whose cells are all equal are left out.
    /// </summary>
    /// <remarks>The work is done by this call, in about 22 bytes of memory for each cell.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">A size is not positive.</exception>
    public static IEnumerable<RepeatedBlock> FindRepeats<T>(
        Grid<T> grid, int width, int height, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        bool fits = width <= grid.Width && height <= grid.Height;
        return fits ? RepeatSearch.Run(grid, width, height, Mersenne.RandomBase, cancellationToken) : [];
    }
}
