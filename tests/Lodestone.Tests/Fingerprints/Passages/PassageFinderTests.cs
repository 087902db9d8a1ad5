using Lodestone.Fingerprints;
using static Lodestone.Tests.Fingerprints.Passages.Prose;

namespace Lodestone.Tests.Fingerprints.Passages;

public sealed class PassageFinderTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void APassagePointsIntoBothOriginals()
    {
        string[] texts =
            ["Well: the QUICK brown fox,\r\njumps over it!", "Nothing here.", "“The quick (brown) fox jumps” — said nobody, ever, at all."];
        DocumentPair pair = Assert.Single(Compare(texts).Pairs);
        Passage passage = Assert.Single(pair.Passages);
        Assert.Equal((0, 2, 5, 5 / 8.0, 0.5), (pair.A, pair.B, passage.WordCount, pair.AShare, pair.BShare));
        Assert.Equal("the QUICK brown fox,\r\njumps", texts[0][passage.A]);
        Assert.Equal("The quick (brown) fox jumps", texts[2][passage.B]);
        Assert.Empty(passage.Edits);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(100)]
    public void ARunNeedsMinWords(int minWords)
    {
        var options = new PassageOptions { MinWords = minWords };
        Assert.Single(Compare([$"x {Words("s", minWords)}", $"{Words("s", minWords)} y"], options).Pairs);
        Assert.Empty(Compare([$"x {Words("s", minWords - 1)}", $"{Words("s", minWords - 1)} y"], options).Pairs);
    }

    [Fact]
    public void EditsAreBridgedButNotCounted()
    {
        string[] texts = ["a b old c d e f g dropped h i", "a b new words c d e f g h i"];
        DocumentPair pair = Assert.Single(Compare(texts).Pairs);
        Passage passage = Assert.Single(pair.Passages);
        Assert.Equal((texts[0], texts[1], 9, 9), (texts[0][passage.A], texts[1][passage.B], pair.AWordCount, pair.BWordCount));
        Assert.Equal([("old", "new words"), ("dropped", "")], passage.Edits.Select(edit => (texts[0][edit.A], texts[1][edit.B])));
    }

    [Theory]
    [InlineData(8, 1)]
    [InlineData(9, 2)]
    public void AnEditHasAtMostEightWords(int inserted, int passages)
    {
        PassageReport report = Compare([Words("s", 20), $"{Words("s", 10)} {Words("x", inserted)} {Words("s", 10, 11)}"]);
        Assert.Equal((passages, 1.0), (report.Pairs[0].Passages.Count, report.Pairs[0].AShare));
    }

    [Fact]
    public void MovedAndRepeatedTextCountsOnce()
    {
        (string one, string two) = (Words("a", 30), Words("b", 20));
        string[] texts = [$"{one} {two}", $"{two} {Words("x", 10)} {one} {Words("y", 10)} {one}"];
        DocumentPair pair = Compare(texts).Pairs[0];
        Assert.Equal((50, 80), (pair.AWordCount, pair.BWordCount));
        Assert.Equal([one, one, two], pair.Passages.Select(passage => texts[1][passage.B]));
    }

    [Fact]
    public void SourcesAreComparedWithDocumentsOnly()
    {
        (string ours, string theirs) = (Words("d", 9), Words("s", 9));
        PassageReport report = PassageFinder.CompareWithSources([ours, $"{ours} {theirs}"], ["other", theirs, theirs], null, Token);
        Assert.Equal([(1, 1, 0.5, 1.0), (1, 2, 0.5, 1.0)], report.Pairs.Select(pair => (pair.A, pair.B, pair.AShare, pair.BShare)));
        Assert.Equal([1, 9, 9], report.Sources.Select(source => source.WordCount));
    }

    [Fact]
    public void TemplateTextNeitherMatchesNorCounts()
    {
        (string given, string copied) = (Words("t", 40), Words("c", 10));
        string[] texts = [$"{given} {copied} {Words("a", 10)}", $"{given} {copied}", $"{Words("t", 20)} filled in {Words("t", 20, 21)}"];
        PassageReport report = Compare(texts, new() { Templates = ["unrelated", given] });
        DocumentPair pair = Assert.Single(report.Pairs);
        Assert.Equal((0.5, 1.0, copied), (pair.AShare, pair.BShare, texts[0][pair.Passages[0].A]));
        Assert.Equal([20, 10, 2], report.Documents.Select(document => document.WordCount));
        Assert.Equal(given, texts[0][Assert.Single(report.Documents[0].LeftOut)]);
    }

    [Theory]
    [InlineData(10, 6, 1)]
    [InlineData(10, 5, 10)]
    [InlineData(9, 9, 36)]
    public void CommonPhrasesAreThoseOfMostOfALargeSet(int documents, int holders, int pairs)
    {
        string[] texts = [.. Enumerable.Range(0, documents)
            .Select(at => $"{(at < holders ? Words("c", 12) : "")} {Words($"own{Math.Max(1, at)}x", 12)}")];
        Assert.Equal(pairs, Compare(texts, new() { IgnoreCommon = true }).Pairs.Count);
    }

    [Fact]
    public void PairsAreRankedFlaggedAndCut()
    {
        (int Count, int First)[] taken = [(5, 1), (50, 51), (6, 11), (20, 21)];
        string[] texts = [Words("s", 100),
            .. taken.Select(part => $"{Words("s", part.Count, part.First)} {Words($"x{part.Count}y", 100 - part.Count)}")];
        Assert.Equal([(2, true), (4, true), (3, false), (1, false)], Compare(texts).Pairs.Select(pair => (pair.B, pair.IsFlagged)));
        PassageReport cut = Compare(texts, new() { MinShare = 0.06, FlagShare = 0.2, MaxPairs = 1 });
        Assert.Equal((2, 3, 2), (Assert.Single(cut.Pairs).B, cut.PairCount, cut.FlaggedCount));
    }

    [Theory]
    [InlineData(12, 200, true)]
    [InlineData(12, 201, false)]
    [InlineData(10, 50, true)]
    [InlineData(9, 50, false)]
    [InlineData(5, 10, true)]
    public void AFlagTakesAShareAndMoreThanAStockPhrase(int shared, int total, bool flagged) =>
        Assert.Equal(flagged, Compare([Words("s", 1000), $"{Words("s", shared)} {Words("x", total - shared)}"]).Pairs[0].IsFlagged);

    [Fact]
    public void RepetitionMakesFewPassages()
    {
        string periodic = string.Concat(Enumerable.Repeat("la ", 100_000));
        string broken = string.Concat(Enumerable.Range(0, 5000).Select(at => $"la la la la la la {Words($"x{at}y", 9)} "));
        DocumentPair[] pairs = [.. Compare([periodic, periodic + "la la end", broken]).Pairs];
        Assert.Equal(3, pairs.Length);
        Assert.All(pairs, pair => Assert.Equal(1, pair.AShare, 3));

        // Every place against every other would be 500 million.
        Assert.All(pairs, pair => Assert.InRange(pair.Passages.Count, 1, pair.B == 2 ? 100_000 : 2));
    }

    [Fact]
    public void CopiesCostOneHitAPair()
    {
        var corpus = new Corpus([.. Enumerable.Repeat(new PassageText(Words("w", 500)), 40)], 5, Token);
        var hits = new List<Opening>();
        new Openings(corpus, new PhraseIndex(corpus, 40, RollingHash.CreateRandom(), Token), 0).FindHits(0, hits);
        Assert.Equal(Enumerable.Range(1, 39), hits.Select(hit => hit.Partner).Order());
    }

    [Fact]
    public void NothingToCompareIsAnEmptyReport()
    {
        Assert.Empty(Compare([]).Pairs);
        Assert.Empty(Compare(["", "...", "", "one"], new() { Templates = [""] }).Pairs);
        Assert.Empty(PassageFinder.CompareWithSources([Words("a", 9), Words("a", 9)], [], null, Token).Pairs);
        Assert.Empty(default(DocumentPair).Passages);
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        Assert.Contains("Text 1", Assert.Throws<ArgumentException>(() => Compare(["a", null!])).Message, StringComparison.Ordinal);
        Assert.Contains("limit", Assert.Throws<ArgumentException>(() => Compare([.. Enumerable.Repeat(new string('a', 1_000_001), 1000)]))
            .Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentOutOfRangeException>(() => new PassageOptions { MinWords = 1 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new PassageOptions { FlagShare = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>(() => new PassageOptions { MaxPairs = 0 });
        Assert.ThrowsAny<OperationCanceledException>(() => PassageFinder.Compare(["a"], null, new CancellationToken(canceled: true)));
    }

    private static PassageReport Compare(string[] texts, PassageOptions? options = null) => PassageFinder.Compare(texts, options, Token);
}
