using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints;

/// <summary>A set of positions of the corpus, as bits.</summary>
internal sealed class PositionSet(int positions)
{
    private readonly ulong[] _bits = new ulong[(positions / 64) + 1];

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
    public int NextGap(int position, int limit) => Next(new WordRange(position, limit), flip: ulong.MaxValue);

    /// <summary>The unbroken runs of the set that lie in a range.</summary>
    public IEnumerable<WordRange> RunsIn(WordRange range)
    {
        for (int start, end = range.Start; (start = Next(range with { Start = end }, flip: 0)) < range.End;)
        {
            end = NextGap(start, range.End);
            yield return new WordRange(start, end);
        }
    }

    /// <summary>How many positions of a range are in the set, and also in another if one is given.</summary>
    public int Count(WordRange range, PositionSet? alsoIn = null)
    {
        int count = 0;
        for (int block = range.Start / 64; block * 64 < range.End; block++)
        {
            count += BitOperations.PopCount(_bits[block] & (alsoIn ?? this)._bits[block] & Mask(block, range));
        }

        return count;
    }

    /// <returns>How many of the positions are new.</returns>
    public int Add(WordRange range)
    {
        int added = 0;
        for (int block = range.Start / 64; block * 64 < range.End; block++)
        {
            ulong fresh = ~_bits[block] & Mask(block, range);
            added += BitOperations.PopCount(fresh);
            _bits[block] |= fresh;
        }

        return added;
    }

    /// <summary>Adds positions while other threads may do so too.</summary>
    public void AddAtomically(WordRange range)
    {
        for (int block = range.Start / 64; block * 64 < range.End; block++)
        {
            // Most are there already, and only reading leaves the cache line shared.
            ulong fresh = ~_bits[block] & Mask(block, range);
            if (fresh != 0)
            {
                Interlocked.Or(ref _bits[block], fresh);
            }
        }
    }

    public void Remove(WordRange range)
    {
        for (int block = range.Start / 64; block * 64 < range.End; block++)
        {
            _bits[block] &= ~Mask(block, range);
        }
    }

    /// <summary>The bits of one block that lie in a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mask(int block, WordRange range)
    {
        int first = block * 64;
        ulong fromStart = range.Start > first ? ulong.MaxValue << (range.Start - first) : ulong.MaxValue;
        return range.End < first + 64 ? fromStart & ((1UL << (range.End - first)) - 1) : fromStart;
    }

    private int Next(WordRange range, ulong flip)
    {
        for (int block = range.Start / 64; block * 64 < range.End; block++)
        {
            ulong found = (_bits[block] ^ flip) & Mask(block, range);
            if (found != 0)
            {
                return (block * 64) + BitOperations.TrailingZeroCount(found);
            }
        }

        return range.End;
    }
}
