namespace Lodestone.Cli.Commands.Frequent.Kmers;

/// <summary>Keeps the most frequent k-mers offered to it; among equals, the first in the order of their text.</summary>
internal sealed class TopKmers<TKmer>(int wanted)
    where TKmer : struct, IPackedKmer<TKmer>
{
    private static readonly Comparer<(TKmer Kmer, long Count)> WorstFirst = Comparer<(TKmer Kmer, long Count)>.Create(Compare);

    private readonly PriorityQueue<byte, (TKmer Kmer, long Count)> _kept = new(WorstFirst);
    private (TKmer Kmer, long Count) _worst = (default, 1);

    /// <summary>A lower count than this is not worth offering.</summary>
    public long LeastCount => _worst.Count;

    public void Offer(TKmer kmer, long count)
    {
        if (_kept.Count < wanted)
        {
            _kept.Enqueue(0, (kmer, count));
        }
        else if (Compare((kmer, count), _worst) > 0)
        {
            _kept.DequeueEnqueue(0, (kmer, count));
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

    public (TKmer Kmer, long Count)[] BestFirst()
    {
        (TKmer Kmer, long Count)[] rows = [.. _kept.UnorderedItems.Select(item => item.Priority)];
        Array.Sort(rows, static (a, b) => Compare(b, a));
        return rows;
    }

    private static int Compare((TKmer Kmer, long Count) a, (TKmer Kmer, long Count) b) =>
        a.Count != b.Count ? a.Count.CompareTo(b.Count) : a.Kmer.IsBefore(b.Kmer) ? 1 : b.Kmer.IsBefore(a.Kmer) ? -1 : 0;
}
