using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints;

/// <summary>Moves the fingerprint of a window along a sequence. It keeps no position, so threads may share it.</summary>
public sealed class RollingWindow
{
    private readonly HashParameters _first;
    private readonly HashParameters? _second;

    // −baseᴸᵉⁿᵍᵗʰ: what one unit of the outgoing symbol adds once the window has been shifted.
    private readonly ulong _firstRemoval;
    private readonly ulong _secondRemoval;

    internal RollingWindow(RollingHash hash, int length)
    {
        (_first, _second, Length) = (hash.First, hash.Second, length);
        _firstRemoval = _first.Negate(_first.Power(length));
        _secondRemoval = _second?.Negate(_second.Power(length)) ?? 0;
    }

    /// <summary>The number of symbols in the window.</summary>
    public int Length { get; }

    /// <summary>The fingerprint of the window one symbol further on, in constant time.</summary>
    /// <param name="fingerprint">The fingerprint of the window now.</param>
    /// <param name="outgoing">The window's first symbol.</param>
    /// <param name="incoming">The symbol just after the window.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Fingerprint Roll(Fingerprint fingerprint, uint outgoing, uint incoming) => new(
        Roll(_first, _firstRemoval, fingerprint.First, outgoing, incoming),
        _second is null ? 0 : Roll(_second, _secondRemoval, fingerprint.Second, outgoing, incoming));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Roll(HashParameters hash, ulong removal, ulong value, uint outgoing, uint incoming) =>
        hash.MultiplyAdd(value, hash.ReducedBase, hash.MultiplyAdd(outgoing, removal, incoming));
}
