using System.Runtime.CompilerServices;

namespace Lodestone.Vectors;

/// <summary>The scalar path: the lanes of one little-endian machine word, for processors without vectors.</summary>
internal readonly unsafe struct Bits64(ulong value) : IVector<Bits64>
{
    private const ulong EvenBytes = 0x00FF_00FF_00FF_00FF;

    private readonly ulong _value = value;

    public static int Size => 8;

    public static Bits64 Load(void* source) => new(Unsafe.ReadUnaligned<ulong>(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits64 LoadXor(void* source, nint offset, Bits64 other) => Load((byte*)source + offset) ^ other;

    public static void Store(Bits64 vector, void* destination) => Unsafe.WriteUnaligned(destination, vector._value);

    public static Bits64 Repeat(uint value) => new(value * 0x1_0000_0001UL);

    public static Bits64 operator &(Bits64 left, Bits64 right) => new(left._value & right._value);

    public static Bits64 operator |(Bits64 left, Bits64 right) => new(left._value | right._value);

    public static Bits64 operator ^(Bits64 left, Bits64 right) => new(left._value ^ right._value);

    // The product moves the top bit of each lane into the top byte, in order, with no two sums colliding.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ZeroLanes<T>(Bits64 vector) => typeof(T) == typeof(byte)
        ? ((NonZeroTops<T>(vector._value) ^ Tops<T>()) * 0x0002_0408_1020_4081) >> 56
        : ((NonZeroTops<T>(vector._value) ^ Tops<T>()) * 0x0000_2000_4000_8001) >> 60;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EqualLanes<T>(Bits64 left, Bits64 right) => ZeroLanes<T>(left ^ right);

    public static ulong NonZeroBytes(Bits64 vector) => ZeroLanes<byte>(vector) ^ 0xFF;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits64 Min<T>(Bits64 left, Bits64 right) => new(NonZeroTops<T>(left._value) & NonZeroTops<T>(right._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyZero<T>(Bits64 vector) => NonZeroTops<T>(vector._value) != Tops<T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits64 LowerAscii<T>(Bits64 vector)
    {
        // With its top bit cleared, adding to a lane cannot carry into the next.
        ulong low = vector._value & ~Tops<T>();
        ulong fromA = low + Tops<T>() - (Ones<T>() * 'A');
        ulong pastZ = low + Tops<T>() - (Ones<T>() * ('Z' + 1));
        ulong isUpper = fromA & ~pastZ & ~vector._value & Tops<T>();
        return new(vector._value | (isUpper >> ((8 * Unsafe.SizeOf<T>()) - 6)));
    }

    /// <summary>There is no table look-up in a word, so every byte is said to be in every class.</summary>
    public static Bits64 Classify(Bits64 bytes, Bits64 low, Bits64 high) => new(ulong.MaxValue);

    /// <inheritdoc cref="Classify"/>
    public static Bits64 InSet(Bits64 bytes, Bits64 low, Bits64 high) => new(ulong.MaxValue);

    public static Bits64 Narrow(Bits64 first, Bits64 second) => new(Narrow(first._value) | (Narrow(second._value) << 32));

    public static Bits64 NarrowHigh(Bits64 first, Bits64 second) => Narrow(HighBytes(first), HighBytes(second));

    public static Bits64 HighBytes(Bits64 chars) => new((chars._value >> 8) & EvenBytes);

    public static Bits64 Blend(Bits64 even, Bits64 odd) => new((even._value & EvenBytes) | (odd._value & ~EvenBytes));

    public static Bits64 Ending(void* first, void* end) => new(LastBytes.Eight((byte*)first, (byte*)end));

    public static Bits64 ShiftDown(Bits64 bytes, nint places) => new(bytes._value >> (8 * (int)places));

    public static Bits64 LoadBefore<T>(void* source, nint count, Bits64 ending)
    {
        int lacking = Size - ((int)count * Unsafe.SizeOf<T>());
        return lacking <= 0 ? Load(source) : new(ending._value >> (8 * lacking));
    }

    private static ulong Narrow(ulong chars)
    {
        ulong lowBytes = chars & EvenBytes;
        ulong paired = (lowBytes | (lowBytes >> 8)) & 0x0000_FFFF_0000_FFFF;
        return (uint)(paired | (paired >> 16));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Ones<T>() => typeof(T) == typeof(byte) ? 0x0101_0101_0101_0101UL : 0x0001_0001_0001_0001UL;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Tops<T>() => typeof(T) == typeof(byte) ? 0x8080_8080_8080_8080UL : 0x8000_8000_8000_8000UL;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong NonZeroTops<T>(ulong lanes) => (((lanes & ~Tops<T>()) + ~Tops<T>()) | lanes) & Tops<T>();
}
