namespace Lodestone.Fingerprints;

/// <summary>A substring and how often it occurs.</summary>
/// <param name="Text">The substring: a slice of one of the texts that were searched, or a k-mer spelled out.</param>
/// <param name="Count">The number of its occurrences, overlapping ones too.</param>
public readonly record struct FrequentSubstring(ReadOnlyMemory<byte> Text, long Count);
