using System.Text;
using System.Text.Json;
using Lodestone.Cli.Commands.Compare;
using Lodestone.Cli.Formats.Encodings;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Tests.Formats.Documents;
using static Lodestone.Cli.Tests.Commands.Compare.Essays;

namespace Lodestone.Cli.Tests.Commands.Compare;

public sealed class CompareCommandTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void JsonHasTheContractsFields()
    {
        _sandbox.Write("a.txt", "😀 Intro\nThe quick brown fox jumps, twice more, today");
        _sandbox.Write("b.txt", "the quick brown fox jumps");
        _sandbox.Write("empty.txt", "");
        RunResult result = _sandbox.Lode("compare", "a.txt", "b.txt", "empty.txt", "--json", "--flag-share", "1");
        Assert.Equal((0, "lode: empty.txt: not compared: empty\n"), (result.Status, result.Error));
        Assert.Equal("""
            {"pairs":[{"a":"a.txt","b":"b.txt","aShare":0.5555555555555556,"bShare":1,"flagged":true,"passages":[{"words":5,
            "a":{"start":8,"end":33,"line":2,"excerpt":"The quick brown fox jumps"},
            "b":{"start":0,"end":25,"line":1,"excerpt":"the quick brown fox jumps"}}]}],
            "skipped":[{"path":"empty.txt","reason":"empty"}],"documents":[
            {"path":"a.txt","source":false,"format":"text","words":9,"guessedEncoding":null,"warning":null,
            "share":0.5555555555555556,"flagged":true},
            {"path":"b.txt","source":false,"format":"text","words":5,"guessedEncoding":null,"warning":null,"share":1,"flagged":true}]}
            """.ReplaceLineEndings("") + "\n", result.Output);
    }

    [Fact]
    public void TooManyPairsAreRefusedOnlyWhereAllWouldBeListed()
    {
        string[] paths = [.. Enumerable.Range(0, 4).Select(number => _sandbox.Write($"{number}.txt", Words("w", 20)))];
        var settings = new CompareSettings { Paths = paths, Sources = [], Templates = [], Matching = new(), Form = OutputForm.Json };
        Assert.Contains(
            "the limit of 5; use --min-share", Assert.Throws<CommandException>(() => Run(settings, 5)).Message, StringComparison.Ordinal);
        Assert.Equal((0, 0, 0), (Run(settings, 6), Run(settings with { Top = 2 }, 5), Run(settings with { Form = OutputForm.Table }, 5)));

        static int Run(CompareSettings settings, int maxPairs) =>
            new CompareRun(new Terminal(Stream.Null, Stream.Null, Stream.Null), settings, maxPairs).Run();
    }

    [Fact]
    public void OneEssayHasOneShareInEveryFormat()
    {
        string copied = $"The sailor's caf\u00E9 was well-known for its extraordinary {Words("c", 30)}";
        string essay = $"{Words("a", 20)}\n\n{copied}\n\n{Words("b", 41)}";
        _sandbox.Write("source.txt", $"{Words("s", 50)} {copied}");
        _sandbox.Write("in/utf8.txt", essay.Replace("\u00E9", "e\u0301", StringComparison.Ordinal));
        _sandbox.Write("in/utf16.txt", Encoding.Unicode.GetBytes("\uFEFF" + essay.ReplaceLineEndings("\r\n")));
        _sandbox.Write("in/ansi.txt", TextEncodings.FromName("1252").GetBytes(essay.Replace('\'', '’')));
        _sandbox.Write("in/a.md", "1. " + essay.Replace("c7 ", "[c7](http://example.org/a/b) ", StringComparison.Ordinal));
        _sandbox.Write(
            "in/a.html", "<style>p { color: red }</style><p>" + essay.Replace("\u00E9", "<i>&eacute;</i>", StringComparison.Ordinal));
        _sandbox.Write("in/a.docx", Fixtures.Docx(essay));
        string[] lines = essay.Replace("well-", "well-\n", StringComparison.Ordinal)
            .Replace("extra", "extra-\n", StringComparison.Ordinal).Split('\n');
        _sandbox.Write("in/a.pdf", Fixtures.Pdf(
            Fixtures.Lines(700, lines[..4]) + Fixtures.Lines(40, "1"), Fixtures.Lines(700, lines[4..]) + Fixtures.Lines(40, "2")));

        JsonElement[] pairs = Pairs("./in", "--source", "./source.txt");
        Assert.Equal(7, pairs.Length);
        Assert.All(pairs, pair => Assert.Equal(
            ("source.txt", 0.39, 1), (pair.GetProperty("b").GetString(), pair.GetProperty("aShare").GetDouble(),
                pair.GetProperty("passages").GetArrayLength())));
    }

    [Fact]
    public void TheTableRanksPairsAndNamesWhatWasNotCompared()
    {
        Sandbox.RequireUnixNames();
        WriteClass();
        _sandbox.Write("scan.pdf", Fixtures.Pdf(Fixtures.Picture));
        _sandbox.Write("short\e[2J.txt", "two words");
        _sandbox.Write(".DS_Store", [0, 1, 2]);
        RunResult result = _sandbox.Compare("./", "--top", "2");
        string[] lines =
            [.. result.Output.Split('\n').Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))];
        Assert.Equal((0, ""), (result.Status, result.Error));
        Assert.Equal("Compared 3 documents. 3 pairs share text; 1 flagged, at 6% or more.", lines[0]);
        Assert.Equal(["* 50% 25% 50 1 a.txt b.txt", "5% 5% 5 1 a.txt c.txt", "... and 1 more; --top N lists them."], lines[3..6]);
        Assert.Equal(
            ["Not compared:", "scan.pdf: scanned: its pages are pictures, not text; run OCR on it first",
                @"short\x1b[2J.txt: too short: it has 2 words, and a passage takes 5", ""],
            lines[^4..]);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(1, "--min-share", "0.5")]
    [InlineData(0, "--min-share", "51%")]
    [InlineData(3, "--min-share", "5%")]
    [InlineData(1, "--min-words", "6")]
    [InlineData(2, "--top", "2")]
    [InlineData(2, "--source", "./c.txt")]
    [InlineData(1, "--template", "./c.txt")]
    [InlineData(3, "./a.txt")]
    public void FlagsChooseThePairs(int pairs, params string[] flags)
    {
        WriteClass();
        Assert.Equal(pairs, Pairs(["./", .. flags]).Length);
    }

    [Fact]
    public void ManyPairsComeOutInOrder()
    {
        string[] names = [.. Enumerable.Range(100, 90).Select(copy => $"{copy}.txt")];
        Array.ForEach(names, name => _sandbox.Write(name, Words("w", 9)));
        Assert.Equal(
            names.SelectMany((a, at) => names[(at + 1)..].Select(b => a + b)),
            Pairs("./").Select(pair => pair.GetProperty("a").GetString() + pair.GetProperty("b").GetString()));
    }

    [Fact]
    public void ADocumentMayLieAmongItsSources()
    {
        WriteClass();
        Assert.Equal(["a.txt", "c.txt"], Pairs("./b.txt", "--source", "./").Select(pair => pair.GetProperty("b").GetString()));
    }

    [Fact]
    public void CopiesAreNeverShownAsCleanWhenAllIsCommon()
    {
        Enumerable.Range(0, 10).ToList().ForEach(copy => _sandbox.Write($"{copy}.txt", Words("w", 20)));
        RunResult result = _sandbox.Compare("./", "--ignore-common");
        Assert.Equal(2, result.Status);
        Assert.StartsWith("Nothing was compared.\n\nNot compared:\n  0.txt: nothing is left", result.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void CsvCellsAreNeverFormulas()
    {
        Sandbox.RequireUnixNames();
        _sandbox.Write("=1+1,\"x\";@y", Words("w", 10));
        _sandbox.Write("é\n.txt", Words("w", 20));
        _sandbox.Write("+empty", "");
        Assert.Equal(
            "\uFEFF" + """"
            a,b,aShare,bShare,flagged,aWords,bWords,passages,note
            "'=1+1,""x"";'@y","é\n.txt",1.0000,0.5000,true,10,10,1,
            "'+empty",,,,,,,,"not compared: empty"

            """",
            _sandbox.Lode("compare", "--csv", "=1+1,\"x\";@y", "é\n.txt", "+empty").Output);
    }

    [Fact]
    public void AGuessedEncodingIsNamed()
    {
        WriteClass();
        _sandbox.Write("d.txt", Encoding.Latin1.GetBytes("un café très cher et chaud"));
        Assert.EndsWith("  windows-1252: d.txt\n", _sandbox.Compare("./").Output, StringComparison.Ordinal);
        Assert.Equal("lode: guessed windows-1252: d.txt (--encoding overrules)\n", _sandbox.Compare("./", "--csv").Error);
        Assert.Empty(_sandbox.Compare("./", "--csv", "--encoding", "latin1").Error);
    }

    [Fact]
    public void AMissingFileIsAnErrorThatStopsNothingElse()
    {
        WriteClass();
        RunResult result = _sandbox.Compare("./a.txt", "./gone.txt", "./b.txt");
        Assert.Equal((2, "lode: gone.txt: not compared: No such file or directory\n"), (result.Status, result.Error));
        Assert.Contains("1 pair shares text", result.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("20%, not '20'", "./", "--min-share", "20")]
    [InlineData("from 2 to 100", "./", "--min-words", "1")]
    [InlineData("choose one", "./", "--json", "--csv")]
    [InlineData("unknown encoding", "./", "--encoding", "klingon")]
    [InlineData("template gone.txt: No such file", "./", "--template", "./gone.txt")]
    [InlineData("one of the inputs", "./", "--html", "./a.txt")]
    [InlineData("two readable documents", "./a.txt")]
    public void AMistakeIsNamed(string message, params string[] args)
    {
        WriteClass();
        RunResult result = _sandbox.Compare(args);
        Assert.Equal(2, result.Status);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AReportInTheFolderIsNotTakenForAnEssay()
    {
        WriteClass();
        Assert.Equal(_sandbox.Compare("./", "--html", "./report.html").Output, _sandbox.Compare("./", "--html", "./report.html").Output);
        Assert.Contains("report.html: a report that lode compare wrote", _sandbox.Compare("./").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void TheExamplesShowWhatTheirNotesSay()
    {
        string examples = Path.Combine(AppContext.BaseDirectory, "examples");
        IEnumerable<string> flagged = Pairs(Path.Combine(examples, "essays"), "--template", Path.Combine(examples, "question.txt"))
            .Where(pair => pair.GetProperty("flagged").GetBoolean())
            .Select(pair => $"{Path.GetFileName(pair.GetProperty("a").GetString())} {Path.GetFileName(pair.GetProperty("b").GetString())}");
        Assert.Equal(["essay-1.txt essay-2.txt", "essay-3.md essay-5.html"], flagged);
    }

    private void WriteClass()
    {
        _sandbox.Write("a.txt", $"{Words("s", 50)} {Words("a", 50)}");
        _sandbox.Write("b.txt", $"{Words("s", 50)} {Words("b", 150)}");
        _sandbox.Write("c.txt", $"{Words("s", 5)} {Words("c", 95)}");
    }

    private JsonElement[] Pairs(params string[] args)
    {
        RunResult result = _sandbox.Compare([.. args, "--json"]);
        Assert.Equal((0, ""), (result.Status, result.Error));
        return [.. JsonSerializer.Deserialize<JsonElement>(result.Output).GetProperty("pairs").EnumerateArray()];
    }
}
