using System.IO.Hashing;
using System.Text.Json;
using Lodestone.Fingerprints;
using static Lodestone.Cli.Tests.InProcess;

namespace Lodestone.Cli.Tests.Commands.Chunks;

public sealed class ChunksCommandTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("--list", 4096, 16384, 65536)]
    [InlineData("--list --average 1k", 256, 1024, 4096)]
    [InlineData("--list --min 100 --average 2KiB --max 3000", 100, 2048, 3000)]
    public void ListsEachChunkWithItsDigest(string flags, int min, int average, int max)
    {
        byte[] data = Noise(1, 100_000);
        string expected = string.Concat(new ContentChunker(min, average, max).EnumerateChunks(new MemoryStream(data))
            .Select(chunk => $"{chunk.Offset}\t{chunk.Data.Length}\t{Convert.ToHexStringLower(XxHash128.Hash(chunk.Data.Span))}\n"));
        Assert.Equal(expected, Lode(["chunks", _sandbox.Write("a", data), .. flags.Split(' ')]).Output);
        Assert.Equal(expected, Lode(data, ["chunks", .. flags.Split(' ')]).Output);
    }

    [Fact]
    public void AListOfSeveralFilesNamesThem()
    {
        string[] paths = [_sandbox.Write("a", "x"), _sandbox.Write("b", "yy")];
        Assert.Equal(paths, Lode("chunks", "--list", _sandbox.Folder).Output.TrimEnd().Split('\n').Select(row => row.Split('\t')[3]));
        Assert.Equal(
            [(paths[0], 1), (paths[1], 2)],
            Lode(["chunks", "--list", "--json", .. paths]).Output.TrimEnd().Split('\n')
                .Select(line => JsonElement.Parse(line))
                .Select(row => (row.GetProperty("path").GetString(), row.GetProperty("length").GetInt32())));
    }

    [Fact]
    public void ReportsTotalsAndSaysWhatItTrusts()
    {
        (string a, string b) = (_sandbox.Write("a", Noise(1, 50_000)), _sandbox.Write("deep/b", Noise(1, 50_000)));
        _sandbox.Write("empty", "");
        _sandbox.Write("other", Noise(2, 25_000));
        File.CreateSymbolicLink(_sandbox.PathOf("link"), a);
        RunResult result = Lode("chunks", _sandbox.Folder);
        Assert.Equal((0, ""), (result.Status, result.Error));
        Assert.Contains("Total bytes:     125000\nUnique bytes:    75000\nDuplicate bytes: 50000 (40.0%)\n", result.Output, StringComparison.Ordinal);
        Assert.Contains($"  50000  {a} (100.0%)  {b} (100.0%)\n", result.Output, StringComparison.Ordinal);
        Assert.Contains("XXH128", result.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void AnEditedCopySharesNearlyAll()
    {
        byte[] data = Noise(1, 500_000);
        _sandbox.Write("a", data);
        _sandbox.Write("b", [.. data[..1000], 1, 2, 3, .. data[1000..]]);
        _sandbox.Write("c", data[..100_000]);
        JsonElement report = JsonElement.Parse(Lode("chunks", "--json", "--top", "1", _sandbox.Folder).Output);
        JsonElement pair = Assert.Single(report.GetProperty("pairs").EnumerateArray());
        Assert.Equal((_sandbox.PathOf("a"), _sandbox.PathOf("b")), (pair.GetProperty("a").GetString(), pair.GetProperty("b").GetString()));
        Assert.InRange(pair.GetProperty("sharedBytes").GetInt32(), 450_000, 499_999);
        Assert.Equal(1_100_003, report.GetProperty("totalBytes").GetInt32());
    }

    [Fact]
    public void AFileWithTwoNamesIsNotItsOwnDuplicate()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs symbolic links");
        string path = _sandbox.Write("a", "data");
        RunResult result = Lode("chunks", "--json", path, path, File.CreateSymbolicLink(_sandbox.PathOf("link"), path).FullName);
        Assert.Equal(4, JsonElement.Parse(result.Output).GetProperty("totalBytes").GetInt32());
        Assert.Contains("left out 2 further names", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AnEmptyFileHasNoChunksAndABadOneStopsNothing()
    {
        string empty = _sandbox.Write("empty", "");
        RunResult list = Lode("chunks", "--list", empty);
        Assert.Equal((0, ""), (list.Status, list.Output));
        RunResult report = Lode("chunks", _sandbox.PathOf("missing"), empty);
        Assert.Equal(2, report.Status);
        Assert.Contains("missing: No such file", report.Error, StringComparison.Ordinal);
        Assert.Contains("Duplicate bytes: 0 (0.0%)", report.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--average 100", "--average must be from 256 to 8388608")]
    [InlineData("--max 99999999999999999999M", "--max must be from")]
    [InlineData("--min 32K", "in order")]
    [InlineData("--average 1.5M", "such as 4096")]
    [InlineData("--average K", "such as 4096")]
    [InlineData("--top -1", "--top")]
    [InlineData("--top all -", "--top takes a whole number")]
    public void RefusesBadFlags(string flags, string cause) => Lode(["chunks", .. flags.Split(' ')]).IsRefusal(cause);

    private static byte[] Noise(int seed, int length)
    {
        byte[] bytes = new byte[length];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }
}
