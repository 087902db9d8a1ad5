namespace Lodestone.Sequences.Kmers;

/// <summary>Keeps the most frequent k-mers offered to it; among equals, the first in the order of their text.</summary>
internal sealed class TopKmers<TKmer>(int wanted)
    where TKmer : struct, IPackedKmer<TKmer>
{
    private static readonly Comparer<CountedKmer<TKmer>> WorstFirst = Comparer<CountedKmer<TKmer>>.Create((a, b) => b.CompareTo(a));

    private readonly PriorityQueue<byte, CountedKmer<TKmer>> _kept = new(WorstFirst);
    private CountedKmer<TKmer> _worst = new(default, 1);

    /// <summary>A lower count than this is not worth offering.</summary>
    public long LeastCount => _worst.Count;

    public void Offer(CountedKmer<TKmer> row)
    {
        if (_kept.Count < wanted)
        {
            _kept.Enqueue(0, row);
        }
        else if (row.IsBetterThan(_worst))
        {
            _kept.DequeueEnqueue(0, row);
        }
        else
        {
            return;
        }

        if (_kept.Count == wanted)
        {
            _kept.TryPeek(out _, out _worst);
        }
    }

    public IEnumerable<CountedKmer<TKmer>> BestFirst() => _kept.UnorderedItems.Select(item => item.Priority).Order();
}
