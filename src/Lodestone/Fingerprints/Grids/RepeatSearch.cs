using System.Collections;

namespace Lodestone.Fingerprints.Grids;

/// <summary>Names the windows along the rows, then the windows of those names down the columns: equal names are equal blocks.</summary>
internal static class RepeatSearch
{
    private const int LeftOut = -1;

    public static IEnumerable<RepeatedBlock> Run<T>(
        Grid<T> grid, int width, int height, Func<ulong> drawBase, CancellationToken cancellationToken)
    {
        int columns = grid.Width - width + 1;
        var sieve = new WindowSieve(columns * grid.Height);
        WindowSlot[] table = [];
        int[] rowNames = new WindowNamer<T>(grid, width, down: false).Run(drawBase(), sieve, ref table, cancellationToken);
        sieve.Clear();
        var namedRows = new Grid<int>(rowNames, columns, grid.Height);

        // A block can repeat only if its top row does.
        var blockNamer = new WindowNamer<int>(namedRows, height, down: true, candidates: Repeated(rowNames));
        int[] blocks = blockNamer.Run(drawBase(), sieve, ref table, cancellationToken);
        LeaveOutFlat(grid, width, height, rowNames, blocks);
        NumberGroups(blocks);
        return Enumerate(blocks, columns);
    }

    private static void LeaveOutFlat<T>(Grid<T> grid, int width, int height, int[] rowNames, int[] blocks)
    {
        int columns = grid.Width - width + 1;

        // For each column, the number of equal flat windows that end at the present row.
        int[] flatRows = new int[columns];
        for (int y = 0; y < grid.Height; y++)
        {
            ReadOnlySpan<T> row = grid.Row(y);
            for (int end = 0, run = 0; end < row.Length; end++)
            {
                run = end > 0 && EqualityComparer<T>.Default.Equals(row[end], row[end - 1]) ? run + 1 : 1;
                int x = end - width + 1;
                if (x < 0)
                {
                    continue;
                }

                int window = (y * columns) + x;
                flatRows[x] = run < width ? 0 : y > 0 && rowNames[window] == rowNames[window - columns] ? flatRows[x] + 1 : 1;
                if (flatRows[x] >= height)
                {
                    blocks[window - ((height - 1) * columns)] = LeftOut;
                }
            }
        }
    }

    /// <summary>The windows whose name another has too.</summary>
    private static BitArray Repeated(int[] names)
    {
        var repeated = new BitArray(names.Length);
        for (int window = 0; window < names.Length; window++)
        {
            if (names[window] != LeftOut && names[window] != window)
            {
                repeated[window] = repeated[names[window]] = true;
            }
        }

        return repeated;
    }

    /// <summary>Replaces each name by the number of its group, and leaves out the names that occur once.</summary>
    private static void NumberGroups(int[] blocks)
    {
        BitArray repeated = Repeated(blocks);
        int groups = 0;
        for (int block = 0; block < blocks.Length; block++)
        {
            int first = blocks[block];
            blocks[block] = first == LeftOut || !repeated[first] ? LeftOut : first == block ? groups++ : blocks[first];
        }
    }

    private static IEnumerable<RepeatedBlock> Enumerate(int[] groups, int columns)
    {
        for (int block = 0; block < groups.Length; block++)
        {
            if (groups[block] != LeftOut)
            {
                yield return new RepeatedBlock(new GridPoint(block % columns, block / columns), groups[block]);
            }
        }
    }
}
