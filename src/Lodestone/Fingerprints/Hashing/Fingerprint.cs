namespace Lodestone.Fingerprints;

/// <summary>The value that a <see cref="RollingHash"/> gives a sequence. The default is that of the empty sequence.</summary>
/// <param name="First">The first hash.</param>
/// <param name="Second">The second hash, or 0 if there is none.</param>
public readonly record struct Fingerprint(ulong First, ulong Second);
