using System.IO.Compression;
using System.Text;
using static Lodestone.Cli.Tests.InProcess;

namespace Lodestone.Cli.Tests.Commands.Frequent;

public sealed class FrequentCommandTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("banana", "-k 2", "2\tan\n2\tna\n1\tba\n")]
    [InlineData("aaaa", "-k 2 --top 1", "3\taa\n")]
    [InlineData("é😀é😀", "-k 2", "2\té😀\n1\t😀é\n")]
    [InlineData("éé", "-k 2 --bytes", "2\té\n1\t\\xa9\\xc3\n")]
    [InlineData("\e\t\r\n\\", "-k 5", "1\t\\x1b\\t\\r\\n\\\\\n")]
    [InlineData("\uFEFFa", "-k 4 --bytes", "1\t\uFEFFa\n")]
    [InlineData("", "-k 1", "")]
    [InlineData("abc", "-k 4", "")]
    [InlineData("", "-k 1 --json", "{\"substrings\":[]}\n")]
    [InlineData("aaé", "-k 1 --top 2 --bytes --json", """{"substrings":[{"count":2,"text":"a"},{"count":1,"text":"\uFFFD","hex":"a9"}]}""" + "\n")]
    public void CountsStandardInput(string text, string flags, string expected)
    {
        RunResult result = Lode(Encoding.UTF8.GetBytes(text), ["frequent", .. flags.Split(' ')]);
        Assert.Equal((0, expected, ""), (result.Status, result.Output, result.Error));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void DecodesMarkedText(string name)
    {
        string path = _sandbox.Write("a.txt", Encoding.GetEncoding(name).GetBytes("\uFEFFéaéa"));
        Assert.Equal("2\téa\n1\taé\n", Lode("frequent", "-k", "2", path).Output);
    }

    [Theory]
    [InlineData("latin1")]
    [InlineData("utf-16le")]
    public void WarnsOfAnUnmarkedEncodingUnlessItIsNamed(string name)
    {
        string path = _sandbox.Write("a.txt", Encoding.GetEncoding(name).GetBytes("café café\n"));
        Assert.Contains("--encoding", Lode("frequent", "-k", "4", path).Error, StringComparison.Ordinal);
        RunResult named = Lode("frequent", "-k", "4", "--top", "1", "--encoding", name, path);
        Assert.Equal(("2\tcafé\n", ""), (named.Output, named.Error));
    }

    [Fact]
    public void UnpacksGzip()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write("aaaa"u8);
        }

        Assert.Equal("3\taa\n", Lode("frequent", "-k", "2", _sandbox.Write("a.gz", packed.ToArray())).Output);
    }

    [Fact]
    public void SumsOverFilesWithoutJoiningThemAndGoesOnAfterABadOne()
    {
        RunResult result = Lode("frequent", "-k", "2", _sandbox.Write("a", "ab"), _sandbox.PathOf("missing"), _sandbox.Write("b", "ab"));
        Assert.Equal((2, "2\tab\n"), (result.Status, result.Output));
        Assert.Contains("missing: No such file", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void RefusesBadFlagsAndHugeFiles()
    {
        Lode("frequent").IsRefusal("-k");
        Lode("frequent", "-k", "x").IsRefusal("-k takes a whole number up to 2147483647, not 'x'");
        Lode("frequent", "-k", "1", "--top", "3000000000").IsRefusal("--top takes a whole number");
        Lode("frequent", "-k", "1", "--top").IsRefusal("--top");
        Lode([.. "PK\u0003\u0004"u8], "frequent", "-k", "1").IsRefusal("is packed with zip; unpack it first");
        Lode("frequent", "-k", "0").IsRefusal("-k must be at least 1");
        Lode("frequent", "-k", "1", "--top", "0").IsRefusal("--top must be at least 1");
        Lode("frequent", "-k", "1", "--bytes", "--encoding", "latin1").IsRefusal("--encoding");
        Lode("frequent", "-k", "1", _sandbox.WriteSparse("huge", 2_000_000_001)).IsRefusal("limit of 2,000,000,000 bytes");
    }
}
