using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Encodings;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Cli.Tests.Files;

namespace Lodestone.Cli.Tests.Formats.Encodings;

public sealed class TextEncodingsTests
{
    [Theory]
    [InlineData("utf-16le")]
    [InlineData("utf-16be")]
    [InlineData("utf-32le")]
    [InlineData("utf-32be")]
    public void WideTextIsReadByItsMarkOrItsNameAndOtherwiseRefused(string name)
    {
        Encoding encoding = TextEncodings.FromName(name);
        foreach (string text in new[] { "plain words\n", "старый дуб у реки\n", "河边的老橡树。\n" })
        {
            byte[] marked = encoding.GetBytes('\uFEFF' + text);
            Assert.Equal(text, TextEncodings.Decode(marked, "f", Encoding.Latin1));
            Assert.Equal(text, TextEncodings.Decode(encoding.GetBytes(text), "f", encoding));
            Assert.Matches($"--encoding {name}", Assert.Throws<InputException>(() => TextEncodings.Decode(encoding.GetBytes(text), "f")).Message);
            using Stream utf8 = TextEncodings.ToUtf8(new PeekableStream(new TrickleStream(marked, 1)));
            Assert.Equal(Encoding.UTF8.GetBytes(text), InputFile.ReadAll(utf8, "f", 1000));
        }
    }

    [Theory]
    [InlineData("windows-1252", "80e9", "€é")]
    [InlineData("CP1251", "e4f3e1", "дуб")]
    [InlineData("KOI8-R", "c4d5c2", "дуб")]
    [InlineData("iso8859_15", "a4", "€")]
    [InlineData("Shift_JIS", "96d8", "木")]
    [InlineData("gbk", "c4be", "木")]
    [InlineData("ascii", "61e9", "a\uFFFD")]
    public void CodePagesGoByTheirUsualNames(string name, string hex, string text) =>
        Assert.Equal(text, TextEncodings.Decode(Convert.FromHexString(hex), "f", TextEncodings.FromName(name)));

    [Fact]
    public void AnUnknownOrUnnamedEncodingIsAnError()
    {
        Assert.Matches("klingon", Assert.Throws<CommandException>(() => EncodingOption.Parse("klingon")).Message);
        Assert.Matches("^f: .*--encoding", Assert.Throws<InputException>(() => TextEncodings.Decode([0x63, 0xE9, 0x20], "f")).Message);
        Assert.Null(TextEncodings.GuessWide("./src/main.c\0./src/list.c\0./README\0"u8));
    }
}
