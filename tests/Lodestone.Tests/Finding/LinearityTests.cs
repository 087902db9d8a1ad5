using System.Text;

namespace Lodestone.Tests.Finding;

/// <summary>
/// Inputs on which a quadratic search takes 10¹² steps. Nothing is timed: a search that is not linear never finishes.
/// </summary>
public sealed class LinearityTests
{
    private const int N = 3_000_000;
    private const int M = 1_000_000;

    private static readonly string Run = new('a', N);

    [Theory]
    [InlineData(CaseMatching.Exact, "a")]
    [InlineData(CaseMatching.IgnoreAscii, "aB")]
    [InlineData(CaseMatching.IgnoreUnicode, "я")]
    public void OnePatternOnPeriodicText(CaseMatching rule, string period)
    {
        string text = new StringBuilder().Insert(0, period, N / period.Length).ToString();
        Finder<char> hits = Finder.Create(text.AsSpan(0, M), new() { Case = rule, Kind = MatchKind.Overlapping });
        Assert.Equal(((N - M) / period.Length) + 1, hits.Count(text));
        Assert.Equal(((N - M) / period.Length) + 1, Agreement.Collect(hits.EnumerateMatches(text)).Count);

        Finder<char> words = Finder.Create(text.AsSpan(0, M), new() { Case = rule, Boundary = WordBoundary.Unicode });
        Agreement.CheckMethods(words, text, [], []);
    }

    [Theory]
    [InlineData(CaseMatching.Exact, "a")]
    [InlineData(CaseMatching.IgnoreAscii, "aB")]
    [InlineData(CaseMatching.IgnoreUnicode, "я")]
    public void ASearchWithNoFinderOnPeriodicText(CaseMatching rule, string period)
    {
        string text = new StringBuilder().Insert(0, period, N / period.Length).ToString();
        string nearMiss = text[..(M / 3)] + "-" + text[(M / 3 + 1)..M];
        Assert.Equal(((N - M) / period.Length) + 1, Finder.Count(text, text.AsSpan(0, M), new() { Case = rule, Kind = MatchKind.Overlapping }));
        Agreement.CheckOneOff<char>(text, text.AsSpan(0, M), new() { Case = rule, Boundary = WordBoundary.Unicode }, [], 0);
        Agreement.CheckOneOff<char>(text, nearMiss, new() { Case = rule }, [], 0);
        Agreement.CheckOneOff<byte>(Encoding.UTF8.GetBytes(text), Encoding.UTF8.GetBytes(nearMiss), new() { Case = rule }, [], 0);
    }

    // The direct search alone would compare 64 patterns of 4,000 units at every start.
    [Fact]
    public void ASmallSetOfLongNearMissesHandsOver()
    {
        Finder<char> finder = Finder.CreateAny(Enumerable.Range(0, 64).Select(number => $"{Run[..3000]}{number}{Run[..990]}"));
        Agreement.CheckMethods(finder, Run, [], []);
        Assert.True(finder.MemoryUsage > 2 * 64 * 4000 * sizeof(char), "The automaton has been built.");
    }

    [Fact]
    public void OnePatternThatNearlyMatchesEverywhereInAnotherPlace()
    {
        // Each run is one too short, so the first difference moves with the start and no probe can rule it out.
        string text = string.Join('b', Enumerable.Repeat(Run[..(M - 1)], 4));
        Agreement.CheckMethods(Finder.Create(Run.AsSpan(0, M)), text, [], []);
    }

    [Fact]
    public void AdvancingThroughOverlappingMatchesKeepsWhatIsKnown()
    {
        MatchEnumerator<char> matches = Finder.Create(Run.AsSpan(0, M), new() { Kind = MatchKind.Overlapping }).EnumerateMatches(Run);
        int count = 0;
        for (; matches.MoveNext(); count++)
        {
            Assert.Equal(count * 100, matches.Current.Index);
            matches.AdvanceTo(matches.Current.Index + 100);
        }

        Assert.Equal(((N - M) / 100) + 1, count);
    }

    [Theory]
    [InlineData(MatchKind.LeftmostLongest, CaseMatching.Exact)]
    [InlineData(MatchKind.LeftmostFirst, CaseMatching.IgnoreAscii)]
    [InlineData(MatchKind.Overlapping, CaseMatching.Exact)]
    public void AShortPatternBesideALongNearMiss(MatchKind kind, CaseMatching rule)
    {
        Finder<byte> finder = Finder.CreateAny([Encoding.ASCII.GetBytes(Run[..M] + "b"), "a"u8.ToArray()], new() { Kind = kind, Case = rule });
        long before = finder.MemoryUsage;
        Assert.Equal(N, finder.Count(Encoding.ASCII.GetBytes(Run)));
        Assert.True(finder.MemoryUsage > before + M, "The automaton is built only now that it is needed.");
    }

    [Fact]
    public void ManyPatternsWithALongSharedPrefixOrSuffix()
    {
        string[] patterns = [.. Enumerable.Range(0, 8).SelectMany(number => new[] { $"{Run[..100_000]}{number}", $"{Run[..200]}{number}{Run[..100_000]}" })];
        List<PatternMatch> expected = [new(1, 100_001, 6)];
        Agreement.CheckMethods(Finder.CreateAny(patterns), $"{Run[..100_001]}3-{Run[..M]}", expected, expected);
    }

    [Theory]
    [InlineData(MatchKind.LeftmostFirst)]
    [InlineData(MatchKind.Overlapping)]
    public void NestedPatternsThatAllFailTheBoundary(MatchKind kind)
    {
        // Every pattern ends just before a letter, and every dash is a place where one may start.
        string text = new StringBuilder().Insert(0, "--a", 200_000).ToString();
        string[] patterns = [.. Enumerable.Range(0, 700).Select(number => text[1..((3 * number) + 2)])];
        Assert.Equal(0, Finder.CreateAny(patterns, new() { Kind = kind, Boundary = WordBoundary.Ascii }).Count("a" + text));
    }

    [Fact]
    public void AMillionDuplicatesAreListedInOrder()
    {
        Finder<char> finder = Finder.CreateAny(Enumerable.Repeat("ab", M), new() { Kind = MatchKind.Overlapping });
        Assert.True(Agreement.Collect(finder.EnumerateMatches("xab")).SequenceEqual(Enumerable.Range(0, M).Select(index => new PatternMatch(1, 2, index))));
    }
}
