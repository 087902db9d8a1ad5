using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints.Common;

/// <summary>A set of hashes, with the number of texts in which each has been seen. It keeps its room from round to round.</summary>
internal sealed class GramTable
{
    private Slot[] _slots = [];
    private int _capacity;
    private int _used;
    private int _filterBits;
    private int _slice;
    private int _slices;

    // The buckets in use. Nearly every hash that is not in the table is turned away by this alone.
    private BucketSet _filter = new(1);

    /// <summary>Empties the table, to take the hashes of one slice out of so many.</summary>
    public void Reset(int expected, int slice, int slices)
    {
        (_slice, _slices) = (slice, slices);
        int capacity = expected + (expected / 2) + 4;
        if (capacity > _slots.Length)
        {
            _slots = new Slot[capacity];
        }
        else
        {
            Array.Clear(_slots, 0, _capacity);
        }

        (_capacity, _used) = (capacity, 0);
        _filterBits = Math.Min(30, int.Log2(capacity) + (capacity < 1 << 17 ? 6 : 4));
        _filter = new BucketSet(_filterBits);
    }

    /// <summary>1 if the hash is in the table's slice, else 0: a number, since a branch on it would be unpredictable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int InSlice(ulong hash) => ((long)(uint)WindowRoller.Spread(hash) * _slices) >> 32 == _slice ? 1 : 0;

    /// <summary>Adds hashes, as seen in <paramref name="texts"/> texts. Not for several threads at once.</summary>
    public void Add(ReadOnlySpan<ulong> hashes, int texts)
    {
        for (int i = 0; i < hashes.Length; i++)
        {
            Prefetch.Slot(ref _slots[HomeOf(hashes[Math.Min(i + Prefetch.Distance, hashes.Length - 1)] + 1)]);
            ref Slot slot = ref SlotOf(hashes[i] + 1);
            if (slot.Key == 0)
            {
                slot = new Slot { Key = hashes[i] + 1, Sightings = texts };
                _filter.Add(BucketSet.BucketOf(hashes[i], _filterBits));
                if (++_used > _capacity * 0.75)
                {
                    Grow();
                }
            }
        }
    }

    /// <summary>
    /// The indexes of the hashes that may be in the table, written to <paramref name="room"/>. Their slots start to load.
    /// </summary>
    public Span<int> Candidates(ReadOnlySpan<ulong> hashes, Span<int> room)
    {
        Span<int> candidates = _slices == 1 ? _filter.Select(hashes, room) : SelectInSlice(hashes, room);
        foreach (int index in candidates)
        {
            Prefetch.Slot(ref _slots[HomeOf(hashes[index] + 1)]);
        }

        return candidates;
    }

    /// <summary>
    /// Counts a text for a hash, once, and gives the count; 0 if the hash is absent. Texts must come one after another.
    /// Threads on the same text may race, for they write the same value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Sight(ulong hash, int text)
    {
        ref Slot slot = ref SlotOf(hash + 1);
        long sightings = Volatile.Read(ref slot.Sightings);
        if (slot.Key != 0 && sightings >> 32 != text + 1)
        {
            sightings = ((long)(text + 1) << 32) + (int)sightings + 1;
            Volatile.Write(ref slot.Sightings, sightings);
        }

        return (int)sightings;
    }

    public int TextsWith(ulong hash) => (int)SlotOf(hash + 1).Sightings;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotOf(ulong key)
    {
        int index = HomeOf(key);
        while (_slots[index].Key != key && _slots[index].Key != 0)
        {
            index = index + 1 == _capacity ? 0 : index + 1;
        }

        return ref _slots[index];
    }

    /// <summary>Leaves out the other slices first, for a filter this large is not in the cache.</summary>
    private Span<int> SelectInSlice(ReadOnlySpan<ulong> hashes, Span<int> room)
    {
        Span<ulong> own = stackalloc ulong[WindowRoller.BlockLength];
        Span<int> indexes = stackalloc int[WindowRoller.BlockLength];
        int count = 0;
        for (int i = 0; i < hashes.Length; i++)
        {
            own[count] = hashes[i];
            indexes[count] = i;
            count += InSlice(hashes[i]);
        }

        Span<int> selected = _filter.Select(own[..count], room);
        foreach (ref int index in selected)
        {
            index = indexes[index];
        }

        return selected;
    }

    private int HomeOf(ulong key) => WindowRoller.SlotOf(key, _capacity);

    private void Grow()
    {
        ReadOnlySpan<Slot> old = _slots.AsSpan(0, _capacity);
        _slots = new Slot[_capacity *= 2];
        foreach (Slot slot in old)
        {
            if (slot.Key != 0)
            {
                SlotOf(slot.Key) = slot;
            }
        }
    }

    private struct Slot
    {
        /// <summary>The hash plus 1, or 0 in an empty slot.</summary>
        public ulong Key;

        /// <summary>The count of texts in the low half, and the last of them plus 1 in the high half.</summary>
        public long Sightings;
    }
}
