using System.Text;
using System.Text.Json;
using Lodestone.Cli.Formats.Encodings;
using Lodestone.Cli.Tests.Files;
using Lodestone.Cli.Tests.Formats.Archives;
using Lodestone.Cli.Tests.Manual;
using static Lodestone.Cli.Tests.Commands.Find.FindRuns;

namespace Lodestone.Cli.Tests.Commands.Find;

/// <summary>Texts and pattern files as people and their programs save them.</summary>
public sealed class SavedFileTests
{
    public static TheoryData<string> UnicodeForms => ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"];

    [Theory]
    [InlineData("oak\r\nelm\r\n")]
    [InlineData("\uFEFFoak\nelm\n")]
    [InlineData("\noak\n\n\r\nelm\n\n")]
    [InlineData("oak\nelm")]
    [InlineData("oak\r\nelm\r")]
    public void APatternFileMayHaveAnyLineEndsAndEmptyLines(string list) =>
        Assert.Equal("an oak\nelm tree\n", WithPatternFile(Encoding.UTF8.GetBytes(list), "an oak\nash\nelm tree\n").Output);

    [Theory]
    [MemberData(nameof(UnicodeForms))]
    public void APatternFileMayBeInAnyUnicodeFormMarkedOrNot(string form)
    {
        foreach (string mark in new[] { "\uFEFF", "" })
        {
            RunResult result = WithPatternFile(TextEncodings.FromName(form).GetBytes($"{mark}oak\r\nchêne\r\n"), "oak\nash\nun chêne\n");
            Assert.Equal(("oak\nun chêne\n", ""), (result.Output, result.Error));
        }
    }

    [Fact]
    public void APatternFileThatCannotMatchSaysWhy()
    {
        byte[] legacy = Encoding.Latin1.GetBytes("chêne\n");
        Assert.Matches("patterns: warning: .*--encoding", WithPatternFile(legacy, "chêne\n").Error);
        Assert.Matches("CR alone", WithPatternFile("oak\relm\r"u8.ToArray(), "oak\n").Error);
        Assert.Matches("--decompress", WithPatternFile(CompressionTests.Gzip(legacy), "oak\n").Error);
        Assert.Equal("oak\n", WithPatternFile(CompressionTests.Gzip("oak\n"u8.ToArray()), "oak\nash\n", "--decompress").Output);
    }

    [Fact]
    public void ANamedEncodingAppliesToAPatternFileThatIsNotUtf8()
    {
        Assert.Equal("chêne\n", WithPatternFile(Encoding.Latin1.GetBytes("chêne\n"), "\uFEFFchêne\n", "--encoding=latin1").Output);
        Assert.Equal("chêne\n", WithPatternFile(Encoding.UTF8.GetBytes("chêne\n"), "\uFEFFchêne\n", "--encoding=latin1").Output);
    }

    [Fact]
    public void NoPatternsMatchNothing() => Assert.Equal("oak\nash\n", WithPatternFile([], "oak\nash\n", "-v").Output);

    [Fact]
    public void AWholeLineLeavesOutItsCarriageReturn()
    {
        Assert.Equal("oak\r\n", RunFind("oak\r\noaks\r\noak\r\r\n", "-x", "oak").Output);
        Assert.Equal("1:oak\n3:oak\n", RunFind("oak\r\noaks\r\noak\r", "-xon", "oak").Output);
        Assert.Equal("2:\r\n", RunFind("oak\r\n\r\n", "-xn", "").Output);
        Assert.Equal(1, RunFind("oak\r\n", "--raw", "-x", "oak").Status);
        Assert.Matches("CR alone", RunFind("ash\roak\r", "-x", "oak").Error);
        Assert.Matches("CRLF", RunFind("ash\r\noak\r\n", "--multiline", "-o", "ash\noak").Error);
    }

    [Theory]
    [MemberData(nameof(UnicodeForms))]
    public void MarkedTextIsDecodedAndOffsetsCountItsOwnBytes(string form)
    {
        Encoding encoding = TextEncodings.FromName(form);
        byte[] content = encoding.GetBytes("\uFEFFash\n\U0001F333 é\nold \U0001F333oak");
        int mark = encoding.GetByteCount("\uFEFF");
        int second = encoding.GetByteCount("\uFEFFash\n");
        int third = encoding.GetByteCount("\uFEFFash\n\U0001F333 é\n");
        Assert.Equal("ash\n", RunFind(content, "-x", "ash").Output);
        Assert.Equal($"1-{mark}-ash\n2-{second}-\U0001F333 é\n3:{third}:old \U0001F333oak\n", RunFind(content, "-nb", "-B2", "oak").Output);
        Assert.Equal(
            (third + encoding.GetByteCount("old "), encoding.GetByteCount("\U0001F333oak")), Place(RunFind(content, "--json", "\U0001F333oak")));
    }

    [Theory]
    [InlineData("windows-1252", "un café noir", "café")]
    [InlineData("koi8-r", "старый дуб", "дуб")]
    [InlineData("shift_jis", "古いｶｼの木 a", "の木")]
    [InlineData("gb18030", "老 \U0001F333 é橡树", "橡树")]
    [InlineData("euc-kr", "오래된 참나무", "참나무")]
    [InlineData("utf-16le", "an old oak", "oak")]
    [InlineData("utf-32be", "an old oak", "oak")]
    public void UnmarkedTextGetsAWarningUntilItsEncodingIsNamed(string name, string line, string pattern)
    {
        Encoding encoding = TextEncodings.FromName(name);
        byte[] content = encoding.GetBytes($"first\n{line}\n");
        RunResult unnamed = RunFind(content, pattern);
        Assert.Equal((1, ""), (unnamed.Status, unnamed.Output));
        Assert.Matches("^lode: text: warning: .*--encoding", unnamed.Error);

        RunResult named = RunFind(content, "--encoding", name, pattern);
        Assert.Equal(($"{line}\n", ""), (named.Output, named.Error));
        int offset = encoding.GetByteCount($"first\n{line[..line.IndexOf(pattern, StringComparison.Ordinal)]}");
        Assert.Equal((offset, encoding.GetByteCount(pattern)), Place(RunFind(content, "--encoding", name, "--json", pattern)));
    }

    [Fact]
    public void OffsetsStayTrueFarIntoDecodedTextAndPastBrokenCharacters()
    {
        byte[] lines = Encoding.Unicode.GetBytes("\uFEFF" + string.Concat(Enumerable.Repeat("дуб и ясень\n", 30_000)));
        using var content = new MemoryStream([.. lines, 0x00, 0xD8, .. Encoding.Unicode.GetBytes("oak\n"), 0x41]);
        Assert.Equal($"{lines.Length - 24}-дуб и ясень\n{lines.Length}:\uFFFDoak\n", RunFind(["-b", "-B1", "oak"], content).Output);
    }

    [Fact]
    public void TheEncodingWarningComesOnlyWhereAMatchCouldBeHidden()
    {
        byte[] lateSlip = [.. Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("thé €\U0001F333\n", 40_000))), .. Encoding.Latin1.GetBytes("café\n")];
        using var sandbox = new Sandbox();
        string path = sandbox.Write("text", lateSlip);
        Assert.Matches("--encoding", RunFind(["-j2", "café", path], sizes: Tiny(4099)).Error);
        Assert.Empty(RunFind(["caf", path]).Error);
        Assert.Empty(RunFind(["--raw", "café", path]).Error);
        Assert.Empty(RunFind(["-j2", "café", sandbox.Write("clean", lateSlip[..^5])], sizes: Tiny(4099)).Error);
        Assert.Empty(RunFind([0x7F, 0x45, 0, 0, 1, 0xE9, 0x20], "café").Error);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4096)]
    public void APipeGetsTheWarningsThatAFileGets(int piece)
    {
        string Warning(byte[] content, params string[] args) => RunFind(args, new TrickleStream(content, piece)).Error;
        Assert.Matches("warning: .*--decompress", Warning(CompressionTests.Gzip("oak\n"u8.ToArray()), "oak"));
        Assert.Matches("warning: .*--decompress", Warning(CompressionTests.Zstd("oak\n"u8.ToArray()), "oak"));
        Assert.Matches("--encoding utf-16le", Warning(Encoding.Unicode.GetBytes("old oak\n"), "oak"));
        Assert.Matches("--encoding utf-16be", Warning(Encoding.BigEndianUnicode.GetBytes("old oak\n"), "oak"));
        Assert.Matches("NFD", Warning("cafe\u0301\n"u8.ToArray(), "caf\u00E9"));
        Assert.Matches("CR alone", Warning("ash\roak\r"u8.ToArray(), "-x", "oak"));
        Assert.Matches("CRLF", Warning("ash\r\noak\r\n"u8.ToArray(), "--multiline", "-o", "ash\noak"));
        Assert.Empty(Warning("ash\r\noak\r\n"u8.ToArray(), "-x", "oak"));
        Assert.Empty(Warning(Encoding.Unicode.GetBytes("old oak\n"), "--raw", "oak"));
    }

    [Theory]
    [InlineData("un café\n", "windows-1252", "café", true)]
    [InlineData("old oak\n", "utf-16le", "oak", true)]
    [InlineData("un café\n", "windows-1252", "caf", false)]
    [InlineData("old oak\n", "windows-1252", "café", false)]
    [InlineData("\uFEFFun café\n", "windows-1252", "café", false)]
    public void Utf8UnderAnotherNameGetsAWarningWhereAMatchCouldBeHidden(string text, string name, string pattern, bool warns)
    {
        // The long form is cut inside a character where the sample ends.
        using var sandbox = new Sandbox();
        foreach (string content in (string[])[text, text + (Ascii.IsValid(text) ? "" : new string('é', 20_000))])
        {
            string error = RunFind(["-c", "--encoding", name, pattern, sandbox.Write("text", content)]).Error;
            Assert.Matches(warns ? "warning: looks like utf-8" : "^$", error);
        }
    }

    [Fact]
    public void AccentsWrittenTheOtherWayGetAWarning()
    {
        Assert.Matches("warning: .*NFD", RunFind("cafe\u0301\n", "caf\u00E9").Error);
        Assert.Matches("warning: .*NFC", RunFind("caf\u00E9\n", "cafe\u0301").Error);
        Assert.Empty(RunFind("cafe\u0301\n", "-e", "caf\u00E9", "-e", "cafe\u0301").Error);
        Assert.Empty(RunFind("cafe\u0301\n", "дуб").Error);
    }

    [Fact]
    public void ABinaryThatStartsLikeAMarkIsNotDecoded()
    {
        RunResult result = RunFind([0xFF, 0xFE, 1, 2, 0, 0, 0, 0, .. "boot oak"u8, 0, 0, 0x80], "-al", "oak");
        Assert.Equal((0, "text\n"), (result.Status, result.Output));
    }

    [Fact]
    public void WholeLinesBeforeAWrongChecksumArePrinted()
    {
        byte[] packed = ExampleFiles.Gzip("oak 1\noak 2\n");
        packed[^8] ^= 0xFF;
        RunResult result = RunFind(packed, "--decompress", "oak");
        Assert.Equal((2, "oak 1\noak 2\n"), (result.Status, result.Output));
        Assert.StartsWith("lode: text: ", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void PlainGzipMayFollowBgzip()
    {
        using var sandbox = new Sandbox();
        byte[] blocks = sandbox.Run(Sandbox.RequireTool("bgzip"), [.. "oak 1\n"u8]).OutputBytes;
        RunResult result = RunFind([.. blocks, .. ExampleFiles.Gzip("oak 2\n")], "--decompress", "oak");
        Assert.Equal((0, "oak 1\noak 2\n", ""), (result.Status, result.Output, result.Error));
    }

    [Theory]
    [InlineData("oak \nelm \n", 1)]
    [InlineData("elm\r\n\r\noak\t\r\n", 3)]
    [InlineData("elm\noak\u00A0\n", 2)]
    public void BlanksAfterAListsWordsAreKeptWithAWarning(string list, int line)
    {
        RunResult result = WithPatternFile(Encoding.UTF8.GetBytes(list), "an oak\nelm tree\n");
        Assert.Equal((0, "elm tree\n"), (result.Status, result.Output));
        Assert.Contains($"warning: line {line}: the pattern ends with a blank", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("-c", "1\n", true)]
    [InlineData("-n", "1:oak\relm\roak\r\n", true)]
    [InlineData("-v", "", true)]
    [InlineData("-l", "text\n", false)]
    [InlineData("-cs", "1\n", false)]
    public void LinesThatEndWithCarriageReturnsAloneGetAWarningWhereThatMatters(string flag, string expected, bool warns)
    {
        RunResult result = RunFind("oak\relm\roak\r", flag, "oak");
        Assert.Equal((expected, warns), (result.Output, result.Error.Contains("CR alone", StringComparison.Ordinal)));
    }

    [Fact]
    public void AFoldersWarningsAreSummedUp()
    {
        using var sandbox = new Sandbox();
        for (int index = 0; index < 92; index++)
        {
            sandbox.Write($"{index}.txt", Encoding.Latin1.GetBytes("un café noir\n"));
        }

        string[] warnings = RunFind(["café", sandbox.Folder]).Error.TrimEnd().Split('\n');
        Assert.Equal(4, warnings.Length);
        Assert.Contains("the same for 89 more files: is not UTF-8", warnings[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void RawLeavesAMarkInTheText()
    {
        Assert.Equal(1, RunFind("\uFEFFoak\n", "--raw", "-x", "oak").Status);
        Assert.Equal(1, RunFind(Encoding.Unicode.GetBytes("\uFEFFoak\n"), "--raw", "-a", "oak").Status);
    }

    [Fact]
    public void CaseAndWordsFollowUnicodeUnlessRaw()
    {
        Assert.Equal("ПРИВЕТ\n", RunFind("ПРИВЕТ\nпока\n", "-i", "привет").Output);
        Assert.Equal(1, RunFind("ПРИВЕТ\n", "--raw", "-i", "привет").Status);
        Assert.Equal("caf!\n", RunFind("café\ncaf!\n", "-w", "caf").Output);
        Assert.Equal("café\ncaf!\n", RunFind("café\ncaf!\n", "--raw", "-w", "caf").Output);
        Assert.Equal("2:é, é\n", RunFind("é é\né, é\n", "-wn", "").Output);
    }

    [Fact]
    public void ArchivesAreUnpackedOnlyWhenAsked()
    {
        byte[] wide = Encoding.Unicode.GetBytes("\uFEFFash\nold oak\n");
        foreach (Func<byte[], byte[]> pack in new[] { CompressionTests.Gzip, CompressionTests.Zstd })
        {
            byte[] archive = [.. pack("ash\nold o"u8.ToArray()), .. pack("ak\n"u8.ToArray())];
            Assert.Equal("8:oak\n", RunFind(archive, "--decompress", "-aob", "oak").Output);
            Assert.Equal("18:oak\n", RunFind(pack(wide), "--decompress", "-aob", "oak").Output);
            Assert.Matches("^lode: text: warning: .*--decompress", RunFind(archive, "oak").Error);

            RunResult cut = RunFind(archive[..^3], "--decompress", "ash");
            Assert.Equal((2, "ash\n"), (cut.Status, cut.Output));
            Assert.Matches("^lode: text: .*cut off\n$", cut.Error);

            using var sandbox = new Sandbox();
            sandbox.Write("archive", archive);
            Assert.Empty(RunFind(["oak", sandbox.Folder]).Error);
        }

        Assert.Equal("oak\n", RunFind("oak\n", "--decompress", "oak").Output);
        Assert.Matches("xz data", RunFind([0xFD, 0x37, 0x7A, 0x58, 0x5A, 0, 0], "--decompress", "oak").Error);
    }

    [Fact]
    public void OnlyANulInTheFirst32KilobytesMakesAFileBinary()
    {
        using var sandbox = new Sandbox();
        foreach (Func<string, byte[]> save in new Func<string, byte[]>[] { Encoding.UTF8.GetBytes, text => Encoding.Unicode.GetBytes('\uFEFF' + text) })
        {
            RunResult early = RunFind(["oak", sandbox.Write("early", save("oak\n".PadRight(32 * 1024 - 1) + "\0"))]);
            Assert.Equal((0, ""), (early.Status, early.Output));
            Assert.EndsWith("early: binary file matches\n", early.Error, StringComparison.Ordinal);
            Assert.Equal("oak\n\0oak\n", RunFind(["oak", sandbox.Write("late", save("oak\n".PadRight(32 * 1024 - 1) + "\n\0oak"))]).Output);
        }
    }

    [Fact]
    public void LinesFromAPipeStandIfItsNulComesAfterThem()
    {
        byte[] content = "oak 1\nash\n\0oak 2\n"u8.ToArray();
        RunResult result = RunFind(["oak"], new TrickleStream(content, 6));
        Assert.Equal((0, "oak 1\n", "lode: (standard input): binary file matches\n"), (result.Status, result.Output, result.Error));
        Assert.Equal("0\n", RunFind(["-Ic", "oak"], new TrickleStream(content, 6)).Output);
    }

    private static (int Offset, int Length) Place(RunResult result)
    {
        using var match = JsonDocument.Parse(result.Output);
        return (match.RootElement.GetProperty("offset").GetInt32(), match.RootElement.GetProperty("length").GetInt32());
    }

    private static RunResult WithPatternFile(byte[] list, string text, params string[] flags)
    {
        using var sandbox = new Sandbox();
        return RunFind(text, ["-f", sandbox.Write("patterns", list), .. flags]);
    }
}
