using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Lodestone.Vectors;

/// <summary>SSE and NEON.</summary>
internal readonly unsafe struct Bits128(Vector128<byte> value) : IWordVector<Bits128>
{
    private readonly Vector128<byte> _value = value;

    public static int Size => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Load(void* source) => new(Vector128.Load((byte*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 LoadXor(void* source, nint offset, Bits128 other) => new(other._value ^ Vector128.Load((byte*)source + offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Bits128 vector, void* destination) => vector._value.Store((byte*)destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Repeat(uint value) => new(Vector128.Create(value).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator &(Bits128 left, Bits128 right) => new(left._value & right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator |(Bits128 left, Bits128 right) => new(left._value | right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator ^(Bits128 left, Bits128 right) => new(left._value ^ right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ZeroLanes<T>(Bits128 vector) => typeof(T) == typeof(byte)
        ? Vector128.Equals(vector._value, Vector128<byte>.Zero).ExtractMostSignificantBits()
        : Vector128.Equals(vector._value.AsUInt16(), Vector128<ushort>.Zero).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EqualLanes<T>(Bits128 left, Bits128 right) => typeof(T) == typeof(byte)
        ? Vector128.Equals(left._value, right._value).ExtractMostSignificantBits()
        : Vector128.Equals(left._value.AsUInt16(), right._value.AsUInt16()).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NonZeroBytes(Bits128 vector) => ZeroLanes<byte>(vector) ^ 0xFFFF;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Min<T>(Bits128 left, Bits128 right) => new(typeof(T) == typeof(byte)
        ? Vector128.Min(left._value, right._value)
        : Vector128.Min(left._value.AsUInt16(), right._value.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyZero<T>(Bits128 vector) => typeof(T) == typeof(byte)
        ? Vector128.EqualsAny(vector._value, Vector128<byte>.Zero)
        : Vector128.EqualsAny(vector._value.AsUInt16(), Vector128<ushort>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 LowerAscii<T>(Bits128 vector) => typeof(T) == typeof(byte)
        ? new(LowerAscii(vector._value))
        : new(LowerAscii(vector._value.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Classify(Bits128 bytes, Bits128 low, Bits128 high)
    {
        Vector128<byte> byLowNibble = Vector128.ShuffleNative(low._value, bytes._value & Vector128.Create((byte)0xF));
        return new(byLowNibble & Vector128.ShuffleNative(high._value, HighNibbles(bytes._value)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 InSet(Bits128 bytes, Bits128 low, Bits128 high)
    {
        Vector128<byte> bitOf = Vector128.Create(ByteSet.EachBit).AsByte();
        // A shuffle gives zero for an index whose top bit is set, so each byte finds its column in one half only.
        Vector128<byte> indexes = bytes._value & Vector128.Create((byte)0x8F);
        Vector128<byte> below128 = Vector128.ShuffleNative(low._value, indexes);
        Vector128<byte> from128 = Vector128.ShuffleNative(high._value, indexes ^ Vector128.Create((byte)0x80));
        return new((below128 | from128) & Vector128.ShuffleNative(bitOf, HighNibbles(bytes._value)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Narrow(Bits128 first, Bits128 second) => new(Vector128.Narrow(first._value.AsUInt16(), second._value.AsUInt16()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 NarrowHigh(Bits128 first, Bits128 second) => Narrow(HighBytes(first), HighBytes(second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 HighBytes(Bits128 chars) => new((chars._value.AsUInt16() >>> 8).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Blend(Bits128 even, Bits128 odd) =>
        new(Vector128.ConditionalSelect(Vector128.Create((ushort)0xFF).AsByte(), even._value, odd._value));

    /// <summary>The last sixteen bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Ending(void* first, void* end) => (byte*)end - (byte*)first >= Size
        ? Load((byte*)end - Size)
        : new(LastBytes.Sixteen((byte*)first, (byte*)end));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 HashWords(Bits128 first, Bits128 second, Bits128 factor)
    {
        Vector128<uint> lower = Sse.IsSupported
            ? Sse.Shuffle(first._value.AsSingle(), second._value.AsSingle(), 0b10_00_10_00).AsUInt32()
            : Vector128.Narrow(first._value.AsUInt64(), second._value.AsUInt64());
        Vector128<uint> upper = Sse.IsSupported
            ? Sse.Shuffle(first._value.AsSingle(), second._value.AsSingle(), 0b11_01_11_01).AsUInt32()
            : Vector128.Narrow(first._value.AsUInt64() >>> 32, second._value.AsUInt64() >>> 32);
        return new(((lower + (upper << 3)) * factor._value.AsUInt32()).AsByte());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 CompareWithSlot(Bits128 hashes, Bits128 table, int shift)
    {
        Vector128<byte> ofSlot = Vector128.ShuffleNative(table._value, (hashes._value.AsUInt32() >>> 28).AsByte());
        return new(ofSlot ^ (hashes._value.AsUInt32() >>> shift).AsByte());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 ShiftDown(Bits128 bytes, nint places) =>
        new(Vector128.ShuffleNative(bytes._value, Vector128<byte>.Indices + Vector128.Create((byte)places)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 LoadBefore<T>(void* source, nint count, Bits128 ending)
    {
        nint lacking = Size - (count * Unsafe.SizeOf<T>());
        return lacking <= 0
            ? Load(source)
            : new(Vector128.ShuffleNative(ending._value, Vector128<byte>.Indices + Vector128.Create((byte)lacking)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> HighNibbles(Vector128<byte> bytes) => (bytes.AsUInt16() >>> 4).AsByte() & Vector128.Create((byte)0xF);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<TLane> LowerAscii<TLane>(Vector128<TLane> units)
        where TLane : IBinaryInteger<TLane>
    {
        Vector128<TLane> pastA = units - Vector128.Create(TLane.CreateTruncating('A'));
        Vector128<TLane> isUpper = Vector128.LessThan(pastA, Vector128.Create(TLane.CreateTruncating(26)));
        return units | (isUpper & Vector128.Create(TLane.CreateTruncating(0x20)));
    }
}
