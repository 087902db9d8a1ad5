using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Lodestone.Cli.Commands.Frequent.Kmers;

/// <summary>Counts for one share of the k-mers: open addressing with linear probing. Not thread-safe.</summary>
/// <param name="seed">The seed of the hash.</param>
/// <param name="choiceBits">How many top bits of the hash chose this table. The bits below them choose the slot.</param>
/// <param name="fullCount">The most that a slot counts before it hands over to a wider counter.</param>
internal sealed unsafe class KmerTable<TKmer>(ulong seed, int choiceBits, uint fullCount = uint.MaxValue) : IDisposable
    where TKmer : unmanaged, IPackedKmer<TKmer>
{
    // A slot is rarely in the cache, so it is asked for this many k-mers before it is needed.
    private const int Lookahead = 16;

    private readonly Dictionary<TKmer, long> _overflow = [];
    private KmerSlot* _slots;
    private nuint _bytes;
    private nuint _capacity;
    private nuint _used;

    public void Add(ReadOnlySpan<TKmer> kmers)
    {
        while ((_used + (nuint)kmers.Length) * 4 > _capacity * 3)
        {
            Grow();
        }

        for (int index = -Lookahead; index < kmers.Length; index++)
        {
            if (Sse.IsSupported && index + Lookahead < kmers.Length)
            {
                Sse.Prefetch0(HomeOf(kmers[index + Lookahead]));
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
        for (KmerSlot* slot = _slots; slot < _slots + _capacity; slot++)
        {
            // Testing for an empty slot last saves a branch that cannot be predicted.
            if ((slot->Count >= top.LeastCount || hasOverflow) && slot->Count > 0)
            {
                top.Offer(slot->Kmer, slot->Count + (hasOverflow ? _overflow.GetValueOrDefault(slot->Kmer) : 0));
            }
        }
    }

    public void Dispose()
    {
        TableMemory.Free(_slots);
        _slots = null;
        _bytes = _capacity = _used = 0;
    }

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

    private void Grow()
    {
        KmerSlot* old = _slots;
        KmerSlot* oldEnd = _slots + _capacity;
        nuint bytes = Math.Max(1024, 2 * _bytes);
        _slots = (KmerSlot*)TableMemory.Allocate(bytes);
        (_bytes, _capacity) = (bytes, bytes / (nuint)sizeof(KmerSlot));
        for (KmerSlot* slot = old; slot < oldEnd; slot++)
        {
            if (slot->Count != 0)
            {
                *Find(slot->Kmer) = *slot;
            }
        }

        TableMemory.Free(old);
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private struct KmerSlot
    {
        public TKmer Kmer;
        public uint Count;
    }
}
