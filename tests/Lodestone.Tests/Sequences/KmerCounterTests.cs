using System.Text;
using Lodestone.Fingerprints;
using Lodestone.Sequences;
using Lodestone.Sequences.Kmers;

namespace Lodestone.Tests.Sequences;

public sealed class KmerCounterTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    [InlineData(33)]
    [InlineData(200)]
    public void EveryViewGivesTheNaiveCountsAndCountingCanGoOn(int length)
    {
        var random = new Random(length);
        string repeated = random.GetString("ACGT", 2000);
        string text = $"{repeated}N{repeated[500..]}\n{random.GetString("AAAAACgt", 5000)}";
        using var counter = new KmerCounter(length);
        for (int times = 1; times <= 2; times++)
        {
            counter.Add(Encoding.ASCII.GetBytes(text));
            (string Kmer, long Count)[] expected = [.. Enumerable.Range(0, text.Length - length + 1)
                .Select(start => text.Substring(start, length).ToUpperInvariant())
                .Where(kmer => !kmer.AsSpan().ContainsAnyExcept("ACGT"))
                .CountBy(kmer => kmer)
                .Select(row => (Kmer: row.Key, Count: (long)row.Value * times))
                .OrderByDescending(row => row.Count).ThenBy(row => row.Kmer, StringComparer.Ordinal)];
            Assert.Equal(expected.Where(row => row.Count >= 3), Spelled(counter.EnumerateCounts(minCount: 3)));
            Assert.Equal(expected, Spelled(counter.EnumerateCounts()));
            Assert.Equal(expected.Take(20), Spelled(counter.Top(20)));
            Assert.Equal(expected.CountBy(row => row.Count).Select(row => (row.Key, (long)row.Value)).Order(), counter.Histogram());
        }
    }

    [Fact]
    public void PartsAreEvenDisjointAndNested()
    {
        byte[] text = new Random(1).GetItems("ACGT"u8, 30_000);
        (string, long)[] Part(int part, int parts)
        {
            using var counter = new KmerCounter(9, new KmerOptions { Canonical = true, Part = part, PartCount = parts });
            counter.Add(text);
            return [.. Spelled(counter.EnumerateCounts()).Order()];
        }

        (string, long)[] whole = Part(0, 0);
        (string, long)[][] thirds = [Part(0, 3), Part(1, 3), Part(2, 3)];
        Assert.Equal(whole, thirds.SelectMany(part => part).Order());
        Assert.All(thirds, part => Assert.InRange(3.0 * part.Length / whole.Length, 0.95, 1.05));
        Assert.Equal(thirds[1], Part(2, 6).Concat(Part(3, 6)).Order());
    }

    [Fact]
    public void MisuseIsAnException()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new KmerCounter(257));
        Assert.Throws<ArgumentOutOfRangeException>(() => new KmerCounter(1, new KmerOptions { Part = 2, PartCount = 2 }));
        using var limited = new KmerCounter(21, new KmerOptions { MaxMemory = 1 << 20 });
        Assert.Throws<InsufficientMemoryException>(() => limited.Add(new Random(1).GetItems("ACGT"u8, 200_000)));

        var counter = new KmerCounter(1);
        counter.Add("ACGT"u8);
        Assert.Throws<InvalidOperationException>(() => counter.EnumerateCounts().Count(_ => AddMore()));
        counter.Dispose();
        Assert.Throws<ObjectDisposedException>(() => counter.Add("A"u8));
        Assert.Throws<ObjectDisposedException>(() => counter.Top(1));

        bool AddMore()
        {
            counter.Add("ACGT"u8);
            return true;
        }
    }

    [Fact]
    public void ACountGoesOnPastWhatASlotHolds()
    {
        using var table = new KmerTable<ShortKmer>(seed: 1, choiceBits: 0, new MemoryBudget(0), fullCount: 10);
        table.Add([.. Enumerable.Repeat(new ShortKmer(7), 9), .. Enumerable.Repeat(new ShortKmer(0), 28), .. Enumerable.Repeat(new ShortKmer(3), 10)]);
        CountedKmer<ShortKmer>[] expected = [new(new(0), 28), new(new(3), 10)];
        var top = new TopKmers<ShortKmer>(2);
        table.OfferAll(top);
        Assert.Equal(expected, top.BestFirst());

        var sorted = new CountedKmer<ShortKmer>[table.Sort(minCount: 10)];
        table.CopyRows(0, sorted);
        Assert.Equal(expected, sorted);
    }

    private static IEnumerable<(string, long)> Spelled(IEnumerable<FrequentSubstring> rows) =>
        rows.Select(row => (Encoding.ASCII.GetString(row.Text.Span), row.Count));
}
