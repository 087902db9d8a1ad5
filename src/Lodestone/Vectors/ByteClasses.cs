using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Lodestone.Vectors;

/// <summary>
/// A table from a byte to a set of eight classes, in the form that <see cref="IVector{TSelf}.Classify"/> reads. It may
/// put a byte in more classes than it was added to, never in fewer. With AVX-512 VBMI it is indexed by the low seven bits;
/// otherwise one half by each nibble, repeated for every 16 bytes of a vector.
/// </summary>
internal static class ByteClasses
{
    public const int HalfSize = 64;
    public const int Size = 2 * HalfSize;

    public static bool IsOneLookUp
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Width.Bits == 512 && Avx512Vbmi.IsSupported;
    }

    public static void Add(Span<byte> table, byte value, int classIndex)
    {
        byte bit = (byte)(1 << classIndex);
        if (IsOneLookUp)
        {
            table[value & 127] |= bit;
            return;
        }

        for (int lane = 0; lane < HalfSize; lane += 16)
        {
            table[lane + (value & 15)] |= bit;
            table[HalfSize + lane + (value >> 4)] |= bit;
        }
    }

    public static int ClassesOf(ReadOnlySpan<byte> table, byte value) =>
        IsOneLookUp ? table[value & 127] : table[value & 15] & table[HalfSize + (value >> 4)];
}
