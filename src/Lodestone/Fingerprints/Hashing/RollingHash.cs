using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints;

/// <summary>
/// Rabin and Karp's fingerprint: the symbols s₁ … sₙ hash to s₁·bⁿ⁻¹ + … + sₙ modulo a prime. Immutable and thread-safe.
/// </summary>
/// <remarks>
/// With a random base, two different sequences of the same length n have the same hash with a chance of at most
/// about n in 2⁶¹, whatever they hold. Compare only sequences of one length: leading zeros do not change a hash.
/// </remarks>
public sealed class RollingHash
{
    /// <summary>Makes a hash from given parameters.</summary>
    /// <param name="first">The base and modulus of the first hash.</param>
    /// <param name="second">Those of a second hash that is computed beside it, if one is wanted.</param>
    public RollingHash(HashParameters first, HashParameters? second = null)
    {
        ArgumentNullException.ThrowIfNull(first);
        (First, Second) = (first, second);
    }

    /// <summary>The parameters of <see cref="Fingerprint.First"/>.</summary>
    public HashParameters First { get; }

    /// <summary>The parameters of <see cref="Fingerprint.Second"/>, or null for a single hash.</summary>
    public HashParameters? Second { get; }

    /// <summary>Makes a hash with a random base modulo 2⁶¹ − 1.</summary>
    /// <param name="doubleHash">Whether to compute a second hash, with a base of its own.</param>
    public static RollingHash CreateRandom(bool doubleHash = false) =>
        new(HashParameters.CreateRandom(), doubleHash ? HashParameters.CreateRandom() : null);

    /// <summary>The fingerprint of a sequence with one more symbol at its end, in constant time.</summary>
    /// <param name="fingerprint">What this hash gave the sequence so far; the default for an empty one.</param>
    /// <param name="symbol">The symbol: a byte, a character, or any element's number or hash code.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Fingerprint Append(Fingerprint fingerprint, uint symbol) => new(
        First.MultiplyAdd(fingerprint.First, First.ReducedBase, symbol),
        Second?.MultiplyAdd(fingerprint.Second, Second.ReducedBase, symbol) ?? 0);

    /// <summary>The fingerprint of a whole sequence.</summary>
    /// <typeparam name="T">An integer of at most 32 bits, such as <see cref="byte"/>, <see cref="char"/> or <see cref="int"/>.</typeparam>
    /// <exception cref="NotSupportedException"><typeparamref name="T"/> is wider than 32 bits.</exception>
    public Fingerprint Compute<T>(ReadOnlySpan<T> symbols)
        where T : unmanaged, IBinaryInteger<T>
    {
        RequireNarrow<T>();
        Fingerprint fingerprint = default;
        foreach (T symbol in symbols)
        {
            fingerprint = Append(fingerprint, uint.CreateTruncating(symbol));
        }

        return fingerprint;
    }

    /// <summary>Prepares to roll this hash over windows of one length.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The length is not positive.</exception>
    public RollingWindow CreateWindow(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        return new RollingWindow(this, length);
    }

    /// <summary>Reads a sequence once, after which any of its substrings is hashed in constant time.</summary>
    /// <typeparam name="T">An integer of at most 32 bits, such as <see cref="byte"/>, <see cref="char"/> or <see cref="int"/>.</typeparam>
    /// <exception cref="NotSupportedException"><typeparamref name="T"/> is wider than 32 bits.</exception>
    public SubstringHashes IndexSubstrings<T>(ReadOnlySpan<T> symbols)
        where T : unmanaged, IBinaryInteger<T>
    {
        RequireNarrow<T>();
        return SubstringHashes.Create(this, symbols);
    }

    // Two 64-bit symbols that differ by the modulus would collide under every base.
    private static void RequireNarrow<T>()
        where T : unmanaged
    {
        if (Unsafe.SizeOf<T>() > sizeof(uint))
        {
            throw new NotSupportedException("A symbol has at most 32 bits. Cast wider ones to a span of uint.");
        }
    }
}
