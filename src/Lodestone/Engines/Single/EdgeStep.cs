using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Single;

/// <summary>A scan's step to its next aligned load, or over its last few starts: one vector from inside the text, trimmed.</summary>
internal readonly unsafe struct EdgeStep
{
    /// <summary>The first start of the step, how many it has, and the first start of the vector that covers them.</summary>
    public readonly nint First, Count, Inside;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EdgeStep(nint first, nint count, nint inside) => (First, Count, Inside) = (first, count, inside);

    /// <summary>A step from the cursor towards the end, for a scan that reads at <paramref name="units"/> for the start 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EdgeStep From<T, TBackward>(T* units, nint cursor, nint end, nint lanes, nint starts)
        where T : unmanaged
    {
        bool backward = typeof(TBackward) == typeof(Yes);
        nint misalignment = (nint)((nuint)(units + cursor) / (nuint)sizeof(T));
        nint untilAligned = 1 + ((backward ? misalignment - 1 : ~misalignment) & (lanes - 1));
        nint count = CandidateMask.Least(untilAligned, backward ? cursor - end : end - cursor);
        nint first = backward ? cursor - count : cursor;
        return new(first, count, CandidateMask.Least(first, starts - lanes));
    }

    /// <summary>The step's part of the vector's mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Trim(ulong bits) => (bits >> (int)(First - Inside)) & (ulong.MaxValue >> (int)(64 - Count));
}
