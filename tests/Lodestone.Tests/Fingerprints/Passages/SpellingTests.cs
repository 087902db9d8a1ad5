using Lodestone.Fingerprints;

namespace Lodestone.Tests.Fingerprints.Passages;

public sealed class SpellingTests
{
    [Theory]
    [InlineData("Don’t ‘quote’ “me”", "dont quote \"ME\"")]
    [InlineData("caf\u00E9 \u1EC7 \u212B", "cafe\u0301 e\u0302\u0323 a\u030A")]
    [InlineData("o\uFB03ce \uFB02y œuvre Straße", "office fly oeuvre STRASSE")]
    [InlineData("ze\u200Bro wi\u200D\u2060dth so\u00ADft \uFEFFmark", "zero width soft mark")]
    [InlineData("a\u00A0b\u2003c\r\nd—e_f", "a b c d e f")]
    [InlineData("ΟΔΌΣ ЁЛКА İSTANBUL ılık", "οδός ёлка istanbul ILIK")]
    [InlineData("Ｆｕｌｌ １２ \U0001D400\U0001D401 x²", "full 12 ab x2")]
    [InlineData("\uD55C\uAE00 \uAC00", "\u1112\u1161\u11AB\u1100\u1173\u11AF \u1100\u1161")]
    [InlineData("\u304C\u30AC", "\u304B\u3099\uFF76\uFF9E")]
    [InlineData("\u2F08\u2EC4文abc字", "人，西 文 ABC\n字")]
    [InlineData("na¨ıve a\uD800b", "naïve a b")]
    [InlineData("an exam-\nple of hy\u00AD\r\n  phens", "an example of hyphens")]
    [InlineData("a well-\nknown fact", "a well-known fact")]
    [InlineData("in-\nto in to", "into in to")]
    public void TheseAreTheSameWords(string one, string other)
    {
        (int[] a, int[] b) = Split(one, other);
        Assert.NotEmpty(a);
        Assert.Equal(a, b);
    }

    [Theory]
    [InlineData("\u304B", "\u304C")]
    [InlineData("कल", "काल")]
    [InlineData("room 101", "room 102")]
    [InlineData("a b", "ab")]
    public void TheseAreNot(string one, string other)
    {
        (int[] a, int[] b) = Split(one, other);
        Assert.NotEqual(a, b);
    }

    [Fact]
    public void SpacingInsideAPassageIsIgnored()
    {
        PassageReport report = Compare("E-mail me the one two three four five can not", "email me the one two three four five cannot");
        Assert.Equal((1.0, 1.0), (report.Pairs[0].AShare, report.Pairs[0].BShare));
    }

    [Fact]
    public void TwoCharactersCountAsOneWord()
    {
        const string Text = "他说：指南针改变了，海上的旅行。";
        Assert.Equal("指南针改变了，海上的旅", Text[Compare(Text, "古代指南针改变了海上的旅途").Pairs[0].Passages[0].A]);
        Assert.Empty(Compare(Text, "古代指南针改变了海上的贸易").Pairs);
    }

    [Fact]
    public void ARangeKeepsTheLastAccentAndBothHalvesOfAPair()
    {
        const string Text = "« \U0001D400 b c d cafe\u0301' »";
        Assert.Equal("\U0001D400 b c d cafe\u0301", Text[Compare(Text, "a b c d café").Pairs[0].Passages[0].A]);
    }

    [Fact]
    public void EveryCharacterCanBeRead()
    {
        string all = string.Concat(Enumerable.Range(0, 0x20000).Where(System.Text.Rune.IsValid).Select(char.ConvertFromUtf32));
        Assert.Equal(1, Compare(all, all).Pairs[0].AShare);
    }

    private static PassageReport Compare(params string[] texts) =>
        PassageFinder.Compare(texts, null, TestContext.Current.CancellationToken);

    private static (int[], int[]) Split(string one, string other)
    {
        var corpus = new Corpus([new(one), new(other)], 5, TestContext.Current.CancellationToken);
        return (corpus.Words[..corpus.Extent(0).End], corpus.Words[corpus.Extent(0).End..]);
    }
}
