using System.Text;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Tests.Files;

public sealed class VisibleTextTests
{
    [Theory]
    [InlineData("plain é 針 😀", "plain é 針 😀")]
    [InlineData("a\tb\r\n\\n", @"a\tb\r\n\\n")]
    [InlineData("\e[2J\0\u007f", @"\x1b[2J\x00\x7f")]
    [InlineData("\u009b\u202e\u2028", @"\u009b\u202e\u2028")]
    public void ControlsAreEscapedAlikeInBytesAndChars(string text, string expected)
    {
        Assert.Equal(expected, VisibleText.Escape(text));
        Assert.Equal(expected, VisibleText.Escape(Encoding.UTF8.GetBytes(text)));
    }

    [Fact]
    public void BrokenEncodingsAreShownUnitByUnit()
    {
        Assert.Equal(@"\xe9\x87a\xff", VisibleText.Escape([0xE9, 0x87, (byte)'a', 0xFF]));
        Assert.Equal(@"a\ud83d", VisibleText.Escape("a\ud83d"));
    }
}
