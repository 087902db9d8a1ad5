namespace Lodestone.Sequences;

/// <summary>A place where a motif occurs.</summary>
/// <param name="Index">The index of the match's first letter in the sequence as it is written, whichever strand matched.</param>
/// <param name="Length">The length of the match, and of the motif.</param>
/// <param name="MotifIndex">Which of the finder's motifs it is.</param>
/// <param name="IsMinusStrand">Whether the motif matches the reverse complement of the letters there.</param>
/// <param name="Mismatches">How many letters differ.</param>
public readonly record struct MotifMatch(int Index, int Length, int MotifIndex, bool IsMinusStrand, int Mismatches);
