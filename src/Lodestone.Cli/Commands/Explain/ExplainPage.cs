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
        Lesson lesson = Lesson.OfStructure(pattern);
        if (matcher is not null)
        {
            Lesson own = Lesson.Of(matcher);
            lesson = own with { Tables = [.. own.Tables, .. lesson.Tables], Facts = [.. own.Facts.Union(lesson.Facts)] };
        }

        return new HtmlPage("explain", lesson.Title)
        {
            Data = json =>
            {
                json.WriteStartObject();
                WriteLesson(json, lesson, matcher ?? new KmpMatcher<Rune>(pattern));
                json.WriteEndObject();
            },
        };
    }

    public static HtmlPage OfTrace(SearchTrace trace)
    {
        Lesson lesson = Lesson.Of(trace.Matcher);
        long reach = trace.Steps.LastOrDefault().Start + (2L * trace.Matcher.Pattern.Length) + TextMargin;
        return new HtmlPage("explain", $"{lesson.Title}: {Glyph.Quote(trace.Matcher.Pattern)}")
        {
            Data = json =>
            {
                json.WriteStartObject();
                WriteLesson(json, lesson, trace.Matcher);
                WriteStrings(json, "text", trace.Text.Take((int)reach).Select(Glyph.Of));
                json.WriteString("outcome", Narrator.Outcome(trace));
                WriteSteps(json, trace, lesson);
                json.WriteEndObject();
            },
        };
    }

    private static void WriteLesson(Utf8JsonWriter json, Lesson lesson, Matcher<Rune> matcher)
    {
        json.WriteString("title", lesson.Title);
        json.WriteString("idea", lesson.Idea);
        WriteStrings(json, "pattern", matcher.Pattern.ToArray().Select(Glyph.Of));
        if (matcher is TwoWayMatcher<Rune> twoWay)
        {
            json.WriteNumber("cut", twoWay.CriticalPosition);
        }

        WriteObjects(json, "facts", lesson.Facts, fact =>
        {
            json.WriteString("name", fact.Name);
            json.WriteString("value", fact.Value);
            json.WriteBoolean("litByHash", fact.Name == Lesson.PatternHash);
        });
        WriteObjects(json, "tables", lesson.Tables, table =>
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
            ? automaton.Alphabet.Symbols.ToArray().Select(symbol => automaton.Advance(state, symbol)).Where(next => next > 0 && next <= state)
            : [((KmpMatcher<Rune>)matcher).PrefixFunction[state - 1]]
        select (state, target);

    private static void WriteSteps(Utf8JsonWriter json, SearchTrace trace, Lesson lesson) =>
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
                int table = Array.FindIndex(lesson.Tables, candidate => candidate.Source == entry.Table);
                (int row, int column) = lesson.Tables[table].Locate!(entry.Offset, trace.Text[entry.Start + entry.Offset]);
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
