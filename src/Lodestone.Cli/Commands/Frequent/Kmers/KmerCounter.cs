using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Frequent.Kmers;

/// <summary>Exact counts of the stretches of k bases that hold only A, C, G and T, in either case.</summary>
internal abstract class KmerCounter : IDisposable
{
    public const int LongestKmer = 256;

    /// <param name="length">k, from 1 to <see cref="LongestKmer"/>.</param>
    /// <param name="canonical">Whether a k-mer and its reverse complement count as one, named by the first in the alphabet.</param>
    public static KmerCounter Create(int length, bool canonical) => ((length - 1) / 32) switch
    {
        0 => new KmerCounter<ShortKmer>(length, canonical),
        1 => new KmerCounter<LongKmer<ShortKmer>>(length, canonical),
        2 => new KmerCounter<LongKmer<LongKmer<ShortKmer>>>(length, canonical),
        3 => new KmerCounter<LongKmer<LongKmer<LongKmer<ShortKmer>>>>(length, canonical),
        _ => CreateLonger<LongKmer<LongKmer<LongKmer<LongKmer<ShortKmer>>>>>(length, canonical),
    };

    /// <summary>Counts in some bases. Safe to call from several threads.</summary>
    /// <param name="before">Up to k - 1 bases that came just before, in which no k-mer is to end.</param>
    /// <param name="bases">The bases, in which anything but A, C, G and T breaks a k-mer.</param>
    public abstract void Add(ReadOnlySpan<byte> before, ReadOnlySpan<byte> bases);

    /// <summary>The most frequent k-mers, by count and then by text.</summary>
    public abstract IEnumerable<FrequentSubstring> Top(int wanted);

    public abstract void Dispose();

    private static KmerCounter CreateLonger<TFiveWords>(int length, bool canonical)
        where TFiveWords : unmanaged, IPackedKmer<TFiveWords> => ((length - 1) / 32) switch
        {
            4 => new KmerCounter<TFiveWords>(length, canonical),
            5 => new KmerCounter<LongKmer<TFiveWords>>(length, canonical),
            6 => new KmerCounter<LongKmer<LongKmer<TFiveWords>>>(length, canonical),
            7 => new KmerCounter<LongKmer<LongKmer<LongKmer<TFiveWords>>>>(length, canonical),
            _ => throw new ArgumentOutOfRangeException(nameof(length)),
        };
}
