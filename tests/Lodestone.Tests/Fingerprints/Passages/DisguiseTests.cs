using Lodestone.Fingerprints;

namespace Lodestone.Tests.Fingerprints.Passages;

public sealed class DisguiseTests
{
    private const string English = "A pope may cope: The needle turns north because our planet is itself a great magnet, as Gilbert saw";
    private const string Russian = "Вот сор и роса. Стрелка компаса смотрит на север, потому что наша планета сама большой магнит";
    private const string Greek = "Και το νερό. Η βελόνα της πυξίδας δείχνει τον βορρά, επειδή ο πλανήτης μας είναι ένας μαγνήτης";

    [Theory]
    [InlineData(English, "aeopcyxAT", "аеорсухАТ")]
    [InlineData(English, "aoivuTA", "αοινυΤΑ")]
    [InlineData(English, "aeonhsg", "ɑеօոһѕɡ")]
    [InlineData(English, "et", "ｅт")]
    [InlineData(Russian, "аеорсВ", "aeopcB")]
    [InlineData(Greek, "οναΚ", "ovaK")]
    public void LookAlikesAreSeenThrough(string text, string letters, string twins)
    {
        string disguised = string.Concat(text.Select(letter => letters.IndexOf(letter) is >= 0 and int at ? twins[at] : letter));
        PassageReport report = Compare(text, disguised);
        Assert.Equal((1, 1), (report.Pairs[0].AShare, report.Pairs[0].BShare));
        Assert.Equal([false, true], report.Documents.Select(document => document.LookAlikeWords.Count > 0));
    }

    [Theory]
    [InlineData(Russian)]
    [InlineData(Greek)]
    [InlineData(English + " " + Russian + " " + Greek)]
    [InlineData("Ядро Linux, как и Unix, написано на C, а не на Java; время Δt, угол α, белок TNFα")]
    [InlineData("من می\u200Cخواهم کتاب\u200Cها را به خانه\u200Cها ببرم و نمی\u200Cدانم")]
    [InlineData("Die Kom\u00ADpass\u00ADna\u00ADdel zeigt nach Nor\u00ADden, weil un\u00ADser Pla\u00ADnet ein Ma\u00ADgnet ist")]
    public void HonestTextIsLeftAlone(string text)
    {
        PassageReport report = Compare(text, text.ToUpperInvariant());
        Assert.Equal(1, report.Pairs[0].AShare);
        Assert.All(report.Documents, document => Assert.Empty(document.LookAlikeWords.Concat(document.InvisiblyMarkedWords)));
    }

    [Fact]
    public void AcronymsWithForeignEndingsAreNoDisguise() =>
        Assert.Empty(Compare($"{English} of TNFα, IFNγ, NFκB and TNFαs", English).Documents[0].LookAlikeWords);

    [Fact]
    public void WordsMayBeStoredBackwards() =>
        IsSeenThrough(string.Join(' ', English.Split(' ').Select((word, at) => at % 2 == 0 ? word : $"\u202E{string.Concat(word.Reverse())}\u202C")));

    [Fact]
    public void RussianWordsAreNotTheirLatinTwins() => Assert.Empty(Compare("cop pac ape opa ocy fig", "сор рас аре ора осу щи").Pairs);

    [Theory]
    [InlineData("\u3164")]
    [InlineData("\uFFA0")]
    [InlineData("\u2800")]
    [InlineData("\u115F")]
    [InlineData("\u200B")]
    [InlineData("\u2063\uFEFF")]
    [InlineData("\u00AD")]
    [InlineData("\u034F")]
    [InlineData("\U000E0020")]
    public void InvisibleCharactersMayStandForSpaces(string filler) =>
        IsSeenThrough(English.Replace(" ", filler, StringComparison.Ordinal));

    [Fact]
    public void InvisibleCharactersMayStandAnywhere()
    {
        IsSeenThrough(English.Replace("e ", "e\u200B", StringComparison.Ordinal).Replace("t ", "t\u200B", StringComparison.Ordinal));
        IsSeenThrough(string.Join('\u200D', English.ToCharArray()));
        IsSeenThrough(English.Replace("e", "e\u2060", StringComparison.Ordinal).Replace(' ', '\u200B'));
    }

    private static void IsSeenThrough(string disguised)
    {
        PassageReport report = Compare(English, disguised);
        Assert.Equal((1, 1), (report.Pairs[0].AShare, report.Pairs[0].BShare));
        Assert.Equal([false, true], report.Documents.Select(document => document.InvisiblyMarkedWords.Count > 0));
    }

    private static PassageReport Compare(params string[] texts) =>
        PassageFinder.Compare(texts, null, TestContext.Current.CancellationToken);
}
