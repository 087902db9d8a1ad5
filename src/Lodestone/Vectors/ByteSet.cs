namespace Lodestone.Vectors;

/// <summary>
/// Any set of bytes, exactly, in the form that <see cref="IVector{TSelf}.InSet"/> reads. With AVX-512 VBMI its first half
/// is a bitmap, twice over. Otherwise it is Wojciech Muła's: a byte's top bit picks the half, its low nibble a column,
/// repeated for every 16 bytes of a vector, and the other three bits a bit of that column.
/// </summary>
internal static class ByteSet
{
    public const int HalfSize = 64;
    public const int Size = 2 * HalfSize;

    /// <summary>Eight bytes, of which the nth has bit n set.</summary>
    public const ulong EachBit = 0x8040_2010_0804_0201;

    /// <summary>With the first half of a set of ASCII, this makes a <see cref="ByteClasses"/> table for up to 256 bits.</summary>
    public static ReadOnlySpan<byte> AsciiRows =>
        [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

    public static void Add(Span<byte> table, byte value)
    {
        if (ByteClasses.IsOneLookUp)
        {
            table[value >> 3] |= (byte)(1 << (value & 7));
            table[32 + (value >> 3)] = table[value >> 3];
            return;
        }

        Span<byte> half = table.Slice((value >> 7) * HalfSize, HalfSize);
        for (int lane = 0; lane < HalfSize; lane += 16)
        {
            half[lane + (value & 15)] |= (byte)(1 << ((value >> 4) & 7));
        }
    }
}
