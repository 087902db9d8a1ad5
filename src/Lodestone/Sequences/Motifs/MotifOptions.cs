namespace Lodestone.Sequences;

/// <summary>What counts as a match of a motif. By default: the same letters in the same case, on either strand.</summary>
public readonly record struct MotifOptions
{
    /// <summary>Whether letters match in either case, as soft-masked sequence needs.</summary>
    public bool IgnoreCase { get; init; }

    /// <summary>Whether the letters of motifs are IUPAC codes. T then equals U, and a code matches plain bases only, never an N.</summary>
    public bool Degenerate { get; init; }

    /// <summary>How many letters of a motif may differ from the sequence. It must be less than the length of every motif.</summary>
    public int MaxMismatches { get; init; }

    /// <summary>Whether the minus strand is left out.</summary>
    public bool OnlyPlusStrand { get; init; }

    /// <summary>What the searched sequences are made of.</summary>
    public SequenceType SequenceType { get; init; }
}
