using System.Buffers;

namespace Lodestone.Sequences;

/// <summary>The letters of nucleic acids, with the IUPAC codes for sets of them.</summary>
public static class Nucleotides
{
    private const string Codes = "ACGTURYKMBVDHSWN";
    private const string Complements = "TGCAAYRMKVBHDSWN";
    private const int SampleLength = 10_000;

    private static readonly byte[] DnaComplement = ComplementTable('T');
    private static readonly byte[] RnaComplement = ComplementTable('U');

    // What stands for a missing base or amino acid tells nothing, however much of it there is.
    private static readonly SearchValues<byte> TellingLetters = SearchValues.Create("ABCDEFGHIJKLMOPQRSTUVWYZabcdefghijklmopqrstuvwyz"u8);

    /// <summary>Judges by the first 10,000 letters other than N and X, and if those hold no T or U, by the first that follows.</summary>
    /// <returns><see cref="SequenceType.Unknown"/> if the sequence is no protein and holds neither T nor U.</returns>
    public static SequenceType GuessType(ReadOnlySpan<byte> sequence)
    {
        (int letters, int aminoAcids, int thymines, int uracils) = (0, 0, 0, 0);
        for (int index = 0; index < sequence.Length && letters < SampleLength; index++)
        {
            int letter = sequence[index] & ~0x20;
            letters += TellingLetters.Contains(sequence[index]) ? 1 : 0;
            aminoAcids += letter is 'E' or 'F' or 'I' or 'L' or 'P' or 'Q' ? 1 : 0;
            thymines += letter == 'T' ? 1 : 0;
            uracils += letter == 'U' ? 1 : 0;
        }

        // These six are no nucleotide codes, and make up a third of a protein. A stray one must not cost DNA its minus strand.
        if (aminoAcids > 1 && aminoAcids * 10 > letters)
        {
            return SequenceType.Protein;
        }

        int first = sequence.IndexOfAny("TUtu"u8);
        if (first < 0)
        {
            return SequenceType.Unknown;
        }

        bool isRna = thymines + uracils > 0 ? uracils > thymines : sequence[first] is (byte)'U' or (byte)'u';
        return isRna ? SequenceType.Rna : SequenceType.Dna;
    }

    /// <summary>The bases that a code of either case stands for, in upper case and with T for U. None if it is no code.</summary>
    public static ReadOnlySpan<byte> BasesOf(byte code) => char.ToUpperInvariant((char)code) switch
    {
        'A' => "A"u8,
        'C' => "C"u8,
        'G' => "G"u8,
        'T' or 'U' => "T"u8,
        'R' => "AG"u8,
        'Y' => "CT"u8,
        'K' => "GT"u8,
        'M' => "AC"u8,
        'S' => "CG"u8,
        'W' => "AT"u8,
        'B' => "CGT"u8,
        'D' => "AGT"u8,
        'H' => "ACT"u8,
        'V' => "ACG"u8,
        'N' => "ACGT"u8,
        _ => default,
    };

    /// <summary>Turns a sequence into its other strand, keeping case. What has no complement stays as it is.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The type is not that of a nucleic acid.</exception>
    public static void ReverseComplement(Span<byte> sequence, SequenceType type = SequenceType.Unknown)
    {
        byte[] complement = type switch
        {
            SequenceType.Dna => DnaComplement,
            SequenceType.Rna => RnaComplement,
            SequenceType.Unknown => sequence.ContainsAny("Uu"u8) ? RnaComplement : DnaComplement,
            _ => throw new ArgumentOutOfRangeException(nameof(type), type, "Only DNA and RNA have another strand."),
        };
        sequence.Reverse();
        foreach (ref byte code in sequence)
        {
            code = complement[code];
        }
    }

    private static byte[] ComplementTable(char partnerOfA)
    {
        byte[] table = new byte[256];
        for (int value = 0; value < table.Length; value++)
        {
            table[value] = (byte)value;
        }

        for (int index = 0; index < Codes.Length; index++)
        {
            char partner = Codes[index] == 'A' ? partnerOfA : Complements[index];
            table[Codes[index]] = (byte)partner;
            table[char.ToLowerInvariant(Codes[index])] = (byte)char.ToLowerInvariant(partner);
        }

        return table;
    }
}
