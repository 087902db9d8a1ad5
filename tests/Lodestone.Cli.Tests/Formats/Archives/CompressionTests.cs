using System.IO.Compression;
using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Tests.Files;

namespace Lodestone.Cli.Tests.Formats.Archives;

public sealed class CompressionTests
{
    private static readonly byte[] Text = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(0, 40).Select(n => $"row {n * n}\n")));
    private static readonly byte[] BgzipEnd = Convert.FromHexString("1f8b08040000000000ff0600424302001b0003000000000000000000");

    internal static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var encoder = new GZipStream(packed, CompressionLevel.Optimal))
        {
            encoder.Write(content);
        }

        return packed.ToArray();
    }

    internal static byte[] Zstd(byte[] content)
    {
        using var encoder = new ZstdSharp.Compressor();
        return encoder.Wrap(content).ToArray();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(100_000)]
    public void EveryMemberIsUnpacked(int piece)
    {
        byte[] twice = [.. Text, .. Text];
        Assert.Equal(twice, Unpack([.. Gzip(Text), .. Gzip(Text)], piece));
        Assert.Equal(twice, Unpack([.. Gzip(Text), .. Gzip(Text), .. new byte[20_000]], piece));
        Assert.Equal(twice, Unpack([.. Bgzip(Text), .. BgzipEnd, .. Bgzip(Text), .. BgzipEnd], piece));
        Assert.Equal(twice, Unpack([.. Zstd(Text), .. Zstd(Text)], piece));
        Assert.Equal(Text, Unpack([0x50, 0x2A, 0x4D, 0x18, 1, 0, 0, 0, 9, .. Zstd(Text)], piece));
        Assert.Equal(Text, Unpack(Text, piece));
        Assert.Empty(Unpack([], piece));
    }

    [Fact]
    public void AnArchiveCutAnywhereIsAnError()
    {
        foreach (byte[] member in new[] { Gzip(Text), Zstd(Text) })
        {
            byte[] archive = [.. member, .. member];
            foreach (int length in Enumerable.Range(4, archive.Length - 4).Where(length => length != member.Length))
            {
                Assert.Matches("^archive: .* cut off", Assert.Throws<InputException>(() => Unpack(archive[..length])).Message);
            }
        }

        Assert.Matches("bgzip .* cut off", Assert.Throws<InputException>(() => Unpack(Bgzip(Text))).Message);
    }

    [Fact]
    public void DamageIsAnError()
    {
        byte[] flipped = Gzip(Text);
        flipped[^6] ^= 1;
        Assert.Matches("damaged", Assert.Throws<InputException>(() => Unpack(flipped)).Message);
        Assert.Matches("followed by", Assert.Throws<InputException>(() => Unpack([.. Gzip(Text), .. Gzip(Text)[1..]])).Message);
        Assert.Matches("followed by", Assert.Throws<InputException>(() => Unpack([.. Gzip(Text), 0, 0, .. Text], 1)).Message);
        Assert.Matches("damaged", Assert.Throws<InputException>(() => Unpack([.. Zstd(Text), .. Text])).Message);
    }

    private static byte[] Bgzip(byte[] content)
    {
        byte[] body = Gzip(content)[10..];
        return [.. BgzipEnd[..16], .. BitConverter.GetBytes((ushort)(body.Length + 17)), .. body];
    }

    private static byte[] Unpack(byte[] archive, int piece = int.MaxValue)
    {
        using Stream content = Compression.Unpack(new PeekableStream(new TrickleStream(archive, piece)), "archive");
        return InputFile.ReadAll(content, "archive", int.MaxValue);
    }
}
