using System.Numerics;
using System.Text;
using Lodestone.Engines.Shared;

namespace Lodestone.Tests.Finding;

/// <summary>The short roads: searches with no finder, small sets, single units, anchors, and replacing in strings.</summary>
[Collection<Allocations>]
public sealed class EverydayCallTests
{
    private static readonly FinderOptions Ignoring = new() { Case = CaseMatching.IgnoreUnicode };

    [Fact]
    public void ASearchWithNoFinderRefusesWhatAFinderWould()
    {
        var undefined = new FinderOptions { Kind = (MatchKind)7 };
        Assert.Throws<ArgumentException>("pattern", () => Finder.IndexOf("text", ""));
        Assert.Throws<ArgumentException>("pattern", () => Finder.LastIndexOf(""u8, ""u8));
        Assert.Throws<ArgumentException>("pattern", () => Finder.Count("text", "", Ignoring));
        Assert.Throws<ArgumentException>("options", () => Finder.IndexOf("text"u8, "t"u8, undefined));
        Assert.Throws<ArgumentException>("options", () => Finder.Count("", "t", undefined));
    }

    [Theory]
    [InlineData("abab", 200_000)]
    [InlineData("яЯя", 200_000)]
    [InlineData("ᲅт", 50)]
    public void ASearchWithNoFinderAllocatesNothing(string pattern, int repeats)
    {
        string text = new StringBuilder().Insert(0, pattern[..2], repeats).ToString();
        (byte[] bytes, byte[] wanted) = (Encoding.UTF8.GetBytes(text), Encoding.UTF8.GetBytes(pattern));
        foreach (FinderOptions options in Agreement.AllOptions.Where((_, index) => index % 4 == 0))
        {
            Allocations.AssertNone($"{options}", () =>
                Finder.IndexOf(text, pattern, options) + Finder.LastIndexOf(text, pattern, options) + Finder.Count(text, pattern, options)
                + Finder.IndexOf(bytes, wanted, options) + Finder.Count(bytes, wanted, options));
        }
    }

    [Fact]
    public void ReplaceHandsBackTheSameStringIfNothingMatches()
    {
        string text = new('x', 50);
        foreach (Finder<char> finder in new[] { Finder.Create("ab"), Finder.CreateAny(["<", ">"]), Finder.CreateAny(["ab", "яд"], Ignoring) })
        {
            string[] each = [.. Enumerable.Repeat("!", finder.PatternCount)];
            List<string> list = [.. each];
            Assert.Same(text, finder.Replace(text, "!"));
            Assert.Same(text, finder.Replace(text, each));
            Assert.Same(text, finder.Replace(text, list));
            Assert.Same(text, finder.Replace(text, (_, _) => "!"));
            Assert.Equal(text, finder.Replace(text.AsSpan(), "!"));
            Allocations.AssertNone(finder.Engine, () => finder.Replace(text, "!").Length + finder.Replace(text, each).Length);
        }
    }

    [Fact]
    public void ReplaceTakesANullStringAsAnEmptyOne() => Assert.Equal("", Finder.Create("a").Replace((string?)null, "b"));

    [Fact]
    public void ReplaceChecksItsArgumentsEvenIfNothingMatches()
    {
        string[] one = ["x"];
        Assert.Throws<ArgumentException>("replacements", () => Finder.CreateAny(["a", "b"]).Replace("", one));
        Assert.Throws<ArgumentNullException>("replacements", () => Finder.Create("a").Replace("", (string[])null!));
        Assert.Throws<InvalidOperationException>(() => Finder.Create("a", new() { Kind = MatchKind.Overlapping }).Replace("", "b"));
    }

    [Fact]
    public void OverlappingMatchesCannotSplit() => Assert.Throws<InvalidOperationException>(
        () => Finder.Create("a", new() { Kind = MatchKind.Overlapping }).EnumerateSplits("a").MoveNext());

    [Fact]
    public void EachShapeGetsItsEngine()
    {
        string[] names = [.. Enumerable.Range(0, 500).Select(number => $"@name{number}")];
        Assert.Equal("vector look-up of single units", Finder.CreateAny(["<", "ж"], Ignoring).Engine);
        Assert.Equal(Finder.VectorWidth > 0, Finder.CreateAny(["ash", "elm"]).Engine.StartsWith("direct", StringComparison.Ordinal));
        Assert.EndsWith("behind anchors", Finder.CreateAny(names).Engine, StringComparison.Ordinal);
        Assert.EndsWith("behind anchors", Finder.CreateAny(["x@y", "info@site"]).Engine, StringComparison.Ordinal);
        Assert.DoesNotContain("anchors", Finder.CreateAny(["the", "and", "sea"]).Engine, StringComparison.Ordinal);
    }

    /// <summary>Stretches with no anchors, a few, and so many that the search gives them up and later takes them on again.</summary>
    [Theory]
    [InlineData("@|@a|@ab|@abc", 1)]
    [InlineData("a@|bb@b|a-b-a-b-a@", 1)]
    [InlineData("@a|@B|@ba", 40)]
    [InlineData("aт|тb|bbт", 1)]
    [InlineData("т|т-|𐐨", 30)]
    public void AnchorsOfChangingDensityLoseNoMatch(string stems, int variants)
    {
        var random = new Random(variants);
        string[] patterns = [.. stems.Split('|').SelectMany(stem => Enumerable.Range(0, variants).Select(n => n == 0 ? stem : $"{stem}{n}"))];
        string[] pieces = [.. patterns, .. patterns.Select(pattern => pattern.ToUpperInvariant().Replace('Т', 'ᲅ')), "@", "т"];
        var text = new StringBuilder();
        foreach (int gap in (int[])[3000, 100, 2, 700, 10, 9000, 300])
        {
            for (int end = text.Length + (gap == 2 ? 600 : 12_000 / (1 + (variants / 10))); text.Length < end;)
            {
                text.Append(random.GetString("ab- ", random.Next(2 * gap))).Append(pieces[random.Next(pieces.Length)]);
            }
        }

        foreach (FinderOptions options in random.GetItems([.. Agreement.AllOptions], variants == 1 ? 5 : 2))
        {
            Check<byte>(options);
            Check<char>(options);
        }

        void Check<T>(FinderOptions options)
            where T : unmanaged, IBinaryInteger<T>
        {
            (T[][] units, T[] whole) = ([.. patterns.Select(Scenario<T>.Encode)], Scenario<T>.Encode(text.ToString()));
            List<PatternMatch> occurrences = Definition.Occurrences(units, whole, options);
            Finder<T> finder = Agreement.Create(units, options, EngineOverride.None);
            Agreement.CheckMethods(finder, whole, occurrences, Definition.Select(occurrences, options.Kind, from: 0));
        }
    }

    [Fact]
    public void EveryUnitIsFoundOnlyByASetThatHoldsIt()
    {
        char[] all = [.. Enumerable.Range(0, 0x10000).Select(unit => (char)unit)];
        var random = new Random(1);
        foreach (int highest in (int[])[0x80, 0xFF, 0x100, 0x500, 0x10000])
        {
            char[] members = [(char)(highest - 1), .. random.GetItems(all.AsSpan(0, highest), random.Next(1, 40))];
            Finder<char> finder = Finder.CreateAny(members.Select(unit => $"{unit}"));
            Assert.Equal(members.Distinct().Order(), Agreement.Collect(finder.EnumerateMatches(all)).Select(match => all[match.Index]));
            Assert.Equal(members.Distinct().Count(), finder.Count(all));
        }

        byte[] bytes = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        Assert.All(bytes, value => Assert.Equal(1, Finder.CreateAny([[value], [value]]).Count(bytes)));
    }
}
