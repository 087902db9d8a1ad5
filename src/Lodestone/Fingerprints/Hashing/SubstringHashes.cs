using System.Numerics;

namespace Lodestone.Fingerprints;

/// <summary>The fingerprint of every substring of one sequence, in 8 bytes per symbol and hash. Immutable and thread-safe.</summary>
public sealed class SubstringHashes
{
    private readonly Prefixes _first;
    private readonly Prefixes? _second;

    private SubstringHashes(int length, Prefixes first, Prefixes? second) => (Length, _first, _second) = (length, first, second);

    /// <summary>The length of the sequence.</summary>
    public int Length { get; }

    /// <summary>What <see cref="RollingHash.Compute"/> gives for a substring, in constant time.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The substring does not lie within the sequence.</exception>
    public Fingerprint Compute(int start, int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)start, (uint)Length, nameof(start));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)length, (uint)(Length - start), nameof(length));
        return new Fingerprint(_first.Of(start, length), _second?.Of(start, length) ?? 0);
    }

    internal static SubstringHashes Create<T>(RollingHash hash, ReadOnlySpan<T> symbols)
        where T : unmanaged, IBinaryInteger<T> =>
        new(symbols.Length, Prefixes.Create(hash.First, symbols), hash.Second is null ? null : Prefixes.Create(hash.Second, symbols));

    /// <summary>The hash of each prefix. Powers of the base come from two short tables, for the exponent's low and high bits.</summary>
    private sealed class Prefixes(HashParameters hash, ulong[] prefixes)
    {
        private const int LowBits = 8;
        private readonly ulong[] _lowPowers = Powers(hash, hash.ReducedBase, Math.Min(prefixes.Length, 1 << LowBits));
        private readonly ulong[] _highPowers = Powers(hash, hash.Power(1 << LowBits), (prefixes.Length >> LowBits) + 1);

        public static Prefixes Create<T>(HashParameters hash, ReadOnlySpan<T> symbols)
            where T : unmanaged, IBinaryInteger<T>
        {
            ulong[] prefixes = new ulong[symbols.Length + 1];
            for (int i = 0; i < symbols.Length; i++)
            {
                prefixes[i + 1] = hash.MultiplyAdd(prefixes[i], hash.ReducedBase, uint.CreateTruncating(symbols[i]));
            }

            return new Prefixes(hash, prefixes);
        }

        public ulong Of(int start, int length)
        {
            ulong power = hash.MultiplyAdd(_highPowers[length >> LowBits], _lowPowers[length & ((1 << LowBits) - 1)], 0);
            return hash.MultiplyAdd(prefixes[start], hash.Negate(power), prefixes[start + length]);
        }

        private static ulong[] Powers(HashParameters hash, ulong factor, int count)
        {
            ulong[] powers = new ulong[count];
            powers[0] = 1 % hash.Modulus;
            for (int i = 1; i < count; i++)
            {
                powers[i] = hash.MultiplyAdd(powers[i - 1], factor, 0);
            }

            return powers;
        }
    }
}
