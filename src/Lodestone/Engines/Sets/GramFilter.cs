using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Sets;

/// <summary>
/// Rabin and Karp's idea, at a stride. Each pattern enters <c>stride</c> consecutive q-grams in a hashed table, so one
/// q-gram of the text in every <c>stride</c> is enough to meet each occurrence. A slot's bits say at which of the
/// starts before the q-gram a pattern could begin. A slot is one byte, or two for a stride above 8.
/// </summary>
/// <remarks>
/// Invariant: every occurrence's window covers one of the q-grams that are read, at an offset that its slot has a bit for.
/// With q = 3 and a stride of 2, "GATC" enters ATC with bit 0 and GAT with bit 1. The text is read at 1, 3, 5 and so on:
/// ATC at 5 makes start 4 a candidate, and GAT at 5 start 5.
/// </remarks>
internal sealed unsafe class GramFilter : SetFilter
{
    // Beyond this many bytes, the table is made only when a text needs it.
    private const int LargeTable = 1 << 21;

    private readonly Lazy<byte[]>? _later;
    private readonly byte[]? _slots;
    private readonly Hasher _hash;
    private readonly Plan _plan;
    private readonly int _firstGram;

    // The starts in one mask: whole rounds of four q-grams.
    private readonly int _run;

    private GramFilter(Plan plan, KeyWindow window, Func<byte[]> makeTable, bool mayGoUnused)
    {
        _plan = plan;
        _later = mayGoUnused && TableSize(plan) > LargeTable ? new(makeTable) : null;
        _slots = _later is null ? makeTable() : null;
        _hash = new Hasher(plan.Gram, plan.TableBits);
        _firstGram = window.Offset + plan.Stride - 1;
        _run = 64 / (4 * plan.Stride) * (4 * plan.Stride);
    }

    public override string Name => $"hashed {_plan.Gram}-grams at stride {_plan.Stride}";

    public override long MemoryUsage => IsReady ? TableSize(_plan) : 0;

    public override bool ReadsEveryStart => _plan.Stride == 1;

    public override bool IsReady => _later is not { IsValueCreated: false };

    public override double Cost => _plan.Cost;

    /// <summary>A longer stride reads less of the text but leaves shorter q-grams, which match by chance more often.</summary>
    public static Plan Cheapest(int count, int windowLength, double sameSymbolChance)
    {
        int needed = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)count));
        Plan best = new(0, 0, 0, double.MaxValue);
        for (int stride = 1; stride <= Math.Min(windowLength, needed <= 17 ? 16 : 8); stride++)
        {
            // From 8 to 256 slots a pattern; a large set gets few, to spare memory.
            int fewestBits = Math.Max(needed + 3, 10);
            int mostBits = Math.Max(fewestBits, Math.Min(needed + 8, stride > 2 ? 23 : 20));
            foreach (int most in (ReadOnlySpan<int>)[8, 16])
            {
                int gram = Math.Min(windowLength - stride + 1, most);
                double equalRate = PassRate(count * Math.Pow(sameSymbolChance, gram));
                for (int tableBits = fewestBits; tableBits <= mostBits; tableBits++)
                {
                    double readCost = (gram > 8 ? 2.7 : 2.2) + CacheMissCost((long)SlotSize(stride) << tableBits);
                    double collisionRate = (double)count / (1L << tableBits);
                    double cost = (readCost / stride) + (CandidateCost * (equalRate + collisionRate));
                    best = cost < best.Cost ? new(gram, stride, tableBits, cost) : best;
                }
            }
        }

        return best;
    }

    public static GramFilter Of<T>(PatternTable<T> patterns, int[] members, KeyWindow window, Plan plan, bool mayGoUnused)
        where T : unmanaged, IBinaryInteger<T>
    {
        // A table that is made later does not keep the list of all patterns.
        int[]? some = members.Length < patterns.Count ? members : null;
        return new(plan, window, () => MakeTable(patterns, some, window, plan), mayGoUnused);
    }

    public override int FindCandidates(byte* symbols, int length, CandidateMask* masks) => (_plan.Gram > 8, SlotSize(_plan.Stride)) switch
    {
        (false, 1) => FindCandidates<No, byte>(symbols, length, masks),
        (false, _) => FindCandidates<No, ushort>(symbols, length, masks),
        (true, 1) => FindCandidates<Yes, byte>(symbols, length, masks),
        _ => FindCandidates<Yes, ushort>(symbols, length, masks),
    };

    [MethodImpl(Compile.Hot)]
    private static byte[] MakeTable<T>(PatternTable<T> patterns, int[]? members, KeyWindow window, Plan plan)
        where T : unmanaged, IBinaryInteger<T>
    {
        byte[] slots = new byte[TableSize(plan)];
        var hash = new Hasher(plan.Gram, plan.TableBits);
        Span<byte> room = stackalloc byte[KeyWindow.Room];
        uint slotSize = (uint)SlotSize(plan.Stride);
        for (int index = 0; index < (members?.Length ?? patterns.Count); index++)
        {
            fixed (byte* symbols = window.Of(patterns, members?[index] ?? index, room))
            {
                for (uint start = 0; start < plan.Stride; start++)
                {
                    byte* gram = symbols + plan.Stride - 1 - start;
                    ulong slot = plan.Gram > 8 ? hash.Of<Yes>(gram) : hash.Of<No>(gram);
                    slots[(slot * slotSize) + (start / 8)] |= (byte)(1 << (int)(start % 8));
                }
            }
        }

        return slots;
    }

    private static int TableSize(Plan plan) => SlotSize(plan.Stride) << plan.TableBits;

    private static int SlotSize(int stride) => stride > 8 ? 2 : 1;

    /// <summary>Cycles that a look-up loses, on average, in a table of so many bytes.</summary>
    private static double CacheMissCost(long bytes)
    {
        int log2 = BitOperations.Log2((ulong)bytes);
        return log2 switch
        {
            <= 15 => 0,
            <= 19 => 0.1 * (log2 - 14),
            _ => Math.Min(30, 1.5 * (log2 - 19) * (log2 - 19)),
        };
    }

    [MethodImpl(Compile.Hot)]
    private int FindCandidates<TLong, TSlot>(byte* symbols, int length, CandidateMask* masks)
        where TSlot : unmanaged, IBinaryInteger<TSlot>
    {
        fixed (byte* table = &(_slots ?? _later!.Value)[0])
        {
            var slots = (TSlot*)table;
            Hasher hash = _hash;
            byte* grams = symbols + _firstGram;
            nint stride = _plan.Stride;

            // With wide slots one round fills a mask, and there is no inner loop.
            nint run = typeof(TSlot) == typeof(byte) ? _run : 4 * stride;
            CandidateMask* next = masks;
            for (nint start = 0, end = length; start < end; start += run)
            {
                // Backwards, so that each step shifts what it has by the same amount.
                byte* first = grams + start;
                byte* gram = first + run;
                ulong bits = 0;
                do
                {
                    bits = (bits << (int)stride) | ulong.CreateTruncating(slots[hash.Of<TLong>(gram -= stride)]);
                    bits = (bits << (int)stride) | ulong.CreateTruncating(slots[hash.Of<TLong>(gram -= stride)]);
                    bits = (bits << (int)stride) | ulong.CreateTruncating(slots[hash.Of<TLong>(gram -= stride)]);
                    bits = (bits << (int)stride) | ulong.CreateTruncating(slots[hash.Of<TLong>(gram -= stride)]);
                }
                while (typeof(TSlot) == typeof(byte) && gram > first);

                next = CandidateMask.Append(next, bits, start);
            }

            return (int)(next - masks);
        }
    }

    /// <summary>A q-gram's slot, by one multiplication. A long one, of 9 to 16 bytes, is its first and its last word, mixed.</summary>
    private readonly struct Hasher(int gram, int tableBits)
    {
        private readonly ulong _factor = GramHash.Factor(0x9E37_79B9_7F4A_7C15, gram);
        private readonly nint _lastWord = gram - 8;
        private readonly int _shift = 64 - tableBits;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Of<TLong>(byte* at) => ((typeof(TLong) == typeof(Yes)
            ? BitOperations.RotateLeft(Unsafe.ReadUnaligned<ulong>(at + _lastWord), 11) + Unsafe.ReadUnaligned<ulong>(at)
            : Unsafe.ReadUnaligned<ulong>(at)) * _factor) >> _shift;
    }

    /// <summary>The cost is an estimate, in cycles for each unit of text.</summary>
    public readonly record struct Plan(int Gram, int Stride, int TableBits, double Cost);
}
