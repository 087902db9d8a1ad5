using System.Text;
using System.Text.RegularExpressions;
using Lodestone.Classic;
using Lodestone.Cli.Commands.Explain;
using Lodestone.Cli.Shell.Arguments;
using static Lodestone.Cli.Tests.Commands.Explain.ExplainRun;

namespace Lodestone.Cli.Tests.Commands.Explain;

public sealed partial class ExplainTerminalTests
{
    [Fact]
    public void TablesBordersPeriodAndRoot() => Shows(
        """
          j         0  1  2  3  4  5
          pattern   A  B  A  B  A  B
          prefix    0  0  1  2  3  4
          z         6  0  4  0  2  0

        borders  4, 2 (the longest is "ABAB")
        period   2
        root     "AB" × 3
        """,
        "ABABAB");

    [Fact]
    public void EachAlignmentHasItsMarksItsShiftAndItsReason() => Shows(
        """
              0
        text  a a a b a
        at 0  a a b           shift 1:
              = = x           prefix[1] = 1, so 1 stays matched
        at 1    a a b         MATCH, shift 3:
                ~ = =         prefix[2] = 0, so nothing stays matched
        at 4          a a b
                      =       the text ends

        1 match, at 1.
        6 comparisons, 2 look-ups, 2 shifts for a text of 5 characters.
        """,
        "aab", "aaaba");

    [Fact]
    public void WideCharactersMarksAndControlsKeepTheirColumns() => Shows(
        """
        text  a  針 \x1b ◌́  ␣  😀
        at 0  😀                    shift 1:
              x                     nothing has matched
        at 1     😀                 shift 1:
        """,
        "😀", "a針\e\u0301 😀");

    [Theory]
    [InlineData("shift 7:", "bad character 'F' is not in the pattern (good suffix: 1)", "boyer-moore")]
    [InlineData("shift 5:", "good suffix, good[4] = 5 (bad character: 2)", "boyer-moore")]
    [InlineData("MATCH, shift 5:", "the period; by Galil's rule 2 stay matched", "boyer-moore")]
    [InlineData("shift 4:", "the window ends in '-', whose shift is 4", "horspool")]
    [InlineData("MATCH, shift 5:", "state 7 on '-' goes to 3", "kmp-dfa")]
    [InlineData("shift 1:", "z[5] = 2 gave 2, up to the Z-box's end", "z")]
    public void AShiftNamesTheRuleThatAllowedIt(string shift, string reason, string algorithm) => Assert.Matches(
        $"  {shift}\n.*  {Regex.Escape(reason)}\n", Printed("AT-THAT", "WHICH-FINALLY-HALTS.--AT-THAT-POINT", "--algorithm", algorithm));

    [Fact]
    public void ACollisionIsAFalseHitForLasVegasAndAFalseMatchForMonteCarlo()
    {
        string[] args = ["31415", "2359023141526739921", "--algorithm", "rabin-karp", "--base", "10", "--modulus", "13"];
        Shows("1 match, at 6.\n6 comparisons, 15 hashes, 1 false hit, 15 shifts for a text of 19 characters.", args);
        Shows("2 matches, at 6, 12. The trusted hash is wrong at 12.", [.. args, "--monte-carlo"]);
        Assert.Matches("at 12 .* FALSE MATCH", Printed([.. args, "--monte-carlo"]));
    }

    [Theory]
    [MemberData(nameof(Algorithms), MemberType = typeof(ExplainRun))]
    public void EveryMarkAgreesWithTheCharactersAboveIt(string algorithm)
    {
        var random = new Random(3);
        for (int round = 0; round < 60; round++)
        {
            string pattern = random.GetString("aab", round % 10 == 0 ? 40 : random.Next(1, 7));
            string text = random.GetString("aab", random.Next(60)) + pattern + random.GetString("abc", random.Next(9));
            string[] lines = Printed(pattern, text, "--algorithm", algorithm).Split('\n');
            Assert.Equal(Regex.Count(text, $"(?={pattern})"), lines.Count(line => line.Contains("MATCH", StringComparison.Ordinal)));

            string above = "";
            foreach ((string line, string next) in lines.Zip(lines.Skip(1)))
            {
                above = line.StartsWith("text ", StringComparison.Ordinal) ? line : above;
                foreach (Match mark in line.StartsWith("at ", StringComparison.Ordinal) ? Marks().Matches(next).AsEnumerable() : [])
                {
                    Assert.Equal(mark.Value != "x", above[mark.Index] == line[mark.Index]);
                }
            }
        }
    }

    [Fact]
    public void ColourAddsNothingButColour()
    {
        var trace = SearchTrace.Record(new KmpMatcher<Rune>([.. "a針a".EnumerateRunes()]), [.. "a針a針b".EnumerateRunes()], first: false, drawn: true);
        using StringWriter plain = new(), coloured = new();
        new TraceView(trace, plain, color: false).Write();
        new TraceView(trace, coloured, color: true).Write();
        Assert.NotEqual(plain.ToString(), coloured.ToString());
        Assert.Equal(plain.ToString(), Colours().Replace(coloured.ToString(), ""));
    }

    [Theory]
    [MemberData(nameof(Algorithms), MemberType = typeof(ExplainRun))]
    public void NoControlCharacterReachesTheTerminal(string algorithm)
    {
        const string Controls = "\e[2J\u009b\u202e\r\a";
        string shown = Printed(Controls, "--algorithm", algorithm) + Printed(Controls, Controls + Controls, "--algorithm", algorithm);
        Assert.DoesNotContain(shown, unit => unit is not '\n' && (char.IsControl(unit) || unit is '\u202e'));
    }

    [Theory]
    [InlineData("", "give a PATTERN")]
    [InlineData("a --jsn", "unknown option '--jsn'")]
    [InlineData("a --algorithm quick", "choose from naive, kmp,")]
    [InlineData("a --all", "--all needs a TEXT")]
    [InlineData("a b --all --algorithm z", "cannot be used with --all")]
    [InlineData("a b --modulus 13", "needs --algorithm rabin-karp")]
    [InlineData("a b --algorithm rabin-karp --modulus 0", "--modulus takes a whole number")]
    [InlineData("ACN --algorithm kmp-dfa --alphabet dna", "'N' at 2")]
    [InlineData("a b --text-file c", "too many operands")]
    [InlineData("--pattern-file -", "the pattern is empty")]
    [InlineData("--pattern-file - --text-file -", "cannot both")]
    [InlineData("--pattern-file no-such-file", "no-such-file: No such file")]
    public void BadUsageNamesItsCause(string args, string cause) => Refuses(cause, args.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    [Fact]
    public void WhatIsTooLargeIsRefusedWithTheLimitAndAnAlternative()
    {
        string run = new('a', 30_000);
        string distinct = string.Concat(Enumerable.Range(0x4E00, 5000).Select(code => (char)code));
        Refuses("limit of 20,000 steps; use --first", "a", run);
        Refuses("limit of 1,000,000 steps", run[..10_000], run, "--json", "--algorithm", "naive");
        Refuses("limit for drawing one is 500; use --json", run[..501], run);
        Refuses("limit for showing one is 20,000; use --algorithm kmp", distinct[..200], "--algorithm", "kmp-dfa");
        Refuses("limit is 16,777,216; use --algorithm kmp", distinct, "--algorithm", "kmp-dfa", "--json");
        Shows("The first match is at 0.", "a", run, "--first");
        Assert.Matches(@"kmp-dfa +\(the automaton would have .*\nz +5,000 ", Printed(distinct, distinct, "--all"));
    }

    [Fact]
    public void AllStopsOnlyTheAlgorithmsThatTurnQuadratic()
    {
        Rune[] run = [.. Enumerable.Repeat(new Rune('a'), 1000)];
        var request = new ExplainRequest(run[..100], run);
        Assert.Equal(
            ["naive", "rabin-karp", "horspool"],
            ClassicAlgorithms.Names.Where(name => AlgorithmCount.Take(name, request, run, spare: 0).Skipped == "stopped at the limit of 4,000 comparisons"));
    }

    private static void Shows(string expected, params string[] args) => Assert.Contains(expected + "\n", Printed(args), StringComparison.Ordinal);

    [GeneratedRegex("(?<=^[ =x~]*)[=x~]")]
    private static partial Regex Marks();

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex Colours();
}
