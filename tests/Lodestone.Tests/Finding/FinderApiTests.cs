using System.Buffers;
using System.Text;

namespace Lodestone.Tests.Finding;

[Collection<Allocations>]
public sealed class FinderApiTests
{
    private static readonly string Prose = string.Concat(Enumerable.Range(0, 3000).Select(number => $"word{number % 97} Слово{number % 89}, "));

    [Fact]
    public void AnEmptyOrNullPatternIsRefusedWithItsIndex()
    {
        Assert.Contains("index 0 is empty", Assert.Throws<ArgumentException>("pattern", () => Finder.Create("")).Message, StringComparison.Ordinal);
        Assert.Contains("index 0 is empty", Assert.Throws<ArgumentException>("pattern", () => Finder.Create(""u8)).Message, StringComparison.Ordinal);
        Assert.Contains("index 2 is empty", Assert.Throws<ArgumentException>("patterns", () => Finder.CreateAny(["a", "b", ""])).Message, StringComparison.Ordinal);
        Assert.Contains("index 1 is null", Assert.Throws<ArgumentException>("patterns", () => Finder.CreateAny([[1], null!])).Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentNullException>("patterns", () => Finder.CreateAny((IEnumerable<string>)null!));
    }

    [Theory]
    [InlineData(3, 0, 0, "Kind is 3")]
    [InlineData(0, -1, 0, "Case is -1")]
    [InlineData(0, 0, 9, "Boundary is 9")]
    public void AnUndefinedOptionIsNamed(int kind, int rule, int boundary, string message)
    {
        var options = new FinderOptions { Kind = (MatchKind)kind, Case = (CaseMatching)rule, Boundary = (WordBoundary)boundary };
        Assert.StartsWith(message, Assert.Throws<ArgumentException>("options", () => Finder.Create("a", options)).Message, StringComparison.Ordinal);
        Assert.StartsWith(message, Assert.Throws<ArgumentException>("options", () => Finder.CreateAny(["a", "b"], options)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ASetPastTheLimitIsRefusedBeforeAnythingIsCopied()
    {
        byte[][] patterns = [.. Enumerable.Repeat(new byte[1 << 20], 1025)];
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("1 GiB", Assert.ThrowsAny<ArgumentException>(() => Finder.CreateAny(patterns)).Message, StringComparison.Ordinal);
        Assert.Contains("100,000,000", Assert.ThrowsAny<ArgumentException>(() => new PatternList<char>(100_000_001, 1)).Message, StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void OnlyBytesAndCharsAreSearched() => Assert.Throws<NotSupportedException>(() => Finder.CreateAny(new PatternList<int>()));

    [Fact]
    public void AFinderDoesNotSeeLaterChangesToItsPatterns()
    {
        byte[] pattern = [1, 2];
        var list = new PatternList<byte>();
        list.Add(pattern);
        list.Add([3]);
        (Finder<byte> one, Finder<byte> set) = (Finder.Create(pattern), Finder.CreateAny(list));
        pattern[0] = 9;
        list.Add([4]);

        Assert.Equal(0, one.IndexOf([1, 2]));
        Assert.Equal((2, 2L, 3), (set.PatternCount, set.Count([1, 2, 3, 4]), list.Count));
        Assert.Equal([3], set.GetPattern(1).ToArray());
        Assert.Throws<ArgumentOutOfRangeException>(() => set.GetPattern(2).Length);
    }

    [Fact]
    public void TheEngineSuitsThePatterns()
    {
        var random = new Random(1);
        string[] probes = [.. Enumerable.Range(0, 1000).Select(_ => random.GetString("ACGT", 24))];
        Assert.Equal("vector probes", Finder.Create("needle").Engine);
        Assert.Contains("skips", Finder.Create(Prose.AsSpan(0, 300)).Engine, StringComparison.Ordinal);
        Assert.StartsWith("hashed", Finder.CreateAny(probes).Engine, StringComparison.Ordinal);
        Assert.Contains(" + hashed", Finder.CreateAny([.. probes, "N"]).Engine, StringComparison.Ordinal);
    }

    [Fact]
    public void AWarmSearchAllocatesNothing()
    {
        string[][] sets = [["word7"], ["слово11"], [Prose[..300]], ["word1", "слово2", "d"], [.. Prose.Split(' ', StringSplitOptions.RemoveEmptyEntries).Distinct()]];
        foreach (Finder<char> finder in sets.SelectMany(set => Agreement.AllOptions.Where((_, index) => index % 4 == 0).Select(options => Finder.CreateAny(set, options))))
        {
            Allocations.AssertNone($"{finder.Engine} with {finder.Options}", () => SearchEveryWay(finder));
        }
    }

    [Fact]
    public void DisposingACopyDoesNotDisturbAnotherSearch()
    {
        Finder<char> finder = Finder.CreateAny(["WORD1", "слово"], new() { Case = CaseMatching.IgnoreUnicode });
        List<PatternMatch> expected = Agreement.Collect(finder.EnumerateMatches(Prose));
        MatchEnumerator<char> first = finder.EnumerateMatches(Prose);
        Assert.True(first.MoveNext() && first.MoveNext());
        MatchEnumerator<char> copy = first, another = first;
        copy.Dispose();
        Assert.False(copy.MoveNext());

        // This one rents the scratch that the copy gave back, while the others still refer to it.
        MatchEnumerator<char> second = finder.EnumerateMatches(Prose.AsSpan(1000));
        Assert.True(second.MoveNext() && second.MoveNext());
        another.Dispose();
        Assert.Equal(expected[2..], Agreement.Collect(first));
        Assert.Equal(finder.Count(Prose.AsSpan(1000)) - 2, Agreement.Collect(second).Count);
        Assert.False(default(MatchEnumerator<char>).MoveNext());
    }

    [Fact]
    public void OneFinderServesManyThreads()
    {
        string text = new string('a', 100_000) + Prose;
        Finder<char> finder = Finder.CreateAny([new string('a', 5000) + "b", "word1 ", "aa"]);
        long[] counts = new long[8];
        Parallel.For(0, counts.Length, index => counts[index] = finder.Count(text));
        Assert.All(counts, count => Assert.Equal(50_000 + 31, count));
    }

    [Fact]
    public void ReplaceMakesOnePass()
    {
        Finder<char> finder = Finder.CreateAny(["cat", "dog"], new() { Case = CaseMatching.IgnoreAscii });
        Assert.Equal("dog chases cat", finder.Replace("Cat chases dog", ["dog", "cat"]));
        Assert.Equal(" chases ", finder.Replace("Cat chases dog", ""));
        Assert.Equal("[Cat 0] chases [dog 11]", finder.Replace("Cat chases dog", (matched, match) => $"[{matched} {match.Index}]"));
        Assert.Equal("", finder.Replace("", "x"));
        Assert.Equal(Prose.Replace("word", Prose[..50], StringComparison.Ordinal), Finder.Create("word").Replace(Prose, Prose[..50]));
    }

    [Fact]
    public void ReplaceWritesBytesAndCountsMatches()
    {
        Finder<byte> finder = Finder.CreateAny([Encoding.UTF8.GetBytes("ɐ"), [(byte)'b']], new() { Case = CaseMatching.IgnoreUnicode });
        var output = new ArrayBufferWriter<byte>();
        Assert.Equal(3, finder.Replace("<Ɐ ɐ B>"u8, "x"u8, output));
        Assert.Equal(2, finder.Replace("<Ɐb>"u8, [[(byte)'1'], []], output));
        Assert.Equal(1, finder.Replace("<B>"u8, (matched, _) => matched, output));
        Assert.Equal("<x x x><1><B>", Encoding.UTF8.GetString(output.WrittenSpan));
    }

    [Fact]
    public void ReplaceRefusesWhatHasNoMeaning()
    {
        Assert.Throws<InvalidOperationException>(() => Finder.Create("a", new() { Kind = MatchKind.Overlapping }).Replace("a", "b"));
        Assert.Contains("1 replacements for 2 patterns", Assert.Throws<ArgumentException>(() => Finder.CreateAny(["a", "b"]).Replace("a", ["x"])).Message, StringComparison.Ordinal);
        Assert.Contains("index 1 is null", Assert.Throws<ArgumentException>(() => Finder.CreateAny(["a", "b"]).Replace("b", ["x", null!])).Message, StringComparison.Ordinal);
    }

    private static long SearchEveryWay(Finder<char> finder)
    {
        long sum = finder.Count(Prose) + finder.IndexOf(Prose) + finder.LastIndexOf(Prose);
        sum += finder.TryMatch(Prose, out PatternMatch first) ? first.Length : 0;
        foreach (PatternMatch match in finder.EnumerateMatches(Prose))
        {
            sum += match.Index;
        }

        if (finder.Options.Kind != MatchKind.Overlapping)
        {
            foreach (Range split in finder.EnumerateSplits(Prose))
            {
                sum += split.End.Value;
            }
        }

        return sum;
    }
}
