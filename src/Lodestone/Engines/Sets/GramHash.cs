using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Sets;

/// <summary>
/// Hashes a fixed number of bytes, up to 32, by one multiplication for each eight. A factor shifted left by whole bytes
/// pushes a word's last bytes out of the product, so no mask is needed. Only the high bits are well mixed.
/// </summary>
internal readonly unsafe struct GramHash(int length)
{
    private readonly ulong _first = Factor(0x9E37_79B9_7F4A_7C15, length);
    private readonly ulong _second = Factor(0xC2B2_AE3D_27D4_EB4F, length - 8);
    private readonly ulong _third = Factor(0xD6E8_FEB8_6659_FD93, length - 16);
    private readonly ulong _fourth = Factor(0xA076_1D64_78BD_642F, length - 24);

    public int Words => (length + 7) / 8;

    /// <summary>Reads eight bytes for each of <typeparamref name="TWords"/>, which is at least <see cref="Words"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Of<TWords>(byte* gram)
        where TWords : struct, ICount
    {
        ulong hash = Unsafe.ReadUnaligned<ulong>(gram) * _first;
        if (TWords.Value > 1)
        {
            hash += Unsafe.ReadUnaligned<ulong>(gram + 8) * _second;
        }

        if (TWords.Value > 2)
        {
            hash += (Unsafe.ReadUnaligned<ulong>(gram + 16) * _third) + (Unsafe.ReadUnaligned<ulong>(gram + 24) * _fourth);
        }

        return hash;
    }

    public static ulong Factor(ulong odd, int bytes) => bytes <= 0 ? 0 : odd << (8 * Math.Max(0, 8 - bytes));
}
