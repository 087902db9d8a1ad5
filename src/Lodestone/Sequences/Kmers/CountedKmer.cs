using System.Runtime.CompilerServices;

namespace Lodestone.Sequences.Kmers;

/// <summary>A k-mer and its count. They sort best first: by falling count, then by text.</summary>
internal readonly record struct CountedKmer<TKmer>(TKmer Kmer, long Count) : IComparable<CountedKmer<TKmer>>
    where TKmer : struct, IPackedKmer<TKmer>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBetterThan(CountedKmer<TKmer> other) => (Count > other.Count) | ((Count == other.Count) & Kmer.IsBefore(other.Kmer));

    public int CompareTo(CountedKmer<TKmer> other) => IsBetterThan(other) ? -1 : other.IsBetterThan(this) ? 1 : 0;
}
