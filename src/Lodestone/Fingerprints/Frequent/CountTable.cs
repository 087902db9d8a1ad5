using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints.Frequent;

/// <summary>How many windows have one hash, and one of them.</summary>
internal record struct HashCount(ulong Hash, Substring Substring, int Count);

/// <summary>Counts by hash, with open addressing. It keeps its room when cleared.</summary>
internal sealed class CountTable
{
    private HashCount[] _slots = new HashCount[16];
    private int _used;

    /// <summary>Every slot. An empty one has a count of 0.</summary>
    public ReadOnlySpan<HashCount> Slots => _slots;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong hash, Substring window, int count)
    {
        ref HashCount slot = ref SlotOf(hash);
        if (slot.Count > 0)
        {
            slot.Count += count;
            return;
        }

        slot = new HashCount(hash, window, count);
        if (++_used > _slots.Length / 4 * 3)
        {
            Grow();
        }
    }

    /// <summary>Moves all of another table's counts into this one.</summary>
    public void Absorb(CountTable other)
    {
        // Counts come in the order of their slots. In too small a table they would pile up at its start.
        while (other._used + _used > _slots.Length / 4 * 3)
        {
            Grow();
        }

        foreach (ref readonly HashCount entry in other.Slots)
        {
            if (entry.Count > 0)
            {
                Add(entry.Hash, entry.Substring, entry.Count);
            }
        }

        other.Clear();
    }

    public void Clear()
    {
        Array.Clear(_slots);
        _used = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref HashCount SlotOf(ulong hash)
    {
        // Not the mixing that chose the bucket: the hashes of a round agree in much of that.
        HashCount[] slots = _slots;
        int index = (int)((hash * 0xD6E8FEB86659FD93) >> (64 - BitOperations.TrailingZeroCount(slots.Length)));
        while (slots[index].Hash != hash && slots[index].Count > 0)
        {
            index = (index + 1) & (slots.Length - 1);
        }

        return ref slots[index];
    }

    private void Grow()
    {
        HashCount[] old = _slots;
        _slots = new HashCount[old.Length * 2];
        foreach (HashCount entry in old)
        {
            if (entry.Count > 0)
            {
                SlotOf(entry.Hash) = entry;
            }
        }
    }
}
