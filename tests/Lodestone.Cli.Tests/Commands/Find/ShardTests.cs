using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Lodestone.Cli.Tests.Formats.Archives;
using static Lodestone.Cli.Tests.Commands.Find.FindRuns;

namespace Lodestone.Cli.Tests.Commands.Find;

public sealed class ShardTests : IDisposable
{
    private static readonly string[][] Modes =
    [
        [], ["-nb"], ["-onb"], ["--json"], ["-vn"], ["-wi"], ["-xn"], ["-l"], ["-L"], ["-m2", "-n"], ["--vimgrep"], ["-nT"], ["-zn"],
        ["-anb"], ["-I"], ["--raw", "-b"], ["--passthru", "--replace", "ash"], ["--decompress", "-n"], ["--all-patterns"], ["--color=always"],
        ["--multiline", "-onb", "-e", "oak\nelm"], ["--encoding", "windows-1252", "-b"], ["--gitignore"],
    ];

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void ShardsJoinToTheWholeRun()
    {
        for (int seed = 0; seed < 8 * Modes.Length; seed++)
        {
            var random = new Random(seed);
            string[] files = [.. Enumerable.Range(0, random.Next(1, 4)).Select(index => _sandbox.Write($"{seed}/{index}", RandomFile(random)))];
            string[] args = ["-e", "oak", "-e", "elm", .. Modes[seed % Modes.Length], .. seed % 3 == 0 ? [_sandbox.PathOf($"{seed}")] : files];
            AssertSame(RunFind(args), Joined(Shards(args, random.Next(2, 12), tinyChunks: seed % 2 == 0)), $"seed {seed}");
        }
    }

    [Theory]
    [InlineData("oak\n\nan oak, oak\r\nelm\noak")]
    [InlineData("\uFEFFoak\noak\n")]
    public void ACutMayFallAtAnyByte(string text)
    {
        string[] args = ["-nb", "oak", _sandbox.Write("text", text)];
        AssertSame(RunFind(args), Joined(Shards(args, text.Length + 5)), text);
    }

    [Fact]
    public void OnlyAFilesOwnStartMakesItBinary()
    {
        string[] args = ["-n", "oak", _sandbox.Write("text", string.Concat(Enumerable.Repeat("an elm\n", 10_000)) + "\0\noak\n")];
        Assert.Equal("10002:oak\n", Joined(Shards(args, 9)).Output);
    }

    [Theory]
    [InlineData("-c")]
    [InlineData("--count-patterns")]
    public void ALargeFileIsSharedEvenlyAndCountsAddUp(string mode)
    {
        string[] args = [mode, "oak", WriteLog()];
        int Count(RunResult result) => int.Parse(result.Output.Split('\t')[0], CultureInfo.InvariantCulture);
        int whole = Count(RunFind(args));
        int[] counts = Array.ConvertAll(Shards(args, 7), Count);
        Assert.Equal(whole, counts.Sum());
        Assert.All(counts, count => Assert.InRange(7.0 * count / whole, 0.9, 1.1));
    }

    [Fact]
    public void AllShardsTogetherReadTheInputOnce()
    {
        long length = new FileInfo(WriteLog()).Length;
        string traced = $"{Sandbox.RequireTool("strace")} -qq -ff -o trace$shard -s 0 -e trace=read,pread64,mmap -P \"$PWD/big.log\"";
        RunResult result = _sandbox.Shell($"for shard in 1 2 3 4; do {traced} \"$0\" find -b oak --shard $shard/4 big.log > out; done; cat trace*");
        long read = Regex.Matches(result.Output, @"= (\d+)$", RegexOptions.Multiline).Sum(call => long.Parse(call.Groups[1].Value, null));
        Assert.InRange((double)read / length, 1, 1.05);
        Assert.DoesNotContain("mmap", result.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void AMissingFileIsReportedOnce()
    {
        string[] args = ["oak", _sandbox.Write("text", "oak\nelm\noak\n"), _sandbox.PathOf("missing")];
        Assert.Equal(RunFind(args).Error, Joined(Shards(args, 5)).Error);
    }

    [Theory]
    [InlineData("1/2", "-C1", "-A, -B or -C")]
    [InlineData("1/2", "--heading", "--heading")]
    [InlineData("1/2", "-", "(standard input): --shard divides files by their lengths")]
    [InlineData("0/2", "-n", "K from 1 to N")]
    public void WhatCannotBeSplitExactlyIsRefused(string shard, string word, string reason)
    {
        RunResult result = RunFind(["--shard", shard, "oak", word, _sandbox.Write("text", "oak\n")]);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(reason, result.Error, StringComparison.Ordinal);
    }

    private static RunResult[] Shards(string[] args, int count, bool tinyChunks = false) =>
        [.. Enumerable.Range(1, count).Select(shard => RunFind([$"--shard={shard}/{count}", .. args], sizes: tinyChunks ? Tiny(3) : null))];

    private static RunResult Joined(RunResult[] shards) => new(
        shards.Any(shard => shard.Status == 2) ? 2 : shards.Min(shard => shard.Status),
        [.. shards.SelectMany(shard => shard.OutputBytes)],
        string.Concat(shards.Select(shard => shard.Error)));

    private static byte[] RandomFile(Random random)
    {
        string[] pieces = ["oak", "elm", "OAK", "é", " ", "\n", "\n", "\r\n", "oak\nelm", random.Next(5) == 0 ? "\0" : "s"];
        string text = string.Concat(random.GetItems(pieces, random.Next(60)));
        return random.Next(8) switch
        {
            0 => CompressionTests.Gzip(Encoding.UTF8.GetBytes(text)),
            1 => Encoding.Unicode.GetBytes($"\uFEFF{text}"),
            2 => Encoding.UTF8.GetBytes($"\uFEFF{text}"),
            _ => Encoding.UTF8.GetBytes(text),
        };
    }

    private string WriteLog() =>
        _sandbox.Write("big.log", string.Concat(Enumerable.Range(100_000, 400_000).Select(line => line % 7 == 0 ? $"{line} an oak\n" : $"{line} an elm\n")));
}
