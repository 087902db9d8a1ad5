using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone.Engines.Sets;

/// <summary>
/// Five bits from the symbols that follow a <see cref="KeyWindow"/>. Words often share their beginnings, so this tells
/// apart many that the window cannot. A pattern hashes the most that it has of 0, 1, 2 or 4 steps; a text tries all four.
/// </summary>
internal readonly unsafe struct TailHash(int step)
{
    private readonly ulong _short = GramHash.Factor(0x9FB2_1C65_1E98_DF25, step);
    private readonly ulong _middle = GramHash.Factor(0xE703_7ED1_A0B4_28DB, 2 * step);
    private readonly ulong _long = GramHash.Factor(0x8EBC_6AF0_9C88_C6E3, 4 * step);

    public uint TagOf(byte* tail, int available, uint key)
    {
        ulong factor = available >= 4 * step ? _long : available >= 2 * step ? _middle : available >= step ? _short : 0;
        return 1u << (int)(key + ((Unsafe.ReadUnaligned<ulong>(tail) * factor) >> 59));
    }

    /// <summary>1 if a pattern with one of these tags may lie here, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Test(byte* tail, uint tags, uint key)
    {
        ulong word = Unsafe.ReadUnaligned<ulong>(tail);
        tags = BitOperations.RotateRight(tags, (int)key);
        uint byShort = tags >> (int)((word * _short) >> 59);
        uint byMiddle = tags >> (int)((word * _middle) >> 59);
        uint byLong = tags >> (int)((word * _long) >> 59);
        return (tags | byShort | byMiddle | byLong) & 1;
    }
}
