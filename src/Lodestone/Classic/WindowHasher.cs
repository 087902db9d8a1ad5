using System.Runtime.CompilerServices;
using Lodestone.Fingerprints;

namespace Lodestone.Classic;

/// <summary>What both forms of Rabin–Karp do: hash windows of any element, and settle whether a hit is a match.</summary>
internal sealed class WindowHasher<T>(RollingHash hash, int length, SymbolCodes<T> codes, RabinKarpMode mode)
    where T : IEquatable<T>
{
    private readonly RollingWindow _window = hash.CreateWindow(length);
    private readonly bool _verifies = Enum.IsDefined(mode)
        ? mode == RabinKarpMode.LasVegas
        : throw new ArgumentOutOfRangeException(nameof(mode));

    public Fingerprint Compute(ReadOnlySpan<T> elements)
    {
        Fingerprint fingerprint = default;
        foreach (T element in elements)
        {
            fingerprint = hash.Append(fingerprint, codes[element]);
        }

        return fingerprint;
    }

    /// <summary>The hash of the window at a start, from that of the window before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Fingerprint Roll(Fingerprint previous, ReadOnlySpan<T> text, int start) =>
        start == 0 ? Compute(text[..length]) : _window.Roll(previous, codes[text[start - 1]], codes[text[start + length - 1]]);

    /// <summary>Whether a window that has a pattern's hash counts as a match.</summary>
    public bool Accepts<TMode>(ReadOnlySpan<T> text, int start, ReadOnlySpan<T> pattern, Trace<TMode> trace, int patternIndex = 0)
        where TMode : struct
    {
        for (int j = 0; _verifies && j < pattern.Length; j++)
        {
            if (!trace.Equal(text, start, pattern, j))
            {
                trace.FalseHit(start, patternIndex);
                return false;
            }
        }

        return true;
    }
}
