using Lodestone.Fingerprints;

namespace Lodestone.Classic;

/// <summary>
/// Rabin–Karp: rolls a hash along the text, and looks closer only where it equals the pattern's.
/// The expected time is n, plus m for each match that is verified.
/// </summary>
/// <typeparam name="T">The element.</typeparam>
public sealed class RabinKarpMatcher<T> : Matcher<T>
    where T : IEquatable<T>
{
    private readonly WindowHasher<T> _hasher;

    /// <summary>Hashes the pattern.</summary>
    /// <param name="pattern">The pattern, not empty. It is copied.</param>
    /// <param name="hash">The base and the modulus, single or double. By default, a random base modulo 2⁶¹ − 1.</param>
    /// <param name="mode">Whether a hit is verified.</param>
    /// <param name="alphabet">
    /// Gives each symbol its digit; a symbol outside it counts as its size. Without one, a byte, character, rune or
    /// integer is its own digit, and other elements are numbered by their first appearance in the pattern.
    /// </param>
    /// <exception cref="ArgumentException">The pattern is empty, or has a symbol outside the alphabet.</exception>
    public RabinKarpMatcher(
        ReadOnlySpan<T> pattern, RollingHash? hash = null, RabinKarpMode mode = RabinKarpMode.LasVegas, Alphabet<T>? alphabet = null)
        : base(pattern)
    {
        (Hash, Mode) = (hash ?? RollingHash.CreateRandom(), mode);
        _hasher = new WindowHasher<T>(Hash, pattern.Length, new SymbolCodes<T>(pattern, alphabet), mode);
        PatternHash = _hasher.Compute(pattern);
    }

    /// <summary>The hash in use.</summary>
    public RollingHash Hash { get; }

    /// <summary>Whether a hit is verified.</summary>
    public RabinKarpMode Mode { get; }

    /// <summary>The pattern's hash.</summary>
    public Fingerprint PatternHash { get; }

    private protected override void Search<TMode>(ReadOnlySpan<T> text, Trace<TMode> trace, ref MatchSink sink)
    {
        ReadOnlySpan<T> pattern = Pattern;
        Fingerprint window = default;
        for (int start = 0; start <= text.Length - pattern.Length; start++)
        {
            window = _hasher.Roll(window, text, start);
            bool hit = window == PatternHash;
            trace.HashRoll(start, window, hit);
            if (hit && _hasher.Accepts(text, start, pattern, trace) && !sink.Add(start, trace))
            {
                return;
            }

            trace.Shift(start, 1, ShiftRule.NextPosition);
        }
    }
}
