using System.Runtime.CompilerServices;
using Lodestone.Vectors;

namespace Lodestone.Fingerprints;

internal static class Prefetch
{
    /// <summary>How many look-ups ahead to ask for a slot.</summary>
    public const int Distance = 24;

    /// <summary>Starts to load a slot of a large table. It is only a hint, so the table need not be pinned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Slot<T>(ref T slot) => Width.Prefetch(Unsafe.AsPointer(ref slot));
}
