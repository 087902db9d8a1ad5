using System.Runtime.InteropServices;
using Lodestone.Fingerprints.Duplicates;

namespace Lodestone.Fingerprints;

/// <summary>What stands for a chunk. Chunks with equal digests are taken to be equal, without a look at their bytes.</summary>
/// <param name="Digest">128 bits of a hash of the chunk, such as XXH128 or the start of SHA-256.</param>
/// <param name="Length">The chunk's length in bytes.</param>
public readonly record struct ChunkDigest(UInt128 Digest, int Length);

/// <summary>Two sources that hold some of the same chunks.</summary>
/// <param name="A">The number of the earlier source.</param>
/// <param name="B">The number of the later source.</param>
/// <param name="SharedBytes">The bytes in the chunks that both hold, each chunk counted once.</param>
public readonly record struct SharingPair(int A, int B, long SharedBytes);

/// <summary>The pairs of sources that share most, as far as bounded work can tell.</summary>
public sealed class RankedPairs
{
    internal RankedPairs(IReadOnlyList<SharingPair> pairs, bool isExact) => (Pairs, IsExact) = (pairs, isExact);

    /// <summary>By falling bytes, then by the later source, then by the earlier. Their bytes are always exact.</summary>
    public IReadOnlyList<SharingPair> Pairs { get; }

    /// <summary>False if a pair that shares more may be missing.</summary>
    public bool IsExact { get; }
}

/// <summary>Adds up how much of some sources, such as files, is duplicate data. Not thread-safe.</summary>
public sealed class DuplicateTally
{
    // A step takes a few nanoseconds, or a cache miss.
    private const long StepsForAny = 100_000_000;
    private const long StepsForEachChunk = 16;

    private readonly HolderTree _holders = new();
    private readonly Dictionary<(ulong, ulong), int> _setOfChunk = [];

    /// <summary>The number of sources added.</summary>
    public int SourceCount => _holders.SourceCount;

    /// <summary>The number of chunks in all sources.</summary>
    public long TotalChunks { get; private set; }

    /// <summary>The number of different chunks.</summary>
    public long UniqueChunks => _setOfChunk.Count;

    /// <summary>The bytes in all sources.</summary>
    public long TotalBytes { get; private set; }

    /// <summary>The bytes that remain if each different chunk is kept once.</summary>
    public long UniqueBytes { get; private set; }

    /// <summary>Adds one source's chunks. Sources are numbered from 0 in the order in which they are added.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A chunk's length is not positive. Nothing is added.</exception>
    public void Add(ReadOnlySpan<ChunkDigest> chunks)
    {
        foreach (ChunkDigest chunk in chunks)
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(chunk.Length, nameof(chunks));
        }

        foreach ((UInt128 digest, int length) in chunks)
        {
            (ulong, ulong) halves = ((ulong)digest, (ulong)(digest >> 64));
            ref int set = ref CollectionsMarshal.GetValueRefOrAddDefault(_setOfChunk, halves, out bool seen);
            TotalChunks++;
            TotalBytes += length;
            UniqueBytes += seen ? 0 : length;
            set = _holders.AddHolder(set, length);
        }

        _holders.EndSource();
    }

    /// <summary>The pairs of sources that share most: by falling bytes, then by the later source, then by the earlier.</summary>
    /// <remarks>
    /// The result is exact. A source that shares too little to be among them is passed over, and so are the holders of a
    /// source's most widely held chunks, for as long as those together are too little. Each other chunk costs up to a
    /// step for each earlier source that holds it. So at worst the time is the chunks times the sources.
    /// </remarks>
    /// <param name="top">How many pairs to give, at most.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="top"/> is negative.</exception>
    public IReadOnlyList<SharingPair> FindTopPairs(int top, CancellationToken cancellationToken = default) =>
        RankPairs(top, long.MaxValue, cancellationToken).Pairs;

    /// <summary><see cref="FindTopPairs"/> in time that is nearly linear in the chunks. It is exact unless it says otherwise.</summary>
    /// <param name="top">How many pairs to give, at most.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="top"/> is negative.</exception>
    public RankedPairs RankPairs(int top, CancellationToken cancellationToken = default) =>
        RankPairs(top, StepsForAny + (StepsForEachChunk * TotalChunks), cancellationToken);

    internal RankedPairs RankPairs(int top, long mostSteps, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(top);
        return new SharingRanking(_holders, top, mostSteps).Find(cancellationToken);
    }
}
