using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;

namespace Lodestone.Cli.Tests.Formats.Archives;

public sealed class BgzipTests
{
    private static readonly byte[] Content = new Random(1).GetItems("ACGTacgtNIJK#@+\n"u8, 3_000_000);
    private static readonly byte[] Packed = Pack(Content, 60_000);

    /// <summary>Packs content as bgzip, with so many bytes in each member.</summary>
    public static byte[] Pack(byte[] content, int memberLength)
    {
        const int GzipHeaderLength = 10;
        var packed = new List<byte>();
        foreach (byte[] piece in content.Chunk(memberLength))
        {
            byte[] data = CompressionTests.Gzip(piece)[GzipHeaderLength..];
            int last = Bgzip.HeaderLength + data.Length - 1;
            packed.AddRange([.. Bgzip.EndMark[..(Bgzip.HeaderLength - 2)], (byte)last, (byte)(last >> 8), .. data]);
        }

        return [.. packed, .. Bgzip.EndMark];
    }

    [Theory]
    [InlineData("whole", null)]
    [InlineData("joined to plain gzip", null)]
    [InlineData("cut", "cut off")]
    [InlineData("without its end mark", "end mark is missing")]
    [InlineData("with a bad checksum", "damaged")]
    [InlineData("followed by text", "followed by something else")]
    public void SeveralThreadsGiveWhatOneDoes(string state, string? fault)
    {
        byte[] file = state switch
        {
            "joined to plain gzip" => [.. Packed, .. CompressionTests.Gzip(Content), .. Packed],
            "cut" => Packed[..1_000_001],
            "without its end mark" => Packed[..^Bgzip.EndMark.Length],
            "followed by text" => [.. Packed, .. "text"u8],
            _ => [.. Packed],
        };
        if (state == "with a bad checksum")
        {
            file[Pack(Content[..1_200_000], 60_000).Length - Bgzip.EndMark.Length - 8] ^= 1;
        }

        (byte[] expected, string? expectedFault) = Unpack(file, threads: 1);
        (byte[] actual, string? actualFault) = Unpack(file, threads: 3);
        Assert.Equal(expectedFault, actualFault);
        Assert.Contains(fault ?? "none", actualFault ?? "none", StringComparison.Ordinal);
        Assert.True(expected.Length > 1_000_000 && expected.AsSpan().SequenceEqual(actual));
    }

    private static (byte[] Content, string? Fault) Unpack(byte[] file, int threads)
    {
        using PeekableStream content = Compression.Unpack(PeekableStream.Of(file), "x", threads);
        using var unpacked = new MemoryStream();
        Exception? fault = Record.Exception(() => content.CopyTo(unpacked));
        return (unpacked.ToArray(), fault?.Message);
    }
}
