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

    [Theory]
    [InlineData(1)]
    [InlineData(100_000)]
    public void GzipAndBgzipMayFollowEachOther(int piece)
    {
        byte[] twice = [.. Text, .. Text];
        Assert.Equal(twice, Unpack([.. Bgzip(Text), .. BgzipEnd, .. Gzip(Text)], piece));
        Assert.Equal(twice, Unpack([.. Gzip(Text), .. Bgzip(Text), .. BgzipEnd], piece));
        Assert.Matches("bgzip .* cut off", Assert.Throws<InputException>(() => Unpack([.. Gzip(Text), .. Bgzip(Text)], piece)).Message);
    }

    [Theory]
    [InlineData("xz")]
    [InlineData("xz", "--check=sha256", "--block-size=100")]
    [InlineData("xz", "--check=crc32", "--x86", "--lzma2")]
    [InlineData("bzip2")]
    public void XzAndBzip2AreUnpackedWholeOrFail(string tool, params string[] flags)
    {
        byte[] archive = Pack(tool, Text, flags);
        byte[] twice = [.. Text, .. Text];
        Assert.Equal(twice, Unpack([.. archive, .. Pack(tool, [], flags), .. archive, 0, 0, 0, 0], 7));
        Assert.Matches("followed by", Assert.Throws<InputException>(() => Unpack([.. archive, .. Text])).Message);
        for (int at = 10; at < archive.Length; at++)
        {
            Assert.Matches($"^archive: the {tool} data is cut off", Assert.Throws<InputException>(() => Unpack(archive[..at])).Message);
            byte[] flipped = [.. archive];
            flipped[at] ^= 0x10;
            (byte[] content, InputException? fault) = UnpackToFault(flipped, int.MaxValue);
            Assert.True(fault is not null || content.SequenceEqual(Text), $"damage at {at} went unnoticed");
        }

        byte[] large = [.. Enumerable.Range(0, 3 << 16).Select(index => (byte)(index % 251 * (index / 999)))];
        Assert.Equal(large, Unpack(Pack(tool, large, flags)));
    }

    [Theory]
    [InlineData("gzip", -8)]
    [InlineData("gzip", -4)]
    [InlineData("zstd", -1)]
    [InlineData("xz", -25)]
    [InlineData("bzip2", 10)]
    public void AllBeforeAWrongChecksumIsKept(string tool, int place)
    {
        byte[] good = Pack(tool, Text);
        byte[] bad = [.. good];
        bad[(place + bad.Length) % bad.Length] ^= 1;
        foreach (int piece in new[] { 1, 5, bad.Length - 2, int.MaxValue })
        {
            foreach (byte[] after in new[] { [], good, new byte[100] })
            {
                (byte[] content, InputException? fault) = UnpackToFault([.. bad, .. after], piece);

                // The bzip2 decoder checks a block before it gives up the last byte.
                Assert.Equal(tool == "bzip2" ? Text[..^1] : Text, content);
                Assert.Contains("damaged", fault?.Message, StringComparison.Ordinal);
            }
        }
    }

    [Fact]
    public void AZstdDictionaryIsAskedFor()
    {
        // A frame that names dictionary 7, and has one empty block.
        byte[] frame = [0x28, 0xB5, 0x2F, 0xFD, 0x21, 7, 0, 1, 0, 0];
        Assert.Matches("needs a dictionary", Assert.Throws<InputException>(() => Unpack(frame)).Message);
    }

    internal static byte[] Pack(string tool, byte[] content, params string[] flags)
    {
        using var sandbox = new Sandbox();
        return sandbox.Run(Sandbox.RequireTool(tool), content, ["-c", .. flags]).OutputBytes;
    }

    private static (byte[] Content, InputException? Fault) UnpackToFault(byte[] archive, int piece)
    {
        using Stream content = Compression.Unpack(new PeekableStream(new TrickleStream(archive, piece)), "archive");
        using var unpacked = new MemoryStream();
        try
        {
            content.CopyTo(unpacked);
            return (unpacked.ToArray(), null);
        }
        catch (InputException fault)
        {
            return (unpacked.ToArray(), fault);
        }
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
