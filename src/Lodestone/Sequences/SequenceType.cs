namespace Lodestone.Sequences;

/// <summary>What a sequence is made of, which decides what its minus strand is.</summary>
public enum SequenceType
{
    /// <summary>DNA or RNA. A pairs with U in a motif or sequence that holds U, and with T in any other.</summary>
    Unknown,

    /// <summary>A pairs with T.</summary>
    Dna,

    /// <summary>A pairs with U.</summary>
    Rna,

    /// <summary>There is no minus strand.</summary>
    Protein,
}
