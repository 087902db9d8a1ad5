using System.IO.Pipelines;
using System.Text;
using Lodestone.Engines.Shared;
using Lodestone.Streaming;

namespace Lodestone.Tests.Streaming;

/// <summary>What a server meets: searches that move between threads or end early, busy schedulers, cancelling, failing sources.</summary>
[Collection<Allocations>]
public sealed class ServerTests
{
    // Enough patterns and matches for the block search, which takes scratch.
    private static readonly Finder<byte> Numbers = Finder.CreateAny(Enumerable.Range(100, 200).Select(number => Bytes($"{number}")));
    private static readonly byte[] Digits = Bytes(string.Join(' ', Enumerable.Range(0, 20_000)));

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void AThreadThatOnlyEndsSearchesKeepsAFewScratches()
    {
        IEnumerator<StreamMatch>[] searches = [.. Enumerable.Range(0, 40).Select(_ => Numbers.EnumerateMatches(new MemoryStream(Digits)).GetEnumerator())];
        Assert.All(searches, search => Assert.True(search.MoveNext()));
        int pooled = 0;
        var thread = new Thread(() =>
        {
            Array.ForEach(searches, search => search.Dispose());
            pooled = Scratch.Pooled;
        });
        thread.Start();
        thread.Join();
        Assert.InRange(pooled, 1, 4);
    }

    [Fact]
    public void LeavingEarlyAndReplacingAllocateLittle()
    {
        Assert.InRange(Allocations.Of(() => Numbers.EnumerateMatches(new MemoryStream(Digits)).First().Offset), 0, 8192);
        Assert.InRange(Allocations.Of(() => Numbers.Replace(new MemoryStream(Digits), "#"u8, Stream.Null)), 0, 8192);
    }

    [Fact]
    public async Task AParallelSearchEndsOnASchedulerThatItsCallerOccupies()
    {
        using FileStream file = FileOf(Digits);
        TaskScheduler exclusive = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;
        var options = new ParallelOptions { TaskScheduler = exclusive, MaxDegreeOfParallelism = 3 };
        var search = new ParallelFileSearch(Numbers, file, options) { SectionSize = 5000 };
        Task<long> count = Task.Factory.StartNew(search.Count, Token, TaskCreationOptions.None, exclusive);
        Assert.Equal(Numbers.Count(Digits), await count.WaitAsync(TimeSpan.FromMinutes(5), Token));
    }

    [Fact]
    public void AParallelSearchReadsADerivedFileThroughItsOwnRead()
    {
        using FileStream plain = FileOf(new byte[20_000]);
        using var file = new InvertingFile(plain.Name);
        var options = new ParallelOptions { MaxDegreeOfParallelism = 2 };
        Assert.Equal(20_000, new ParallelFileSearch(Finder.Create([0xFF]), file, options) { SectionSize = 1000 }.Count());
    }

    [Fact]
    public async Task TheLastMatchesHeedTheToken()
    {
        // All three wait for the end of the text.
        Finder<byte> finder = Finder.CreateAny([Bytes("a"), Bytes("a long pattern")]);
        using var source = new CancellationTokenSource();
        await using IAsyncEnumerator<StreamMatch> matches =
            finder.EnumerateMatchesAsync(new MemoryStream(Bytes("aaa")), source.Token).GetAsyncEnumerator(source.Token);
        Assert.True(await matches.MoveNextAsync());
        await source.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await matches.MoveNextAsync());
    }

    [Fact]
    public void TheMatchesOfAParallelSearchHeedTheToken()
    {
        using FileStream file = FileOf(Digits);
        using var source = new CancellationTokenSource();
        var options = new ParallelOptions { CancellationToken = source.Token };
        using IEnumerator<StreamMatch> matches = Numbers.EnumerateMatchesInParallel(file, options).GetEnumerator();
        Assert.True(matches.MoveNext());
        source.Cancel();
        Assert.ThrowsAny<OperationCanceledException>(() => matches.MoveNext());
    }

    [Fact]
    public async Task EverySourceGivesItsCertainMatchesBeforeItsFailure()
    {
        Finder<byte> finder = Finder.CreateAny([Bytes("ab"), Bytes("cd"), Bytes("cd and much more")]);
        byte[] text = Bytes("ab ab cd");
        List<long> offsets = [];
        Assert.Throws<IOException>(() => offsets.AddRange(finder.EnumerateMatches(Failing(text)).Select(match => match.Offset)));
        foreach (var matches in new[] { finder.EnumerateMatchesAsync(Failing(text), Token), finder.EnumerateMatchesAsync(PipeReader.Create(Failing(text)), Token) })
        {
            await Assert.ThrowsAsync<IOException>(async () =>
            {
                await foreach (StreamMatch match in matches)
                {
                    offsets.Add(match.Offset);
                }
            });
        }

        Assert.Equal([0, 3, 0, 3, 0, 3], offsets);

        using var output = new MemoryStream();
        Assert.Throws<IOException>(() => finder.Replace(Failing(text), "#"u8, output));
        Assert.Equal("# #"u8, output.ToArray());
    }

    /// <summary>A match is certain if it comes whatever follows: nothing, a letter, or the rest of any pattern.</summary>
    [Fact]
    public void JustTheCertainMatchesComeBeforeAFailure()
    {
        var random = new Random(1);
        byte[] Word(int longest) => random.GetItems("ab "u8, random.Next(1, longest + 1));
        for (int round = 0; round < 3000; round++)
        {
            byte[][] patterns = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Word(5))];
            byte[] text = Word(12);
            var options = new FinderOptions { Kind = (MatchKind)random.Next(3), Boundary = (WordBoundary)random.Next(2) };
            IEnumerable<byte[]> rests = patterns.SelectMany(pattern => Enumerable.Range(0, pattern.Length).Select(cut => pattern[cut..]));
            List<PatternMatch>[] outcomes =
                [.. rests.Append([]).Append(Bytes("x")).Select(rest => Definition.Matches(patterns, [.. text, .. rest], options))];
            IEnumerable<StreamMatch> certain = outcomes[0]
                .TakeWhile((match, index) => outcomes.All(outcome => outcome.ElementAtOrDefault(index) == match))
                .Select(match => StreamMatch.Of(match, 0));

            List<StreamMatch> found = [];
            Assert.Throws<IOException>(() => found.AddRange(Finder.CreateAny(patterns, options).EnumerateMatches(Failing(text))));
            Assert.True(certain.SequenceEqual(found), $"'{string.Join('|', patterns.Select(Encoding.ASCII.GetString))}' in '{Encoding.ASCII.GetString(text)}', {options}");
        }
    }

    [Fact]
    public void TheTextOfAnEnumeratorThatForeachCopiedIsAClearError()
    {
        var error = Assert.Throws<InvalidOperationException>(() =>
        {
            StreamMatchEnumerator<byte> matches = new StreamScanner<byte>(Finder.Create("a"u8)).Feed("a"u8);
            foreach (StreamMatch match in matches)
            {
                _ = matches.CurrentText;
            }
        });
        Assert.Contains("foreach moves a copy", error.Message, StringComparison.Ordinal);
    }

    private static byte[] Bytes(string text) => Encoding.ASCII.GetBytes(text);

    private static PieceStream Failing(byte[] text) =>
        new(Enumerable.Range(0, 2).Select(read => read == 0 ? text : throw new IOException("The connection was reset.")));

    private static FileStream FileOf(byte[] content)
    {
        const FileShare Anybody = FileShare.ReadWrite | FileShare.Delete;
        var file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, Anybody, 0, FileOptions.DeleteOnClose);
        file.Write(content);
        file.Position = 0;
        return file;
    }

    private sealed class InvertingFile(string path) : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            int length = base.Read(buffer, offset, count);
            foreach (ref byte value in buffer.AsSpan(offset, length))
            {
                value = (byte)~value;
            }

            return length;
        }
    }
}
