using System.Runtime.CompilerServices;

namespace Lodestone.Engines.Shared;

/// <summary>
/// One unit of a pattern that a prefilter compares. Text passes if it equals the value once its case bits are set.
/// Both are repeated to fill four bytes.
/// </summary>
internal readonly record struct Probe(int Offset, uint Value, uint CaseBits)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Probe Of<T>(int offset, uint unit, uint caseBits)
    {
        uint lanes = typeof(T) == typeof(byte) ? 0x0101_0101u : 0x0001_0001u;
        return new(offset, lanes * (unit | caseBits), lanes * caseBits);
    }
}

[InlineArray(Capacity)]
internal struct ProbeArray
{
    public const int Capacity = 4;

    private Probe _first;
}
