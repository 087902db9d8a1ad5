namespace Lodestone.Fingerprints;

/// <summary>The place of a cell, counted from 0 at the top left.</summary>
/// <param name="X">The column.</param>
/// <param name="Y">The row.</param>
public readonly record struct GridPoint(int X, int Y);

/// <summary>A view of cells that are stored row by row, such as the pixels of a picture.</summary>
/// <typeparam name="T">Any type with equality. Cells are compared by <see cref="EqualityComparer{T}.Default"/>.</typeparam>
public readonly struct Grid<T>
{
    /// <summary>Views cells as a grid, without copying them.</summary>
    /// <param name="cells">The rows, one after another.</param>
    /// <param name="width">The number of columns.</param>
    /// <param name="height">The number of rows.</param>
    /// <param name="stride">The distance from one row's start to the next, if it is more than the width.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A size is negative, the stride is below the width, or the cells are too few.
    /// </exception>
    public Grid(ReadOnlyMemory<T> cells, int width, int height, int? stride = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(width);
        ArgumentOutOfRangeException.ThrowIfNegative(height);
        (Cells, Width, Height, Stride) = (cells, width, height, stride ?? width);
        ArgumentOutOfRangeException.ThrowIfLessThan(Stride, width, nameof(stride));
        ArgumentOutOfRangeException.ThrowIfLessThan(cells.Length, ((height - 1L) * Stride) + width, nameof(cells));
    }

    /// <summary>The number of columns.</summary>
    public int Width { get; }

    /// <summary>The number of rows.</summary>
    public int Height { get; }

    internal ReadOnlyMemory<T> Cells { get; }

    internal int Stride { get; }

    internal ReadOnlySpan<T> Row(int y) => Cells.Span.Slice(y * Stride, Width);
}
