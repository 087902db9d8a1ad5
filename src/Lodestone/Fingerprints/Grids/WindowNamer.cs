namespace Lodestone.Fingerprints.Grids;

/// <summary>
/// Names each window along a grid's rows, or down its columns, by the number of the first window that equals it.
/// A hash proposes the latest equal window, and the cells confirm it: only the last cell, if the windows one step back
/// have the same name.
/// </summary>
internal sealed class WindowNamer<T>
{
    private readonly Grid<T> _grid;
    private readonly int _length;
    private readonly bool _down;
    private readonly int _columns;
    private readonly int _cellStep;
    private readonly int[] _names;

    public WindowNamer(Grid<T> grid, int length, bool down)
    {
        (_grid, _length, _down) = (grid, length, down);
        _columns = down ? grid.Width : grid.Width - length + 1;
        _cellStep = down ? grid.Stride : 1;
        _names = new int[_columns * (down ? grid.Height - length + 1 : grid.Height)];
    }

    /// <summary>The names, row by row. Windows are numbered in the same order.</summary>
    public int[] Run(ulong radix, WindowSlot[] table, CancellationToken cancellationToken)
    {
        ReadOnlySpan<T> cells = _grid.Cells.Span;
        var roller = new WindowRoller(radix, _length);
        ulong[] states = new ulong[_down ? _columns : 1];
        ulong[] hashes = new ulong[_columns];
        for (int y = 0; y < _names.Length / _columns; y++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int x = 0; x < _columns; x++)
            {
                int first = (y * _grid.Stride) + x;
                ref ulong state = ref states[_down ? x : 0];
                if (StartsLine(x, y))
                {
                    state = 0;
                    for (int i = 0; i < _length - 1; i++)
                    {
                        state = roller.Prime(state, Symbol(cells[first + (i * _cellStep)]));
                    }
                }

                hashes[x] = roller.Roll(ref state, Symbol(cells[first]), Symbol(cells[first + ((_length - 1) * _cellStep)]));
            }

            for (int x = 0; x < _columns; x++)
            {
                Prefetch.Slot(ref table[WindowRoller.SlotOf(hashes[Math.Min(x + Prefetch.Distance, _columns - 1)], table.Length)]);
                _names[(y * _columns) + x] = Name(cells, table, hashes[x], x, y);
            }
        }

        return _names;
    }

    private static uint Symbol(T cell) => (uint)(cell?.GetHashCode() ?? 0);

    private bool StartsLine(int x, int y) => (_down ? y : x) == 0;

    private int Name(ReadOnlySpan<T> cells, WindowSlot[] table, ulong hash, int x, int y)
    {
        int window = (y * _columns) + x;
        int index = WindowRoller.SlotOf(hash, table.Length);
        while (table[index].WindowPlusOne != 0
            && !(table[index].Tag == (uint)hash && AreEqual(cells, x, y, table[index].WindowPlusOne - 1)))
        {
            index = index + 1 == table.Length ? 0 : index + 1;
        }

        int latest = table[index].WindowPlusOne - 1;
        table[index] = new WindowSlot((uint)hash, window + 1);
        return latest < 0 ? window : _names[latest];
    }

    private bool AreEqual(ReadOnlySpan<T> cells, int x, int y, int other)
    {
        (int otherY, int otherX) = Math.DivRem(other, _columns);
        int back = _down ? _columns : 1;
        bool continues = !StartsLine(x, y) && !StartsLine(otherX, otherY) && _names[(y * _columns) + x - back] == _names[other - back];
        ReadOnlySpan<T> mine = cells[((y * _grid.Stride) + x)..];
        ReadOnlySpan<T> theirs = cells[((otherY * _grid.Stride) + otherX)..];
        for (int i = continues ? _length - 1 : 0; i < _length; i++)
        {
            if (!EqualityComparer<T>.Default.Equals(mine[i * _cellStep], theirs[i * _cellStep]))
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>Part of a window's hash, and the latest window equal to it. The default is an empty slot.</summary>
internal readonly record struct WindowSlot(uint Tag, int WindowPlusOne);
