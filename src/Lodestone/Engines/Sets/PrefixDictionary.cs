using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Sets;

/// <summary>
/// Answers "which is the longest pattern that the text here starts with?". A hash of the <see cref="KeyWindow"/> picks a
/// bucket of entries in byte order. Candidates go through it in passes, so that their cache misses overlap.
/// </summary>
/// <remarks>
/// Invariant: patterns with the same window share a bucket, so all that can lie at one start do.
/// With a window of 3, "car", "card" and "care" share one. At "cards", its tags let the candidate by, and "card" is found.
/// </remarks>
internal sealed unsafe class PrefixDictionary<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // With more entries than this, they no longer stay in a near cache.
    private const int ManyEntries = 4096;

    private readonly T[] _units;
    private readonly KeyWindow _window;
    private readonly GramHash _hash;
    private readonly TailHash _tailHash;
    private readonly bool _hasTails;
    private readonly int _shift;
    private readonly Bucket[] _buckets;
    private readonly Entry[] _entries;

    /// <summary>
    /// Of equal patterns only the lowest is entered. If <paramref name="nextDuplicate"/> is given, it links each to the
    /// next, and 0 ends the list.
    /// </summary>
    public PrefixDictionary(PatternTable<T> patterns, int[] members, KeyWindow window, int[]? nextDuplicate)
    {
        (_units, _window) = (patterns.Units, window);
        _hash = new GramHash(window.Length);

        // A long window suggests two bytes to a letter.
        _tailHash = new TailHash(step: window.Length >= 10 ? 2 : 1);
        _hasTails = Array.Exists(members, pattern => patterns.LengthOf(pattern) > window.Offset + window.Length);
        int needed = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)members.Length));
        int bits = needed > 20 ? needed - 1 : Math.Max(needed, Math.Min(needed + 2, 12));
        _shift = 64 - bits - Bucket.TagBits;
        _buckets = new Bucket[(1 << bits) + 1];
        _entries = GC.AllocateUninitializedArray<Entry>(members.Length);
        Distribute(patterns, members);

        var sorter = new EntrySorter<T>(_units);
        int kept = 0;
        for (int bucket = 0; bucket < 1 << bits; bucket++)
        {
            Span<Entry> entries = _entries.AsSpan(_buckets[bucket].First.._buckets[bucket + 1].First);
            _buckets[bucket].First = kept;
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

        _buckets[^1].First = kept;
    }

    public long MemoryUsage => ((long)sizeof(Bucket) * _buckets.Length) + ((long)sizeof(Entry) * _entries.Length);

    /// <summary>Each pattern that was entered, with the longest other one that is a prefix of it, or -1.</summary>
    public IEnumerable<(int Pattern, int Parent)> Parents() =>
        _entries.Take(_buckets[^1].First).Select(entry => (entry.Pattern, entry.Parent < 0 ? -1 : _entries[entry.Parent].Pattern));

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
        byte* windows = symbols + _window.Offset;
        ulong bits = 0;
        for (int first = 0; first < count; first += 4)
        {
            byte* window = windows + first;
            uint four = IsTagged(window) | (IsTagged(window + 1) << 1) | (IsTagged(window + 2) << 2) | (IsTagged(window + 3) << 3);
            bits |= (ulong)four << first;
        }

        return CandidateMask.Before(bits, count);
    }

    /// <summary>Verifies one candidate, given the symbols from its start on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLookUp(ReadOnlySpan<T> text, int start, byte* symbols, ref long steps, out PatternMatch hit)
    {
        byte* window = symbols + _window.Offset;
        uint key = KeyOf(window);
        ref Bucket bucket = ref _buckets[key >> Bucket.TagBits];
        hit = default;
        return ((bucket.Tags >> (int)key) & _tailHash.Test(window + _window.Length, bucket.TailTags, key)) != 0
            && TryResolve(text, start, key, ref steps, out hit);
    }

    /// <summary>
    /// Verifies as many candidates as <paramref name="hits"/> has room for, and returns the number of hits. Candidates count
    /// from <paramref name="from"/>, and are followed by room for as many numbers again.
    /// </summary>
    public int LookUp(ReadOnlySpan<T> text, int from, byte* symbols, int* candidates, Span<PatternMatch> hits, ref long steps)
    {
        fixed (Bucket* buckets = _buckets)
        fixed (Entry* entries = _entries)
        fixed (T* units = _units, first = text)
        fixed (PatternMatch* firstHit = hits)
        {
            uint* keys = (uint*)candidates + hits.Length;
            var batch = new Batch { Starts = candidates, Keys = keys, Count = hits.Length };
            batch.Buckets = buckets;
            batch.Entries = entries;
            batch.Units = units;
            batch.Count = _hash.Words switch
            {
                1 => KeepTagged<One>(symbols, batch),
                2 => KeepTagged<Two>(symbols, batch),
                _ => KeepTagged<Four>(symbols, batch),
            };
            batch.Count = _hasTails ? KeepTailTagged(symbols, batch) : batch.Count;
            if (_entries.Length > ManyEntries)
            {
                Prefetch(batch);
            }

            return Resolve(batch, first, text.Length, from, firstHit, ref steps);
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void Prefetch(in Batch batch)
    {
        for (nint index = 0; index < batch.Count; index++)
        {
            Width.Prefetch(batch.Entries + batch.BucketAt(index)->First);
        }

        for (nint index = 0; index < batch.Count; index++)
        {
            Bucket* bucket = batch.BucketAt(index);
            Width.Prefetch(batch.Units + batch.Entries[bucket[0].First].Offset);
            Width.Prefetch(batch.Units + batch.Entries[bucket[1].First - 1].Offset);
        }
    }

    [MethodImpl(Compile.Hot)]
    private static int Resolve(in Batch batch, T* text, int textLength, int from, PatternMatch* hits, ref long steps)
    {
        PatternMatch* next = hits;
        for (nint index = 0; index < batch.Count && steps >= 0; index++)
        {
            int start = from + batch.Starts[index];
            Bucket* bucket = batch.BucketAt(index);
            nint best = BucketSearch<T>.Find(bucket, batch.Entries, batch.Units, text + start, textLength - start, ref steps);
            nint isMiss = best >> ((8 * sizeof(nint)) - 1);
            Entry* entry = batch.Entries + (best & ~isMiss);
            *next = new(start, entry->Length, entry->Pattern);
            next += 1 + isMiss;
        }

        return (int)(next - hits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint KeyOf(byte* window) => (uint)((_window.Length <= 8 ? _hash.Of<One>(window) : _hash.Of<Four>(window)) >> _shift);

    /// <summary>1 or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint IsTagged(byte* window)
    {
        uint key = KeyOf(window);
        return (Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_buckets), key >> Bucket.TagBits).Tags >> (int)key) & 1;
    }

    [MethodImpl(Compile.Hot)]
    private bool TryResolve(ReadOnlySpan<T> text, int start, uint key, ref long steps, out PatternMatch hit)
    {
        fixed (Bucket* bucket = &_buckets[key >> Bucket.TagBits])
        fixed (Entry* entries = &_entries[0])
        fixed (T* units = &_units[0], first = &text[start])
        {
            nint best = BucketSearch<T>.Find(bucket, entries, units, first, text.Length - start, ref steps);
            hit = best < 0 ? default : new(start, entries[best].Length, entries[best].Pattern);
            return best >= 0;
        }
    }

    /// <summary>Drops the candidates whose bucket lacks their tag, and notes the key of the rest. No branch depends on the text.</summary>
    [MethodImpl(Compile.Hot)]
    private int KeepTagged<TWords>(byte* symbols, in Batch batch)
        where TWords : struct, ICount
    {
        GramHash hash = _hash;
        int shift = _shift & 63;
        byte* windows = symbols + _window.Offset;
        int* starts = batch.Starts;
        uint* keys = batch.Keys;
        Bucket* buckets = batch.Buckets;
        nint kept = 0;
        for (int* next = starts, end = starts + batch.Count; next < end; next++)
        {
            int start = *next;
            ulong key = hash.Of<TWords>(windows + start) >> shift;
            starts[kept] = start;
            keys[kept] = (uint)key;
            kept += (nint)((buckets[key >> Bucket.TagBits].Tags >> (int)key) & 1);
        }

        return (int)kept;
    }

    [MethodImpl(Compile.Hot)]
    private int KeepTailTagged(byte* symbols, in Batch batch)
    {
        TailHash hash = _tailHash;
        byte* tails = symbols + _window.Offset + _window.Length;
        nint kept = 0;
        for (nint index = 0; index < batch.Count; index++)
        {
            (int start, uint key) = (batch.Starts[index], batch.Keys[index]);
            (batch.Starts[kept], batch.Keys[kept]) = (start, key);
            kept += (nint)hash.Test(tails + start, batch.Buckets[key >> Bucket.TagBits].TailTags, key);
        }

        return (int)kept;
    }

    /// <summary>A counting sort into buckets, which keeps patterns in the order of their indexes.</summary>
    [MethodImpl(Compile.Hot)]
    private void Distribute(PatternTable<T> patterns, int[] members)
    {
        Span<byte> room = stackalloc byte[KeyWindow.Room];
        uint[] keys = GC.AllocateUninitializedArray<uint>(members.Length);
        for (int index = 0; index < members.Length; index++)
        {
            fixed (byte* symbols = _window.Of(patterns, members[index], room))
            {
                uint key = keys[index] = (uint)(_hash.Of<Four>(symbols) >> _shift);
                ref Bucket bucket = ref _buckets[key >> Bucket.TagBits];
                bucket.First++;
                bucket.Tags |= 1u << (int)key;
                int tailLength = patterns.LengthOf(members[index]) - _window.Offset - _window.Length;
                bucket.TailTags |= _tailHash.TagOf(symbols + _window.Length, tailLength, key);
            }
        }

        for (int bucket = 1; bucket < _buckets.Length; bucket++)
        {
            _buckets[bucket].First += _buckets[bucket - 1].First;
        }

        for (int index = members.Length - 1; index >= 0; index--)
        {
            int pattern = members[index];
            ref Bucket bucket = ref _buckets[keys[index] >> Bucket.TagBits];
            _entries[--bucket.First] = new(patterns.OffsetOf(pattern), patterns.LengthOf(pattern), pattern, -1);
        }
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

    /// <summary>The candidates still in question, their keys, and the pinned tables.</summary>
    private struct Batch
    {
        public int* Starts;
        public uint* Keys;
        public int Count;
        public Bucket* Buckets;
        public Entry* Entries;
        public T* Units;

        public readonly Bucket* BucketAt(nint index) => Buckets + (Keys[index] >> Bucket.TagBits);
    }
}
