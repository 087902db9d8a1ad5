using System.Text;
using System.Text.Json;
using Lodestone.Classic;
using Lodestone.Cli.Shell.Output;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>The data of the page. Every sentence and table is made here; explain.js only draws them, and always as text.</summary>
internal static class ExplainPage
{
    // Enough of the text beyond the search's last position to fill a wide window.
    private const int TextMargin = 200;

    /// <summary>A page with no search on it. Without an algorithm, it draws the failure links of the prefix function.</summary>
    public static HtmlPage OfTables(Rune[] pattern, Matcher<Rune>? matcher)
    {
        Explanation explanation = Explanation.OfStructure(pattern);
        if (matcher is not null)
        {
            Explanation own = Explanation.Of(matcher);
            explanation = own with { Tables = [.. own.Tables, .. explanation.Tables], Facts = [.. own.Facts.Union(explanation.Facts)] };
        }

        return new HtmlPage("explain", explanation.Title)
        {
            Data = json =>
            {
                json.WriteStartObject();
                WriteExplanation(json, explanation, matcher ?? new KmpMatcher<Rune>(pattern));
                json.WriteEndObject();
            },
        };
    }

    public static HtmlPage OfTrace(SearchTrace trace)
    {
        Explanation explanation = Explanation.Of(trace.Matcher);
        long reach = trace.Steps.LastOrDefault().Start + (2L * trace.Matcher.Pattern.Length) + TextMargin;
        return new HtmlPage("explain", $"{explanation.Title}: {ShownSymbol.Quote(trace.Matcher.Pattern)}")
        {
            Data = json =>
            {
                json.WriteStartObject();
                WriteExplanation(json, explanation, trace.Matcher);
                WriteStrings(json, "text", trace.Text.Take((int)reach).Select(ShownSymbol.Of));
                json.WriteString("outcome", Narrator.Outcome(trace));
                WriteSteps(json, trace, explanation);
                json.WriteEndObject();
            },
        };
    }

    private static void WriteExplanation(Utf8JsonWriter json, Explanation explanation, Matcher<Rune> matcher)
    {
        json.WriteString("title", explanation.Title);
        json.WriteString("idea", explanation.Idea);
        WriteStrings(json, "pattern", matcher.Pattern.ToArray().Select(ShownSymbol.Of));
        if (matcher is TwoWayMatcher<Rune> twoWay)
        {
            json.WriteNumber("cut", twoWay.CriticalPosition);
        }

        WriteObjects(json, "facts", explanation.Facts, fact =>
        {
            json.WriteString("name", fact.Name);
            json.WriteString("value", fact.Value);
            json.WriteBoolean("litByHash", fact.Name == Explanation.PatternHash);
        });
        WriteObjects(json, "tables", explanation.Tables, table =>
        {
            json.WriteString("caption", table.Caption);
            WriteObjects(json, "rows", table.Rows, row =>
            {
                json.WriteString("label", row.Label);
                json.WriteBoolean("heading", row.IsHeading);
                WriteStrings(json, "cells", row.Cells);
            });
        });
        if (matcher is KmpMatcher<Rune> or KmpAutomaton<Rune>)
        {
            json.WriteBoolean("failureLinks", matcher is KmpMatcher<Rune>);
            WriteObjects(json, "backEdges", BackEdges(matcher), edge =>
            {
                json.WriteNumber("from", edge.From);
                json.WriteNumber("to", edge.To);
            });
        }
    }

    /// <summary>Every failure link, or each of the automaton's edges that leads neither forward nor to state 0.</summary>
    private static IEnumerable<(int From, int To)> BackEdges(Matcher<Rune> matcher) =>
        from state in Enumerable.Range(1, matcher.Pattern.Length)
        from target in matcher is KmpAutomaton<Rune> automaton
            ? Successors(automaton, state).Where(next => next > 0 && next <= state)
            : [((KmpMatcher<Rune>)matcher).PrefixFunction[state - 1]]
        select (state, target);

    private static IEnumerable<int> Successors(KmpAutomaton<Rune> automaton, int state) =>
        automaton.Alphabet.Symbols.ToArray().Select(symbol => automaton.Advance(state, symbol));

    private static void WriteSteps(Utf8JsonWriter json, SearchTrace trace, Explanation explanation) =>
        WriteObjects(json, "steps", trace.Alignments().SelectMany(alignment => alignment.Steps.Select(step => (alignment, step))), each =>
        {
            (Alignment alignment, SearchStep step) = each;
            ExplainJson.WriteStep(json, step);
            json.WriteString("say", Narrator.Sentence(trace, alignment, step));
            if (Alignment.Verdict(step) is bool equal)
            {
                json.WriteString("mark", equal ? "equal" : "mismatch");
            }

            if (step.Kind == StepKind.Match && !trace.IsTrueMatch(step.Start))
            {
                json.WriteBoolean("wrong", true);
            }

            // A shift keeps lit the entry that decided it.
            if ((step.Kind == StepKind.Shift ? alignment.Last(Decider(step.Rule, trace.Matcher)) : step) is { Kind: StepKind.LookUp } entry)
            {
                int table = Array.FindIndex(explanation.Tables, candidate => candidate.Source == entry.Table);
                (int row, int column) = explanation.Tables[table].Locate!(entry.Offset, trace.Text[entry.Start + entry.Offset]);
                json.WriteStartObject("entry");
                json.WriteNumber("table", table);
                json.WriteNumber("row", row);
                json.WriteNumber("column", column);
                json.WriteEndObject();
            }
        });

    private static SearchTable Decider(ShiftRule rule, Matcher<Rune> matcher) => rule switch
    {
        ShiftRule.Border => matcher is KmpMatcher<Rune> ? SearchTable.Prefix : SearchTable.Automaton,
        ShiftRule.BadCharacter => SearchTable.BadCharacter,
        ShiftRule.GoodSuffix => SearchTable.GoodSuffix,
        ShiftRule.LastElement => SearchTable.Horspool,
        _ => SearchTable.None,
    };

    private static void WriteObjects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeProperties)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteStrings(Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }
}
