using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone.Engines.Shared;

/// <summary>Turns masks into a list of positions. Both live in one array of numbers: the list first, then the masks.</summary>
internal static unsafe class CandidateList
{
    // A kernel may run 64 starts past the end, and Expand writes a few numbers ahead.
    private const int Slack = 80;

    /// <summary>The numbers needed for this many starts. A mask is four numbers and covers at least eight starts.</summary>
    public static int RoomFor(int length) => length + Slack + (length / 2) + 16;

    public static CandidateMask* MasksIn(int* room, int length) => (CandidateMask*)(room + ((length + Slack) & ~1));

    /// <summary>Lists, rising, the candidates below <paramref name="length"/>, and returns how many.</summary>
    [MethodImpl(Compile.Hot)]
    public static int Expand(CandidateMask* masks, int count, int* list, int length)
    {
        int* next = list;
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

        while (next > list && next[-1] >= length)
        {
            next--;
        }

        return (int)(next - list);
    }
}
