using System.Numerics;

namespace Lodestone.Fingerprints;

/// <summary>The positions that are matched in the pair at hand: a set of bits that is emptied in the time it took to fill.</summary>
internal sealed class Coverage(int positions)
{
    private readonly ulong[] _bits = new ulong[(positions / 64) + 1];
    private readonly List<WordRange> _added = [];

    public bool Contains(int position) => (_bits[position / 64] & (1UL << position)) != 0;

    public bool ContainsAny(WordRange range)
    {
        for (int block = range.Start / 64; block * 64 < range.End; block++)
        {
            if ((_bits[block] & Mask(block, range)) != 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The first position from this one on that is not in the set, or <paramref name="limit"/> if that comes first.</summary>
    public int NextGap(int position, int limit)
    {
        var range = new WordRange(position, limit);
        for (int block = position / 64; block * 64 < limit; block++)
        {
            ulong gaps = ~_bits[block] & Mask(block, range);
            if (gaps != 0)
            {
                return (block * 64) + BitOperations.TrailingZeroCount(gaps);
            }
        }

        return limit;
    }

    /// <returns>How many of the positions are new.</returns>
    public int Add(WordRange range)
    {
        _added.Add(range);
        int added = 0;
        for (int block = range.Start / 64; block * 64 < range.End; block++)
        {
            ulong fresh = ~_bits[block] & Mask(block, range);
            added += BitOperations.PopCount(fresh);
            _bits[block] |= fresh;
        }

        return added;
    }

    public void Clear()
    {
        foreach (WordRange range in _added)
        {
            _bits.AsSpan((range.Start / 64)..((range.End / 64) + 1)).Clear();
        }

        _added.Clear();
    }

    /// <summary>The bits of one block that lie in a range.</summary>
    private static ulong Mask(int block, WordRange range)
    {
        int first = block * 64;
        ulong fromStart = range.Start > first ? ulong.MaxValue << (range.Start - first) : ulong.MaxValue;
        return range.End < first + 64 ? fromStart & ((1UL << (range.End - first)) - 1) : fromStart;
    }
}
