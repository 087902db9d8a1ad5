namespace Lodestone.Cli.Formats.Sequences;

internal enum SequenceType
{
    Dna,
    Rna,
    Protein,
}

/// <summary>The letters of nucleic acids, with the IUPAC codes for sets of them.</summary>
internal static class Nucleotides
{
    private const string Codes = "ACGTURYKMBVDHSWN";
    private const string Complements = "TGCAAYRMKVBHDSWN";
    private const int SampleLength = 10_000;

    private static readonly byte[] DnaComplement = ComplementTable('T');
    private static readonly byte[] RnaComplement = ComplementTable('U');

    /// <summary>Judges by the first letters of a file.</summary>
    public static SequenceType GuessType(ReadOnlySpan<byte> bases)
    {
        (int letters, int aminoAcids, int thymines, int uracils) = (0, 0, 0, 0);
        foreach (byte residue in bases[..Math.Min(bases.Length, SampleLength)])
        {
            int letter = residue & ~0x20;
            letters += char.IsAsciiLetter((char)residue) ? 1 : 0;
            aminoAcids += letter is 'E' or 'F' or 'I' or 'L' or 'P' or 'Q' ? 1 : 0;
            thymines += letter == 'T' ? 1 : 0;
            uracils += letter == 'U' ? 1 : 0;
        }

        // These six are no nucleotide codes, and make up a third of a protein. A stray one must not cost DNA its minus strand.
        bool isProtein = aminoAcids > 1 && aminoAcids * 10 > letters;
        return isProtein ? SequenceType.Protein : uracils > thymines ? SequenceType.Rna : SequenceType.Dna;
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
    public static void ReverseComplement(Span<byte> sequence, SequenceType alphabet)
    {
        byte[] complement = alphabet == SequenceType.Rna ? RnaComplement : DnaComplement;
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
