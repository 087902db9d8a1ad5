using System.Text;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Tests.Finding;

/// <summary>IgnoreUnicode against OrdinalIgnoreCase. The tests run under invariant globalization.</summary>
public sealed class UnicodeCaseTests
{
    private static readonly string[][] Classes = [.. Enumerable.Range(0, 0x110000).Where(Rune.IsValid).Select(char.ConvertFromUtf32)
        .GroupBy(character => character, StringComparer.OrdinalIgnoreCase).Where(members => members.Skip(1).Any()).Select(members => members.ToArray())];

    private static readonly FinderOptions Ignoring = new() { Case = CaseMatching.IgnoreUnicode, Kind = MatchKind.Overlapping };

    [Fact]
    public void FoldingJoinsExactlyTheCharactersThatOrdinalIgnoreCaseDoes()
    {
        static int FoldOf(string character) => CaseFolding.Fold(char.ConvertToUtf32(character, 0));
        Assert.InRange(Classes.Length, 1400, 2000);
        Assert.All(Classes, members => Assert.Contains(char.ConvertFromUtf32(Assert.Single(members.Select(FoldOf).Distinct())), members));
        Assert.Equal(Classes.Sum(members => members.Length - 1), Enumerable.Range(0, 0x110000).Count(character => CaseFolding.Fold(character) != character));
    }

    [Fact]
    public void EachCasedCharacterFindsItsClassAndNothingElse()
    {
        string text = string.Concat(Classes.SelectMany(members => members));
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        foreach (string[] members in Classes)
        {
            foreach (string pattern in members)
            {
                Assert.Equal(members, Agreement.Collect(Finder.Create(pattern, Ignoring).EnumerateMatches(text)).Select(match => text.Substring(match.Index, match.Length)));
                Assert.Equal(members, Agreement.Collect(Finder.Create(Encoding.UTF8.GetBytes(pattern), Ignoring).EnumerateMatches(bytes))
                    .Select(match => Encoding.UTF8.GetString(bytes, match.Index, match.Length)));
            }
        }
    }

    [Fact]
    public void ASetOfAllClassesMatchesEachCharacterOnce()
    {
        string text = string.Concat(Classes.SelectMany(members => members));
        string[] patterns = [.. Classes.Select(members => members[^1])];
        int[] expected = [.. Classes.SelectMany((members, index) => members.Select(_ => index))];
        Assert.Equal(expected, Agreement.Collect(Finder.CreateAny(patterns, Ignoring).EnumerateMatches(text)).Select(match => match.PatternIndex));
        Assert.Equal(expected, Agreement.Collect(Finder.CreateAny(patterns.Select(Encoding.UTF8.GetBytes), Ignoring).EnumerateMatches(Encoding.UTF8.GetBytes(text)))
            .Select(match => match.PatternIndex));
    }

    [Fact]
    public void TheFormsOfACharacterAreItsClass() => Assert.All(Classes, members =>
    {
        int[] characters = [.. members.Select(member => char.ConvertToUtf32(member, 0))];
        int form = characters[0];
        Assert.Equal(characters.Order(), characters.Select(_ => form = CaseFolding.NextForm(form)).Order());
        Assert.InRange(characters.Length, 1, Caseless.MostForms);
    });

    // The three bytes of ᲅ fold to the two of т, so no filter on the text as it is sees this match.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ALetterThatShrinksIsNoticedAtEveryPlaceInALongText(bool isDirect)
    {
        using var memory = new GuardedMemory();
        byte[] word = [.. "кᲅо-либо"u8];
        Finder<byte> finder = Agreement.Create<byte>([[.. "кто-либо"u8]], Ignoring, isDirect ? EngineOverride.None : EngineOverride.VectorFilter);
        Assert.Equal(Finder.VectorWidth > 0, finder.Engine.Contains(isDirect ? "direct" : "around candidates", StringComparison.Ordinal));
        for (int start = 0; start < 1100; start++)
        {
            List<PatternMatch> expected = [new(start, word.Length, 0)];
            Agreement.CheckMethods(finder, memory.AtEnd<byte>([.. new byte[start], .. word]), expected, expected);
            Agreement.CheckMethods(finder, memory.AtStart<byte>([.. new byte[start], .. word, .. new byte[1100 - start]]), expected, expected);
        }
    }

    [Fact]
    public void PreparingDoesNotGrowWithTheNumberOfSpellings()
    {
        Finder<byte> finder = Finder.CreateAny([Encoding.UTF8.GetBytes(new string('т', 500)), Encoding.UTF8.GetBytes(new string('k', 500))], Ignoring);
        Assert.InRange(finder.MemoryUsage, 0, 50_000);
        Assert.Equal(1500, finder.MaxMatchLength);
        Assert.Equal([new(0, 1250, 0)], Agreement.Collect(finder.EnumerateMatches(Encoding.UTF8.GetBytes(new string('Т', 250) + new string('ᲅ', 250)))));
    }
}
