using System.Numerics;

namespace Lodestone.Fingerprints.Grids;

/// <summary>
/// Turns the search round, for a grainy pattern of one shade: a pixel that every cell accepts fails no corner, so only the
/// other pixels of the grid, its outliers, are compared, each once with the whole pattern. That settles every corner.
/// </summary>
internal sealed class OutlierSieve
{
    private readonly Grid<uint> _grid;
    private readonly PixelRange _core;
    private readonly int _width;
    private readonly int _height;

    // The pattern with each row reversed, so that its cells are in the order of the corners that put them on one pixel.
    private readonly uint[] _lows;
    private readonly uint[] _highs;
    private readonly PixelRange[] _rowCores;

    // Rings as high as the pattern: the outliers in each row, and the failed corners, where corner x has bit x + width - 1.
    private readonly int[] _outliers;
    private readonly ulong[][] _failed;
    private int _nextCounted;
    private int _nextRow;

    // What direct comparing has lately spent beyond what this would have.
    private long _overspent;

    private OutlierSieve(Grid<uint> grid, RangePattern pattern, PixelRange[] rowCores, PixelRange core)
    {
        (_grid, _core, _rowCores, _width, _height) = (grid, core, rowCores, pattern.Width, pattern.Height);
        (_lows, _highs, _outliers) = (new uint[_width * _height], new uint[_width * _height], new int[_height]);
        _failed = [.. rowCores.Select(_ => new ulong[((grid.Width + _width) / 64) + 2])];
        for (int cell = 0; cell < _lows.Length; cell++)
        {
            (_lows[cell], _highs[cell]) = pattern[_width - 1 - (cell % _width), cell / _width];
        }
    }

    /// <summary>Gives null if no pixel is accepted by every cell.</summary>
    public static OutlierSieve? Of(Grid<uint> grid, RangePattern pattern)
    {
        var rowCores = new PixelRange[pattern.Height];
        PixelRange core = PixelRange.Any;
        for (int y = 0; y < rowCores.Length; y++)
        {
            rowCores[y] = PixelRange.Any;
            for (int x = 0; x < pattern.Width; x++)
            {
                rowCores[y] = rowCores[y].Intersect(pattern[x, y]);
            }

            core = core.Intersect(rowCores[y]);
        }

        return core.IsEmpty ? null : new OutlierSieve(grid, pattern, rowCores, core);
    }

    /// <summary>What direct comparing may spend on this row before it is cheaper to catch up with the rows that it covers.</summary>
    public long Allowance(int top)
    {
        for (_nextCounted = Math.Max(_nextCounted, top); _nextCounted < top + _height; _nextCounted++)
        {
            _outliers[_nextCounted % _height] = 0;
            for (int x = 0; x < _grid.Width; x += 64)
            {
                _outliers[_nextCounted % _height] += BitOperations.PopCount(OutliersAt(_grid.Row(_nextCounted)[x..]));
            }
        }

        long cost = 0;
        for (int y = Math.Max(_nextRow, top); y < top + _height; y++)
        {
            cost += CostOf(y);
        }

        return cost - _overspent;
    }

    /// <summary>Notes what direct comparing took to settle a row.</summary>
    public void Charge(int top, long spent) => _overspent = Math.Max(0, _overspent + spent - CostOf(top + _height - 1));

    /// <summary>Clears the bits of the corners in row <paramref name="top"/> that do not match. The row may only grow.</summary>
    public void Keep(int top, Span<ulong> corners)
    {
        _overspent = 0;
        for (_nextRow = Math.Max(_nextRow, top); _nextRow < top + _height; _nextRow++)
        {
            Array.Clear(_failed[_nextRow % _height]);
            ReadOnlySpan<uint> row = _grid.Row(_nextRow);
            for (int first = 0; first < row.Length; first += 64)
            {
                for (ulong bits = OutliersAt(row[first..]); bits != 0; bits &= bits - 1)
                {
                    int x = first + BitOperations.TrailingZeroCount(bits);
                    FailCorners(row[x], new GridPoint(x, _nextRow), top);
                }
            }
        }

        ReadOnlySpan<ulong> failed = _failed[top % _height].AsSpan((_width - 1) / 64);
        int shift = (_width - 1) % 64;
        for (int word = 0; word < corners.Length; word++)
        {
            corners[word] &= ~((failed[word] >> shift) | (failed[word + 1] << 1 << (63 - shift)));
        }
    }

    private long CostOf(int y) => (long)_outliers[y % _height] * _height * (1 + (_width / 16));

    private ulong OutliersAt(ReadOnlySpan<uint> pixels) => ~_core.Select(pixels) & (ulong.MaxValue >> Math.Max(0, 64 - pixels.Length));

    private void FailCorners(uint pixel, GridPoint place, int top)
    {
        for (int y = 0; y < _height && place.Y - y >= top; y++)
        {
            if (_rowCores[y].Contains(pixel))
            {
                continue;
            }

            ulong[] failed = _failed[(place.Y - y) % _height];
            for (int x = 0; x < _width; x += 64)
            {
                int cell = (y * _width) + x;
                ulong refusing = PixelRange.SelectRefusing(pixel, _lows.AsSpan(cell, Math.Min(64, _width - x)), _highs.AsSpan(cell));
                (int word, int shift) = Math.DivRem(place.X + x, 64);
                failed[word] |= refusing << shift;
                failed[word + 1] |= refusing >> 1 >> (63 - shift);
            }
        }
    }
}
