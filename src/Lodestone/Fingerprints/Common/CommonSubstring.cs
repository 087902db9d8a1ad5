namespace Lodestone.Fingerprints;

/// <summary>A substring that several texts share.</summary>
/// <param name="Text">The substring: a slice of one of the texts. Empty if they share nothing.</param>
/// <param name="Occurrences">Its first occurrence in each text that holds it, in the order of the texts. None if it is empty.</param>
public sealed record CommonSubstring(ReadOnlyMemory<byte> Text, IReadOnlyList<CommonOccurrence> Occurrences);

/// <summary>Where a common substring lies.</summary>
/// <param name="TextIndex">The text.</param>
/// <param name="PartIndex">The part of that text; 0 for a text in one batch.</param>
/// <param name="Offset">The number of bytes before the substring in that part.</param>
public readonly record struct CommonOccurrence(int TextIndex, int PartIndex, int Offset);
