using System.Runtime.Intrinsics;

namespace Lodestone.Sequences.Motifs;

/// <summary>
/// The alphabet in which seeds are sought: A, C, G and T, with U as T, no case, and any other byte as one of the four. Letters that
/// match still do in it, so no match is lost; and a mismatch can be only three other letters, so a seed can be spelled with it.
/// </summary>
internal static class FourLetters
{
    /// <summary>In a set of bases, bit n stands for the nth of these.</summary>
    public static ReadOnlySpan<byte> Bases => "ACGT"u8;

    // The low four bits tell A (1), C (3), T (4), U (5) and G (7) apart, in either case.
    private static ReadOnlySpan<byte> ByLowBits => "GAGCTTAGCATGCACG"u8;

    public static void Reduce(ReadOnlySpan<byte> text, Span<byte> reduced)
    {
        Vector128<byte> table = Vector128.Create(ByLowBits);
        int index = 0;
        for (; Vector128.IsHardwareAccelerated && index <= text.Length - Vector128<byte>.Count; index += Vector128<byte>.Count)
        {
            Vector128.ShuffleNative(table, Vector128.Create(text[index..]) & Vector128.Create((byte)15)).CopyTo(reduced[index..]);
        }

        for (; index < text.Length; index++)
        {
            reduced[index] = ByLowBits[text[index] & 15];
        }
    }

    /// <summary>The set of bases that the text can hold, once reduced, where it matches a letter of a motif.</summary>
    public static byte SetOf(byte letter, bool isCode)
    {
        int set = 0;
        foreach (byte member in isCode ? Nucleotides.BasesOf(letter) : ByLowBits.Slice(letter & 15, 1))
        {
            set |= 1 << Bases.IndexOf(member);
        }

        return (byte)set;
    }
}
