using Lodestone.Fingerprints;

namespace Lodestone.Tests.Fingerprints.Passages;

/// <summary>Random texts of one-letter words, over few letters and pieced together from each other, against brute force.</summary>
public sealed class GuaranteeTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("ab", 1)]
    [InlineData("abcd", 1)]
    [InlineData("abcdefghijklmnopqrstuvwxyz", 1)]
    [InlineData("天地人", 2)]
    public void EverySharedRunIsMatchedAndAllThatIsMatchedIsEqual(string letters, int lettersPerWord)
    {
        for (int seed = 0; seed < 150; seed++)
        {
            string[] texts = Generate(new Random(seed), letters);
            int minWords = 2 + (seed % 5);
            Dictionary<(int, int), DocumentPair> found = PassageFinder.Compare(Spaced(texts), new() { MinWords = minWords }, Token)
                .Pairs.ToDictionary(pair => (pair.A, pair.B));
            for (int a = 0; a < texts.Length; a++)
            {
                for (int b = a + 1; b < texts.Length; b++)
                {
                    Check(texts[a], texts[b], minWords * lettersPerWord, found.TryGetValue((a, b), out DocumentPair pair) ? pair : null);
                }
            }
        }
    }

    [Fact]
    public void NeitherOrderNorHashNorCutChangesAResult()
    {
        var colliding = new RollingHash(new HashParameters(2, 3));
        for (int seed = 0; seed < 100; seed++)
        {
            string[] texts = Spaced(Generate(new Random(seed), "abc天地"));
            var options = new PassageOptions { MinWords = 3 };
            (int A, int B, int AWordCount, int BWordCount)[] expected = Counts(PassageFinder.Compare(texts, options, Token));
            PassageText[] documents = Array.ConvertAll(texts, text => new PassageText(text));
            Assert.Equal(expected, Counts(new PassageSearch(documents, [], [], options, colliding, Token).Run()));
            Assert.Equal(expected.Take(2), Counts(PassageFinder.Compare(texts, options with { MaxPairs = 2 }, Token)));

            int last = texts.Length - 1;
            Assert.Equal(expected.Order(), Counts(PassageFinder.Compare([.. texts.Reverse()], options, Token))
                .Select(pair => (last - pair.B, last - pair.A, pair.BWordCount, pair.AWordCount)).Order());
            Assert.Equal(expected.Where(pair => pair is { A: < 2, B: >= 2 }),
                Counts(PassageFinder.CompareWithSources(texts[..2], texts[2..], options, Token))
                .Select(pair => (pair.A, pair.B + 2, pair.AWordCount, pair.BWordCount)));
        }
    }

    private static (int A, int B, int AWordCount, int BWordCount)[] Counts(PassageReport report) =>
        [.. report.Pairs.Select(pair => (pair.A, pair.B, pair.AWordCount, pair.BWordCount))];

    private static string[] Spaced(string[] texts) => [.. texts.Select(text => string.Join(' ', text.ToCharArray()))];

    private static string[] Generate(Random random, string letters)
    {
        string[] texts = new string[5];
        string pool = random.GetString(letters, 20);
        for (int at = 0; at < texts.Length; at++)
        {
            texts[at] = "";
            for (int pieces = random.Next(6); pieces > 0; pieces--)
            {
                int start = random.Next(pool.Length);
                texts[at] += pool[start..Math.Min(start + random.Next(100), pool.Length)] + random.GetString(letters, random.Next(12));
            }

            pool += texts[at];
        }

        return texts;
    }

    private static void Check(string a, string b, int minLength, DocumentPair? pair)
    {
        (HashSet<int> matchedA, HashSet<int> matchedB) = ([], []);
        foreach (Passage passage in pair?.Passages ?? [])
        {
            int[] inA = MatchedWords(passage.A, passage.Edits.Select(edit => edit.A));
            int[] inB = MatchedWords(passage.B, passage.Edits.Select(edit => edit.B));
            Assert.Equal(string.Concat(inA.Select(word => a[word])), string.Concat(inB.Select(word => b[word])));
            Assert.Equal(inA.Length, passage.WordCount);
            Assert.True(inA.Length >= minLength);
            matchedA.UnionWith(inA);
            matchedB.UnionWith(inB);
        }

        Assert.Empty(WordsInSharedRuns(a, b, minLength).Except(matchedA));
        Assert.Empty(WordsInSharedRuns(b, a, minLength).Except(matchedB));
        Assert.Equal(WordsInSharedRuns(a, b, minLength).Any(), pair is not null);
        Assert.Equal((matchedA.Count, matchedB.Count), (pair?.AWordCount ?? 0, pair?.BWordCount ?? 0));
    }

    private static int[] MatchedWords(Range passage, IEnumerable<Range> edits) => [.. WordsIn(passage).Except(edits.SelectMany(WordsIn))];

    private static IEnumerable<int> WordsIn(Range range) =>
        Enumerable.Range(range.Start.Value / 2, (range.End.Value - range.Start.Value + 1) / 2);

    private static IEnumerable<int> WordsInSharedRuns(string text, string other, int length) =>
        Enumerable.Range(0, Math.Max(0, text.Length - length + 1))
        .Where(start => other.Contains(text.Substring(start, length), StringComparison.Ordinal))
        .SelectMany(start => Enumerable.Range(start, length));
}
