using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lodestone.Fingerprints.Grids;

/// <summary>The pixels each of whose four bytes lies between that of <see cref="Low"/> and that of <see cref="High"/>.</summary>
internal readonly record struct PixelRange(uint Low, uint High)
{
    private const int Lanes = 8;
    private const uint AllLanes = (1 << Lanes) - 1;

    public static PixelRange Any => new(0, uint.MaxValue);

    public bool IsEmpty => Vector128.GreaterThanAny(Bytes(Low), Bytes(High));

    public static PixelRange Around(uint pixel, int tolerance)
    {
        Vector128<byte> reach = Vector128.Create((byte)tolerance);
        return Of(Vector128.SubtractSaturate(Bytes(pixel), reach), Vector128.AddSaturate(Bytes(pixel), reach));
    }

    /// <summary>The smallest range that holds both.</summary>
    public PixelRange Hull(PixelRange other) =>
        Of(Vector128.Min(Bytes(Low), Bytes(other.Low)), Vector128.Max(Bytes(High), Bytes(other.High)));

    /// <summary>The pixels that are in both. If there are none, the result is only good for <see cref="IsEmpty"/>.</summary>
    public PixelRange Intersect(PixelRange other) =>
        Of(Vector128.Max(Bytes(Low), Bytes(other.Low)), Vector128.Min(Bytes(High), Bytes(other.High)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(uint pixel) => Vector128.Min(Vector128.Max(Bytes(pixel), Bytes(Low)), Bytes(High)) == Bytes(pixel);

    /// <summary>A bit for each of the first 64 pixels that is in the range, the first lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Select(ReadOnlySpan<uint> pixels)
    {
        (Vector256<uint> low, Vector256<uint> high) = (Vector256.Create(Low), Vector256.Create(High));
        int count = Math.Min(64, pixels.Length);
        ulong selected = 0;
        int x = 0;
        for (; x <= count - Lanes; x += Lanes)
        {
            selected |= (ulong)Inside(Load(pixels, x), low, high) << x;
        }

        for (; x < count; x++)
        {
            selected |= (Contains(pixels[x]) ? 1UL : 0) << x;
        }

        return selected;
    }

    /// <summary>A bit for each of up to 64 ranges that does not hold a pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong SelectRefusing(uint pixel, ReadOnlySpan<uint> lows, ReadOnlySpan<uint> highs)
    {
        highs = highs[..lows.Length];
        ulong refusing = 0;
        int x = 0;
        for (; x <= lows.Length - Lanes; x += Lanes)
        {
            refusing |= (ulong)(Inside(Vector256.Create(pixel), Load(lows, x), Load(highs, x)) ^ AllLanes) << x;
        }

        for (; x < lows.Length; x++)
        {
            refusing |= (new PixelRange(lows[x], highs[x]).Contains(pixel) ? 0 : 1UL) << x;
        }

        return refusing;
    }

    /// <summary>How many pixels, from the first, each lie in the range at their own index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountLeading(ReadOnlySpan<uint> pixels, ReadOnlySpan<uint> lows, ReadOnlySpan<uint> highs)
    {
        lows = lows[..pixels.Length];
        highs = highs[..pixels.Length];
        int x = 0;
        while (x <= pixels.Length - Lanes && Inside(Load(pixels, x), Load(lows, x), Load(highs, x)) == AllLanes)
        {
            x += Lanes;
        }

        while (x < pixels.Length && new PixelRange(lows[x], highs[x]).Contains(pixels[x]))
        {
            x++;
        }

        return x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Inside(Vector256<uint> pixels, Vector256<uint> low, Vector256<uint> high)
    {
        Vector256<byte> clamped = Vector256.Min(Vector256.Max(pixels.AsByte(), low.AsByte()), high.AsByte());
        return Vector256.Equals(clamped.AsUInt32(), pixels).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Load(ReadOnlySpan<uint> pixels, int x) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(pixels), (nuint)x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Bytes(uint pixel) => Vector128.CreateScalar(pixel).AsByte();

    private static PixelRange Of(Vector128<byte> low, Vector128<byte> high) => new(low.AsUInt32().ToScalar(), high.AsUInt32().ToScalar());
}
