namespace Lodestone.Sequences.Kmers;

/// <summary>Merges sorted runs with a heap of its own, whose steps take no branch that depends on the data but the last.</summary>
internal sealed class RunMerge<TKmer>
    where TKmer : unmanaged, IPackedKmer<TKmer>
{
    private readonly SortedRun<TKmer>[] _runs;

    // A run that has ended, and each spare place, has a count of 0, which sorts last.
    private readonly (CountedKmer<TKmer> Row, int Run)[] _heap;

    public RunMerge(SortedRun<TKmer>[] runs)
    {
        _runs = runs;
        _heap = [.. runs.Select((run, index) => (Row: run.Next(), index)).OrderBy(head => head.Row), default];
    }

    public bool TryTake(out CountedKmer<TKmer> row)
    {
        (CountedKmer<TKmer> Row, int Run)[] heap = _heap;
        (row, int run) = heap[0];
        CountedKmer<TKmer> next = _runs[run].Next();
        int hole = 0;
        for (int child = 1; child + 1 < heap.Length; child = (2 * hole) + 1)
        {
            child += heap[child + 1].Row.IsBetterThan(heap[child].Row) ? 1 : 0;
            if (!heap[child].Row.IsBetterThan(next))
            {
                break;
            }

            heap[hole] = heap[child];
            hole = child;
        }

        heap[hole] = (next, run);
        return row.Count > 0;
    }
}
