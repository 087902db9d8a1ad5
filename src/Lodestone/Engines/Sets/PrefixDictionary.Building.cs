using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Sets;

// A counting sort into buckets, and then a sort of each. Every pass asks for its cache lines some patterns ahead.
internal sealed unsafe partial class PrefixDictionary<T>
{
    private const int Ahead = 16;

    /// <summary>
    /// Of equal patterns only the lowest is entered. If <paramref name="nextDuplicate"/> is given, it links each to the
    /// next, and 0 ends the list.
    /// </summary>
    public PrefixDictionary(PatternTable<T> patterns, int[] members, KeyWindow window, int longest, int[]? nextDuplicate)
    {
        (_units, _window, _hash, _tail) = (patterns.Units, window, new(window.Length), new(window));
        int needed = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)members.Length));
        int bits = needed > 20 ? needed - 1 : Math.Max(needed, Math.Min(needed + 2, 12));
        _shift = 64 - bits - TagBits;
        _tags = new uint[1 << bits];
        _firsts = new int[(1 << bits) + 1];
        _entries = GC.AllocateUninitializedArray<Entry>(members.Length);
        _tails = longest > window.Offset + window.Length ? new uint[members.Length + Tail.AtOnce] : [];
        Distribute(patterns, members, CountKeys(patterns, members));
        SortBuckets(nextDuplicate);
        if (_tails.Length > 0)
        {
            WriteTails(patterns);
        }
    }

    /// <summary>Returns the members' keys, and leaves each bucket's end where its beginning is to be.</summary>
    [MethodImpl(Compile.Hot)]
    private uint[] CountKeys(PatternTable<T> patterns, int[] members)
    {
        Span<byte> room = stackalloc byte[KeyWindow.Room];
        uint[] keys = GC.AllocateUninitializedArray<uint>(members.Length);
        for (int index = 0; index < members.Length; index++)
        {
            fixed (byte* symbols = _window.Of(patterns, members[index], room))
            {
                keys[index] = (uint)(_hash.Of<Four>(symbols) >> _shift);
            }
        }

        foreach (uint key in keys)
        {
            _firsts[key >> TagBits]++;
        }

        foreach (uint key in keys)
        {
            _tags[key >> TagBits] |= 1u << (int)key;
        }

        for (int bucket = 1; bucket < _firsts.Length; bucket++)
        {
            _firsts[bucket] += _firsts[bucket - 1];
        }

        return keys;
    }

    /// <summary>From the back, which keeps a bucket's patterns in the order of their indexes.</summary>
    [MethodImpl(Compile.Hot)]
    private void Distribute(PatternTable<T> patterns, int[] members, uint[] keys)
    {
        uint[] places = keys;
        for (int index = members.Length - 1; index >= 0; index--)
        {
            places[index] = (uint)--_firsts[keys[index] >> TagBits];
        }

        fixed (Entry* entries = _entries)
        {
            for (int index = 0; index < members.Length; index++)
            {
                Width.Prefetch(entries + places[Math.Min(index + Ahead, members.Length - 1)]);
                int pattern = members[index];
                entries[places[index]] = new(patterns.OffsetOf(pattern), patterns.LengthOf(pattern), pattern, -1);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void SortBuckets(int[]? nextDuplicate)
    {
        var sorter = new EntrySorter<T>(_units);
        int kept = 0;
        fixed (T* units = _units)
        {
            for (int bucket = 0, asked = 0; bucket < _tags.Length; bucket++)
            {
                Span<Entry> entries = _entries.AsSpan(_firsts[bucket].._firsts[bucket + 1]);
                for (int end = Math.Min(_firsts[bucket + 1] + Ahead, _entries.Length); asked < end; asked++)
                {
                    Width.Prefetch(units + _entries[asked].Offset);
                }

                _firsts[bucket] = kept;
                if (entries.Length == 1)
                {
                    _entries[kept++] = entries[0];
                }
                else if (entries.Length > 1)
                {
                    sorter.Sort(entries);
                    kept = Link(entries, kept, nextDuplicate);
                }
            }
        }

        _firsts[^1] = kept;
    }

    /// <summary>Moves a sorted bucket down to <paramref name="first"/>, without duplicates and with parents. Returns its new end.</summary>
    private int Link(ReadOnlySpan<Entry> sorted, int first, int[]? nextDuplicate)
    {
        int end = first;
        int previousPattern = -1;
        foreach (Entry entry in sorted)
        {
            int parent = end > first ? end - 1 : -1;
            int common = parent < 0 ? 0 : _entries[parent].UnitsIn(_units).CommonPrefixLength(entry.UnitsIn(_units));
            if (common == entry.Length)
            {
                nextDuplicate?[previousPattern] = entry.Pattern;
            }
            else
            {
                while (parent >= 0 && _entries[parent].Length > common)
                {
                    parent = _entries[parent].Parent;
                }

                _entries[end++] = entry with { Parent = parent };
            }

            previousPattern = entry.Pattern;
        }

        return end;
    }

    [MethodImpl(Compile.Hot)]
    private void WriteTails(PatternTable<T> patterns)
    {
        Span<byte> room = stackalloc byte[KeyWindow.Room];
        for (int index = 0; index < _firsts[^1]; index++)
        {
            fixed (byte* window = _window.Of(patterns, _entries[index].Pattern, room))
            {
                _tails[index] = _tail.Of(window - _window.Offset, _entries[index].Length);
            }
        }
    }
}
