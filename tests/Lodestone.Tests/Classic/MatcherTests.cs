using System.Text;
using CsCheck;
using Lodestone.Classic;

namespace Lodestone.Tests.Classic;

public sealed class MatcherTests
{
    private static readonly (string Pattern, string Text, int[] Matches)[] Worked =
    [
        ("NEEDLE", "INAHAYSTACKNEEDLEINA", [11]),
        ("ABRA", "ABACADABRAC", [6]),
        ("AAAAB", "AAAAAAAAAB", [5]),
        ("abcabcacab", "babcbabcabcaabcabcabcacabc", [15]),
        ("abacab", "abacaabaccabacabaabb", [10]),
        ("bcgl", "abcbcglx", [3]),
        ("bcgll", "abcbcglx", []),
        ("abcdabcy", "abcxabcdabxabcdabcdabcy", [15]),
        ("abcaby", "abxabcabcaby", [6]),
        ("nsa", "yeminsajid", [4]),
        ("TEST", "THIS IS A TEST TEXT", [10]),
        ("AABA", "AABAACAADAABAAABAA", [0, 9, 13]),
        ("ABABCABAB", "ABABDABACDABABCABAB", [10]),
        ("aaa", "aaaaaaa", [0, 1, 2, 3, 4]),
        ("a", "banana", [1, 3, 5]),
        ("longer", "long", []),
        ("end", "at the end", [7]),
        ("a", "", []),
        ("$\0#", "$\0$\0#$\0#", [2, 5]),
        ("ABABBABBBABBB", "ABABAABABABABBABABBAABABBABABABBABBABABBABBBABABBABBBAABABBABBBABABABBABBBABBABABBABBBABBBABABBABBBABBBBABAB", [77, 90]),
    ];

    [Theory]
    [MemberData(nameof(Algorithms.Names), MemberType = typeof(Algorithms))]
    public void WorkedExamplesHoldForEveryKindOfElement(string name)
    {
        foreach ((string pattern, string text, int[] matches) in Worked)
        {
            Check(symbol => symbol);
            Check(symbol => (byte)symbol);
            Check(symbol => new Rune(symbol + 0x1F600));
            Check(symbol => -symbol);
            Check(symbol => symbol == 'a' ? null! : $"word {symbol}");
            Check(symbol => symbol == 'a' ? double.NaN : symbol);

            // All of these have one hash code.
            Check(symbol => ((long)symbol << 32) | symbol);

            void Check<T>(Func<char, T> element)
                where T : IEquatable<T>
            {
                Matcher<T> matcher = Algorithms.Prepare<T>(name, [.. pattern.Select(element)]);
                T[] elements = [.. text.Select(element)];
                Assert.Equal(matches, matcher.FindAll(elements));
                Assert.Equal(matches.Length, matcher.Count(elements));
                Assert.Equal(matches.FirstOrDefault(-1), matcher.IndexOf(elements));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms.Names), MemberType = typeof(Algorithms))]
    public void EveryShortBinaryPatternInEveryShortBinaryText(string name)
    {
        string[] texts = [.. Algorithms.Strings("01", 0, 9)];
        foreach (string pattern in Algorithms.Strings("01", 1, 6))
        {
            Matcher<char> matcher = Algorithms.Prepare<char>(name, pattern);
            foreach (string text in texts)
            {
                CheckSearch(name, matcher, text);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms.Names), MemberType = typeof(Algorithms))]
    public void RepetitivePatternsInTextsMadeOfTheirPieces(string name)
    {
        Gen<string> piece = Gen.String[Gen.Char["aab針"], 0, 5];
        Gen<(string Pattern, string Text)> cases =
            from parts in Gen.Select(piece, piece, Gen.Int[1, 6], piece)
            let pattern = parts.Item1 + string.Concat(Enumerable.Repeat(parts.Item2, parts.Item3)) + parts.Item4
            where pattern.Length > 0
            from pieces in Gen.OneOf(
                piece,
                Gen.Int[0, pattern.Length].Select(cut => pattern[..cut]),
                Gen.Int[0, pattern.Length].Select(cut => pattern[cut..])).Array[0, 20]
            select (pattern, string.Concat(pieces));

        cases.ForAll(1500, sample => CheckSearch(name, Algorithms.Prepare<char>(name, sample.Pattern), sample.Text));
    }

    [Theory]
    [InlineData("kmp")]
    [InlineData("kmp-dfa")]
    [InlineData("z")]
    [InlineData("boyer-moore")]
    [InlineData("two-way")]
    public void TheLinearAlgorithmsKeepTheirBoundsOnTheWorstInputs(string name)
    {
        string run = new('a', 100);
        (string shorter, string fibonacci) = ("a", "ab");
        while (fibonacci.Length < 2000)
        {
            (shorter, fibonacci) = (fibonacci, fibonacci + shorter);
        }

        string[] texts = [new('a', 2000), fibonacci, string.Concat(Enumerable.Repeat(run + "ab", 20))];
        foreach (string pattern in (string[])[run, run + "b", "b" + run, run + "b" + run, fibonacci[..144], fibonacci[..143] + "c"])
        {
            Array.ForEach(texts, text => CheckSearch(name, Algorithms.Prepare<char>(name, pattern), text));
        }
    }

    [Theory]
    [InlineData("naive", "ABRA", "ABACADABRAC", 14)]
    [InlineData("naive", "AAAAB", "AAAAAAAAAB", 30)]
    [InlineData("kmp", "abacab", "abacaabaccabacabaabb", 19)]
    [InlineData("kmp", "AAAAB", "AAAAAAAAAB", 15)]
    [InlineData("boyer-moore", "AT-THAT", "WHICH-FINALLY-HALTS.--AT-THAT-POINT", 14)]
    [InlineData("horspool", "abc", "xxxxxxxxxabc", 6)]
    public void ComparisonsToTheFirstMatch(string name, string pattern, string text, int expected)
    {
        List<SearchStep> steps = [];
        Algorithms.Prepare<char>(name, pattern).IndexOf(text, steps.Add);
        Assert.Equal(expected, steps.Count(step => step.Kind == StepKind.Compare));
        Assert.Equal(StepKind.Match, steps[^1].Kind);
    }

    [Fact]
    public void StepsPrintAsShortLines()
    {
        List<SearchStep> steps = [];
        new KmpMatcher<char>("aa").FindAll("aab", steps.Add);
        Assert.Equal(
            ["at 0: text[1] == pattern[1]", "at 0: match", "at 0: Prefix gives 1 for offset 1", "at 0: shift by 1 (Border), 1 known", "at 1: text[2] != pattern[1]"],
            steps[1..6].Select(step => step.ToString()));
    }

    [Theory]
    [MemberData(nameof(Algorithms.Names), MemberType = typeof(Algorithms))]
    public void ThePatternIsCopiedAndMustNotBeEmpty(string name)
    {
        char[] pattern = ['a', 'b'];
        Matcher<char> matcher = Algorithms.Prepare<char>(name, pattern);
        pattern[0] = 'x';
        Assert.Equal(2, matcher.IndexOf("xbab"));
        Assert.Equal("pattern", Assert.Throws<ArgumentException>(() => Algorithms.Prepare<char>(name, "")).ParamName);
    }

    [Theory]
    [MemberData(nameof(Algorithms.Names), MemberType = typeof(Algorithms))]
    public void AnUntracedSearchAllocatesNothing(string name)
    {
        Matcher<char> matcher = Algorithms.Prepare<char>(name, "abab");
        Assert.Equal(3, matcher.Count("abababcabab"));
        Allocations.AssertNone(name, () => matcher.Count("abababcabab"));
    }

    /// <summary>Checks the matches, that each step tells the truth, and the bound on comparisons.</summary>
    private static void CheckSearch(string name, Matcher<char> matcher, string text)
    {
        string pattern = matcher.Pattern.ToString();
        int[] expected = Algorithms.Occurrences(pattern, text);
        int start = 0, comparisons = 0, matches = 0;
        int[] traced = matcher.FindAll(text, step =>
        {
            Require(step.Start == start, "a step's start follows from the shifts");
            switch (step.Kind)
            {
                case StepKind.Compare:
                    comparisons++;
                    Require(step.IsEqual == (text[start + step.Offset] == pattern[step.Offset]), "a comparison is true");
                    break;
                case StepKind.Shift:
                    start += step.Value;
                    Require(step.Value > 0 && text.AsSpan(start).StartsWith(pattern.AsSpan(0, step.Known)), "what is known is true");
                    break;
                case StepKind.Match:
                    Require(start == expected.ElementAtOrDefault(matches++), "a match step is a match");
                    break;
            }
        });

        Require(expected.SequenceEqual(traced) && matches == expected.Length, "the traced search finds every match");
        Require(expected.SequenceEqual(matcher.FindAll(text)), "the untraced search finds every match");
        (int n, int m) = (text.Length, pattern.Length);
        int bound = name switch
        {
            "kmp" or "z" => 2 * n,
            "two-way" => Math.Max(0, (2 * n) - m),
            "boyer-moore" => 3 * n,
            "kmp-dfa" or "rabin-karp double, trusted" => 0,
            _ => m * Math.Max(0, n - m + 1),
        };
        Require(comparisons <= bound, "the comparisons are within the bound");

        void Require(bool holds, string claim)
        {
            if (!holds)
            {
                Assert.Fail($"Not so for '{pattern}' in '{text}': {claim}.");
            }
        }
    }
}
