using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Lodestone.Fingerprints;

/// <summary>Arithmetic modulo the prime 2⁶¹ − 1, where 2⁶¹ is 1 and so a shift and an addition replace division.</summary>
internal static class Mersenne
{
    public const ulong Prime = (1UL << 61) - 1;

    /// <summary>A number below 2⁶¹ + 8 that is congruent to <paramref name="value"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Fold(ulong value) => (value & Prime) + (value >> 61);

    /// <summary>The remainder of <paramref name="value"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Reduce(ulong value)
    {
        ulong folded = Fold(value);
        return folded < Prime ? folded : folded - Prime;
    }

    /// <summary>
    /// A number below 2⁶¹ + <paramref name="any"/> that is congruent to the product. It needs no reducing
    /// between the steps of a roll as long as it is folded before it overflows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Product(ulong any, ulong reduced)
    {
        // Scaling by 8 puts the product's bit 61 at the boundary between the two halves.
        ulong scaled = reduced << 3;
        ulong high = Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(any, scaled) : Math.BigMul(any, scaled, out _);
        return high + ((any * scaled) >> 3);
    }

    /// <summary>A number from 2 to 2⁶¹ − 3 that nobody who writes the input can predict.</summary>
    /// <remarks>The runtime seeds this generator from the system's; the cryptographic one would load OpenSSL.</remarks>
    public static ulong RandomBase() => (ulong)Random.Shared.NextInt64(2, (long)Prime - 1);
}
