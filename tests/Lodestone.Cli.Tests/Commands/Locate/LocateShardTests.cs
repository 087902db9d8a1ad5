using System.Text;
using Lodestone.Cli.Tests.Formats.Archives;
using Lodestone.Cli.Tests.Formats.Sequences;

namespace Lodestone.Cli.Tests.Commands.Locate;

public sealed class LocateShardTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void ShardsJoinToTheWholeRun()
    {
        string[][] modes = [[], ["--json"], ["-m", "1"], ["-c"], ["--records"], ["--records", "-v"], ["-d", "-i", "--bed"]];
        for (int seed = 0; seed < 140; seed++)
        {
            var random = new RandomSequences(seed);
            string[] files = [.. Enumerable.Range(0, random.Next(1, 3)).Select(index => _sandbox.Write($"{index}", RandomFile(random)))];
            string[] args = ["locate", "-p", $"{random.Letters("ACGT", 4)},{random.Letters("AC", 3)}", .. modes[seed % modes.Length], .. files];
            RunResult whole = InProcess.Lode(args);
            RunResult[] shards = Shards(args, random.Next(2, 12));
            Assert.Equal((seed, 0, 0), (seed, whole.Status, shards.Max(shard => shard.Status)));
            Assert.Equal($"{seed}{whole.Output}", $"{seed}{string.Concat(shards.Select(shard => shard.Output))}");
        }
    }

    [Theory]
    [InlineData(">a >b\nGATTA\r\nCAGATT\n;GATTA\nA\n>c\n>d\rTAATC\n  >e\nGATTA", "--bed")]
    [InlineData(">a >b\nGATTA\r\nCAGATT\n;GATTA\nA\n>c\n>d\rTAATC\n  >e\nGATTA", "--records")]
    [InlineData("@a\nGAT\nTAG\nATT\nA\n+\nIII\nIII\n@II\n+\n@b\nGATTA\n+\nIIIII\n@c\nGATTA\n+\nIIIII\n", "--bed")]
    [InlineData("@a\nGATTA\n+\n@GATT\n@b\n\n+\n\n@c\nGAT\nTA\n+\n@+I\n@I\n@d\nGATTA\n+\n+@III\n", "--bed")]
    public void ACutMayFallAtAnyByte(string file, string mode)
    {
        string[] args = ["locate", "-p", "GATTA", mode, _sandbox.Write("input", file)];
        string whole = InProcess.Lode(args).Output;
        Assert.True(whole.Count('\n') >= 3);
        Assert.Equal(whole, string.Concat(Shards(args, file.Length + 3).Select(shard => shard.Output)));
    }

    [Theory]
    [InlineData("one record")]
    [InlineData("reads")]
    [InlineData("bgzip reads")]
    public void ALargeFileIsSharedEvenlyAndCountsAddUp(string kind)
    {
        var random = new RandomSequences(1);
        byte[] content = Encoding.ASCII.GetBytes(kind == "one record"
            ? random.Fasta([random.Letters("ACGT", 1_000_000)])
            : random.Fastq([.. Enumerable.Range(0, 5000).Select(_ => random.Letters("ACGT", 100))]));
        string[] args = ["locate", "-p", "GATT", _sandbox.Write("input", kind == "bgzip reads" ? BgzipTests.Pack(content, 20_000) : content)];
        int Count(RunResult result) => int.Parse(result.Output.Split('\t')[^1], null);
        int whole = Count(InProcess.Lode([.. args, "--count"]));
        int[] counts = Array.ConvertAll(Shards([.. args, "--count"], 4), Count);
        Assert.Equal(whole, counts.Sum());
        Assert.All(counts, count => Assert.InRange(4.0 * count / whole, 0.8, 1.2));
        Assert.Equal(InProcess.Lode(args).Output, string.Concat(Shards(args, 3).Select(shard => shard.Output)));
    }

    [Fact]
    public void AFaultHasItsTrueLineAndAMissingFileIsReportedOnce()
    {
        string reads = string.Concat(Enumerable.Repeat("@a\nGATTA\n+\nIIIII\n", 100));
        string[] args = ["locate", "-p", "GATTA", _sandbox.Write("input", $"{reads}@b\nGA1TA\n+\nIIIII\n"), _sandbox.PathOf("missing")];
        RunResult whole = InProcess.Lode(args);
        Assert.Contains("line 402: '1'", whole.Error, StringComparison.Ordinal);
        Assert.Equal(whole.Error, string.Concat(Shards(args, 5).Select(shard => shard.Error)));
    }

    [Theory]
    [InlineData("0/2", "K from 1 to N")]
    [InlineData("3/2", "K from 1 to N")]
    [InlineData("2", "K from 1 to N")]
    [InlineData("1/2", "needs named, regular files")]
    public void WhatCannotBeDividedIsRefused(string shard, string cause) => InProcess.Lode("locate", "-p", "A", "--shard", shard).IsRefusal(cause);

    private static RunResult[] Shards(string[] args, int count) =>
        [.. Enumerable.Range(1, count).Select(number => InProcess.Lode([.. args, "--shard", $"{number}/{count}"]))];

    private static byte[] RandomFile(RandomSequences random)
    {
        string[] sequences = [.. Enumerable.Range(0, random.Next(0, 12)).Select(_ => random.Sequence(random.Next(0, 10)))];
        string text = (random.OneIn(2) ? random.Fasta(sequences) : random.Fastq(sequences)).ReplaceLineEndings(random.OneIn(4) ? "\r\n" : "\n");
        byte[] content = Encoding.UTF8.GetBytes(text);
        return random.Next(0, 6) switch
        {
            0 => CompressionTests.Gzip(content),
            1 => Encoding.Unicode.GetBytes($"\uFEFF{text}"),
            2 or 3 => BgzipTests.Pack(content, random.Next(20, 300)),
            _ => content,
        };
    }
}
