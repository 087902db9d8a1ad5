using System.Buffers.Binary;
using System.Security.Cryptography;
using CsCheck;
using Lodestone.Fingerprints;

namespace Lodestone.Tests.Fingerprints;

public sealed class ContentChunkerTests
{
    [Fact]
    public void TheGearTableIsThePublishedOne()
    {
        for (int value = 0; value < 256; value++)
        {
            byte[] digest = CryptographicOperations.HashData(HashAlgorithmName.MD5, [.. Enumerable.Repeat((byte)value, 64)]);
            Assert.Equal(BinaryPrimitives.ReadUInt64BigEndian(digest), FastCdcTables.Gear[value]);
        }
    }

    [Fact]
    public void EachMaskHasItsNumberOfBits() =>
        Assert.All(Enumerable.Range(7, 18), bits => Assert.Equal((ulong)bits, ulong.PopCount(FastCdcTables.Mask(bits))));

    [Fact]
    public void CutsAsTheDefinitionDoesWhateverTheReadSizes() =>
        Gen.Select(Gen.Int[64, 256], Gen.Int[256, 1500], Gen.Int[0, 1500], Gen.Int[0, 9000], Gen.OneOf(1, 7, 1000, 1 << 20), Gen.Int)
            .ForAll(300, sample =>
        {
            (int min, int average, int extra, int length, int mostPerRead, int seed) = sample;
            var chunker = new ContentChunker(min, average, average + extra);
            byte[] data = RandomBytes(seed, length);
            Assert.Equal(
                ByDefinition(chunker, data), chunker.EnumerateChunks(new ShortReads(data, mostPerRead)).Select(chunk => chunk.Data.Length));
        });

    [Theory]
    [InlineData(4099)]
    [InlineData(int.MaxValue)]
    public void ChunksOfALongStreamAreItsBytesInOrder(int mostPerRead)
    {
        byte[] data = [.. RandomBytes(1, 700_000), .. new byte[300_000]];
        var chunker = new ContentChunker(4096, 16384, 65535);
        var lengths = new List<int>();
        foreach ((long offset, ReadOnlyMemory<byte> bytes) in chunker.EnumerateChunks(new ShortReads(data, mostPerRead)))
        {
            Assert.Equal(lengths.Sum(), offset);
            Assert.True(data.AsSpan((int)offset).StartsWith(bytes.Span));
            lengths.Add(bytes.Length);
        }

        Assert.Equal(ByDefinition(chunker, data), lengths);
    }

    [Fact]
    public void CutsRealignAfterAnInsertion()
    {
        byte[] data = RandomBytes(2, 400_000);
        byte[] edited = [.. data[..100_000], .. "inserted"u8, .. data[100_000..]];
        var chunker = new ContentChunker(1024, 4096, 16384);
        long[] Cuts(byte[] bytes) => [.. chunker.EnumerateChunks(new MemoryStream(bytes)).Select(chunk => chunk.Offset)];
        long[] far = [.. Cuts(data).Where(cut => cut is < 100_000 or > 120_000).Select(cut => cut < 100_000 ? cut : cut + 8)];
        Assert.InRange(far.Length, 60, 110);
        Assert.Empty(far.Except(Cuts(edited)));
    }

    [Theory]
    [InlineData(63, 256, 1024)]
    [InlineData(64, 255, 1024)]
    [InlineData(512, 256, 1024)]
    [InlineData(64, 2048, 1024)]
    [InlineData(64, (8 << 20) + 1, 64 << 20)]
    [InlineData(64, 8 << 20, (64 << 20) + 1)]
    public void RefusesBadSizes(int min, int average, int max) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new ContentChunker(min, average, max));

    [Theory]
    [InlineData(11, 9, 500)]
    [InlineData(400, 150, 60)]
    public void TheTallyEqualsBruteForce(int lastChunk, int mostSources, int rounds) => Gen.Select(
        Gen.Select(Gen.Int[0, 2].Array[0, 4], Gen.Int[0, lastChunk].Array[0, 6]).Array[0, mostSources], Gen.OneOf(0, 1, 3, 100))
            .ForAll(rounds, sample =>
    {
        // Chunks 0 to 2 are widely held.
        (int[][] sources, int top) = ([.. sample.Item1.Select(chunks => (int[])[.. chunks.Item1, .. chunks.Item2])], sample.Item2);
        static int Length(int chunk) => 1 + (chunk % 3);
        var tally = new DuplicateTally();
        foreach (int[] source in sources)
        {
            tally.Add([.. source.Select(chunk => new ChunkDigest(new UInt128((ulong)chunk / 4, (ulong)chunk % 4), Length(chunk)))]);
        }

        int[] all = [.. sources.SelectMany(source => source)];
        Assert.Equal(
            (sources.Length, all.Length, all.Distinct().Count(), all.Sum(Length), all.Distinct().Sum(Length)),
            (tally.SourceCount, tally.TotalChunks, tally.UniqueChunks, tally.TotalBytes, tally.UniqueBytes));
        IEnumerable<SharingPair> pairs =
            from second in Enumerable.Range(0, sources.Length)
            from first in Enumerable.Range(0, second)
            let shared = sources[first].Intersect(sources[second]).Sum(Length)
            where shared > 0
            orderby shared descending
            select new SharingPair(first, second, shared);
        Assert.Equal(pairs.Take(top), tally.FindTopPairs(top, TestContext.Current.CancellationToken));
    });

    [Fact]
    public void ManyCopiesOfOneSourceAreNotComparedInPairs()
    {
        var tally = new DuplicateTally();
        for (int source = 0; source < 200_000; source++)
        {
            tally.Add([new(1, 10), new((UInt128)source + 2, 1)]);
        }

        Assert.Equal([new(0, 1, 10), new(0, 2, 10), new(1, 2, 10)], tally.FindTopPairs(3, TestContext.Current.CancellationToken));
    }

    [Fact]
    public void AChunkThatAllHoldDoesNotMakeEverySourceAPartner()
    {
        // Each source shares with its two predecessors, and so more in all than any pair does. One pair at the end leads.
        const int Last = 300_000;
        var tally = new DuplicateTally();
        static ChunkDigest Link(int to, int distance) => new((UInt128)((2 * to) + distance), to == Last && distance == 1 ? 6 : 5);
        for (int source = 0; source <= Last; source++)
        {
            tally.Add([new(0, 100), Link(source, 1), Link(source, 2), Link(source + 1, 1), Link(source + 2, 2)]);
        }

        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        Assert.Equal([new(Last - 1, Last, 106), new(0, 1, 105), new(0, 2, 105)], tally.FindTopPairs(3, deadline.Token));
    }

    [Fact]
    public void PastItsBudgetTheRankingSaysSoAndStillFindsPairsWithRareChunks()
    {
        var random = new Random(1);
        var tally = new DuplicateTally();
        HashSet<int>[] sources = [.. Enumerable.Range(0, 400).Select(_ => Enumerable.Range(0, 40).Where(_ => random.Next(2) == 0).ToHashSet())];
        int[] rare = [.. Enumerable.Range(1000, 30)];
        sources[3].UnionWith(rare);
        sources[390].UnionWith(rare);
        Array.ForEach(sources, chunks => tally.Add([.. chunks.Select(chunk => new ChunkDigest((uint)chunk, 1))]));

        RankedPairs exact = tally.RankPairs(5, TestContext.Current.CancellationToken);
        RankedPairs bounded = tally.RankPairs(5, mostSteps: -1, TestContext.Current.CancellationToken);
        Assert.Equal((true, false), (exact.IsExact, bounded.IsExact));
        Assert.Equal(tally.FindTopPairs(5, TestContext.Current.CancellationToken), exact.Pairs);
        Assert.Equal((5, 3, 390), (bounded.Pairs.Count, bounded.Pairs[0].A, bounded.Pairs[0].B));
        Assert.All(bounded.Pairs, pair => Assert.Equal(sources[pair.A].Intersect(sources[pair.B]).Count(), pair.SharedBytes));
    }

    [Theory]
    [InlineData(65, 256, 1001)]
    [InlineData(4096, 16384, 65536)]
    [InlineData(50_000, 200_000, 300_001)]
    public async Task AnAsynchronousStreamIsCutAsTheDefinitionDoes(int min, int average, int max)
    {
        var chunker = new ContentChunker(min, average, max);
        byte[] data = RandomBytes(average, 1_000_001);
        using var stream = new RequestBody(data);
        List<int> lengths = [];
        await foreach (ContentChunk chunk in chunker.EnumerateChunksAsync(stream, TestContext.Current.CancellationToken))
        {
            Assert.True(chunk.Data.Span.SequenceEqual(data.AsSpan((int)chunk.Offset, chunk.Data.Length)));
            lengths.Add(chunk.Data.Length);
        }

        Assert.Equal(ByDefinition(chunker, data), lengths);
    }

    [Fact]
    public async Task AsynchronousCuttingStopsAtTheNextChunkOnceCancelled()
    {
        using var source = new CancellationTokenSource();
        using var stream = new RequestBody(RandomBytes(1, 50_000));
        var chunker = new ContentChunker(64, 256, 1024);
        await using IAsyncEnumerator<ContentChunk> chunks = chunker.EnumerateChunksAsync(stream, source.Token).GetAsyncEnumerator(source.Token);
        Assert.True(await chunks.MoveNextAsync());
        await source.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await chunks.MoveNextAsync());
    }

    [Fact]
    public void ABadChunkIsRefusedAndAddsNothing()
    {
        var tally = new DuplicateTally();
        Assert.Throws<ArgumentOutOfRangeException>("chunks", () => tally.Add([new(1, 10), new(2, 0)]));
        Assert.Equal((0, 0L), (tally.SourceCount, tally.TotalBytes));
    }

    [Fact]
    public void RankingCanBeCancelled()
    {
        var tally = new DuplicateTally();
        tally.Add([new(1, 10)]);
        tally.Add([new(1, 10)]);
        Assert.Throws<OperationCanceledException>(() => tally.FindTopPairs(1, new CancellationToken(canceled: true)));
    }

    [Fact]
    public void AClosedStreamIsRefusedAtTheCall()
    {
        var closed = new MemoryStream();
        closed.Dispose();
        Assert.Throws<ArgumentException>("stream", () => new ContentChunker(64, 256, 1024).EnumerateChunks(closed));
    }

    private static byte[] RandomBytes(int seed, int length)
    {
        byte[] bytes = new byte[length];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }

    private static List<int> ByDefinition(ContentChunker sizes, ReadOnlySpan<byte> data)
    {
        int bits = (int)Math.Round(Math.Log2(sizes.AverageSize));
        var lengths = new List<int>();
        for (; !data.IsEmpty; data = data[lengths[^1]..])
        {
            int length = Math.Min(data.Length, sizes.MaxSize);
            ulong hash = 0;
            for (int at = sizes.MinSize; at < length - (length % 2); at++)
            {
                hash = (hash * 2) + FastCdcTables.Gear[data[at]];
                if ((hash & FastCdcTables.Mask(at < sizes.AverageSize ? bits + 1 : bits - 1)) == 0)
                {
                    length = at;
                }
            }

            lengths.Add(length);
        }

        return lengths;
    }

    /// <summary>It forbids synchronous reads.</summary>
    private sealed class RequestBody(byte[] data) : MemoryStream
    {
        private ReadOnlyMemory<byte> _rest = data;

        public override int Read(Span<byte> buffer) => throw new InvalidOperationException();

        public override int Read(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            await Task.Yield();
            int count = Math.Min(9001, Math.Min(buffer.Length, _rest.Length));
            _rest[..count].CopyTo(buffer);
            _rest = _rest[count..];
            return count;
        }
    }

    private sealed class ShortReads(byte[] data, int most) : MemoryStream(data)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(most, buffer.Length)]);
    }
}
