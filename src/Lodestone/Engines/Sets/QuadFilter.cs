using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Sets;

/// <summary>
/// The <see cref="BloomFilter"/> at a stride of four, for hundreds of long patterns. Each quad of the text, four symbols in
/// a row, is hashed to one byte, and the filter runs over those bytes. So one of its vectors covers 256 starts.
/// </summary>
/// <remarks>
/// Invariant: a pattern is entered as cut into quads from each of its first four offsets, and one of these is the text's cut.
/// The text is cut at 3, 7, 11 and so on. An occurrence at 5 is met as its quads from offset 2, and makes 4 to 7 candidates.
/// </remarks>
internal sealed unsafe class QuadFilter : SetFilter
{
    private const int Quad = 4;

    // Fewer hashed bytes would be equal by chance too often.
    private const int FewestQuads = 4;

    // The quads that are hashed at a time, and the room for them and for what the filter reads beyond.
    private const int Batch = 1024;
    private const int Room = Batch + 128;

    // In cycles, for 64 quads.
    private const double HashingCost = 10;

    private readonly BloomFilter _bloom;
    private readonly int _firstQuad;

    private QuadFilter(BloomFilter bloom, KeyWindow window) => (_bloom, _firstQuad) = (bloom, window.Offset + Quad - 1);

    public override string Name => $"{_bloom.Name} at stride {Quad}";

    public override long MemoryUsage => _bloom.MemoryUsage;

    public override double Cost => _bloom.Cost;

    /// <summary>Null if the window is too short.</summary>
    public static BloomFilter.Plan? Cheapest(int count, int windowLength, double sameSymbolChance)
    {
        int quads = Math.Min((windowLength - Quad + 1) / Quad, BloomFilter.Columns);
        if (quads < FewestQuads)
        {
            return null;
        }

        int[] offsets = new int[BloomFilter.Columns];
        for (int column = 0; column < offsets.Length; column++)
        {
            offsets[column] = column % quads;
        }

        // A pass brings as many candidates as it stands for starts, so only the scan gets cheaper.
        double entries = (double)Quad * count;
        double expectedEqual = entries * Math.Pow(sameSymbolChance, Quad * quads);
        return BloomFilter.Cheapest(entries, offsets, expectedEqual, HashingCost, Quad);
    }

    public static QuadFilter Of<T>(PatternTable<T> patterns, ReadOnlySpan<int> members, KeyWindow window, BloomFilter.Plan plan)
        where T : unmanaged, IBinaryInteger<T>
    {
        var bloom = new BloomFilter(plan);
        Span<byte> room = stackalloc byte[KeyWindow.Room];
        byte* symbols = stackalloc byte[2 * KeyWindow.Room];
        byte* hashes = stackalloc byte[Room - Batch];
        foreach (int pattern in members)
        {
            window.Of(patterns, pattern, room).CopyTo(new Span<byte>(symbols, KeyWindow.Room));
            for (int offset = 0; offset < Quad; offset++)
            {
                Hash(symbols + offset, BloomFilter.Columns, hashes);
                bloom.Add(hashes);
            }
        }

        return new(bloom, window);
    }

    [MethodImpl(Compile.Hot)]
    public override int FindCandidates(byte* symbols, int length, CandidateMask* masks)
    {
        byte* hashes = stackalloc byte[Room];
        CandidateMask* passed = stackalloc CandidateMask[(Batch / 64) + 1];
        CandidateMask* next = masks;
        for (int first = 0; first < length; first += Quad * Batch)
        {
            int quads = Math.Min(Batch, (length - first + Quad - 1) / Quad);
            Hash(symbols + _firstQuad + first, quads + BloomFilter.Columns - 1, hashes);
            CandidateMask* end = passed + _bloom.FindCandidates(hashes, quads, passed);
            for (CandidateMask* mask = passed; mask < end; mask++)
            {
                // Sixteen quads fill a mask of starts.
                for (int part = 0; part < 64 && mask->Start + part < quads; part += 16)
                {
                    ulong starts = 0xF * Bmi2.X64.ParallelBitDeposit(mask->Bits >> part, 0x1111_1111_1111_1111);
                    next = CandidateMask.Append(next, starts, first + (Quad * (mask->Start + part)));
                }
            }
        }

        return (int)(next - masks);
    }

    /// <summary>Writes the top byte of a product for each quad, sixteen at a time.</summary>
    [MethodImpl(Compile.Hot)]
    private static void Hash(byte* symbols, int quads, byte* hashes)
    {
        var factor = Vector512.Create(0x9E37_79B1u);
        var topBytes = Vector512.CreateSequence<byte>(Quad - 1, Quad);
        for (byte* end = hashes + quads; hashes < end; hashes += 16, symbols += 64)
        {
            Width.Prefetch(symbols + Width.PrefetchDistance);
            Avx512Vbmi.PermuteVar64x8((Vector512.Load((uint*)symbols) * factor).AsByte(), topBytes).GetLower().GetLower().Store(hashes);
        }
    }
}
