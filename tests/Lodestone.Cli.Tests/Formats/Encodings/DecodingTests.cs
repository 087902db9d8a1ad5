using System.Text;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Formats.Encodings;
using Lodestone.Cli.Tests.Files;

namespace Lodestone.Cli.Tests.Formats.Encodings;

/// <summary>The quick ways to UTF-8 must give what .NET's own give.</summary>
public sealed class DecodingTests
{
    [Fact]
    public void AnyUtf16IsWrittenAsByDotNet()
    {
        var random = new Random(1);
        string[] alphabets = ["a \u007F\u0080я\u07FF", "aaaaяяяяяяяяя\u0800\uFFFF", "aя天\uD83D\uDE00"];
        for (int round = 0; round < 3000; round++)
        {
            char[] text = random.GetItems<char>(alphabets[round % alphabets.Length], random.Next(200));
            byte[] utf8 = new byte[(3 * text.Length) + Utf8Writer.Slack];
            Assert.Equal(Encoding.UTF8.GetBytes(text), utf8[..Utf8Writer.Write(text, utf8)]);
        }
    }

    [Theory]
    [InlineData("windows-1251")]
    [InlineData("windows-874")]
    [InlineData("ascii")]
    [InlineData("ibm037")]
    [InlineData("shift_jis")]
    [InlineData("gbk")]
    [InlineData("gb18030")]
    [InlineData("euc-kr")]
    [InlineData("utf-16le")]
    public void AnyBytesAreDecodedAsByDotNet(string name)
    {
        var random = new Random(2);
        Encoding encoding = TextEncodings.FromName(name);
        for (int round = 0; round < 200; round++)
        {
            int rarity = 1 + random.Next(40);
            byte[] bytes =
                [.. Enumerable.Range(0, 200).Select(_ => (byte)random.Next(random.Next(rarity) == 0 ? 256 : 128)), .. "\n\n\n\n"u8];
            using var offsets = new SourceOffsets(0, isDecoded: true);
            using var decoded = new DecodedStream(new TrickleStream(bytes, 1 + random.Next(90)), encoding, round % 2 == 0 ? offsets : null);
            using var utf8 = new MemoryStream();
            decoded.CopyTo(utf8);
            Assert.Equal(Encoding.UTF8.GetBytes(encoding.GetString(bytes)), utf8.ToArray());
            Assert.True(round % 2 != 0 || offsets.OfEnd(utf8.Length) == bytes.Length, $"round {round}: the widths do not add up");
        }
    }
}
