using System.Text;

namespace Lodestone.Tests.Finding;

/// <summary>The parts of the block search that only a large set, or a crowded one, comes to.</summary>
public sealed class LargeSetTests
{
    /// <summary>All words share their key, so that one bucket has more entries than one comparison of tails takes, or than all do.</summary>
    [Theory]
    [InlineData("abcdef", "xy", 12)]
    [InlineData("abcdef", "xyz\0", 200)]
    [InlineData("привет", "ияя\0", 200)]
    public void WordsWithOneStemAreToldApart(string stem, string letters, int count)
    {
        using var agreement = new Agreement();
        var random = new Random(count);
        string Word() => stem + new string(random.GetItems(letters.AsSpan(), random.Next(7)));
        string[] words = [stem[..^1] + "-", .. Enumerable.Range(0, count).Select(_ => Word())];
        string text = string.Concat(Enumerable.Range(0, 300).Select(_ => Word() + new string(' ', random.Next(3))));
        foreach (MatchKind kind in Enum.GetValues<MatchKind>())
        {
            agreement.Check([.. words.Select(Encoding.UTF8.GetBytes)], [Encoding.UTF8.GetBytes(text)], new() { Kind = kind });
            agreement.Check([.. words.Select(word => word.ToCharArray())], [text.ToCharArray()], new() { Kind = kind });
        }
    }

    [Fact]
    public void AHugeTableIsMadeOnlyForTextThatIsAllInTheAlphabet()
    {
        const int Length = 32;
        var random = new Random(1);
        string[] digests = [.. Enumerable.Range(0, 300_000).Select(_ => random.GetHexString(Length, lowercase: true))];
        Finder<char> finder = Finder.CreateAny(digests);
        int[] drawn = [.. Enumerable.Range(0, 1000).Select(_ => random.Next(digests.Length))];
        long before = finder.MemoryUsage;

        Check("GET /index.html?id=");
        Assert.Equal(before, finder.MemoryUsage);

        Check("0123456789abcdef012");
        Assert.Equal(Finder.VectorWidth > 0, finder.MemoryUsage > before);

        void Check(string gap)
        {
            string text = string.Concat(drawn.Select(digest => gap + digests[digest]));
            int step = gap.Length + Length;
            PatternMatch[] expected = [.. drawn.Select((digest, at) => new PatternMatch((at * step) + gap.Length, Length, digest))];
            Assert.Equal(expected, Agreement.Collect(finder.EnumerateMatches(text)));
        }
    }
}
