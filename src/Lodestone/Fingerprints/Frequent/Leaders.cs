namespace Lodestone.Fingerprints.Frequent;

/// <summary>The best counts so far: the highest counts, and among equal counts the lowest bytes.</summary>
internal sealed class Leaders : IComparer<HashCount>
{
    private readonly ReadOnlyMemory<byte>[] _texts;
    private readonly int _capacity;
    private readonly PriorityQueue<bool, HashCount> _worstFirst;
    private HashCount _worst;

    public Leaders(ReadOnlyMemory<byte>[] texts, int capacity)
    {
        (_texts, _capacity) = (texts, capacity);
        _worstFirst = new PriorityQueue<bool, HashCount>(this);
    }

    /// <summary>The lowest count that can still win a place.</summary>
    public int Threshold => Math.Max(1, _worst.Count);

    /// <summary>The leader to beat, once all places are taken.</summary>
    public HashCount? Worst => _worst.Count > 0 ? _worst : null;

    public IEnumerable<HashCount> Unordered => _worstFirst.UnorderedItems.Select(item => item.Priority);

    public bool Admits(in HashCount entry) => entry.Count >= Threshold && Compare(entry, _worst) > 0;

    public void Offer(in HashCount entry)
    {
        if (!Admits(entry))
        {
            return;
        }

        if (_worstFirst.Count < _capacity)
        {
            _worstFirst.Enqueue(default, entry);
        }
        else
        {
            _worstFirst.DequeueEnqueue(default, entry);
        }

        if (_worstFirst.Count == _capacity)
        {
            _worstFirst.TryPeek(out _, out _worst);
        }
    }

    public HashCount[] BestFirst()
    {
        HashCount[] counts = [.. Unordered];
        Array.Sort(counts, (a, b) => Compare(b, a));
        return counts;
    }

    /// <summary>Positive if <paramref name="x"/> is the better.</summary>
    public int Compare(HashCount x, HashCount y) =>
        x.Count != y.Count ? x.Count.CompareTo(y.Count) : y.Substring.In(_texts).Span.SequenceCompareTo(x.Substring.In(_texts).Span);
}
