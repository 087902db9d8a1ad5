using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Single;

/// <summary>
/// The prefilter for a pattern of few symbols, such as DNA, where even four probes often match by chance. Any 15 bytes of the
/// text cover an aligned 8-byte word, so in a match that word is one of eight 8-grams of the pattern. A perfect hash of a
/// word's lower half picks the only one that it could be. It is written for AVX-512 alone, whose registers hold that table.
/// </summary>
/// <remarks>
/// Invariant: as for <see cref="ProbeScan{T}"/>; each aligned word answers for the eight starts up to an offset before it.
/// With 2-byte words, "GAT" has the grams GA and AT. In the text |CG|AT|, the word AT at 2 makes start 1 a candidate.
/// </remarks>
internal sealed unsafe class AlignedWordFilter<T, TFold>
    where T : unmanaged, IBinaryInteger<T>
    where TFold : struct, IFlag
{
    /// <summary>Cycles for each byte of text: more than two probes, and less than three.</summary>
    public const float Cost = 2.2f / 64;

    private const int Slots = 16;
    private const byte XorOfThree = 0x96;

    private static readonly AlignedWordFilter<T, TFold> Empty = new(default, [], 0, 0);

    // For each slot, the fingerprint of its 8-gram: the hash with the upper half mixed in.
    private readonly Vector512<uint> _fingerprints;

    // For each slot, which of a word's starts it means, as the top bit of that unit.
    private readonly ulong[] _starts;
    private readonly uint _factor;

    // How far a word lies past the first of its starts.
    private readonly int _offset;

    private AlignedWordFilter(Vector512<uint> fingerprints, ulong[] starts, uint factor, int offset) =>
        (_fingerprints, _starts, _factor, _offset) = (fingerprints, starts, factor, offset);

    public static int ShortestPattern => (2 * WordUnits) - 1;

    public bool IsEmpty => _starts.Length == 0;

    public long MemoryUsage => IsEmpty ? 0 : 256;

    private static int WordUnits => sizeof(ulong) / sizeof(T);

    private static int Lanes => Bits512.Size / sizeof(T);

    /// <summary>Empty if the pattern's beginning has many symbols, or no 8-grams that a hash can part.</summary>
    public static AlignedWordFilter<T, TFold> For(ReadOnlySpan<T> pattern)
    {
        pattern = pattern[..Math.Min(pattern.Length, 64)];
        if (!Rarity.HasFewSymbols(pattern))
        {
            return Empty;
        }

        AlignedWordFilter<T, TFold>? filter = null;
        for (int offset = WordUnits - 1; offset <= pattern.Length - WordUnits; offset++)
        {
            filter ??= At(pattern, offset);
        }

        return filter ?? Empty;
    }

    /// <summary>Does the work of <see cref="ProbeScan{T}.Run"/>.</summary>
    [MethodImpl(Compile.Hot)]
    public int Scan<TBackward>(ref ProbeScan<T> scan)
    {
        Debug.Assert(0 <= scan.From && scan.From < scan.To && scan.To <= scan.Starts, "The range must lie inside the text.");
        Debug.Assert(scan.Starts >= Lanes, "A vector must fit in the text.");
        var registers = new Registers(this);
        T* words = scan.Text + _offset;
        CandidateMask* next = scan.Masks;
        CandidateMask* full = next + scan.MostMasks;

        // The cursor is the edge between the starts done and those left. A round covers the four vectors beyond it.
        bool backward = typeof(TBackward) == typeof(Yes);
        nint cursor = backward ? scan.To : scan.From;
        nint end = backward ? scan.From : scan.To;
        nint step = backward ? -Lanes : Lanes;
        nint near = backward ? -Lanes : 0;
        nint last = end - (4 * step);
        do
        {
            var edge = EdgeStep.From<T, TBackward>(words, cursor, end, Lanes, scan.Starts);
            next = CandidateMask.Append(next, edge.Trim(registers.StartsAt(words + edge.Inside)), edge.First);
            cursor += backward ? -edge.Count : edge.Count;
            for (; next < full && (backward ? cursor >= last : cursor <= last); cursor += 4 * step)
            {
                T* at = words + cursor + near;
                Width.Prefetch(at + (64 * step));
                Width.Prefetch(at + (66 * step));
                Vector512<uint> least = Vector512.Min(
                    Vector512.Min(registers.Differences(at), registers.Differences(at + step)),
                    Vector512.Min(registers.Differences(at + (2 * step)), registers.Differences(at + (3 * step))));
                if (Vector512.LessThanAny(least.AsUInt64(), Vector512.Create(1UL << 32)))
                {
                    for (nint ahead = 0; ahead != 4 * step; ahead += step)
                    {
                        next = CandidateMask.Append(next, registers.StartsAt(at + ahead), cursor + near + ahead);
                    }
                }
            }
        }
        while (cursor != end && next < full);

        (backward ? ref scan.To : ref scan.From) = (int)cursor;
        return (int)(next - scan.Masks);
    }

    private static AlignedWordFilter<T, TFold>? At(ReadOnlySpan<T> pattern, int offset)
    {
        Span<uint> lower = stackalloc uint[WordUnits], upper = stackalloc uint[WordUnits];
        for (int start = 0; start < WordUnits; start++)
        {
            ulong gram = MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(pattern[(offset - start)..]));
            gram |= TFold.IsSet ? AsciiCase.WordBits : 0;
            (lower[start], upper[start]) = ((uint)gram, (uint)(gram >> 32));
            if (lower[..start].Contains(lower[start]))
            {
                return null;
            }
        }

        // About one factor in eight gives each its own slot.
        Span<uint> fingerprints = stackalloc uint[Slots];
        Span<ulong> starts = stackalloc ulong[Slots];
        for (uint attempt = 0, factor = 0x9E37_79B9; attempt < 48; attempt++, factor *= 0x9E37_79B9)
        {
            // A free slot means no starts. Were its fingerprint 0, a text of zeros would still stop the scan at every word.
            fingerprints.Fill(uint.MaxValue);
            starts.Clear();
            for (int start = 0; start < WordUnits; start++)
            {
                uint hash = (uint)(Math.BigMul(lower[start], factor) >> 32);
                fingerprints[(int)(hash % Slots)] = hash ^ upper[start];
                starts[(int)(hash % Slots)] = 1UL << ((8 * sizeof(T) * (start + 1)) - 1);
            }

            if (starts.Count(0UL) == Slots - WordUnits)
            {
                return new(Vector512.Create<uint>(fingerprints), starts.ToArray(), factor, offset);
            }
        }

        return null;
    }

    private readonly struct Registers
    {
        private readonly Vector512<uint> _fingerprints, _factor, _caseBits;
        private readonly Vector512<ulong> _lowStarts, _highStarts;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Registers(AlignedWordFilter<T, TFold> filter)
        {
            ref ulong starts = ref MemoryMarshal.GetArrayDataReference(filter._starts);
            (_lowStarts, _highStarts) = (Vector512.LoadUnsafe(ref starts), Vector512.LoadUnsafe(ref starts, Slots / 2));
            (_fingerprints, _factor) = (filter._fingerprints, Vector512.Create(filter._factor));
            _caseBits = Vector512.Create(AsciiCase.WordBits).AsUInt32();
        }

        /// <summary>Zero in the upper half of each word that has the fingerprint of its slot. The lower halves mean nothing.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<uint> Differences(T* at)
        {
            Vector512<uint> words = Load(at), hashes = Avx512F.Multiply(words, _factor).AsUInt32();
            return Avx512F.TernaryLogic(Avx512F.PermuteVar16x32(_fingerprints, hashes), hashes, words, XorOfThree);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong StartsAt(T* at)
        {
            Vector512<ulong> slots = Avx512F.Multiply(Load(at), _factor) >>> 32;
            Vector512<ulong> isGram = Vector512.Equals(Differences(at).AsUInt64() >>> 32, default);
            Vector512<ulong> starts = isGram & Avx512F.PermuteVar8x64x2(_lowStarts, slots, _highStarts);
            return typeof(T) == typeof(byte)
                ? starts.AsByte().ExtractMostSignificantBits()
                : starts.AsUInt16().ExtractMostSignificantBits();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector512<uint> Load(T* at) =>
            typeof(TFold) == typeof(Yes) ? Vector512.Load((uint*)at) | _caseBits : Vector512.Load((uint*)at);
    }
}
