namespace Lodestone.Sequences.Motifs;

/// <summary>A motif on one strand. <paramref name="Letters"/> is how it reads on the plus strand, which is the one searched.</summary>
internal readonly record struct StrandMotif(int MotifIndex, bool IsMinus, byte[] Letters)
{
    /// <summary>Separates sequences, so no match holds it. In a motif it therefore stands for a letter that nothing matches.</summary>
    public const byte Separator = (byte)'\n';

    /// <summary>Adds what to search for to find one motif: the plus strand first.</summary>
    public static void AddStrands(int index, byte[] motif, MotifOptions options, List<StrandMotif> strands)
    {
        strands.Add(new(index, IsMinus: false, [.. motif]));
        if (options.OnlyPlusStrand || options.SequenceType == SequenceType.Protein)
        {
            return;
        }

        bool isRna = options.SequenceType == SequenceType.Unknown
            ? motif.AsSpan().ContainsAny("Uu"u8)
            : options.SequenceType == SequenceType.Rna;
        byte[] letters = [.. motif];

        // DNA has no U on its minus strand either, although U's complement is A. Likewise RNA and T.
        foreach (byte foreign in options.Degenerate ? [] : isRna ? "Tt"u8 : "Uu"u8)
        {
            letters.AsSpan().Replace(foreign, Separator);
        }

        if (letters.AsSpan().Count(Separator) <= options.MaxMismatches)
        {
            Nucleotides.ReverseComplement(letters, isRna ? SequenceType.Rna : SequenceType.Dna);
            strands.Add(new(index, IsMinus: true, letters));
        }
    }

    public MotifMatch MatchAt(int index, int mismatches) => new(index, Letters.Length, MotifIndex, IsMinus, mismatches);
}
