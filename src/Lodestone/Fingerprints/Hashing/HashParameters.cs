using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints;

/// <summary>The base and the modulus of one polynomial hash.</summary>
public sealed class HashParameters
{
    /// <summary>The prime 2⁶¹ − 1. Arithmetic modulo this number needs no division.</summary>
    public const ulong DefaultModulus = Mersenne.Prime;

    /// <summary>Fixes both numbers, for hashes that must be repeatable or to show collisions.</summary>
    /// <param name="radix">The base. It may exceed the modulus, as in the textbook's 256 modulo 101.</param>
    /// <param name="modulus">From 1 to 2⁶³ − 1. It need not be prime, but only a prime makes collisions rare.</param>
    /// <exception cref="ArgumentOutOfRangeException">The modulus is outside that range.</exception>
    public HashParameters(ulong radix, ulong modulus = DefaultModulus)
    {
        ArgumentOutOfRangeException.ThrowIfZero(modulus);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(modulus, (ulong)long.MaxValue);
        (Radix, Modulus, ReducedBase) = (radix, modulus, radix % modulus);
    }

    /// <summary>The base, as it was given.</summary>
    public ulong Radix { get; }

    /// <summary>The modulus. Every hash is below it.</summary>
    public ulong Modulus { get; }

    internal ulong ReducedBase { get; }

    /// <summary>Draws a random base for a modulus.</summary>
    /// <param name="modulus">From 1 to 2⁶³ − 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">The modulus is outside that range.</exception>
    public static HashParameters CreateRandom(ulong modulus = DefaultModulus) =>
        new(modulus > 3 ? 2 + (Mersenne.RandomBase() % (modulus - 3)) : 1, modulus);

    /// <summary>(a × b + addend) modulo the modulus, for a and b below the modulus and an addend below 2⁶³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong MultiplyAdd(ulong a, ulong b, ulong addend) =>
        Modulus == Mersenne.Prime ? Mersenne.Reduce(Mersenne.Product(a, b) + addend) : MultiplyAddByDivision(a, b, addend);

    internal ulong Negate(ulong reduced) => reduced == 0 ? 0 : Modulus - reduced;

    internal ulong Power(int exponent)
    {
        ulong result = 1 % Modulus;
        for (ulong square = ReducedBase; exponent > 0; exponent >>= 1, square = MultiplyAdd(square, square, 0))
        {
            if ((exponent & 1) != 0)
            {
                result = MultiplyAdd(result, square, 0);
            }
        }

        return result;
    }

    private ulong MultiplyAddByDivision(ulong a, ulong b, ulong addend) => (ulong)((Math.BigMul(a, b) + addend) % Modulus);
}
