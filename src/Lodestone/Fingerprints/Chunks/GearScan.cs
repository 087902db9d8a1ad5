using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints.Chunks;

/// <summary>
/// Finds the first place at which the gear hash has none of a mask's bits. Each byte shifts the hash left and adds its gear,
/// so a mask of the low 48 bits sees only the last 48 bytes, and two runs of the data can be hashed side by side.
/// </summary>
/// <remarks>
/// Invariant: after the kth byte of a round of four, a lane's hash is the true one shifted left by 4 − k, as are its gear and mask.
/// So a round shifts once: with gears g, it is 16h + 8g₁, then + 4g₂, + 2g₃ and + g₄.
/// </remarks>
internal static unsafe class GearScan
{
    private const int History = 48;
    private const int Round = 4;

    // The gears shifted left by 3, 2, 1 and 0.
    private static readonly ulong[] Gears = ShiftedGears();

    /// <summary>The first such place from <paramref name="from"/> on, or -1. The hash begins with the data.</summary>
    /// <param name="data">The bytes that are hashed.</param>
    /// <param name="from">The first place to test.</param>
    /// <param name="mask">The bits.</param>
    /// <param name="laneLength">A multiple of four, from 48. Up to that many bytes are hashed in vain.</param>
    public static int Find(ReadOnlySpan<byte> data, int from, ulong mask, int laneLength)
    {
        fixed (byte* bytes = data)
        fixed (ulong* gears = Gears)
        {
            while (Math.Min(laneLength, (data.Length - from) / (2 * Round) * Round) is int length and >= History)
            {
                ulong nearHash = HashBefore(bytes, from, gears), farHash = HashBefore(bytes, from + length, gears);
                int passed = PassTwoLanes(bytes + from, length, nearHash, farHash, mask, gears);
                if (passed < length)
                {
                    int near = FindOneByOne(bytes, from + passed, from + length, mask, gears);
                    return near >= 0 ? near : FindOneByOne(bytes, from + length + passed, data.Length, mask, gears);
                }

                from += 2 * length;
            }

            return FindOneByOne(bytes, from, data.Length, mask, gears);
        }
    }

    /// <summary>How far both lanes get, in whole rounds, before one has such a place. The second begins where the first ends.</summary>
    [MethodImpl(Compile.Hot)]
    private static int PassTwoLanes(byte* first, nint length, ulong near, ulong far, ulong mask, ulong* gears)
    {
        ulong twice = 2 * mask, fourTimes = 4 * mask, eightTimes = 8 * mask;
        byte* at = first;
        for (byte* end = first + length, beyond = end; at < end; at += Round, beyond += Round)
        {
            if (((near = (near << Round) + gears[at[0]]) & eightTimes) == 0
                || ((far = (far << Round) + gears[beyond[0]]) & eightTimes) == 0
                || ((near += (gears + 256)[at[1]]) & fourTimes) == 0
                || ((far += (gears + 256)[beyond[1]]) & fourTimes) == 0
                || ((near += (gears + 512)[at[2]]) & twice) == 0
                || ((far += (gears + 512)[beyond[2]]) & twice) == 0
                || ((near += (gears + 768)[at[3]]) & mask) == 0
                || ((far += (gears + 768)[beyond[3]]) & mask) == 0)
            {
                break;
            }
        }

        return (int)(at - first);
    }

    [MethodImpl(Compile.Hot)]
    private static int FindOneByOne(byte* bytes, nint from, nint to, ulong mask, ulong* gears)
    {
        for (ulong hash = from < to ? HashBefore(bytes, from, gears) : 0; from < to; from++)
        {
            hash = (2 * hash) + (gears + 768)[bytes[from]];
            if ((hash & mask) == 0)
            {
                return (int)from;
            }
        }

        return -1;
    }

    [MethodImpl(Compile.Hot)]
    private static ulong HashBefore(byte* bytes, nint place, ulong* gears)
    {
        ulong hash = 0;
        byte* at = bytes + Math.Max(0, place - History), end = bytes + place;
        for (; at + Round <= end; at += Round)
        {
            hash = (hash << Round) + (gears[at[0]] + (gears + 256)[at[1]] + (gears + 512)[at[2]] + (gears + 768)[at[3]]);
        }

        for (; at < end; at++)
        {
            hash = (2 * hash) + (gears + 768)[*at];
        }

        return hash;
    }

    private static ulong[] ShiftedGears()
    {
        ulong[] gears = new ulong[Round * 256];
        for (int index = 0; index < gears.Length; index++)
        {
            gears[index] = FastCdcTables.Gear[index % 256] << (Round - 1 - (index / 256));
        }

        return gears;
    }
}
