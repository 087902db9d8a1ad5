using System.Runtime.CompilerServices;
using Lodestone.Engines.Prefilters;

namespace Lodestone.Engines.Folding;

/// <summary>
/// A second look at a candidate in text that is not folded: a bitmap of the hashes of each pattern's first symbols, up to
/// sixteen, without the bits in which the cases of some letter at that offset differ.
/// </summary>
internal sealed unsafe class CaselessKeys
{
    private const int Length = 16;
    private const int Bits = 14;

    private readonly ulong[] _bitmap = new ulong[1 << (Bits - 6)];
    private readonly ulong _firstMask;
    private readonly ulong _secondMask;

    public CaselessKeys(Spellings spellings)
    {
        int length = Math.Min(Length, spellings.Lengths.Min());
        byte* bytes = stackalloc byte[Length];
        for (int offset = 0; offset < Length; offset++)
        {
            ulong differing = offset < length ? 0 : ulong.MaxValue;
            for (int member = 0; member < spellings.Lengths.Length && offset < length; member++)
            {
                ulong forms = spellings.At(member, offset);
                differing |= (forms ^ (forms >> 16)) | (forms ^ (forms >> 32)) | (forms ^ (forms >> 48));
            }

            bytes[offset] = (byte)~differing;
        }

        (_firstMask, _secondMask) = (Unsafe.ReadUnaligned<ulong>(bytes), Unsafe.ReadUnaligned<ulong>(bytes + 8));
        for (int member = 0; member < spellings.Lengths.Length; member++)
        {
            for (int offset = 0; offset < length; offset++)
            {
                bytes[offset] = (byte)spellings.At(member, offset);
            }

            ulong key = KeyOf(bytes);
            _bitmap[key >> 6] |= 1UL << (int)key;
        }
    }

    /// <summary>Drops the candidates at which no pattern can start, and returns how many are left.</summary>
    [MethodImpl(Compile.Hot)]
    public int Keep(byte* symbols, int* candidates, int count)
    {
        nint kept = 0;
        for (nint index = 0; index < count; index++)
        {
            ulong key = KeyOf(symbols + (candidates[kept] = candidates[index]));
            kept += (nint)((_bitmap[key >> 6] >> (int)key) & 1);
        }

        return (int)kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong KeyOf(byte* symbols)
    {
        ulong first = Unsafe.ReadUnaligned<ulong>(symbols) & _firstMask;
        ulong second = Unsafe.ReadUnaligned<ulong>(symbols + 8) & _secondMask;
        return ((first * 0x9E37_79B9_7F4A_7C15) + (second * 0xC2B2_AE3D_27D4_EB4F)) >> (64 - Bits);
    }
}
