using System.Globalization;
using System.Text;
using System.Text.Json;
using static Lodestone.Cli.Tests.Formats.Archives.CompressionTests;
using static Lodestone.Cli.Tests.InProcess;

namespace Lodestone.Cli.Tests.Commands.Common;

public sealed class CommonCommandTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void ShowsWhereItLiesAndAnEscapedExcerpt()
    {
        RunResult result = Common(["--one\e[2J\ttwo--", "é one\e[2J\ttwo"]);
        Assert.Equal(
            (0, "Longest common substring: 11 bytes\n  0: offset 2\n  1: offset 3\nExcerpt: \"one\\x1b[2J\\ttwo\"\n", ""),
            (result.Status, result.Output, result.Error));
    }

    [Theory]
    [InlineData("xabcdy abcd zbc", "--json", """{"length":2,"occurrences":[{"path":"0","offset":2},{"path":"1","offset":1},{"path":"2","offset":1}],"excerpt":"bc"}""")]
    [InlineData("zbc xabcdy abcd", "--json --min-files 2", """{"length":4,"occurrences":[{"path":"1","offset":1},{"path":"2","offset":0}],"excerpt":"abcd"}""")]
    [InlineData("abc ", "--json", """{"length":0,"occurrences":[],"excerpt":""}""")]
    [InlineData("abc xyz", "--bytes", "Longest common substring: 0 bytes")]
    public void PrintsTheResult(string contents, string flags, string expected)
    {
        RunResult result = Common(contents.Split(' '), flags.Split(' '));
        Assert.Equal((0, expected + "\n"), (result.Status, result.Output));
    }

    [Fact]
    public void CutsALongExcerptBetweenCharacters()
    {
        string text = new('€', 50);
        Assert.EndsWith($"\"{text[..33]}\"...\n", Common([text, text]).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void ComparesTheSequencesOfFastaFilesWithinRecords()
    {
        string[] files = [">empty\n>p1\nGATT\n>p2 plasmid\nACAG\nGCTA\n", "\uFEFF>chr\r\ngattacaggc\r\nc\r\n"];
        Assert.Equal("Longest common substring: 6 bases\n  0: record p2, base offset 0\n  1: record chr, base offset 4\nExcerpt: \"ACAGGC\"\n", Common(files).Output);
        Assert.Equal(
            """{"length":6,"occurrences":[{"path":"0","offset":28,"byteLength":7,"record":"p2","recordOffset":0},"""
                + """{"path":"1","offset":13,"byteLength":6,"record":"chr","recordOffset":4}],"excerpt":"ACAGGC"}""" + "\n",
            Common(files, "--json").Output);
        Assert.StartsWith("Longest common substring: 1 byte\n", Common(files, "--bytes").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("utf-8", ">a\nCC", "GATTACA", "\n")]
    [InlineData("utf-8", "; ACGT\r\n>a;b\r\nCC\r\n\r\n>é c\r\nC\r\n", "GAT\r\n; ACGT\r\n\r\nta ca", "CC")]
    [InlineData("utf-8", "@a\rCC\r+\r;@\r@b\rC", "GATT\rACA", "\r+\rIIIIIIII\r")]
    [InlineData("utf-16", "\uFEFF>上\u0A0D\r\nCC", "GATT\r\nACA", "\r\n")]
    [InlineData("utf-16BE", ">a\nCC", "GATT\nACA", "\n")]
    [InlineData("utf-32", "\uFEFF>a\nCC", "GATT\nACA", "")]
    public void JsonPlacesBasesAmongTheUnpackedBytes(string name, string before, string match, string after)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        byte[] content = encoding.GetBytes(before + match + after);
        foreach (byte[] file in (byte[][])[content, Gzip(content)])
        {
            JsonElement found = JsonElement.Parse(Common([">s\nTGATTACAT\n"], _sandbox.Write("1", file), "--json").Output);
            JsonElement place = found.GetProperty("occurrences")[1];
            Assert.Equal(
                (7, encoding.GetByteCount(before), encoding.GetByteCount(match)),
                (found.GetProperty("length").GetInt32(), place.GetProperty("offset").GetInt32(), place.GetProperty("byteLength").GetInt32()));
        }
    }

    [Fact]
    public void AnEmptyOrCutOffFileDoesNotTurnGenomesIntoBytes()
    {
        string[] genomes = [">a\nGATT\nACA\n", ">b\nGATTACA\n"];
        RunResult withEmpty = Common([.. genomes, ""], "--min-files", "2");
        Assert.Equal((0, "Longest common substring: 7 bases"), (withEmpty.Status, withEmpty.Output.Split('\n')[0]));
        Assert.Equal("lode: note: only one strand was read, as written; --both-strands also reads the other\n", withEmpty.Error);
        Assert.Equal("Longest common substring: 0 bases\n", Common([.. genomes, ""]).Output);

        RunResult withCut = Common(genomes, _sandbox.Write("cut.gz", Gzip(">c\nGATTACA\n"u8.ToArray())[..^10]));
        Assert.Equal((2, withEmpty.Output), (withCut.Status, withCut.Output));
        Assert.Contains("cut.gz: the gzip data is cut off", withCut.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("one\r\ntwo\r\n", "utf-8", "0 has LF line ends but 1 has CRLF line ends")]
    [InlineData("\uFEFFone\ntwo\n", "utf-16", "0 is utf-8 but 1 is utf-16le")]
    [InlineData("one\ntwé\n", "latin1", "0 is utf-8 but 1 is not utf-8")]
    [InlineData(">one\nACGT\n", "utf-8", "0 is not FASTA but 1 is FASTA")]
    public void WarnsOfFilesSavedInDifferentForms(string other, string encoding, string warning)
    {
        string[] paths = [_sandbox.Write("0", "one\ntwo\n"), _sandbox.Write("1", Encoding.GetEncoding(encoding).GetBytes(other))];
        Assert.Contains(warning, _sandbox.Shorten(Lode(["common", .. paths]).Error), StringComparison.Ordinal);
        Assert.Empty(Lode(["common", "--bytes", .. paths]).Error);
    }

    [Theory]
    [InlineData(">a\nGGATTACAGG\n", ">b\nGGAUUACAGG\n", "warning: 0 is DNA but 1 is RNA, and T does not match U")]
    [InlineData(">a\nGGATTACAGG\n", ">b\nMKLVEEFPQ\n", "warning: 0 is DNA but 1 is protein")]
    [InlineData(">a\nACNNNNNT\n", ">b\nAGnnnnnC\n", "note: the answer is a run of N")]
    [InlineData(">a\nACNNNNNT\n", ">b\nAGNNNNNT\n", "note: the answer is mostly N")]
    public void SaysWhatMaySpoilAnAnswerForSequences(string first, string second, string advice) =>
        Assert.Contains(advice, _sandbox.Shorten(Common([first, second]).Error), StringComparison.Ordinal);

    [Fact]
    public void AMatchOnTheMinusStrandIsPlacedOnThePlusStrand()
    {
        string[] files = [">a\nNNNNNNNNNGATTACAG\n", ">b\nNNNNNNNNNNCCNTTGT\nAATCAA\n"];
        RunResult result = Common(files, "--both-strands", "--skip-n");
        Assert.Equal(
            ("Longest common substring: 7 bases\n  0: record a, base offset 9, strand +\n  1: record b, base offset 14, strand -\nExcerpt: \"GATTACA\"\n", ""),
            (result.Output, result.Error));
        Assert.Contains(
            """{"path":"1","offset":17,"byteLength":8,"record":"b","recordOffset":14,"strand":"-"}""",
            Common(files, "--both-strands", "--skip-n", "--json").Output,
            StringComparison.Ordinal);
        Common(files, "--skip-n", "--bytes").IsRefusal("cannot go with --bytes");
        Common(["text", "text"], "--both-strands").IsRefusal("not FASTA or FASTQ");
        Common([">p\nMKLVEEFPQ\n", files[0]], "--both-strands").IsRefusal("looks like protein");
    }

    [Fact]
    public void BothStrandsAndSkippedNsGiveTheLengthOfTheDefinition()
    {
        var random = new Random(2);
        for (int round = 0; round < 60; round++)
        {
            string[] bases = [.. Enumerable.Range(0, 3).Select(_ => random.GetString("ACGTACGTN", random.Next(1, 60)))];
            string[] strands = Array.ConvertAll(bases, plus => $"{plus} {string.Concat(plus.Reverse().Select(letter => "TGCAN"["ACGTN".IndexOf(letter)]))}");
            int quorum = random.Next(2, 4);
            int expected = bases
                .SelectMany(plus => Enumerable.Range(0, plus.Length).SelectMany(start => Enumerable.Range(0, plus.Length - start + 1).Select(length => plus.Substring(start, length))))
                .Where(part => !part.Contains('N') && strands.Count(both => both.Contains(part, StringComparison.Ordinal)) >= quorum)
                .Max(part => part.Length);
            RunResult result = Common([.. bases.Select(plus => $">s\n{plus}\n")], "--both-strands", "--skip-n", "--json", "--min-files", $"{quorum}");
            Assert.Equal(expected, JsonElement.Parse(result.Output).GetProperty("length").GetInt32());
        }
    }

    [Fact]
    public void GoesOnAfterABadFile()
    {
        RunResult result = Common(["abc", "xbc"], _sandbox.PathOf("missing"));
        Assert.Equal(2, result.Status);
        Assert.StartsWith("Longest common substring: 2 bytes", result.Output, StringComparison.Ordinal);
        Assert.Contains("missing: No such file", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void RefusesBadArguments()
    {
        Common(["a"]).IsRefusal("two files or more");
        Common(["a", "a"], "--min-files", "3").IsRefusal("from 2 to the number of files");
        Common(["a", "a"], "--min-files", "1").IsRefusal("from 2 to the number of files");
        Common(["a", "a"], "--min-files", "all").IsRefusal("--min-files takes a whole number");
        Common([], "-", "-").IsRefusal("only once");
        Common(["a"], _sandbox.Folder).IsRefusal("fewer than 2 files could be read");
        Common(["a"], _sandbox.WriteSparse("huge", 2_000_000_001)).IsRefusal("limit of 2,000,000,000 bytes");
    }

    [Fact]
    public void FindsTheLengthThatMummerFinds()
    {
        string mummer = Sandbox.RequireTool("mummer");
        var random = new Random(1);
        char[] genome = random.GetItems<char>("ACGT", 300_000);
        char[] strain = [.. genome.Select(letter => random.Next(300) == 0 ? 'A' : letter)];
        static string Fasta(char[] bases, int record, int line) =>
            string.Concat(bases.Chunk(record).Select((part, number) => $">r{number}\n{string.Concat(part.Chunk(line).Select(row => new string(row) + "\n"))}"));
        RunResult ours = Common([Fasta(genome, 200_000, 80), Fasta(strain, 7_000, 60)], "--json");
        int theirs = _sandbox.Run(mummer, [], "-maxmatch", "-l", "100", "0", "1").Output.Split('\n')
            .Where(row => row.StartsWith(' '))
            .Max(row => int.Parse(row.Split(' ')[^1], CultureInfo.InvariantCulture));
        using var json = JsonDocument.Parse(ours.Output);
        Assert.Equal(theirs, json.RootElement.GetProperty("length").GetInt32());
    }

    private RunResult Common(string[] contents, params string[] flags)
    {
        RunResult result = Lode(["common", .. contents.Select((content, number) => _sandbox.Write($"{number}", content)), .. flags]);
        return result with { OutputBytes = Encoding.UTF8.GetBytes(_sandbox.Shorten(result.Output)) };
    }
}
