using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Formats.Encodings;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;

namespace Lodestone.Cli.Tests.Files;

public sealed class FileTests
{
    private static readonly Terminal NoTerminal = new(Stream.Null, Stream.Null, Stream.Null);

    [Fact]
    public void AFaultNamesTheFileAndTheCause()
    {
        using var sandbox = new Sandbox();
        string gone = sandbox.PathOf("gone");
        foreach (Func<string, Stream> open in new Func<string, Stream>[] { InputFile.Open, PortableFiles.Open })
        {
            Assert.Equal($"{gone}: No such file or directory", Assert.Throws<InputException>(() => open(gone)).Message);
            Assert.Equal($"{sandbox.Folder}: Is a directory", Assert.Throws<InputException>(() => open(sandbox.Folder)).Message);
        }
    }

    [Fact]
    public void ReadingAllKeepsToItsLimit()
    {
        using var sandbox = new Sandbox();
        string path = sandbox.Write("ten", "0123456789");
        Assert.Equal("0123456789"u8, NoTerminal.ReadAll(path, 10));
        Assert.Matches("limit of 9 bytes", Assert.Throws<InputException>(() => NoTerminal.ReadAll(path, 9)).Message);
        Assert.Equal(40_000, InputFile.ReadAll(new TrickleStream(new byte[40_000], 999), "pipe", 40_000).Length);
        Assert.Throws<InputException>(() => InputFile.ReadAll(new TrickleStream(new byte[40_001], 999), "pipe", 40_000));
    }

    [Fact]
    public void AWalkIsSortedAndSaysWhatItPassesOver()
    {
        Assert.SkipUnless(LinuxFiles.IsSupported, "needs Linux");
        using var sandbox = new Sandbox();
        foreach (string name in new[] { "b", "a/z", "B", "\U0001F333", "\uFF21" })
        {
            sandbox.Write(name, name);
        }

        sandbox.Run(Sandbox.RequireTool("sh"), [], "-c", "mkfifo fifo; ln -s .. a/up; ln -s nowhere broken; ln -s b link");
        Assert.Equal("B File, a/up Link, a/z File, b File, broken Link, fifo Special, link Link, \uFF21 File, \U0001F333 File", Walk(false));
        Assert.Equal("B File, a/up Loop, a/z File, b File, broken Fault, fifo Special, link File, \uFF21 File, \U0001F333 File", Walk(true));
        Assert.Equal([new("up", FileKind.Link), new("z", FileKind.Regular)], PortableFiles.List(sandbox.PathOf("a")).OrderBy(entry => entry.Name));

        string Walk(bool follow) => string.Join(", ", new FolderWalk { FollowLinks = follow }.Walk(sandbox.Folder + "/")
            .Select(entry => $"{entry.Path[(sandbox.Folder.Length + 1)..]} {entry.Outcome}"));
    }

    [Fact]
    public void AnyBytesSurviveAsAName()
    {
        var random = new Random(1);
        byte[] alphabet = [0x61, 0x80, 0xA9, 0xB2, 0xC3, 0xED, 0xF0, 0x9F, 0xFF];
        for (int round = 0; round < 5000; round++)
        {
            byte[] name = random.GetItems(alphabet, random.Next(8));
            Assert.Equal(name, SystemText.ToBytes(SystemText.FromBytes(name)));
        }
    }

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
