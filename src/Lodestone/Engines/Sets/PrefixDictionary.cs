using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Sets;

/// <summary>
/// Answers "which is the longest pattern that the text here starts with?". A hash of the <see cref="KeyWindow"/> picks a
/// bucket of entries in byte order, and the last whose <see cref="Tail"/> fits is nearly always the answer. Candidates go
/// through it in passes, so that their cache misses overlap.
/// </summary>
/// <remarks>
/// Invariant: patterns with the same window share a bucket, so all that can lie at one start do.
/// With a window of 3, "car", "card" and "care" share one. At "cards", its tags let the candidate by, and "card" is found.
/// </remarks>
internal sealed unsafe partial class PrefixDictionary<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // A key is a bucket's number and then so many more bits of the hash, its tag.
    private const int TagBits = 5;

    // With more entries than this, they no longer stay in a near cache.
    private const int ManyEntries = 4096;

    // Tails are compared for at most so many entries of a bucket. The rest are bisected.
    private const int MostTails = 64;

    private readonly T[] _units;
    private readonly KeyWindow _window;
    private readonly GramHash _hash;
    private readonly Tail _tail;
    private readonly int _shift;

    // For each bucket: a bit for each entry's tag, which turns most candidates down; and where its entries begin.
    private readonly uint[] _tags;
    private readonly int[] _firsts;

    private readonly Entry[] _entries;

    // Each entry's tail. Empty if no pattern is longer than the window.
    private readonly uint[] _tails;

    public long MemoryUsage => (4L * (_tags.Length + _firsts.Length + _tails.Length)) + ((long)sizeof(Entry) * _entries.Length);

    /// <summary>Each pattern that was entered, with the longest other one that is a prefix of it, or -1.</summary>
    public IEnumerable<(int Pattern, int Parent)> Parents() =>
        _entries.Take(_firsts[^1]).Select(entry => (entry.Pattern, entry.Parent < 0 ? -1 : _entries[entry.Parent].Pattern));

    /// <summary>The longest pattern that a text starts with, or -1. The text must cover the key window.</summary>
    public int LongestPrefixOf(ReadOnlySpan<T> text)
    {
        Span<byte> symbols = stackalloc byte[KeyWindow.Overhang];
        Symbols.Write(text[..Math.Min(_window.Offset + KeyWindow.Room, text.Length)], symbols);
        long steps = long.MaxValue;
        fixed (byte* first = symbols)
        {
            return TryLookUp(text, 0, first, ref steps, out PatternMatch hit) ? hit.PatternIndex : -1;
        }
    }

    /// <summary>The mask of those among a few starts whose bucket has their tag. It tests four at a time, for fewer branches.</summary>
    [MethodImpl(Compile.Hot)]
    public ulong TaggedAmong(byte* symbols, int count)
    {
        ulong bits = 0;
        for (int first = 0; first < count; first += 4)
        {
            byte* start = symbols + first;
            uint four = TagAt(KeyOf(start)) | (TagAt(KeyOf(start + 1)) << 1);
            four |= (TagAt(KeyOf(start + 2)) << 2) | (TagAt(KeyOf(start + 3)) << 3);
            bits |= (ulong)four << first;
        }

        return CandidateMask.Before(bits, count);
    }

    /// <summary>The mask of those among some candidates whose bucket has their tag.</summary>
    [MethodImpl(Compile.Hot)]
    public ulong TaggedOf(byte* symbols, ulong candidates)
    {
        ulong bits = 0;
        while (candidates != 0)
        {
            int start = CandidateMask.Take<No>(ref candidates);
            bits |= (ulong)TagAt(KeyOf(symbols + start)) << start;
        }

        return bits;
    }

    /// <summary>Verifies one candidate, given the symbols from its start on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLookUp(ReadOnlySpan<T> text, int start, byte* symbols, ref long steps, out PatternMatch hit)
    {
        uint key = KeyOf(symbols);
        hit = default;
        return TagAt(key) != 0 && TryResolve(text, start, symbols, key >> TagBits, ref steps, out hit);
    }

    /// <summary>
    /// Verifies as many candidates as <paramref name="hits"/> has room for, and returns the number of hits. Candidates count
    /// from <paramref name="from"/>, and are followed by room for as many numbers again, and for at least four.
    /// </summary>
    public int LookUp(ReadOnlySpan<T> text, int from, byte* symbols, int* candidates, Span<PatternMatch> hits, ref long steps)
    {
        fixed (int* firsts = _firsts)
        fixed (uint* tags = _tags, tails = _tails)
        fixed (Entry* entries = _entries)
        fixed (T* units = _units, first = text)
        fixed (PatternMatch* firstHit = hits)
        {
            var batch = new Batch { Symbols = symbols, Starts = candidates, Places = candidates + hits.Length, Count = hits.Length };
            batch.Firsts = firsts;
            batch.Tails = tails;
            batch.Entries = entries;
            batch.Units = units;
            batch.Count = _hash.Words switch
            {
                1 => KeepTagged<One>(tags, batch),
                2 => KeepTagged<Two>(tags, batch),
                _ => KeepTagged<Four>(tags, batch),
            };
            batch.Count = KeepFitting(batch);
            return Resolve(batch, first + from, text.Length - from, from, firstHit, ref steps);
        }
    }

    /// <summary>Of a bucket's entries, the last that may match, or -1. Those after it do not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint LastFitting(uint* tails, nint low, nint high, uint ofText)
    {
        if (tails is null)
        {
            return high - 1;
        }

        for (nint limit = high - MostTails; high - low > Tail.AtOnce; high -= Tail.AtOnce)
        {
            uint fitting = Tail.Fitting(tails + high - Tail.AtOnce, ofText);
            if (fitting != 0 || high <= limit + Tail.AtOnce)
            {
                return high - Tail.AtOnce - 1 + (32 - BitOperations.LeadingZeroCount(fitting));
            }
        }

        nint count = 64 - BitOperations.LeadingZeroCount(CandidateMask.Before(Tail.Fitting(tails + low, ofText), high - low));
        return (low + count - 1) | ((count - 1) >> 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint KeyOf(byte* symbols)
    {
        byte* window = symbols + _window.Offset;
        return (uint)((_window.Length <= 8 ? _hash.Of<One>(window) : _hash.Of<Four>(window)) >> _shift);
    }

    /// <summary>1 if a key's bucket has its tag, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint TagAt(uint key) => (Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_tags), key >> TagBits) >> (int)key) & 1;

    [MethodImpl(Compile.Hot)]
    private bool TryResolve(ReadOnlySpan<T> text, int start, byte* symbols, uint bucket, ref long steps, out PatternMatch hit)
    {
        fixed (uint* tails = _tails)
        fixed (Entry* entries = &_entries[0])
        fixed (T* units = &_units[0], first = &text[start])
        {
            int low = _firsts[bucket];
            nint best = LastFitting(tails, low, _firsts[bucket + 1], _tail.Of(symbols));
            if (best >= 0 && !BucketSearch<T>.PlainlyMatches(entries + best, units, first, text.Length - start))
            {
                best = BucketSearch<T>.Find(low, (int)best + 1, entries, units, first, text.Length - start, ref steps);
            }

            hit = best < 0 ? default : new(start, entries[best].Length, entries[best].Pattern);
            return best >= 0;
        }
    }

    /// <summary>Drops the candidates whose bucket lacks their tag, and notes the bucket of the rest as their place.</summary>
    [MethodImpl(Compile.Hot)]
    private int KeepTagged<TWords>(uint* tags, in Batch batch)
        where TWords : struct, ICount
    {
        GramHash hash = _hash;
        int shift = _shift & 63;
        byte* windows = batch.Symbols + _window.Offset;
        int* starts = batch.Starts;
        nint kept = 0;

        // The last round of four may take up to three candidates that are none.
        new Span<int>(starts + batch.Count, 3).Clear();
        for (nint first = 0; first < batch.Count; first += 64)
        {
            // Results are gathered in a mask: a store whose address waits for a look-up would hold up the next ones.
            nint count = CandidateMask.Least(batch.Count - first, 64);
            ulong bits = 0;
            for (uint* round = (uint*)starts + first + ((count - 1) & -4); round >= starts + first; round -= 4)
            {
                bits = (2 * bits) + TagIn(tags, hash.Of<TWords>(windows + round[3]) >> shift);
                bits = (2 * bits) + TagIn(tags, hash.Of<TWords>(windows + round[2]) >> shift);
                bits = (2 * bits) + TagIn(tags, hash.Of<TWords>(windows + round[1]) >> shift);
                bits = (2 * bits) + TagIn(tags, hash.Of<TWords>(windows + round[0]) >> shift);
            }

            for (bits = CandidateMask.Before(bits, count); bits != 0;)
            {
                starts[kept++] = starts[first + CandidateMask.Take<No>(ref bits)];
            }
        }

        for (nint index = 0; index < kept; index++)
        {
            int bucket = batch.Places[index] = (int)(hash.Of<TWords>(windows + starts[index]) >> shift >> TagBits);
            Width.Prefetch(batch.Firsts + bucket);
        }

        return (int)kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong TagIn(uint* tags, ulong key) => (tags[key >> TagBits] >> (int)key) & 1;

    /// <summary>Drops the candidates that no tail of their bucket fits. The place of the rest becomes the last entry that does.</summary>
    [MethodImpl(Compile.Hot)]
    private int KeepFitting(in Batch batch)
    {
        int* starts = batch.Starts, places = batch.Places, firsts = batch.Firsts;
        uint* tails = batch.Tails;
        nint count = batch.Count;
        for (nint index = 0; index < count && tails is not null && _entries.Length > ManyEntries; index++)
        {
            Width.Prefetch(tails + firsts[places[index]]);
        }

        Tail tail = _tail;
        for (nint index = 0; index < count; index++)
        {
            int* bucket = firsts + places[index];
            places[index] = (int)LastFitting(tails, bucket[0], bucket[1], tail.Of(batch.Symbols + starts[index]));
        }

        nint kept = 0;
        for (nint index = 0; index < count; index++)
        {
            (int start, int entry) = (starts[index], places[index]);
            (starts[kept], places[kept]) = (start, entry);
            Width.Prefetch(batch.Entries + entry);
            kept += (nint)((uint)~entry >> 31);
        }

        return (int)kept;
    }

    [MethodImpl(Compile.Hot)]
    private int Resolve(in Batch batch, T* text, int textLength, int from, PatternMatch* hits, ref long steps)
    {
        Entry* entries = batch.Entries;
        for (nint index = 0; index < batch.Count && _entries.Length > ManyEntries; index++)
        {
            Width.Prefetch(batch.Units + entries[batch.Places[index]].Offset);
        }

        PatternMatch* next = hits;
        for (nint index = 0; index < batch.Count; index++)
        {
            int start = batch.Starts[index];
            nint best = batch.Places[index];
            if (!BucketSearch<T>.PlainlyMatches(entries + best, batch.Units, text + start, textLength - start))
            {
                int low = batch.Firsts[KeyOf(batch.Symbols + start) >> TagBits];
                best = BucketSearch<T>.Find(low, (int)best + 1, entries, batch.Units, text + start, textLength - start, ref steps);
                if (steps < 0)
                {
                    break;
                }

                if (best < 0)
                {
                    continue;
                }
            }

            *next++ = new(from + start, entries[best].Length, entries[best].Pattern);
        }

        return (int)(next - hits);
    }

    /// <summary>The candidates still in question, the place that each has come to, and the pinned tables.</summary>
    private struct Batch
    {
        public byte* Symbols;
        public int* Starts;
        public int* Places;
        public int Count;
        public int* Firsts;
        public uint* Tails;
        public Entry* Entries;
        public T* Units;
    }
}
