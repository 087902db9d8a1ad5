using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Lodestone.Vectors;

/// <summary>Work written over any <see cref="IVector{TSelf}"/>, with its arguments, for <see cref="Width"/>.</summary>
internal interface IKernel
{
    int Run<TVector>()
        where TVector : struct, IVector<TVector>;
}

/// <summary>An <see cref="IKernel"/> with another kind of result.</summary>
internal interface IKernel<TResult>
{
    TResult Run<TVector>()
        where TVector : struct, IVector<TVector>;
}

/// <summary>The one place that knows which width this processor runs. The compiler folds its tests away.</summary>
internal static class Width
{
    /// <summary>How many bytes ahead a filter asks for its text, which then keeps coming while candidates are verified.</summary>
    public const int PrefetchDistance = 2048;

    public static int Bits
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? 512
            : Vector256.IsHardwareAccelerated && Avx2.IsSupported ? 256
            : Vector128.IsHardwareAccelerated ? 128
            : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Run<TKernel>(TKernel kernel)
        where TKernel : IKernel, allows ref struct =>
        Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? kernel.Run<Bits512>()
        : Vector256.IsHardwareAccelerated && Avx2.IsSupported ? kernel.Run<Bits256>()
        : Vector128.IsHardwareAccelerated ? kernel.Run<Bits128>()
        : kernel.Run<Bits64>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TResult Run<TKernel, TResult>(TKernel kernel)
        where TKernel : IKernel<TResult>, allows ref struct =>
        Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? kernel.Run<Bits512>()
        : Vector256.IsHardwareAccelerated && Avx2.IsSupported ? kernel.Run<Bits256>()
        : Vector128.IsHardwareAccelerated ? kernel.Run<Bits128>()
        : kernel.Run<Bits64>();

    /// <summary>Asks for a cache line ahead of its use. Any address is safe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }
}
