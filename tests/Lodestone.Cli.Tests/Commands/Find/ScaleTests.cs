using System.Text;
using Lodestone.Cli.Commands.Find;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Files;
using Lodestone.Cli.Tests.Files;
using static Lodestone.Cli.Tests.Commands.Find.FindRuns;

namespace Lodestone.Cli.Tests.Commands.Find;

/// <summary>Long lines, large offsets, many files and many threads.</summary>
public sealed class ScaleTests
{
    [Fact]
    public void OffsetsPassFourGibibytes()
    {
        const long Far = (1L << 32) + 5;

        // A long pattern lets the search skip.
        string pattern = new(new Random(1).GetItems<char>("abcdefgh", 1000));
        using var pipe = new LongLine(Far, Encoding.ASCII.GetBytes(pattern));
        Assert.Equal($"{Far}:{pattern}\n", RunFind(["-ob", pattern], pipe).Output);

        using var sandbox = new Sandbox();
        using (FileStream sparse = File.Create(sandbox.PathOf("sparse")))
        {
            sparse.Position = Far;
            sparse.Write("oak"u8);
        }

        using InputFile file = InputFile.Open(sandbox.PathOf("sparse"));
        var block = new Block();
        new RandomAccessReader(file, origin: 0, size: 1024, reach: 2).Load(block, start: Far - 5);
        Assert.Equal(Far, block.Offset + block.Text.IndexOf("oak"u8));
    }

    [Theory]
    [InlineData("40000000:oak\n", "-ob")]
    [InlineData("1:oak\n", "-onw", "-C1")]
    [InlineData("1\n", "-c")]
    [InlineData("1\n", "-cvx")]
    [InlineData("(standard input)\n", "-l")]
    [InlineData("1\toak\n", "--count-patterns")]
    [InlineData("{\"path\":\"(standard input)\",\"line\":1,\"offset\":40000000,\"length\":3,\"pattern\":\"oak\"}\n", "--json")]
    public void ModesThatPrintNoLinesHoldNone(string expected, params string[] flags)
    {
        using var pipe = new LongLine(40_000_000, "oak"u8.ToArray());
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(expected, RunFind([.. flags, "oak"], pipe).Output);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4_000_000);
    }

    [Fact]
    public void ALineTooLongToPrintIsRefusedAndTheRestGoesOn()
    {
        using var sandbox = new Sandbox();
        string fits = "oak".PadRight(100) + '\n';
        byte[] content = Encoding.ASCII.GetBytes($"{fits} {fits}");
        SearchSizes sizes = Tiny(16) with { LineLimit = 100 };
        RunResult result = RunFind(["-hj2", "oak", sandbox.Write("long", content), "-", sandbox.Write("short", "an oak\n")], new TrickleStream(content, 7), sizes);
        Assert.Equal((2, $"{fits}{fits}an oak\n"), (result.Status, result.Output));
        Assert.Matches("^(lode: .*limit of 100 bytes.* -o .*\n){2}$", result.Error);
    }

    [Fact]
    public void APatternLongerThanAChunkIsFound()
    {
        string pattern = new(new Random(1).GetItems<char>("ab", 300_000));
        byte[] text = Encoding.ASCII.GetBytes($"{pattern[..^1]}\nx{pattern}{pattern}");
        using var sandbox = new Sandbox();
        string expected = $"300001:{pattern}\n600001:{pattern}\n";
        Assert.Equal(expected, RunFind(["-ob", "-j2", pattern, sandbox.Write("text", text)], sizes: Tiny(1000)).Output);
        Assert.Equal(expected, RunFind(["-ob", pattern], new TrickleStream(text, 3)).Output);
    }

    [Fact]
    public void ATreeGivesOneOutputForAnyNumberOfThreads()
    {
        using var sandbox = new Sandbox();
        var expected = new StringBuilder();
        for (int index = 100; index < 400; index++)
        {
            // Together the large files print more than waiting files may hold back.
            string line = index % 25 == 3 ? "oak".PadRight(3_000_000) : $"oak {index}";
            string path = sandbox.Write($"{index / 10}/{index}", $"ash\n{line}\n");
            expected.Append(index > 100 ? "--\n" : "").Append(path + "-1-ash\n" + path + ":2:").Append(line).Append('\n');
        }

        foreach (int threads in new[] { 1, 2, 16 })
        {
            Assert.True(expected.Equals(RunFind([$"-j{threads}", "-nB1", "oak", sandbox.Folder]).Output.AsSpan()), $"-j{threads}");
        }
    }

    [Fact]
    public void FilesThatAreSearchedInGroupsKeepTheirOrder()
    {
        using var sandbox = new Sandbox();
        var expected = new StringBuilder();
        for (int index = 1000; index < 4001; index++)
        {
            // Some files print enough to hand it over before they end, or are shared among threads.
            string line = index % 97 == 0 ? "oak".PadRight(200_000) : $"oak {index}";
            sandbox.Write($"{index / 100}/{index}", index == 3500 ? $"{line}\nelm\n" : $"{line}\n");
            expected.Append(line).Append('\n');
        }

        foreach (int threads in new[] { 1, 5 })
        {
            var sizes = new SearchSizes { ChunkSize = 4096, ParallelFrom = 10_000 };
            Assert.True(expected.Equals(RunFind([$"-hj{threads}", "oak", sandbox.Folder], sizes: sizes).Output.AsSpan()), $"-j{threads}");
            RunResult quiet = RunFind([$"-qj{threads}", "elm", sandbox.Folder, sandbox.PathOf("gone")]);
            Assert.Equal((0, ""), (quiet.Status, quiet.Error));
        }
    }

    [Fact]
    public void QuietStopsAtTheFirstMatchAndLeavesLaterInputUnread()
    {
        using var sandbox = new Sandbox();
        using var input = new MemoryStream("oak\n"u8.ToArray());
        RunResult result = RunFind(["-qj4", "oak", sandbox.Write("text", "oak\n"), sandbox.PathOf("gone"), "-"], input);
        Assert.Equal((0, "", 0), (result.Status, result.Error, input.Position));
    }

    /// <summary>Blanks without a line end, and then a tail.</summary>
    private sealed class LongLine(long blanks, byte[] tail) : ForwardStream
    {
        private long _position;

        public override int Read(Span<byte> buffer)
        {
            int count = (int)Math.Min(buffer.Length, _position < blanks ? blanks - _position : blanks + tail.Length - _position);
            if (_position < blanks)
            {
                buffer[..count].Fill((byte)' ');
            }
            else
            {
                tail.AsSpan((int)(_position - blanks), count).CopyTo(buffer);
            }

            _position += count;
            return count;
        }
    }
}
