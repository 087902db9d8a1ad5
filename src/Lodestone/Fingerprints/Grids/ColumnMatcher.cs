namespace Lodestone.Fingerprints.Grids;

/// <summary>The second half of Baker and Bird's method: Knuth–Morris–Pratt down every column, over the names of rows.</summary>
internal sealed class ColumnMatcher
{
    private readonly int[] _pattern;

    // For each length of a start of the pattern, the length of its longest border.
    private readonly int[] _borders;

    // For each column, how many of the pattern's rows end at the last row fed.
    private readonly int[] _matched;

    public ColumnMatcher(int[] rowNames, int columns)
    {
        (_pattern, _borders, _matched) = (rowNames, new int[rowNames.Length + 1], new int[columns]);
        for (int length = 1; length < rowNames.Length; length++)
        {
            _borders[length + 1] = Step(_borders[length], rowNames[length]);
        }
    }

    public void Reset() => Array.Clear(_matched);

    /// <summary>
    /// Takes the names of the next row, and adds the occurrences that end in it, which start in row <paramref name="top"/>.
    /// </summary>
    public void Feed(ReadOnlySpan<int> names, int top, List<GridPoint> hits)
    {
        for (int x = 0; x < names.Length; x++)
        {
            int matched = Step(_matched[x], names[x]);
            if (matched == _pattern.Length)
            {
                hits.Add(new GridPoint(x, top));
                matched = _borders[matched];
            }

            _matched[x] = matched;
        }
    }

    private int Step(int matched, int name)
    {
        while (matched > 0 && _pattern[matched] != name)
        {
            matched = _borders[matched];
        }

        return _pattern[matched] == name ? matched + 1 : 0;
    }
}
