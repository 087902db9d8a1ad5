using System.Collections;
using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints.Grids;

/// <summary>
/// Names each window along a grid's rows, or down its columns, by the number of the first window that equals it.
/// A hash proposes the latest equal window, and the cells confirm it: only the last cell, if the windows one step back
/// have the same name. A first pass sieves the hashes, so that only windows that may repeat take room in the table.
/// </summary>
internal sealed class WindowNamer<T>
{
    private readonly Grid<T> _grid;
    private readonly int _length;
    private readonly bool _down;
    private readonly int _columns;
    private readonly int _cellStep;
    private readonly int[] _names;

    // By number, the windows that may repeat, if some are known not to; and room for the columns of one row of them.
    private readonly BitArray? _candidates;
    private readonly int[] _candidateColumns;

    public WindowNamer(Grid<T> grid, int length, bool down, BitArray? candidates = null)
    {
        (_grid, _length, _down, _candidates) = (grid, length, down, candidates);
        _columns = down ? grid.Width : grid.Width - length + 1;
        _cellStep = down ? grid.Stride : 1;
        _names = new int[_columns * (down ? grid.Height - length + 1 : grid.Height)];
        _candidateColumns = new int[_columns];
    }

    /// <summary>The names, row by row. Windows are numbered in the same order. A table that is too small is replaced.</summary>
    public int[] Run(ulong radix, WindowSieve sieve, ref WindowSlot[] table, CancellationToken cancellationToken)
    {
        var roller = new WindowRoller(radix, _length);
        int y = 0;
        foreach (ulong[] hashes in HashRows(roller, cancellationToken))
        {
            sieve.Add(hashes, CandidatesIn(y++));
        }

        // The sieve's count is short if hashes collide often, and naming then starts again with more room.
        for (long slots = (sieve.Repeats * 3L / 2) + 16; ; slots = 2L * table.Length)
        {
            Array.Clear(table);
            table = table.Length >= slots ? table : new WindowSlot[Math.Min(Array.MaxLength, slots)];
            if (TryName(HashRows(roller, cancellationToken), sieve, table))
            {
                return _names;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Symbol(T cell) => (uint)(cell?.GetHashCode() ?? 0);

    private bool StartsLine(int x, int y) => (_down ? y : x) == 0;

    private Span<int> CandidatesIn(int y)
    {
        Span<int> columns = _candidateColumns;
        int count = 0;
        for (int x = 0; x < columns.Length; x++)
        {
            if (_candidates is null || _candidates[(y * columns.Length) + x])
            {
                columns[count++] = x;
            }
        }

        return columns[..count];
    }

    /// <summary>The hashes of each row of windows in turn, in one array that is used again.</summary>
    private IEnumerable<ulong[]> HashRows(WindowRoller roller, CancellationToken cancellationToken)
    {
        ulong[] states = new ulong[_down ? _columns : 0];
        ulong[] hashes = new ulong[_columns];
        for (int y = 0; y < _names.Length / _columns; y++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (_down)
            {
                HashDown(roller, y, states, hashes);
            }
            else
            {
                HashAlong(roller, _grid.Row(y), hashes);
            }

            yield return hashes;
        }
    }

    private static void HashAlong(WindowRoller roller, ReadOnlySpan<T> row, Span<ulong> hashes)
    {
        ulong state = 0;
        foreach (T cell in row[..(roller.Length - 1)])
        {
            state = roller.Prime(state, Symbol(cell));
        }

        ReadOnlySpan<T> lasts = row[(roller.Length - 1)..];
        for (int x = 0; x < hashes.Length; x++)
        {
            hashes[x] = roller.Roll(ref state, Symbol(row[x]), Symbol(lasts[x]));
        }
    }

    private void HashDown(WindowRoller roller, int y, Span<ulong> states, Span<ulong> hashes)
    {
        for (int above = 0; y == 0 && above < _length - 1; above++)
        {
            ReadOnlySpan<T> row = _grid.Row(above);
            for (int x = 0; x < states.Length; x++)
            {
                states[x] = roller.Prime(states[x], Symbol(row[x]));
            }
        }

        ReadOnlySpan<T> firsts = _grid.Row(y);
        ReadOnlySpan<T> lasts = _grid.Row(y + _length - 1);
        for (int x = 0; x < hashes.Length; x++)
        {
            hashes[x] = roller.Roll(ref states[x], Symbol(firsts[x]), Symbol(lasts[x]));
        }
    }

    /// <summary>Names all windows, unless the table gets too full.</summary>
    private bool TryName(IEnumerable<ulong[]> rows, WindowSieve sieve, WindowSlot[] table)
    {
        ReadOnlySpan<T> cells = _grid.Cells.Span;
        long free = table.Length == Array.MaxLength ? table.Length : table.Length * 7L / 8;
        int y = 0;
        foreach (ulong[] hashes in rows)
        {
            int first = y * _columns;
            Span<int> names = _names.AsSpan(first, _columns);
            for (int x = 0; x < names.Length; x++)
            {
                names[x] = first + x;
            }

            Span<int> repeats = sieve.KeepRepeats(hashes, CandidatesIn(y));
            for (int i = 0; i < repeats.Length; i++)
            {
                ulong ahead = hashes[repeats[Math.Min(i + Prefetch.Distance, repeats.Length - 1)]];
                Prefetch.Slot(ref table[WindowRoller.SlotOf(ahead, table.Length)]);
                int x = repeats[i];
                names[x] = Name(cells, table, hashes[x], x, y);
                if (names[x] == first + x && --free < 0)
                {
                    return false;
                }
            }

            y++;
        }

        return true;
    }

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
