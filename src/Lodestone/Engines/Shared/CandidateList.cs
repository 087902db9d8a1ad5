using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lodestone.Engines.Shared;

/// <summary>Turns masks into a list of positions. Both live in one array of numbers: the list first, then the masks.</summary>
internal static unsafe class CandidateList
{
    // A kernel may run 64 starts past the end, and Expand writes a few numbers ahead.
    private const int Slack = 80;

    // With more candidates than this in the average mask, a table lists them faster.
    private const int DenseMask = 4;

    /// <summary>The numbers needed for this many starts. A mask is four numbers and covers at least eight starts.</summary>
    public static int RoomFor(int length) => length + Slack + (length / 2) + 16;

    public static CandidateMask* MasksIn(int* room, int length) => (CandidateMask*)(room + ((length + Slack) & ~1));

    /// <summary>Lists, rising, the candidates below <paramref name="length"/>, and returns how many.</summary>
    [MethodImpl(Compile.Hot)]
    public static int Expand(CandidateMask* masks, int count, int* list, int length)
    {
        int sampled = 0;
        for (int index = 0; index < count; index += 8)
        {
            sampled += BitOperations.PopCount(masks[index].Bits);
        }

        bool isDense = Vector128.IsHardwareAccelerated && count >= 8 && 8 * sampled > DenseMask * count;
        int* next = isDense ? ExpandByBytes(masks, count, list) : ExpandByBits(masks, count, list);
        while (next > list && next[-1] >= length)
        {
            next--;
        }

        return (int)(next - list);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* ExpandByBits(CandidateMask* masks, int count, int* next)
    {
        for (CandidateMask* mask = masks, end = masks + count; mask < end; mask++)
        {
            // Four at a time whether or not there are four: a loop on each bit would be mispredicted at each mask.
            (ulong bits, int start) = (mask->Bits, mask->Start);
            int* stop = next + BitOperations.PopCount(bits);
            do
            {
                next[0] = start + CandidateMask.Take<No>(ref bits);
                next[1] = start + CandidateMask.Take<No>(ref bits);
                next[2] = start + CandidateMask.Take<No>(ref bits);
                next[3] = start + CandidateMask.Take<No>(ref bits);
                next += 4;
            }
            while (bits != 0);

            next = stop;
        }

        return next;
    }

    /// <summary>Each byte of a mask picks the list of its bits from a table, so no branch depends on how many there are.</summary>
    [MethodImpl(Compile.Hot)]
    private static int* ExpandByBytes(CandidateMask* masks, int count, int* next)
    {
        ref int lists = ref MemoryMarshal.GetArrayDataReference(BitLists.OfEachByte);
        for (CandidateMask* mask = masks, end = masks + count; mask < end; mask++)
        {
            var start = Vector256.Create(mask->Start);
            for (byte* bits = (byte*)&mask->Bits, last = bits + 4; bits <= last; bits += 4)
            {
                next = Append(next, ref lists, bits[0], ref start);
                next = Append(next, ref lists, bits[1], ref start);
                next = Append(next, ref lists, bits[2], ref start);
                next = Append(next, ref lists, bits[3], ref start);
            }
        }

        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Append(int* next, ref int lists, nuint bits, ref Vector256<int> start)
    {
        (start + Vector256.LoadUnsafe(ref lists, 8 * bits)).Store(next);
        start += Vector256.Create(8);
        return next + nuint.PopCount(bits);
    }

    // A class of its own, so that only a search with dense candidates makes the table.
    private static class BitLists
    {
        public static readonly int[] OfEachByte = Make();

        private static int[] Make()
        {
            int[] lists = new int[256 * 8];
            for (int value = 0; value < 256; value++)
            {
                int next = 8 * value;
                for (ulong bits = (ulong)value; bits != 0;)
                {
                    lists[next++] = CandidateMask.Take<No>(ref bits);
                }
            }

            return lists;
        }
    }
}
