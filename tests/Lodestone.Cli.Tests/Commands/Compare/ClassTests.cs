using System.Text;
using System.Text.Json;
using Lodestone.Cli.Tests.Formats.Documents;
using static Lodestone.Cli.Tests.Commands.Compare.Essays;
using static Lodestone.Cli.Tests.Commands.Compare.Programs;

namespace Lodestone.Cli.Tests.Commands.Compare;

/// <summary>What a class hands in: zips, several files each, patchwork, disguises and code.</summary>
public sealed class ClassTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void ASubmissionsFilesCountTogether()
    {
        _sandbox.Write("class/one/draft.txt", Words("own", 30));
        _sandbox.Write("class/one/deep/final.txt", $"{Words("own", 30)}\n{Words("s", 20)}");
        _sandbox.Write("class/one/more.txt", Words("t", 20));
        _sandbox.Write("class/two.txt", $"{Words("s", 20)} {Words("t", 20)}");
        _sandbox.Write("class/three/.DS_Store", "");
        _sandbox.Write("class/four/photo.png", [0x89, 0x50, 0x4E, 0x47]);
        JsonElement report = Report("--submissions", "./class");
        JsonElement pair = Assert.Single(report.GetProperty("pairs").EnumerateArray());
        Assert.Equal(("class/one", "class/two.txt", "0.4", "1"), (Of(pair, "a"), Of(pair, "b"), Of(pair, "aShare"), Of(pair, "bShare")));
        Assert.Equal(
            ["class/one/deep/final.txt 2 171", "class/one/more.txt 1 0"],
            pair.GetProperty("passages").EnumerateArray().Select(passage => Of(passage.GetProperty("a"), "file", "line", "start")));
        Assert.Equal(["class/four", "class/four/photo.png", "class/three"], All(report, "skipped", "path"));
        Assert.Equal("an empty submission: it holds no file to compare", All(report, "skipped", "reason")[2]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Week 3/")]
    public void AZipOfZipsIsAClass(string folder)
    {
        byte[] essay = Encoding.UTF8.GetBytes(Words("s", 20));
        _sandbox.Write("class.zip", Fixtures.Zip(
            ($"{folder}Zoë.zip", Fixtures.Zip(("a\\draft.txt", essay), ("final.docx", Fixtures.Docx(Words("s", 20))))),
            ($"{folder}two/../../essay.txt", essay),
            ($"{folder}three/", []),
            ("__MACOSX/._two", [0])));
        JsonElement report = Report("--submissions", "./class.zip");
        Assert.Equal([$"class.zip/{folder}Zoë.zip class.zip/{folder}two 1"], All(report, "pairs", "a", "b", "aShare"));
        Assert.Equal([$"class.zip/{folder}three"], All(report, "skipped", "path"));
        Assert.Equal(3, Report("./class.zip").GetProperty("pairs").GetArrayLength());
        Assert.Single(Directory.GetFileSystemEntries(_sandbox.Folder));
    }

    [Fact]
    public void BadArchivesAreNamedAndTheRestGoOn()
    {
        byte[] essay = Encoding.UTF8.GetBytes(Words("s", 20));
        byte[] good = Fixtures.Zip(("a.txt", essay));
        int directory = good.AsSpan().IndexOf("PK\x01\x02"u8);
        byte[] Changed(int offset, params byte[] bytes) =>
            [.. good[..(directory + offset)], .. bytes, .. good[(directory + offset + bytes.Length)..]];
        byte[] deep = Enumerable.Range(0, 8).Aggregate(good, (inner, _) => Fixtures.Zip(("z.zip", inner)));
        _sandbox.Write("class.zip", Fixtures.Zip(
            ("1.zip", good[..^10]),
            ("2.zip", Changed(8, 1)),
            ("3.zip", Changed(24, 9, 0)),
            ("4.zip", Changed(24, 0, 0, 0, 8)),
            ("5.zip", Changed(24, 0, 0, 0, 100)),
            ("6.zip", deep),
            ("same.txt", essay),
            ("same.txt", essay)));
        JsonElement report = Report("./class.zip");
        Assert.Equal(["class.zip/same.txt class.zip/same (2).txt"], All(report, "pairs", "a", "b"));
        string[] reasons = ["cut off", "encrypted", "damaged in its zip", "100 times its packed size", "limit of 256 MB", "limit of 8"];
        Assert.Equal(reasons, All(report, "skipped", "reason")
            .Zip(reasons, (given, wanted) => given.Contains(wanted, StringComparison.Ordinal) ? wanted : given));
    }

    [Theory]
    [InlineData("in/a.txt in/z.zip/c.txt", "--include", "*.txt", "--exclude", "old")]
    [InlineData("in/a.txt in/b.md", "--exclude", "*.zip", "--exclude", "old/*")]
    [InlineData("in/b.md in/old/d.txt", "--include", "*.md", "--include", "old/*")]
    public void GlobsChooseTheFiles(string expected, params string[] flags)
    {
        Array.ForEach(["in/a.txt", "in/b.md", "in/old/d.txt"], path => _sandbox.Write(path, Words("s", 9)));
        _sandbox.Write("in/z.zip", Fixtures.Zip(("c.txt", Words("s", 9)), ("e.log", Words("s", 9))));
        Assert.Equal(expected, string.Join(' ', All(Report(["./in", .. flags]), "documents", "path")));
    }

    [Theory]
    [InlineData("--each-other")]
    [InlineData("--submissions")]
    public void AClassIsCheckedAgainstItselfAndSources(string flag)
    {
        _sandbox.Write("class/a.txt", $"{Words("s", 30)} {Words("t", 20)}");
        _sandbox.Write("class/b.txt", Words("s", 30));
        Array.ForEach(["books/1.txt", "books/2.txt"], path => _sandbox.Write(path, Words("t", 20)));
        JsonElement report = Report("./class", "--source", "./books", flag);
        Assert.Equal(["class/b.txt", "books/1.txt", "books/2.txt"], All(report, "pairs", "b"));
        Assert.Equal(["1 True", "1 True", "1 False", "1 False"], All(report, "documents", "share", "flagged"));
    }

    [Fact]
    public void UselessTemplatesAreNamedAndBrokenOnesRefused()
    {
        Array.ForEach(["a.txt", "b.txt"], path => _sandbox.Write(path, Words("s", 20)));
        _sandbox.Write("given/__init__.py", "");
        _sandbox.Write("given/logo.gif", [.. "GIF89a"u8, 1, 0, 1, 0, 0, 0, 2, 3, 4]);
        _sandbox.Write("given/title.txt", "On magnets");
        Assert.Equal(
            ["empty", "binary data, not text", "too short: it has 2 words, and a passage takes 5"],
            All(Report("./", "--template", "./given"), "skipped", "reason")
                .Select(reason => reason["a template that was not used: ".Length..]));
        _sandbox.Write("given/task.pdf", "%PDF-1.4");
        Assert.Equal(2, _sandbox.Compare("./", "--template", "./given").Status);
    }

    [Fact]
    public void PatchworkIsFlaggedInEveryOutput()
    {
        _sandbox.Write("essay.txt", string.Join(' ', Enumerable.Range(0, 20).Select(source => Words($"s{source}x", 15))));
        Enumerable.Range(0, 20).ToList().ForEach(source => _sandbox.Write($"books/{source}.txt", Words($"s{source}x", 400)));
        string[] line = ["./essay.txt", "--source", "./books"];
        Assert.Equal("1 True", All(Report([.. line, "--min-share", "50%"]), "documents", "share", "flagged")[0]);
        Assert.Contains("0 flagged, at 6% or more. 1 document flagged", _sandbox.Compare(line).Output, StringComparison.Ordinal);
        Assert.Contains("\n*  100%  essay.txt\n", _sandbox.Compare(line).Output, StringComparison.Ordinal);
        Assert.Contains("\n\"essay.txt\",,1.0000,,true,", _sandbox.Compare([.. line, "--csv"]).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void ADisguiseIsNamedInEveryOutput()
    {
        _sandbox.Write("a.txt", Essay.Sentence);
        _sandbox.Write("b.txt", Essay.Sentence.Replace('e', '\u0435'));
        _sandbox.Write("c.html", Essay.Each("@<span hidden>x</span>"));
        const string LookAlikes = "look-alike letters of another alphabet, in 5 words from line 1 on";
        const string Hidden = "11 letters of white, tiny or hidden text were left out";
        JsonElement report = Report("./");
        Assert.Equal(["1 1", "1 1", "1 1"], All(report, "pairs", "aShare", "bShare"));
        Assert.Equal(["", $"disguised: {LookAlikes}", $"disguised: {Hidden}"], All(report, "documents", "warning"));
        Assert.EndsWith($"\n  b.txt: {LookAlikes}\n  c.html: {Hidden}\n", _sandbox.Compare("./").Output, StringComparison.Ordinal);
        Assert.EndsWith($"\"c.html\",,,,,,,,\"disguised: {Hidden}\"\n", _sandbox.Compare("./", "--csv").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("References\t6\n")]
    [InlineData("References\n\nIntroduction\n")]
    [InlineData("References\n\nThe Mills\n")]
    public void ATableOfContentsOpensNoListOfReferences(string lastEntry)
    {
        string essay = $"{Words("s", 40)} (Smith, 2001) {Words("t", 40)} (Jones, 2002).";
        _sandbox.Write("a.txt", $"Contents\nThe Mills\n{lastEntry}{essay}\n");
        _sandbox.Write("b.txt", essay);
        Assert.Equal(["1"], All(Report("./", "--ignore-references"), "pairs", "bShare"));
    }

    [Fact]
    public void MoodlesEntriesForOneStudentAreOneSubmission()
    {
        _sandbox.Write("class/Ann_1_assignsubmission_file_/essay.txt", Words("s", 20));
        _sandbox.Write("class/Ann_1_assignsubmission_onlinetext_/text.txt", Words("s", 20));
        _sandbox.Write("class/Bob_2_assignsubmission_file_/essay.txt", Words("t", 20));
        Assert.Empty(All(Report("--submissions", "./class"), "pairs"));
    }

    [Fact]
    public void AClassTakenForOneStudentIsNamed()
    {
        Array.ForEach(["ann", "bob", "cy"], name => _sandbox.Write($"export/Essay/{name}/essay.txt", Words("s", 20)));
        _sandbox.Write("export/marks.txt", Words("t", 20));
        Assert.Contains("its 3 files were taken as one student's work", _sandbox.Compare("--submissions", "./export").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void CodeSavedAsTextIsCode()
    {
        Array.ForEach(["a.py", "b.py.txt"], name => _sandbox.Write(name, "def twice(x):\n    return [2 * y for y in x if y > 0]\n"));
        Assert.Equal(["1 1"], All(Report("./"), "pairs", "aShare", "bShare"));
    }

    [Theory]
    [InlineData("--ignore-references", "\n\n## Bibliography\n\n1. @ (2019).")]
    [InlineData("--ignore-quotes", " “@”")]
    [InlineData("--ignore-quotes", "\n\n> @")]
    public void CitedTextCanBeLeftOut(string flag, string pattern)
    {
        string cited = pattern.Replace("@", Words("s", 20), StringComparison.Ordinal);
        _sandbox.Write("a.md", Words("a", 50) + cited);
        _sandbox.Write("b.txt", Words("b", 10) + cited);
        Assert.Equal(["True"], All(Report("./"), "pairs", "flagged"));
        JsonElement report = Report("./", flag);
        Assert.Empty(All(report, "pairs"));
        Assert.Equal(
            ["50 ", "10 more than half of it is quotations or references, which were left out"],
                All(report, "documents", "words", "warning"));
    }

    [Fact]
    public void OnlyCodeThatStandsOutIsFlagged()
    {
        string Program(int seed, string stem) => Statements(100, 30, stem) + Statements(seed, 8, stem) + Statements(101, 10, stem);
        Enumerable.Range(0, 12).ToList().ForEach(student => _sandbox.Write($"{student}.java", Program(student, "v")));
        _sandbox.Write("copy.java",
            Program(3, "renamed").Replace(" ", "\n", StringComparison.Ordinal).Replace("//\n", "// ", StringComparison.Ordinal));
        _sandbox.Write("starter.java", Statements(100, 30) + Statements(101, 10));
        JsonElement report = Report("./");
        Assert.Equal(
            ["True 3.java copy.java 1 1"], All(report, "pairs", "flagged", "a", "b", "aShare", "bShare").Where(pair => pair[0] == 'T'));
        Assert.Equal(["starter.java"], All(report, "skipped", "path"));
        Assert.Equal(["True"], All(Report("./3.java", "./copy.java"), "pairs", "flagged"));
        Assert.Empty(All(Report("./3.java", "./copy.java", "--text"), "pairs"));
    }

    private static string Of(JsonElement item, params string[] fields) => string.Join(' ', fields.Select(field => item.GetProperty(field)));

    private static string[] All(JsonElement report, string list, params string[] fields) =>
        [.. report.GetProperty(list).EnumerateArray().Select(item => Of(item, fields))];

    private JsonElement Report(params string[] args)
    {
        RunResult result = _sandbox.Compare([.. args, "--json"]);
        Assert.True(result.Status == 0, result.Error);
        return JsonSerializer.Deserialize<JsonElement>(result.Output);
    }
}
