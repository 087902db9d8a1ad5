using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Lodestone.Vectors;

/// <summary>AVX2.</summary>
internal readonly unsafe struct Bits256(Vector256<byte> value) : IWordVector<Bits256>
{
    private readonly Vector256<byte> _value = value;

    public static int Size => 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Load(void* source) => new(Vector256.Load((byte*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 LoadXor(void* source, nint offset, Bits256 other) => new(other._value ^ Vector256.Load((byte*)source + offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Bits256 vector, void* destination) => vector._value.Store((byte*)destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Repeat(uint value) => new(Vector256.Create(value).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator &(Bits256 left, Bits256 right) => new(left._value & right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator |(Bits256 left, Bits256 right) => new(left._value | right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator ^(Bits256 left, Bits256 right) => new(left._value ^ right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ZeroLanes<T>(Bits256 vector) => typeof(T) == typeof(byte)
        ? Vector256.Equals(vector._value, Vector256<byte>.Zero).ExtractMostSignificantBits()
        : Vector256.Equals(vector._value.AsUInt16(), Vector256<ushort>.Zero).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EqualLanes<T>(Bits256 left, Bits256 right) => typeof(T) == typeof(byte)
        ? Vector256.Equals(left._value, right._value).ExtractMostSignificantBits()
        : Vector256.Equals(left._value.AsUInt16(), right._value.AsUInt16()).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NonZeroBytes(Bits256 vector) => ~(uint)ZeroLanes<byte>(vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Min<T>(Bits256 left, Bits256 right) => new(typeof(T) == typeof(byte)
        ? Vector256.Min(left._value, right._value)
        : Vector256.Min(left._value.AsUInt16(), right._value.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyZero<T>(Bits256 vector) => (typeof(T) == typeof(byte)
        ? Vector256.Equals(vector._value, Vector256<byte>.Zero)
        : Vector256.Equals(vector._value.AsUInt16(), Vector256<ushort>.Zero).AsByte()).ExtractMostSignificantBits() != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 LowerAscii<T>(Bits256 vector) => typeof(T) == typeof(byte)
        ? new(LowerAscii(vector._value))
        : new(LowerAscii(vector._value.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Classify(Bits256 bytes, Bits256 low, Bits256 high)
    {
        Vector256<byte> byLowNibble = Avx2.Shuffle(low._value, bytes._value & Vector256.Create((byte)0xF));
        return new(byLowNibble & Avx2.Shuffle(high._value, HighNibbles(bytes._value)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 InSet(Bits256 bytes, Bits256 low, Bits256 high)
    {
        Vector256<byte> bitOf = Vector256.Create(ByteSet.EachBit).AsByte();
        // A shuffle gives zero for an index whose top bit is set, so each byte finds its column in one half only.
        Vector256<byte> indexes = bytes._value;
        Vector256<byte> below128 = Avx2.Shuffle(low._value, indexes);
        Vector256<byte> from128 = Avx2.Shuffle(high._value, indexes ^ Vector256.Create((byte)0x80));
        return new((below128 | from128) & Avx2.Shuffle(bitOf, HighNibbles(bytes._value)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Narrow(Bits256 first, Bits256 second) => new(Vector256.Narrow(first._value.AsUInt16(), second._value.AsUInt16()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 NarrowHigh(Bits256 first, Bits256 second) => Narrow(HighBytes(first), HighBytes(second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 HighBytes(Bits256 chars) => new((chars._value.AsUInt16() >>> 8).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Blend(Bits256 even, Bits256 odd) =>
        new(Avx2.BlendVariable(odd._value, even._value, Vector256.Create((ushort)0xFF).AsByte()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 HashWords(Bits256 first, Bits256 second, Bits256 factor)
    {
        Vector256<uint> lower = Avx.Shuffle(first._value.AsSingle(), second._value.AsSingle(), 0b10_00_10_00).AsUInt32();
        Vector256<uint> upper = Avx.Shuffle(first._value.AsSingle(), second._value.AsSingle(), 0b11_01_11_01).AsUInt32();
        return new(((lower + (upper << 3)) * factor._value.AsUInt32()).AsByte());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 CompareWithSlot(Bits256 hashes, Bits256 table, int shift) =>
        new(Avx2.Shuffle(table._value, (hashes._value.AsUInt32() >>> 28).AsByte()) ^ (hashes._value.AsUInt32() >>> shift).AsByte());

    /// <summary>The last four bytes, repeated: a masked load reads only whole groups of four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Ending(void* first, void* end) => Repeat(LastBytes.Four((byte*)first, (byte*)end));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 ShiftDown(Bits256 bytes, nint places) =>
        new(Vector256.ShuffleNative(bytes._value, Vector256<byte>.Indices + Vector256.Create((byte)places)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 LoadBefore<T>(void* source, nint count, Bits256 ending)
    {
        int bytes = (int)count * Unsafe.SizeOf<T>();
        Vector256<int> isWhole = Vector256.GreaterThan(Vector256.Create(bytes >> 2), Vector256<int>.Indices);
        Vector256<int> rest = ending._value.AsInt32() >>> (typeof(T) == typeof(byte) ? -8 * bytes : 16);
        return new((Avx2.MaskLoad((int*)source, isWhole) | Vector256.AndNot(rest, isWhole)).AsByte());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> HighNibbles(Vector256<byte> bytes) => (bytes.AsUInt16() >>> 4).AsByte() & Vector256.Create((byte)0xF);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<TLane> LowerAscii<TLane>(Vector256<TLane> units)
        where TLane : IBinaryInteger<TLane>
    {
        Vector256<TLane> pastA = units - Vector256.Create(TLane.CreateTruncating('A'));
        Vector256<TLane> isUpper = Vector256.LessThan(pastA, Vector256.Create(TLane.CreateTruncating(26)));
        return units | (isUpper & Vector256.Create(TLane.CreateTruncating(0x20)));
    }
}
