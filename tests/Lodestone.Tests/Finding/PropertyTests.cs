using System.Numerics;
using CsCheck;

namespace Lodestone.Tests.Finding;

public sealed class PropertyTests
{
    // LODE_TEST_EFFORT=50 runs fifty times as many cases, starting with the same ones.
    private static readonly int Effort = int.TryParse(Environment.GetEnvironmentVariable("LODE_TEST_EFFORT"), out int effort) ? effort : 1;

    [Theory]
    [InlineData(1, 12, 100, 900)]
    [InlineData(1, 300, 1500, 250)]
    [InlineData(1, 1100, 40000, 25)]
    [InlineData(5, 0, 300, 120)]
    [InlineData(3, 8, 100, 300)]
    [InlineData(12, 40, 800, 120)]
    [InlineData(64, 12, 6000, 6)]
    [InlineData(4, 600, 30000, 8)]
    [InlineData(300, 30, 600, 12)]
    public void EveryEngineAgreesWithTheDefinition(int patterns, int longestPattern, int longestText, int cases)
    {
        using var agreement = new Agreement();
        var source = new PCG((uint)patterns, (ulong)longestText);
        for (int left = cases * Effort; left > 0; left--)
        {
            int seed = Gen.Int.Uniform.Generate(source, null, out _);
            Check(new Scenario<byte>(seed, patterns, longestPattern, longestText));
            Check(new Scenario<char>(seed, patterns, longestPattern, longestText));
        }

        void Check<T>(Scenario<T> scenario)
            where T : unmanaged, IBinaryInteger<T> => agreement.Check(scenario.Patterns, [scenario.Text], scenario.Options);
    }

    /// <summary>Only a set with no short pattern is read at a stride. Some share a prefix, which moves the key window.</summary>
    [Theory]
    [InlineData("ACGT", 19, 0)]
    [InlineData("ACGT", 24, 0)]
    [InlineData("0123456789abcdef", 32, 0)]
    [InlineData("abcя", 27, 100)]
    public void EveryEngineAgreesOnSetsOfLongPatterns(string alphabet, int shortest, int shared)
    {
        using var agreement = new Agreement();
        var random = new Random(shortest);
        for (int left = 2 * Effort; left > 0; left--)
        {
            string prefix = random.GetString(alphabet, shared);
            string[] patterns = [.. Enumerable.Range(0, random.Next(2, 90)).Select(index => prefix + random.GetString(alphabet, shortest + (index % 3)))];
            string text = string.Concat(Enumerable.Range(0, 300).Select(_ =>
                random.GetString(alphabet, random.Next(1 << random.Next(9))) + patterns[random.Next(patterns.Length)]));
            var options = new FinderOptions { Kind = (MatchKind)(left % 3) };
            agreement.Check(Encode<byte>(patterns), Encode<byte>([text, text[^150..]]), options);
            agreement.Check(Encode<char>(patterns), Encode<char>([text, text[^150..]]), options);
        }
    }

    /// <summary>Runs that fill a mask and a batch, and gaps of every length around a mask's.</summary>
    [Theory]
    [InlineData(",", CaseMatching.Exact)]
    [InlineData("x", CaseMatching.IgnoreAscii)]
    [InlineData(",;", CaseMatching.Exact)]
    public void EveryEngineAgreesOnSeparators(string separators, CaseMatching rule)
    {
        using var agreement = new Agreement();
        string[] patterns = [.. separators.Select(separator => $"{separator}")];
        string last = patterns[^1].ToUpperInvariant();
        string[] texts = [new(separators[0], 300), .. Enumerable.Range(0, 200).Select(gap => $"{patterns[0]}{new('a', gap)}{last}{new('a', gap / 2)}")];
        agreement.Check(Encode<byte>(patterns), Encode<byte>(texts), new() { Case = rule });
        agreement.Check(Encode<char>(patterns), Encode<char>(texts), new() { Case = rule });
    }

    /// <summary>A long text is enumerated in batches from its first unit on, with no earlier match to go by.</summary>
    [Theory]
    [InlineData("ab")]
    [InlineData("a", "ab", "aba")]
    public void EveryEngineAgreesOnALongTextThatOpensWithMatches(params string[] patterns)
    {
        using var agreement = new Agreement();
        string[] texts = [$"ababa{new('.', 40_000)}aba"];
        foreach (MatchKind kind in Enum.GetValues<MatchKind>())
        {
            agreement.Check(Encode<byte>(patterns), Encode<byte>(texts), new() { Kind = kind });
        }
    }

    /// <summary>Each finder searches many slices of its text, as a program searches fields and lines.</summary>
    [Theory]
    [InlineData(1, 10)]
    [InlineData(2, 70)]
    [InlineData(5, 0)]
    [InlineData(12, 8)]
    [InlineData(70, 6)]
    public void EveryEngineAgreesOnShortTexts(int patterns, int longestPattern)
    {
        using var agreement = new Agreement();
        var random = new Random(patterns);
        long before = Agreement.Searches;
        for (int left = Effort * 300 / (5 + patterns); left > 0; left--)
        {
            Check(new Scenario<byte>(random.Next(), patterns, longestPattern, 300));
            Check(new Scenario<char>(random.Next(), patterns, longestPattern, 300));
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"{Agreement.Searches - before} searches");

        void Check<T>(Scenario<T> scenario)
            where T : unmanaged, IBinaryInteger<T>
        {
            T[] text = scenario.Text;
            T[][] slices = [.. Enumerable.Range(0, 12).Select(_ => text.Skip(random.Next(text.Length)).Take(random.Next(8 << random.Next(5))).ToArray())];
            agreement.Check(scenario.Patterns, slices, scenario.Options);
        }
    }

    private static T[][] Encode<T>(string[] texts)
        where T : unmanaged, IBinaryInteger<T> => [.. texts.Select(Scenario<T>.Encode)];
}
