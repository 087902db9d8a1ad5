namespace Lodestone.Sequences.Kmers;

/// <summary>
/// Sorts a table, and goes through its rows. It copies a few at a time under the table's lock, since the table may be freed.
/// </summary>
internal sealed class SortedRun<TKmer>
    where TKmer : unmanaged, IPackedKmer<TKmer>
{
    private const int RowsAtOnce = 128;

    private readonly KmerTable<TKmer> _table;
    private readonly CountedKmer<TKmer>[] _rows = new CountedKmer<TKmer>[RowsAtOnce];
    private readonly int _count;
    private readonly int _version;
    private int _index = -1;

    public SortedRun(KmerTable<TKmer> table, long minCount)
    {
        lock (table)
        {
            (_table, _count, _version) = (table, table.Sort(minCount), table.Version);
        }
    }

    /// <summary>The next row, or one with a count of 0 if there is none.</summary>
    public CountedKmer<TKmer> Next()
    {
        if (_table.Version != _version)
        {
            throw new InvalidOperationException("The counter was changed while its counts were being enumerated.");
        }

        if (++_index % RowsAtOnce == 0 && _index < _count)
        {
            lock (_table)
            {
                _table.CopyRows(_index, _rows.AsSpan(0, Math.Min(RowsAtOnce, _count - _index)));
            }
        }

        return _index < _count ? _rows[_index % RowsAtOnce] : default;
    }
}
