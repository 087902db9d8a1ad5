using Lodestone.Fingerprints;
using static Lodestone.Tests.Fingerprints.Passages.Prose;

namespace Lodestone.Tests.Fingerprints.Passages;

public sealed class EvidenceTests
{
    [Theory]
    [InlineData(false, 7, 7, 7)]
    [InlineData(false, 10, 9, 6)]
    [InlineData(true, 15)]
    [InlineData(true, 6, 6, 6, 6, 6, 6)]
    public void AFewStockPhrasesPass(bool flagged, params int[] lengths)
    {
        string Answer(string own) =>
            string.Join(' ', lengths.Select((length, at) => $"{Words($"p{at}x", length)} {Words($"{own}{at}x", 10)}"))
            + " " + Words(own, 200 - lengths.Sum(length => length + 10));
        PassageReport report = Compare([new(Answer("a")), new(Answer("b"))]);
        Assert.Equal((lengths.Sum() / 200.0, flagged), (report.Pairs[0].Share, report.Pairs[0].IsFlagged));
        Assert.Equal(flagged, report.Documents[0].IsFlagged);
    }

    [Fact]
    public void AFormulaIsNoSentence()
    {
        const string Formula = " P(A|B) = P(B|A) P(A) / P(B), where P(A) is ";
        DocumentPair pair = Compare([new(Formula + Words("a", 150)), new(Formula + Words("b", 150))]).Pairs[0];
        Assert.Equal((14, false), (pair.AWordCount, pair.IsFlagged));
    }

    [Theory]
    [InlineData(15, 3, true)]
    [InlineData(6, 10, false)]
    [InlineData(6, 25, true)]
    public void ADocumentIsJudgedByAllThatItShares(int length, int sources, bool flagged)
    {
        string patches = string.Join(' ', Enumerable.Range(0, sources).Select(source => Words($"s{source}x", length)));
        PassageReport report = Compare(
            [new($"{patches} {Words("own", 300 - (length * sources))}")],
            [.. Enumerable.Range(0, sources).Select(source => new PassageText(Words($"s{source}x", 400)))]);
        ComparedText essay = report.Documents[0];
        Assert.Equal((0, length * sources / 300.0, flagged), (report.FlaggedCount, essay.Share, essay.IsFlagged));
        Assert.Equal(0..patches.Length, Assert.Single(essay.Matched));
    }

    [Fact]
    public void NoPassageCrossesABreakOrCountsWhatIsLeftOut()
    {
        string text = Words("w", 30);
        var parted = new PassageText(text) { Breaks = [text.IndexOf("w11", StringComparison.Ordinal)], LeftOut = [^19..] };
        PassageReport report = Compare([parted, new(text)]);
        Assert.Equal([Words("w", 10), Words("w", 15, 11)], report.Pairs[0].Passages.Select(passage => text[passage.A]));
        Assert.Equal((25, 1), (report.Documents[0].WordCount, report.Pairs[0].AShare));
    }

    [Fact]
    public void CodeBetweenGivenLinesStillMatches()
    {
        string given = Words("g", 40);
        string[] halves = [Words("g", 20), Words("g", 20, 21)];
        PassageText copy = Code($"{halves[0]} a b c {halves[1]}");
        PassageReport report =
            PassageFinder.CompareAll([copy, copy, new(given)], [], [Code(given)], null, TestContext.Current.CancellationToken);
        Assert.Equal((3, 1), (Assert.Single(report.Pairs).AWordCount, report.Pairs[0].Share));
        Assert.Equal([3, 3, 40], report.Documents.Select(document => document.WordCount));
    }

    [Theory]
    [InlineData(50, 0)]
    [InlineData(200, 45)]
    public void AClassOfEqualProgramsIsFlaggedOnlyIfTheyAreLong(int tokens, int flagged)
    {
        PassageText[] programs = [.. Enumerable.Repeat(Code(Words("t", tokens)), 10)];
        PassageReport report = PassageFinder.CompareAll(programs, [], [], new() { MaxPairs = 3 }, TestContext.Current.CancellationToken);
        Assert.Equal((45, flagged, flagged > 0), (report.PairCount, report.FlaggedCount, report.Pairs[2].IsFlagged));
    }

    [Fact]
    public void RangesOutsideTheTextAreRefused()
    {
        Assert.Throws<ArgumentException>(() => new PassageText("abc") { Breaks = [2, 1] });
        Assert.Throws<ArgumentException>(() => new PassageText("abc") { LeftOut = [1..4] });
        Assert.Throws<ArgumentException>(() => new PassageText("abc") { Tokens = [new("a", 0, 2), new("b", 1, 3)] });
    }

    private static PassageText Code(string text)
    {
        var tokens = new List<CodeToken>();
        foreach (Range word in text.AsSpan().Split(' '))
        {
            tokens.Add(new CodeToken(text[word], word.Start.Value, word.End.Value));
        }

        return new PassageText(text) { Tokens = tokens };
    }

    private static PassageReport Compare(PassageText[] documents, PassageText[]? sources = null) =>
        PassageFinder.CompareAll(documents, sources ?? [], [], null, TestContext.Current.CancellationToken);
}
