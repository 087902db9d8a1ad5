using Lodestone.Fingerprints;

namespace Lodestone.Sequences.Kmers;

/// <summary>The work of a <see cref="KmerCounter"/>, whatever the width of its k-mers.</summary>
internal interface IKmerTables : IDisposable
{
    void Add(ReadOnlySpan<byte> sequence);

    FrequentSubstring[] Top(int wanted);

    IEnumerable<FrequentSubstring> EnumerateCounts(long minCount, byte[]? buffer);

    (long Count, long Kmers)[] Histogram();
}
