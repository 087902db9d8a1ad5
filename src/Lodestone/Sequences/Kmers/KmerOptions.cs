namespace Lodestone.Sequences;

/// <summary>Which k-mers a <see cref="KmerCounter"/> counts. By default: all, as they are written.</summary>
public readonly record struct KmerOptions
{
    /// <summary>Whether a k-mer and its reverse complement count as one, named by the first in the alphabet.</summary>
    public bool Canonical { get; init; }

    /// <summary>
    /// Into how many parts of about equal size the k-mers are divided, by a hash that is the same in every process; 0 means 1.
    /// Parts nest: part p of n is made of parts 2p and 2p + 1 of 2n.
    /// </summary>
    public long PartCount { get; init; }

    /// <summary>The one part that is counted, from 0.</summary>
    public long Part { get; init; }

    /// <summary>The most bytes that the counts may take, or 0 for no limit. Some 30,000 k-mers are always allowed.</summary>
    public long MaxMemory { get; init; }
}
