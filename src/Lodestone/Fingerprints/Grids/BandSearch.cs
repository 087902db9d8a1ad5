namespace Lodestone.Fingerprints.Grids;

/// <summary>
/// Takes the possible top rows in bands as high as the pattern. All occurrences in a band cross one row of the grid, so
/// only that row is searched, and what it suggests is compared directly (after Baeza-Yates and Régnier). When comparing
/// costs more than a share of the band's cells, as on flat or tiled pictures, Baker and Bird's linear method takes the band.
/// </summary>
internal sealed class BandSearch<T>
{
    // Comparing this many cells in a row costs about as much as one step of the linear method.
    private const int CellsPerStep = 16;

    private readonly Grid<T> _pattern;
    private readonly Grid<T> _grid;
    private readonly RowAutomaton<T> _rows;

    // The pattern's equal rows are chained, and counted at the first of them.
    private readonly int[] _nextEqualRow;
    private readonly int[] _equalRows;

    private readonly int[] _names;
    private readonly List<GridPoint> _hits = [];
    private int _namedRow = -1;

    // The cell of the pattern at which the last candidate failed. The next is likely to fail there too.
    private GridPoint _telltale;

    private BandSearch(Grid<T> pattern, Grid<T> grid)
    {
        (_pattern, _grid, _rows) = (pattern, grid, new RowAutomaton<T>(pattern));
        _names = new int[grid.Width - pattern.Width + 1];
        (_nextEqualRow, _equalRows) = (new int[pattern.Height], new int[pattern.Height]);
        for (int row = 0; row < pattern.Height; row++)
        {
            int first = _rows.FirstRowOf(_rows.RowNames[row]);
            _nextEqualRow[row] = RowAutomaton<T>.NoRow;
            _equalRows[first]++;
            if (first != row)
            {
                (_nextEqualRow[row], _nextEqualRow[first]) = (_nextEqualRow[first], row);
            }
        }
    }

    private long Budget => (long)_pattern.Height * _grid.Width / 4;

    public static IEnumerable<GridPoint> Enumerate(Grid<T> pattern, Grid<T> grid)
    {
        foreach (List<GridPoint> hits in new BandSearch<T>(pattern, grid).Batches())
        {
            foreach (GridPoint hit in hits)
            {
                yield return hit;
            }
        }
    }

    /// <summary>The hits of each band or row in turn, in one list that is used again.</summary>
    private IEnumerable<List<GridPoint>> Batches()
    {
        int height = _pattern.Height;
        var columns = new ColumnMatcher(_rows.RowNames, _names.Length);
        int nextFed = 0;
        for (int top = 0; top <= _grid.Height - height;)
        {
            if (ChooseRow(top) is int crossed && TryCompare(top, crossed))
            {
                top = crossed + 1;
                yield return _hits;
                continue;
            }

            // After a band that went the same way, the columns already hold the rows above.
            if (nextFed != top + height - 1)
            {
                columns.Reset();
                nextFed = top;
            }

            for (top += height; nextFed < _grid.Height && nextFed - height + 1 < top; nextFed++)
            {
                _hits.Clear();
                Name(nextFed);
                columns.Feed(_names, nextFed - height + 1, _hits);
                yield return _hits;
            }
        }
    }

    private void Name(int row)
    {
        if (_namedRow < 0 || !_grid.Row(row).SequenceEqual(_grid.Row(_namedRow), comparer: null))
        {
            _rows.Name(_grid.Row(row), _names);
        }

        _namedRow = row;
    }

    /// <summary>
    /// Names a row in the lower half of the band that suggests few occurrences. The last row covers most, but it may
    /// be a blank one between two lines of text.
    /// </summary>
    private int? ChooseRow(int top)
    {
        for (int retreat = 0; retreat <= _pattern.Height / 2; retreat = (2 * retreat) + 1)
        {
            int crossed = top + _pattern.Height - 1 - retreat;
            Name(crossed);
            long suggestions = 0;
            foreach (int name in _names)
            {
                suggestions += name == RowAutomaton<T>.NoRow ? 0 : _equalRows[_rows.FirstRowOf(name)];
            }

            if (suggestions <= Budget / 4)
            {
                return crossed;
            }
        }

        return null;
    }

    /// <summary>Finds the occurrences from a top row on that cross the row just named, unless that takes more than the budget.</summary>
    private bool TryCompare(int top, int crossed)
    {
        long budget = Budget;
        _hits.Clear();
        for (int x = 0; x < _names.Length; x++)
        {
            int row = _names[x] == RowAutomaton<T>.NoRow ? RowAutomaton<T>.NoRow : _rows.FirstRowOf(_names[x]);
            for (; row != RowAutomaton<T>.NoRow; row = _nextEqualRow[row])
            {
                if (--budget < 0)
                {
                    return false;
                }

                var corner = new GridPoint(x, crossed - row);
                if (corner.Y >= top && corner.Y <= _grid.Height - _pattern.Height && MatchesAt(corner, ref budget))
                {
                    _hits.Add(corner);
                }
            }
        }

        _hits.Sort(static (a, b) => a.Y != b.Y ? a.Y - b.Y : a.X - b.X);
        return true;
    }

    private bool MatchesAt(GridPoint corner, ref long budget)
    {
        T wanted = _pattern.Row(_telltale.Y)[_telltale.X];
        T found = _grid.Row(corner.Y + _telltale.Y)[corner.X + _telltale.X];
        if (!EqualityComparer<T>.Default.Equals(wanted, found))
        {
            return false;
        }

        for (int y = 0; y < _pattern.Height; y++)
        {
            int same = _pattern.Row(y).CommonPrefixLength(_grid.Row(corner.Y + y)[corner.X..]);
            budget -= 1 + (same / CellsPerStep);
            if (same < _pattern.Width)
            {
                _telltale = new GridPoint(same, y);
                return false;
            }
        }

        return true;
    }
}
