using Lodestone.Fingerprints;
using Lodestone.Sequences.Kmers;

namespace Lodestone.Sequences;

/// <summary>Exact counts of the stretches of k bases that hold only A, C, G and T, in either case. It holds native memory.</summary>
public sealed class KmerCounter : IDisposable
{
    private readonly IKmerTables _tables;

    /// <summary>Starts with no counts.</summary>
    /// <param name="length">k, from 1 to <see cref="MaxLength"/>.</param>
    /// <param name="options">Which k-mers to count.</param>
    /// <exception cref="ArgumentOutOfRangeException">The length or an option is out of its range.</exception>
    public KmerCounter(int length, KmerOptions options = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, MaxLength);
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(options.PartCount, options.MaxMemory), nameof(options));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((ulong)options.Part, (ulong)Math.Max(1, options.PartCount), nameof(options));
        Length = length;
        _tables = length <= 128 ? CreateTables<ShortKmer>(length, options, (length - 1) / 32)
            : CreateTables<LongKmer<LongKmer<LongKmer<LongKmer<ShortKmer>>>>>(length, options, (length - 129) / 32);
    }

    /// <summary>The largest k.</summary>
    public static int MaxLength => 256;

    /// <summary>k.</summary>
    public int Length { get; }

    /// <summary>Counts the k-mers that lie wholly in a sequence. Several threads may call this at once.</summary>
    /// <param name="sequence">
    /// Bases, in which anything but A, C, G and T breaks a k-mer. Pieces of a long one must overlap by k - 1.
    /// </param>
    /// <exception cref="InsufficientMemoryException">
    /// The counts would pass <see cref="KmerOptions.MaxMemory"/>, and are incomplete.
    /// </exception>
    public void Add(ReadOnlySpan<byte> sequence) => _tables.Add(sequence);

    /// <summary>The most frequent k-mers, in upper case: by falling count, and those of equal count by the alphabet.</summary>
    /// <param name="count">How many to give, at most.</param>
    public IReadOnlyList<FrequentSubstring> Top(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return _tables.Top(count);
    }

    /// <summary>Every k-mer, in the order of <see cref="Top"/>. The counts are sorted where they lie, on all cores.</summary>
    /// <param name="minCount">K-mers that are rarer than this are left out.</param>
    /// <param name="buffer">If given, each k-mer is spelled in this, and is valid only until the next. No row then allocates.</param>
    /// <exception cref="ArgumentOutOfRangeException">The buffer is shorter than k.</exception>
    /// <exception cref="InvalidOperationException">The counter was added to, or asked for another enumeration, during this one.</exception>
    public IEnumerable<FrequentSubstring> EnumerateCounts(long minCount = 1, byte[]? buffer = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(buffer?.Length ?? Length, Length, nameof(buffer));
        return _tables.EnumerateCounts(minCount, buffer);
    }

    /// <summary>For each count that occurs, rising, how many different k-mers have it.</summary>
    public IReadOnlyList<(long Count, long Kmers)> Histogram() => _tables.Histogram();

    /// <summary>Frees the counts.</summary>
    public void Dispose() => _tables.Dispose();

    private static IKmerTables CreateTables<TKmer>(int length, KmerOptions options, int moreWords)
        where TKmer : unmanaged, IPackedKmer<TKmer> => moreWords switch
        {
            0 => new KmerTables<TKmer>(length, options),
            1 => new KmerTables<LongKmer<TKmer>>(length, options),
            2 => new KmerTables<LongKmer<LongKmer<TKmer>>>(length, options),
            _ => new KmerTables<LongKmer<LongKmer<LongKmer<TKmer>>>>(length, options),
        };
}
