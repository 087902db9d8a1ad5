using System.Text;
using System.Text.Json;
using Lodestone.Classic;
using Lodestone.Cli.Shell.Output;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>The three forms of <c>--json</c>. Hashes are strings, for most readers would round a number of 61 bits.</summary>
internal static class ExplainJson
{
    public static void WriteTables(Stream output, Rune[] pattern, Matcher<Rune>? matcher) => JsonOutput.WriteObject(output, json =>
    {
        WriteNumbers(json, "prefix", StringStructure.PrefixFunction<Rune>(pattern));
        WriteNumbers(json, "z", StringStructure.ZFunction<Rune>(pattern));
        WriteNumbers(json, "borders", StringStructure.Borders<Rune>(pattern));
        json.WriteNumber("period", StringStructure.Period<Rune>(pattern));
        json.WriteString("root", ShownSymbol.Join(StringStructure.Root<Rune>(pattern)));
        WriteOwnTables(json, matcher);
    });

    public static void WriteTrace(Stream output, SearchTrace trace) => JsonOutput.WriteObject(output, json =>
    {
        WriteNumbers(json, "matches", trace.Matches);
        json.WriteNumber("comparisons", trace.Totals[StepKind.Compare]);
        if (trace.Matcher is RabinKarpMatcher<Rune>)
        {
            WriteOwnTables(json, trace.Matcher);
        }

        json.WriteStartArray("steps");
        foreach (SearchStep step in trace.Steps)
        {
            json.WriteStartObject();
            WriteStep(json, step);
            json.WriteEndObject();
            json.FlushIfFull();
        }

        json.WriteEndArray();
    });

    public static void WriteCounts(Stream output, IEnumerable<AlgorithmCount> counts) => JsonOutput.WriteObject(output, json =>
    {
        json.WriteStartArray("algorithms");
        foreach ((string name, StepTotals? totals, string? skipped) in counts)
        {
            json.WriteStartObject();
            json.WriteString("algorithm", name);
            if (totals is null)
            {
                json.WriteString("skipped", skipped);
            }
            else
            {
                foreach ((StepKind kind, _, _, string property) in StepTotals.Names)
                {
                    json.WriteNumber(property, totals[kind]);
                }
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    });

    /// <summary>Writes the properties that a step's kind has.</summary>
    public static void WriteStep(Utf8JsonWriter json, SearchStep step)
    {
        json.WriteString("kind", Name(step.Kind));
        json.WriteNumber("start", step.Start);
        switch (step.Kind)
        {
            case StepKind.Compare:
                json.WriteNumber("offset", step.Offset);
                json.WriteBoolean("equal", step.IsEqual);
                break;
            case StepKind.LookUp:
                json.WriteString("table", Name(step.Table));
                json.WriteNumber("offset", step.Offset);
                json.WriteNumber("value", step.Value);
                if (step.Table == SearchTable.Z)
                {
                    json.WriteNumber("known", step.Known);
                }

                break;
            case StepKind.Shift:
                json.WriteNumber("by", step.Value);
                json.WriteString("rule", Name(step.Rule));
                json.WriteNumber("known", step.Known);
                break;
            case StepKind.HashRoll:
                json.WriteString("hash", $"{step.Hash.First}");
                json.WriteBoolean("equal", step.IsEqual);
                break;
        }
    }

    private static void WriteOwnTables(Utf8JsonWriter json, Matcher<Rune>? matcher)
    {
        switch (matcher)
        {
            case KmpAutomaton<Rune> automaton:
                int[] next = new int[automaton.Pattern.Length + 1];
                json.WriteStartObject("automaton");
                foreach (Rune symbol in automaton.Alphabet.Symbols)
                {
                    for (int state = 0; state < next.Length; state++)
                    {
                        next[state] = automaton.Advance(state, symbol);
                    }

                    WriteNumbers(json, symbol.ToString(), next);
                }

                json.WriteEndObject();
                break;
            case RabinKarpMatcher<Rune> rabinKarp:
                json.WriteString("base", $"{rabinKarp.Hash.First.Radix}");
                json.WriteString("modulus", $"{rabinKarp.Hash.First.Modulus}");
                json.WriteString("patternHash", $"{rabinKarp.PatternHash.First}");
                break;
            case BoyerMooreMatcher<Rune> boyerMoore:
                WriteBySymbol(json, "badCharacter", boyerMoore.Pattern, boyerMoore.LastOccurrenceOf);
                WriteNumbers(json, "goodSuffix", boyerMoore.GoodSuffixShifts);
                break;
            case HorspoolMatcher<Rune> horspool:
                WriteBySymbol(json, "horspool", horspool.Pattern, horspool.ShiftFor);
                break;
            case TwoWayMatcher<Rune> twoWay:
                json.WriteNumber("criticalPosition", twoWay.CriticalPosition);
                json.WriteBoolean("periodic", twoWay.IsPeriodic);
                json.WriteNumber("shift", twoWay.Shift);
                break;
        }
    }

    private static string Name<TEnum>(TEnum value)
        where TEnum : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(Enum.GetName(value)!);

    private static void WriteBySymbol(Utf8JsonWriter json, string name, ReadOnlySpan<Rune> pattern, Func<Rune, int> value)
    {
        json.WriteStartObject(name);
        foreach (Rune symbol in Alphabet.Create(pattern).Symbols)
        {
            json.WriteNumber(symbol.ToString(), value(symbol));
        }

        json.WriteEndObject();
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, ReadOnlySpan<int> numbers)
    {
        json.WriteStartArray(name);
        foreach (int number in numbers)
        {
            json.WriteNumberValue(number);
            json.FlushIfFull();
        }

        json.WriteEndArray();
    }
}
