using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Lodestone.Vectors;

/// <summary>AVX-512.</summary>
internal readonly unsafe struct Bits512(Vector512<byte> value) : IVector<Bits512>
{
    private readonly Vector512<byte> _value = value;

    public static int Size => 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Load(void* source) => new(Vector512.Load((byte*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 LoadXor(void* source, nint offset, Bits512 other) => new(other._value ^ Vector512.Load((byte*)source + offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Bits512 vector, void* destination) => vector._value.Store((byte*)destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Repeat(uint value) => new(Vector512.Create(value).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator &(Bits512 left, Bits512 right) => new(left._value & right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator |(Bits512 left, Bits512 right) => new(left._value | right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator ^(Bits512 left, Bits512 right) => new(left._value ^ right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ZeroLanes<T>(Bits512 vector) => typeof(T) == typeof(byte)
        ? Vector512.Equals(vector._value, Vector512<byte>.Zero).ExtractMostSignificantBits()
        : Vector512.Equals(vector._value.AsUInt16(), Vector512<ushort>.Zero).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EqualLanes<T>(Bits512 left, Bits512 right) => typeof(T) == typeof(byte)
        ? Vector512.Equals(left._value, right._value).ExtractMostSignificantBits()
        : Vector512.Equals(left._value.AsUInt16(), right._value.AsUInt16()).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NonZeroBytes(Bits512 vector) =>
        (~Vector512.Equals(vector._value, Vector512<byte>.Zero)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Min<T>(Bits512 left, Bits512 right) => new(typeof(T) == typeof(byte)
        ? Vector512.Min(left._value, right._value)
        : Vector512.Min(left._value.AsUInt16(), right._value.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyZero<T>(Bits512 vector) => typeof(T) == typeof(byte)
        ? Vector512.EqualsAny(vector._value, Vector512<byte>.Zero)
        : Vector512.EqualsAny(vector._value.AsUInt16(), Vector512<ushort>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 LowerAscii<T>(Bits512 vector) => typeof(T) == typeof(byte)
        ? new(LowerAscii(vector._value))
        : new(LowerAscii(vector._value.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Classify(Bits512 bytes, Bits512 low, Bits512 high)
    {
        if (Avx512Vbmi.IsSupported)
        {
            return new(Avx512Vbmi.PermuteVar64x8x2(low._value, bytes._value, high._value));
        }

        Vector512<byte> byLowNibble = Avx512BW.Shuffle(low._value, bytes._value & Vector512.Create((byte)0xF));
        return new(byLowNibble & Avx512BW.Shuffle(high._value, HighNibbles(bytes._value)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 InSet(Bits512 bytes, Bits512 low, Bits512 high)
    {
        Vector512<byte> bitOf = Vector512.Create(ByteSet.EachBit).AsByte();
        if (Avx512Vbmi.IsSupported)
        {
            Vector512<byte> rows = Avx512Vbmi.PermuteVar64x8(low._value, (bytes._value.AsUInt16() >>> 3).AsByte());
            return new(rows & Avx512Vbmi.PermuteVar64x8(bitOf, bytes._value));
        }

        // A shuffle gives zero for an index whose top bit is set, so each byte finds its column in one half only.
        Vector512<byte> indexes = bytes._value;
        Vector512<byte> below128 = Avx512BW.Shuffle(low._value, indexes);
        Vector512<byte> from128 = Avx512BW.Shuffle(high._value, indexes ^ Vector512.Create((byte)0x80));
        return new((below128 | from128) & Avx512BW.Shuffle(bitOf, HighNibbles(bytes._value)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Narrow(Bits512 first, Bits512 second) => new(Avx512Vbmi.IsSupported
        ? Avx512Vbmi.PermuteVar64x8x2(first._value, Vector512.CreateSequence<byte>(0, 2), second._value)
        : Vector512.Narrow(first._value.AsUInt16(), second._value.AsUInt16()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 NarrowHigh(Bits512 first, Bits512 second) => Avx512Vbmi.IsSupported
        ? new(Avx512Vbmi.PermuteVar64x8x2(first._value, Vector512.CreateSequence<byte>(1, 2), second._value))
        : Narrow(HighBytes(first), HighBytes(second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 HighBytes(Bits512 chars) => new((chars._value.AsUInt16() >>> 8).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Blend(Bits512 even, Bits512 odd) =>
        new(Vector512.ConditionalSelect(Vector512.Create((ushort)0xFF).AsByte(), even._value, odd._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Ending(void* first, void* end) => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 LoadBefore<T>(void* source, nint count, Bits512 ending) =>
        typeof(T) == typeof(byte) ? LoadBytes((sbyte*)source, (sbyte)count) : LoadChars((short*)source, (short)count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 ShiftDown(Bits512 bytes, nint places) =>
        new(Avx512Vbmi.PermuteVar64x8(bytes._value, Vector512<byte>.Indices + Vector512.Create((byte)places)));

    // The comparison stands inside the call: by way of a variable, the JIT moves the mask to a vector and back.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Bits512 LoadBytes(sbyte* source, sbyte count) =>
        new(Avx512BW.MaskLoad(source, Vector512.LessThan(Vector512<sbyte>.Indices, Vector512.Create(count)), default).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Bits512 LoadChars(short* source, short count) =>
        new(Avx512BW.MaskLoad(source, Vector512.LessThan(Vector512<short>.Indices, Vector512.Create(count)), default).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<byte> HighNibbles(Vector512<byte> bytes) => (bytes.AsUInt16() >>> 4).AsByte() & Vector512.Create((byte)0xF);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<TLane> LowerAscii<TLane>(Vector512<TLane> units)
        where TLane : IBinaryInteger<TLane>
    {
        Vector512<TLane> pastA = units - Vector512.Create(TLane.CreateTruncating('A'));
        Vector512<TLane> isUpper = Vector512.LessThan(pastA, Vector512.Create(TLane.CreateTruncating(26)));
        return units | (isUpper & Vector512.Create(TLane.CreateTruncating(0x20)));
    }
}
