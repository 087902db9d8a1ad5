using System.Diagnostics;
using System.Text;
using Lodestone.Classic;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>What there is to say about a prepared pattern: the idea, the tables, and single named values.</summary>
internal sealed record Explanation(string Title, string Idea, ShownTable[] Tables, (string Name, string Value)[] Facts)
{
    /// <summary>The fact that each of Rabin–Karp's windows is checked against.</summary>
    public const string PatternHash = "pattern hash";

    private const string PrefixCaption = "prefix[j] is the length of the longest border of the first j + 1 characters.";
    private const string ZCaption = "z[j] is the length of the longest prefix that also begins at j.";

    /// <summary>How the pattern overlaps itself, whatever the algorithm.</summary>
    public static Explanation OfStructure(Rune[] pattern)
    {
        int[] prefix = StringStructure.PrefixFunction<Rune>(pattern), z = StringStructure.ZFunction<Rune>(pattern);
        int[] borders = StringStructure.Borders<Rune>(pattern);
        ReadOnlySpan<Rune> root = StringStructure.Root<Rune>(pattern);
        string longestBorder = ShownSymbol.Quote(pattern.AsSpan(0, borders.FirstOrDefault()));
        const string Caption = $"{PrefixCaption}\n{ZCaption}";
        return new(
            $"{ShownSymbol.Quote(pattern)}, {Words.Count(pattern.Length, "character")}",
            "A border is a prefix that is also a suffix, and shorter than the whole.",
            [ShownTable.ByPosition(Caption, pattern, SearchTable.None, ("prefix", j => prefix[j]), ("z", j => z[j]))],
            [
                ("borders", borders.Length == 0 ? "none" : $"{Words.List(borders)} (the longest is {longestBorder})"),
                ("period", $"{StringStructure.Period<Rune>(pattern)}"),
                ("root", $"{ShownSymbol.Quote(root)} × {pattern.Length / root.Length}"),
            ]);
    }

    public static Explanation Of(Matcher<Rune> matcher) => matcher switch
    {
        NaiveMatcher<Rune> => new("Brute force", "Try every start, and compare left to right. There are no tables.", [], []),
        KmpMatcher<Rune> kmp => new(
            "Knuth–Morris–Pratt",
            "Never back up in the text: after a mismatch, keep the longest border of what matched.",
            [ShownTable.ByPosition(PrefixCaption, kmp.Pattern, SearchTable.Prefix, ("prefix", j => kmp.PrefixFunction[j]))],
            []),
        KmpAutomaton<Rune> automaton => new(
            "Knuth–Morris–Pratt automaton",
            "One look-up for each character of the text. The state is how much of the pattern has matched.",
            [ShownTable.OfAutomaton("The next state, by state and by the character read.", automaton)],
            []),
        ZMatcher<Rune> z => new(
            "Z-algorithm",
            "Remember the match of a prefix that reaches furthest, the Z-box, and compare only beyond it.",
            [ShownTable.ByPosition(ZCaption, z.Pattern, SearchTable.Z, ("z", j => z.ZFunction[j]))],
            []),
        RabinKarpMatcher<Rune> rabinKarp => OfRabinKarp(rabinKarp),
        BoyerMooreMatcher<Rune> boyerMoore => OfBoyerMoore(boyerMoore),
        HorspoolMatcher<Rune> horspool => new(
            "Horspool",
            "Compare right to left, then shift by the last character of the window alone.",
            [
                ShownTable.BySymbol(
                    "shift[c] is how far before the pattern's last place c last occurs.",
                    horspool.Pattern, SearchTable.Horspool, "shift", horspool.ShiftFor, horspool.Pattern.Length),
            ],
            []),
        TwoWayMatcher<Rune> twoWay => OfTwoWay(twoWay),
        _ => throw new UnreachableException(),
    };

    private static Explanation OfBoyerMoore(BoyerMooreMatcher<Rune> matcher) => new(
        "Boyer–Moore",
        "Compare right to left, and take the longer of two safe shifts. After a match, shift by the period.",
        [
            ShownTable.BySymbol(
                "Bad character: last[c] is the last position of c. A mismatch on c at j allows j − last[c].",
                matcher.Pattern, SearchTable.BadCharacter, "last", matcher.LastOccurrenceOf, -1),
            ShownTable.ByPosition(
                "Good suffix: good[j] is the least shift that fits all that matched after a mismatch at j.",
                matcher.Pattern, SearchTable.GoodSuffix, ("good", j => matcher.GoodSuffixShifts[j])),
        ],
        [("period", $"{matcher.GoodSuffixShifts[0]}")]);

    private static Explanation OfTwoWay(TwoWayMatcher<Rune> matcher) => new(
        "Two-Way",
        "Cut the pattern in two. Compare the right part forwards, then the left part backwards.",
        [
            ShownTable.ByPosition(
                "No repetition centred on the cut is shorter than the pattern's period.",
                matcher.Pattern, SearchTable.None, ("part", j => j < matcher.CriticalPosition ? "L" : "R")),
        ],
        [
            ("critical position", $"{matcher.CriticalPosition}"),
            ("shift", $"{matcher.Shift} once the right part matches ({(matcher.IsPeriodic ? "the period" : "the longer part + 1")})"),
        ]);

    private static Explanation OfRabinKarp(RabinKarpMatcher<Rune> matcher)
    {
        HashParameters hash = matcher.Hash.First;
        (string, string)[] facts =
            [("base", $"{hash.Radix}"), ("modulus", $"{hash.Modulus}"), (PatternHash, $"{matcher.PatternHash.First}")];
        const string Definition = "\nA hash reads the characters as digits: their code points, or their places in --alphabet.";
        return matcher.Mode == RabinKarpMode.LasVegas
            ? new(
                "Rabin–Karp (Las Vegas)",
                $"Roll a hash along the text, and compare characters only where it is the pattern's.{Definition}",
                [],
                facts)
            : new(
                "Rabin–Karp (Monte Carlo)",
                $"Roll a hash along the text, and report a match wherever it is the pattern's.{Definition}",
                [],
                [.. facts, ("chance of error", "at most about n × m / modulus, if the base is random and the modulus a large prime")]);
    }
}
