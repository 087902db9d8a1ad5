using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Lodestone.Engines.Shared;

/// <summary>A prefilter's candidates among a run of starts: bit i stands for <see cref="Start"/> + i.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct CandidateMask(ulong bits, nint start)
{
    public ulong Bits = bits;
    public int Start = (int)start;

    /// <summary>Writes a mask, and moves past it unless it is empty. No branch, so frequent candidates cost no mispredictions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CandidateMask* Append(CandidateMask* next, ulong bits, nint start)
    {
        next->Bits = bits;
        next->Start = (int)start;
        return next + Unsafe.BitCast<bool, byte>(bits != 0);
    }

    /// <summary>The lesser of two numbers that are near each other. Inside a loop, the platform's Min compiles to a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint Least(nint left, nint right) => right + ((left - right) & ((left - right) >> ((8 * sizeof(nint)) - 1)));

    /// <summary>The bits from an index on, which may be past the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong From(ulong bits, int index) => index < 64 ? bits & (ulong.MaxValue << index) : 0;

    /// <summary>The first so many bits, from none to 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Before(ulong bits, nint count) =>
        Bmi2.X64.IsSupported ? Bmi2.X64.ZeroHighBits(bits, (ulong)count) : bits & ~From(ulong.MaxValue, (int)count);

    /// <summary>The bits from an index on, which is below 64 and may be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NotBefore(ulong bits, int index) => bits & (ulong.MaxValue << (index & ~(index >> 31)));

    /// <summary>Clears the lowest bit, or backwards the highest, and returns its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Take<TBackward>(ref ulong bits)
        where TBackward : struct, IFlag
    {
        int index = TBackward.IsSet ? 63 ^ BitOperations.LeadingZeroCount(bits) : BitOperations.TrailingZeroCount(bits);
        bits = TBackward.IsSet ? bits ^ (1UL << index) : bits & (bits - 1);
        return index;
    }
}
