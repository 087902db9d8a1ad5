using System.CommandLine;
using System.Text;
using Lodestone.Classic;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;

namespace Lodestone.Cli.Commands.Explain;

internal static class ExplainCommand
{
    private const string Working = "building the tables";

    public static Command Create(Terminal terminal)
    {
        var command = new Command("explain", "Show a pattern's tables, or watch a classic algorithm search a text.");
        var options = new ExplainOptions(command);
        command.SetAction(parsed => Run(options.Read(parsed, terminal), terminal));
        return command.WithExamples(
            "lode explain abacab                          # prefix and Z-function, borders, period, root",
            "lode explain abacab --algorithm kmp-dfa      # the same, and the automaton",
            "lode explain abacab abacaabaccabacab         # Knuth–Morris–Pratt, shift by shift",
            "lode explain abacab abacaabaccabacab --html kmp.html",
            "lode explain 31415 2359023141526739921 --algorithm rabin-karp --base 10 --modulus 13 --alphabet 0123456789",
            "lode explain whale --text-file book.txt --all");
    }

    private static int Run(ExplainRequest request, Terminal terminal)
    {
        if (request.All)
        {
            CompareAll(request, request.Text!, terminal);
        }
        else if (request.Text is null)
        {
            ShowTables(request, terminal);
        }
        else
        {
            ShowTrace(request, request.Text, terminal);
        }

        return ExitStatus.Success;
    }

    private static void ShowTables(ExplainRequest request, Terminal terminal)
    {
        Matcher<Rune>? matcher = request.Algorithm is null ? null : request.Prepare(request.Algorithm);
        if (request.Page is not null)
        {
            SearchTrace.RequireDrawable(request.Pattern);
            request.Page.Write(ExplainPage.OfTables(request.Pattern, matcher).WriteTo);
        }

        if (request.Json)
        {
            using var progress = new Progress(terminal, Working, isWanted: !terminal.OutputIsTerminal);
            ExplainJson.WriteTables(terminal.Output, request.Pattern, matcher);
            return;
        }

        Explanation structure;
        Explanation? explanation;
        using (new Progress(terminal, Working))
        {
            explanation = matcher is null ? null : Explanation.Of(matcher);
            structure = Explanation.OfStructure(request.Pattern);
        }

        TableView.Write(terminal.Text, structure);
        if (explanation is not null)
        {
            terminal.Text.WriteLine();
            TableView.Write(terminal.Text, explanation);
        }
    }

    private static void ShowTrace(ExplainRequest request, Rune[] text, Terminal terminal)
    {
        bool drawn = !request.Json || request.Page is not null;
        var trace = SearchTrace.Record(request.Prepare(request.Algorithm ?? "kmp"), text, request.First, drawn);
        request.Page?.Write(ExplainPage.OfTrace(trace).WriteTo);
        if (request.Json)
        {
            ExplainJson.WriteTrace(terminal.Output, trace);
            return;
        }

        if (request.Page is null)
        {
            TableView.Write(terminal.Text, Explanation.Of(trace.Matcher));
            new TraceView(trace, terminal.Text, terminal.PrefersColor).Write();
        }

        terminal.Text.WriteLine(Narrator.Outcome(trace));
        terminal.Text.WriteLine(Narrator.Cost(trace));
    }

    private static void CompareAll(ExplainRequest request, Rune[] text, Terminal terminal)
    {
        List<AlgorithmCount> counts = [];
        using (var progress = new Progress(terminal, "counting", ClassicAlgorithms.Names.Count))
        {
            foreach (string name in ClassicAlgorithms.Names)
            {
                counts.Add(AlgorithmCount.Take(name, request, text));
                progress.Advance(1);
            }
        }

        if (request.Json)
        {
            ExplainJson.WriteCounts(terminal.Output, counts);
        }
        else
        {
            terminal.Text.WriteLine($"A pattern of {Words.Count(request.Pattern.Length, "character")} in a text of {text.Length:N0}.\n");
            TableView.Write(terminal.Text, counts);
        }
    }
}
