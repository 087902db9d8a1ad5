using System.Text;
using Lodestone.Classic;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>Puts a trace into words, for the terminal and the page alike.</summary>
internal static class Narrator
{
    /// <summary>What one step did, as a sentence.</summary>
    public static string Sentence(SearchTrace trace, Alignment alignment, SearchStep step) => step.Kind switch
    {
        StepKind.Compare =>
            $"text[{step.Start + step.Offset}] is {Above(trace, step)} and pattern[{step.Offset}] is "
            + $"{ShownSymbol.Quote(trace.Matcher.Pattern[step.Offset])}: {(step.IsEqual ? "equal" : "a mismatch")}.",
        StepKind.LookUp => LookUp(trace, step),
        StepKind.Shift => $"Shift by {step.Value}: {Reason(trace, alignment)}.",
        StepKind.HashRoll =>
            $"{(step.Start == 0 ? "The first window hashes" : RollOf(trace, step))} to {step.Hash.First}: "
            + (step.IsEqual ? "the pattern's hash." : "not the pattern's hash."),
        StepKind.FalseHit => "A false hit: the hashes are equal, but the characters are not.",
        _ => trace.IsTrueMatch(step.Start)
            ? $"A match at {step.Start}."
            : $"A match is reported at {step.Start}, wrongly: the hashes are equal, but the characters are not.",
    };

    /// <summary>Why an alignment ends as it does, in a few words.</summary>
    public static string Reason(SearchTrace trace, Alignment alignment)
    {
        if (trace.Matcher is RabinKarpMatcher<Rune>)
        {
            SearchStep roll = alignment.Steps[0];
            return $"hash {roll.Hash.First} "
                + (!roll.IsEqual ? "is not the pattern's"
                : alignment.Has(StepKind.FalseHit) ? "is the pattern's, but the characters differ"
                : alignment.Has(StepKind.Compare) ? "is the pattern's, and so are the characters"
                : "is the pattern's, and is trusted");
        }

        if (alignment.Shift is not SearchStep shift)
        {
            return trace.StoppedAtFirst ? "stopped at the first match" : "the text ends";
        }

        // Where a table decides a shift, it is read just before.
        SearchStep entry = alignment.Steps[^2];
        return (shift.Rule, trace.Matcher) switch
        {
            (ShiftRule.NextPosition, KmpMatcher<Rune>) => "nothing has matched",
            (ShiftRule.NextPosition, ZMatcher<Rune>) => ZBoxUse(alignment),
            (ShiftRule.NextPosition, _) => "every start is tried",
            (ShiftRule.Border, KmpMatcher<Rune>) => $"prefix[{entry.Offset}] = {entry.Value}, so {Stay(shift.Known)}",
            (ShiftRule.Border, _) => $"state {entry.Offset} on {Above(trace, entry)} goes to {entry.Value}",
            (ShiftRule.BadCharacter, _) => $"bad character {Above(trace, entry)} {Place(alignment.Steps[^3])} (good suffix: {entry.Value})",
            (ShiftRule.GoodSuffix, _) => GoodSuffixShift(entry, badCharacter: alignment.Steps[^3]),
            (ShiftRule.LastElement, _) => $"the window ends in {Above(trace, entry)}, whose shift is {entry.Value}",
            (ShiftRule.Period, BoyerMooreMatcher<Rune>) => $"the period; by Galil's rule {Stay(shift.Known)}",
            (ShiftRule.Period, _) => $"the right part matched; after one period {Stay(shift.Known)}",
            (ShiftRule.RightPart, _) => "the right part failed; the cut moves past the mismatch",
            _ => "the right part matched; the longer part + 1 is safe",
        };
    }

    public static string Outcome(SearchTrace trace)
    {
        int[] matches = trace.Matches;
        int[] wrong = [.. matches.Where(start => !trace.IsTrueMatch(start))];
        string found = matches.Length == 0 ? "No match."
            : trace.StoppedAtFirst ? $"The first match is at {matches[0]}."
            : $"{Words.Count(matches.Length, "match", "matches")}, at {Words.List(matches)}.";
        return wrong.Length == 0 ? found : $"{found} The trusted hash is wrong at {Words.List(wrong)}.";
    }

    public static string Cost(SearchTrace trace)
    {
        IEnumerable<string> totals = StepTotals.Names
            .Where(name => name.Kind == StepKind.Compare || (name.Kind != StepKind.Match && trace.Totals[name.Kind] > 0))
            .Select(name => Words.Count(trace.Totals[name.Kind], name.One, name.Many));
        return $"{string.Join(", ", totals)} for a text of {Words.Count(trace.Text.Length, "character")}.";
    }

    private static string LookUp(SearchTrace trace, SearchStep step) => step.Table switch
    {
        SearchTable.Prefix => BorderLookUp(trace.Matcher.Pattern, step),
        SearchTable.Automaton => $"State {step.Offset} on {Above(trace, step)} goes to state {step.Value}.",
        SearchTable.Z => $"Position {step.Start} is at offset {step.Offset} in the Z-box, and z[{step.Offset}] = {step.Value}: "
            + $"{Words.Count(step.Known, "character is", "characters are")} known to match.",
        SearchTable.BadCharacter => $"The bad character {Above(trace, step)} {Place(step)}, which "
            + (step.Offset > step.Value ? $"allows a shift of {step.Offset - step.Value}." : "is right of the mismatch and no help."),
        SearchTable.GoodSuffix => GoodSuffixLookUp(trace.Matcher.Pattern.Length, step),
        _ => $"The window ends in {Above(trace, step)}, and shift[{Above(trace, step)}] = {step.Value}.",
    };

    private static string ZBoxUse(Alignment alignment)
    {
        if (alignment.Last(SearchTable.Z) is not SearchStep z)
        {
            return "outside any Z-box, nothing was known";
        }

        string outcome = alignment.Has(StepKind.Compare) ? $"gave {z.Known}, up to the Z-box's end" : "ends inside the Z-box";
        return $"z[{z.Offset}] = {z.Value} {outcome}";
    }

    private static string GoodSuffixShift(SearchStep entry, SearchStep badCharacter) =>
        $"good suffix, good[{entry.Offset}] = {entry.Value} (bad character: {entry.Offset - badCharacter.Value})";

    private static string BorderLookUp(ReadOnlySpan<Rune> pattern, SearchStep step)
    {
        string matched = ShownSymbol.Quote(pattern[..(step.Offset + 1)]);
        string border = step.Value == 0 ? "no border" : $"the border {ShownSymbol.Quote(pattern[..step.Value])}";
        return $"prefix[{step.Offset}] = {step.Value}: the matched {matched} has {border}.";
    }

    private static string GoodSuffixLookUp(int patternLength, SearchStep step)
    {
        string suffix = Words.Count(patternLength - 1 - step.Offset, "character");
        return $"With a good suffix of {suffix}, good[{step.Offset}] allows a shift of {step.Value}.";
    }

    private static string RollOf(SearchTrace trace, SearchStep step)
    {
        string leaving = ShownSymbol.Quote(trace.Text[step.Start - 1]);
        string entering = ShownSymbol.Quote(trace.Text[step.Start + trace.Matcher.Pattern.Length - 1]);
        return $"Drop {leaving} and take in {entering}; the hash rolls";
    }

    private static string Above(SearchTrace trace, SearchStep step) => ShownSymbol.Quote(trace.Text[step.Start + step.Offset]);

    private static string Place(SearchStep badCharacter) =>
        badCharacter.Value < 0 ? "is not in the pattern" : $"is last at {badCharacter.Value}";

    private static string Stay(int known) => known == 0 ? "nothing stays matched" : $"{Words.Count(known, "stays", "stay")} matched";
}
