using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Sets;

/// <summary>
/// The vector filter for thousands of words: a Bloom filter on six symbols of each pattern, tested at 64 starts at once.
/// A hash picks one of 8 bits in one of up to 8 banks, and that bit must be set in each of the bank's 8 tables of 128 bytes.
/// Where bits are sparse, four of the tables say enough.
/// It is written for AVX-512 VBMI alone, since no other instruction set looks up so large a table in one step.
/// </summary>
/// <remarks>
/// Invariant: adding a pattern and testing a start use the same hashes, so the start of an occurrence passes.
/// If "search" picks bit 3 and the indexes 17, 90, …, that bit is set in byte 17 of table 0, in byte 90 of table 1, and so
/// on. Other text passes only if patterns have set its bit at all its eight indexes.
/// </remarks>
internal sealed unsafe class BloomFilter : SetFilter
{
    public const int Columns = 6;

    private const int Tables = 8;
    private const int TableSize = 128;
    private const int MostBanks = 8;

    // A bank's tables are followed by a half table, from the selecting hash to the bank's bit or 0.
    private const int BankSize = (Tables * TableSize) + 64;

    // Four random permutations, as far as a look-up of six bits can be one.
    private static readonly byte[] Scramblers = MakeScramblers();

    private readonly int[] _offsets;
    private readonly int _banks;
    private readonly int _tablesRead;

    // Pinned, so that it can be aligned: a table that straddles cache lines takes twice as long to load.
    private readonly byte[] _memory;

    public BloomFilter(Plan plan)
    {
        (_offsets, _banks, _tablesRead, Cost) = plan;
        _memory = GC.AllocateArray<byte>((_banks * BankSize) + 64, pinned: true);
        for (int selector = 0; selector < 64; selector++)
        {
            Bank(BankOf(selector))[(Tables * TableSize) + selector] = BitOf(selector);
        }
    }

    public static bool IsSupported => ByteClasses.IsOneLookUp;

    public override string Name => $"vector Bloom filter of {_banks} KB";

    public override long MemoryUsage => _memory.Length;

    public override double Cost { get; }

    public static Plan Cheapest(int count, KeyWindow window, SymbolStatistics statistics)
    {
        double[] shares = new double[window.Length];
        int[] rarest = new int[window.Length];
        for (int offset = 0; offset < window.Length; offset++)
        {
            (shares[offset], rarest[offset]) = (statistics.ShareAt(offset), window.Offset + offset);
        }

        Array.Sort(shares, rarest);
        int[] offsets = new int[Columns];
        double expectedEqual = count;
        for (int column = 0; column < Columns; column++)
        {
            offsets[column] = rarest[column % rarest.Length];
            expectedEqual *= column < rarest.Length ? Math.Min(1, 1.5 * shares[column]) : 1;
        }

        return Cheapest(count, offsets, expectedEqual, costBefore: 0, stride: 1);
    }

    /// <summary>The best number of banks, where each vector costs so many cycles beforehand and each lane stands for a stride.</summary>
    public static Plan Cheapest(double count, int[] offsets, double expectedEqual, double costBefore, int stride)
    {
        Plan best = new(offsets, 0, 0, double.MaxValue);
        for (int banks = 1; banks <= MostBanks; banks *= 2)
        {
            double density = 1 - Math.Exp(-count / (8.0 * banks * TableSize));
            for (int tables = Tables / 2; tables <= Tables; tables *= 2)
            {
                double scanCost = (costBefore + 12 + (tables / 2) + ((tables + 1) * banks)) / (64 * stride);
                double cost = scanCost + (CandidateCost * (PassRate(expectedEqual) + Math.Pow(density, tables)));
                best = cost < best.Cost ? new(offsets, banks, tables, cost) : best;
            }
        }

        return best;
    }

    public static BloomFilter Of<T>(PatternTable<T> patterns, ReadOnlySpan<int> members, KeyWindow window, Plan plan)
        where T : unmanaged, IBinaryInteger<T>
    {
        var filter = new BloomFilter(plan);
        Span<byte> room = stackalloc byte[KeyWindow.Room];
        byte* symbols = stackalloc byte[KeyWindow.Overhang];
        foreach (int pattern in members)
        {
            window.Of(patterns, pattern, room).CopyTo(new Span<byte>(symbols + window.Offset, KeyWindow.Room));
            filter.Add(symbols);
        }

        return filter;
    }

    /// <summary>Enters the start that some symbols begin with. It reads a vector at each column.</summary>
    [MethodImpl(Compile.Hot)]
    public void Add(byte* symbols)
    {
        Hashes hashes = new Hasher(symbols, _offsets).At(0);
        int selector = hashes.Selector[0];
        ReadOnlySpan<byte> indexes =
            [hashes.H0[0], hashes.H1[0], hashes.H2[0], hashes.H3[0], hashes.H4[0], hashes.H5[0], hashes.H6[0], hashes.H7[0]];
        for (int table = 0; table < Tables; table++)
        {
            Bank(BankOf(selector))[(table * TableSize) + (indexes[table] % TableSize)] |= BitOf(selector);
        }
    }

    public override int FindCandidates(byte* symbols, int length, CandidateMask* masks) =>
        _tablesRead == Tables ? FindCandidates<Yes>(symbols, length, masks) : FindCandidates<No>(symbols, length, masks);

    [MethodImpl(Compile.Hot)]
    private int FindCandidates<TAllTables>(byte* symbols, int length, CandidateMask* masks)
    {
        var hasher = new Hasher(symbols, _offsets);
        byte* firstBank = Bank(0);
        byte* lastBank = Bank(_banks - 1);
        CandidateMask* next = masks;
        for (nint start = 0, end = length; start < end; start += 64)
        {
            Width.Prefetch(symbols + start + Width.PrefetchDistance);
            Hashes hashes = hasher.At(start);
            Vector512<byte> found = Vector512<byte>.Zero;
            byte* bank = firstBank;
            do
            {
                Vector512<byte> bit = Avx512Vbmi.PermuteVar64x8(Vector512.Load(bank + (Tables * TableSize)), hashes.Selector)
                    & LookUp(bank, 0, hashes.H0) & LookUp(bank, 1, hashes.H1) & LookUp(bank, 2, hashes.H2);
                if (typeof(TAllTables) == typeof(Yes))
                {
                    bit &= LookUp(bank, 4, hashes.H4) & LookUp(bank, 5, hashes.H5);
                    bit &= LookUp(bank, 6, hashes.H6) & LookUp(bank, 7, hashes.H7);
                }

                found |= bit & LookUp(bank, 3, hashes.H3);
            }
            while ((bank += BankSize) <= lastBank);

            next = CandidateMask.Append(next, Bits512.NonZeroBytes(new(found)), start);
        }

        return (int)(next - masks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<byte> LookUp(byte* bank, int table, Vector512<byte> indexes) =>
        Avx512Vbmi.PermuteVar64x8x2(Vector512.Load(bank + (table * TableSize)), indexes, Vector512.Load(bank + (table * TableSize) + 64));

    private static byte BitOf(int selector) => (byte)(1 << (selector & 7));

    private static byte[] MakeScramblers()
    {
        byte[] scramblers = new byte[4 * 64];
        uint state = 1;
        for (int index = 0; index < scramblers.Length; index++)
        {
            // A shuffle of 0 to 63 in the low bits of each table, under random high ones.
            state = (state * 1_664_525) + 1_013_904_223;
            int other = (index & ~63) + (int)((state >> 8) % (uint)((index & 63) + 1));
            scramblers[index] = scramblers[other];
            scramblers[other] = (byte)((index & 63) | (int)(state >> 30 << 6));
        }

        return scramblers;
    }

    private int BankOf(int selector) => (selector >> 3) & (_banks - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Bank(int bank) => (byte*)(((nint)Unsafe.AsPointer(ref _memory[0]) + 63) & -64) + (bank * BankSize);

    /// <summary>The cost is an estimate, in cycles for each unit of text.</summary>
    public readonly record struct Plan(int[] Offsets, int Banks, int TablesRead, double Cost);

    /// <summary>For 64 starts: the hash that selects a bank and a bit, and an index for each table.</summary>
    private readonly struct Hashes
    {
        public readonly Vector512<byte> Selector, H0, H1, H2, H3, H4, H5, H6, H7;

        /// <summary>Eight indexes from three hashes, at one operation each.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Hashes(Vector512<byte> selector, Vector512<byte> first, Vector512<byte> second, Vector512<byte> third)
        {
            Selector = selector;
            H0 = first;
            H1 = third;
            H2 = first + second;
            H3 = second - third;
            H4 = first + third;
            H5 = H2 ^ third;
            H6 = H3 ^ first;
            H7 = H4 ^ second;
        }
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Hasher(byte* symbols, int[] offsets)
    {
        private readonly byte* _a = symbols + offsets[0], _b = symbols + offsets[1], _c = symbols + offsets[2];
        private readonly byte* _d = symbols + offsets[3], _e = symbols + offsets[4], _f = symbols + offsets[5];
        private readonly Vector512<byte> _first = Vector512.Create(Scramblers, 0), _second = Vector512.Create(Scramblers, 64);
        private readonly Vector512<byte> _third = Vector512.Create(Scramblers, 128), _fourth = Vector512.Create(Scramblers, 192);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Hashes At(nint start)
        {
            Vector512<byte> x = Vector512.Load(_a + start) + Avx512Vbmi.PermuteVar64x8(_first, Vector512.Load(_b + start));
            Vector512<byte> y = Vector512.Load(_c + start) + Avx512Vbmi.PermuteVar64x8(_second, Vector512.Load(_d + start));
            Vector512<byte> z = Vector512.Load(_e + start) + Avx512Vbmi.PermuteVar64x8(_third, Vector512.Load(_f + start));
            Vector512<byte> second = y + Avx512Vbmi.PermuteVar64x8(_fourth, x);
            Vector512<byte> third = z + Avx512Vbmi.PermuteVar64x8(_first, second);
            return new(x + Avx512Vbmi.PermuteVar64x8(_second, third), x ^ y ^ z, second, third);
        }
    }
}
