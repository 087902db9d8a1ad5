using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Vectors;

namespace Lodestone.Sequences.Kmers;

/// <summary>Counts for one share of the k-mers: open addressing with linear probing. Not thread-safe.</summary>
/// <param name="seed">The seed of the hash.</param>
/// <param name="choiceBits">How many top bits of the hash chose this table. The bits below them choose the slot.</param>
/// <param name="budget">What all tables together may take.</param>
/// <param name="fullCount">The most that a slot counts before it hands over to a wider counter.</param>
internal sealed unsafe class KmerTable<TKmer>(ulong seed, int choiceBits, MemoryBudget budget, uint fullCount = uint.MaxValue) : IDisposable
    where TKmer : unmanaged, IPackedKmer<TKmer>
{
    // A slot is rarely in the cache, so it is asked for this many k-mers before it is needed.
    private const int Lookahead = 16;
    private const int LeastBytes = 1024;

    private readonly Dictionary<TKmer, long> _overflow = [];
    private KmerSlot* _slots;
    private nuint _bytes;
    private nuint _capacity;
    private nuint _used;

    // After Sort, the slots in use stand together at the start, and are no hash table until they are placed again.
    private bool _isSorted;
    private bool _isDisposed;

    ~KmerTable() => TableMemory.Free(_slots);

    /// <summary>Changes whenever the slots may have moved.</summary>
    public int Version { get; private set; }

    public void Add(ReadOnlySpan<TKmer> kmers)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, typeof(KmerCounter));
        Version++;
        while (_isSorted || (_used + (nuint)kmers.Length) * 4 > _capacity * 3)
        {
            // Room for one batch is never refused, so that a small enough part of the k-mers always fits.
            Resize(_isSorted ? _bytes : Math.Max(LeastBytes, 2 * _bytes), isOptional: _used >= (nuint)kmers.Length);
        }

        for (int index = -Lookahead; index < kmers.Length; index++)
        {
            if (index + Lookahead < kmers.Length)
            {
                Width.Prefetch(HomeOf(kmers[index + Lookahead]));
            }

            if (index >= 0)
            {
                KmerSlot* slot = Find(kmers[index]);
                _used += slot->Count == 0 ? 1u : 0u;
                slot->Kmer = kmers[index];
                if (++slot->Count == fullCount)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(_overflow, slot->Kmer, out _) += fullCount - 1;
                    slot->Count = 1;
                }
            }
        }
    }

    public void OfferAll(TopKmers<TKmer> top)
    {
        bool hasOverflow = _overflow.Count > 0;
        foreach (ref readonly KmerSlot slot in Slots())
        {
            // Testing for an empty slot last saves a branch that cannot be predicted.
            if ((slot.Count >= top.LeastCount || hasOverflow) && slot.Count > 0)
            {
                top.Offer(RowOf(slot));
            }
        }
    }

    /// <summary>Adds one for each k-mer at its count: in an array if that is long enough. Empty slots are added at 0.</summary>
    public void AddToHistogram(long[] low, Dictionary<long, long> high)
    {
        foreach (ref readonly KmerSlot slot in Slots())
        {
            long count = _overflow.Count > 0 && slot.Count > 0 ? RowOf(slot).Count : slot.Count;
            (count < low.Length ? ref low[count] : ref CollectionsMarshal.GetValueRefOrAddDefault(high, count, out _))++;
        }
    }

    /// <summary>Moves the k-mers of at least a count to the first slots, best first, and says how many they are.</summary>
    public int Sort(long minCount)
    {
        Span<KmerSlot> slots = Slots();
        int used = 0;
        foreach (KmerSlot slot in slots)
        {
            slots[used] = slot;
            used += slot.Count > 0 ? 1 : 0;
        }

        slots[used..].Clear();
        _isSorted = used > 0;
        Version++;
        int wanted = 0;
        for (int index = 0; index < used; index++)
        {
            if (RowOf(slots[index]).Count >= minCount)
            {
                (slots[wanted], slots[index]) = (slots[index], slots[wanted]);
                wanted++;
            }
        }

        if (_overflow.Count > 0)
        {
            slots[..wanted].Sort((a, b) => RowOf(a).CompareTo(RowOf(b)));
        }
        else
        {
            QuickSort(slots[..wanted]);
        }

        return wanted;
    }

    /// <summary>Gives rows of what <see cref="Sort"/> has sorted.</summary>
    public void CopyRows(int start, Span<CountedKmer<TKmer>> rows)
    {
        ReadOnlySpan<KmerSlot> slots = Slots()[start..];
        for (int index = 0; index < rows.Length; index++)
        {
            rows[index] = RowOf(slots[index]);
        }
    }

    public void Dispose()
    {
        TableMemory.Free(_slots);
        _slots = null;
        _isDisposed = true;
        GC.SuppressFinalize(this);
    }

    /// <summary>
    /// Lomuto's partition without a branch. K-mers are distinct and lie in the order of a random hash, or are sorted already, so the
    /// middle one is a fair pivot.
    /// </summary>
    private static void QuickSort(Span<KmerSlot> slots)
    {
        while (slots.Length > 1)
        {
            KmerSlot pivot = slots[slots.Length / 2];
            slots[slots.Length / 2] = slots[^1];
            var bar = new CountedKmer<TKmer>(pivot.Kmer, pivot.Count);
            int better = 0;
            for (int index = 0; index < slots.Length - 1; index++)
            {
                KmerSlot slot = slots[index];
                slots[index] = slots[better];
                slots[better] = slot;
                better += new CountedKmer<TKmer>(slot.Kmer, slot.Count).IsBetterThan(bar) ? 1 : 0;
            }

            slots[^1] = slots[better];
            slots[better] = pivot;
            QuickSort(slots[..better]);
            slots = slots[(better + 1)..];
        }
    }

    private Span<KmerSlot> Slots()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, typeof(KmerCounter));
        return new(_slots, checked((int)_capacity));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CountedKmer<TKmer> RowOf(in KmerSlot slot) =>
        new(slot.Kmer, slot.Count + (_overflow.Count > 0 ? _overflow.GetValueOrDefault(slot.Kmer) : 0));

    /// <summary>Slots are in the order of their hashes, so growing reads and writes memory from start to end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private KmerSlot* HomeOf(TKmer kmer) => _slots + Math.BigMul(kmer.Hash(seed) << choiceBits, _capacity, out _);

    /// <summary>The k-mer's slot, or the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private KmerSlot* Find(TKmer kmer)
    {
        KmerSlot* slot = HomeOf(kmer);
        while (slot->Count != 0 && !slot->Kmer.Equals(kmer))
        {
            slot = slot + 1 == _slots + _capacity ? _slots : slot + 1;
        }

        return slot;
    }

    private void Resize(nuint bytes, bool isOptional)
    {
        KmerSlot* old = _slots;
        KmerSlot* oldEnd = _slots + _capacity;
        budget.Take(bytes, isOptional);
        _slots = (KmerSlot*)TableMemory.Allocate(bytes);
        nuint oldBytes = _bytes;
        (_bytes, _capacity, _isSorted) = (bytes, bytes / (nuint)sizeof(KmerSlot), false);
        for (KmerSlot* slot = old; slot < oldEnd; slot++)
        {
            if (slot->Count != 0)
            {
                *Find(slot->Kmer) = *slot;
            }
        }

        TableMemory.Free(old);
        budget.Return(oldBytes);
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private struct KmerSlot
    {
        public TKmer Kmer;
        public uint Count;
    }
}
