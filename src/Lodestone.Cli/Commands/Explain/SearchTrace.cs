using System.Text;
using Lodestone.Classic;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>Every step of one search, recorded in full before anything is shown, so that a refusal leaves no output.</summary>
internal sealed class SearchTrace
{
    private const int MaxDrawnPattern = 500;
    private const int MaxDrawnSteps = 20_000;
    private const int MaxJsonSteps = 1_000_000;

    private SearchTrace(Matcher<Rune> matcher, Rune[] text) => (Matcher, Text) = (matcher, text);

    public Matcher<Rune> Matcher { get; }

    public Rune[] Text { get; }

    public List<SearchStep> Steps { get; } = [];

    public StepTotals Totals { get; } = new();

    /// <summary>Whether the search ended at its first match, and so says nothing of later ones.</summary>
    public bool StoppedAtFirst { get; private set; }

    public int[] Matches => [.. Steps.Where(step => step.Kind == StepKind.Match).Select(step => step.Start)];

    /// <summary>Searches. A trace that is drawn, in the terminal or on a page, has lower limits than one for a program.</summary>
    public static SearchTrace Record(Matcher<Rune> matcher, Rune[] text, bool first, bool drawn)
    {
        if (drawn)
        {
            RequireDrawable(matcher.Pattern);
        }

        int limit = drawn ? MaxDrawnSteps : MaxJsonSteps;
        var trace = new SearchTrace(matcher, text);
        if (first)
        {
            trace.StoppedAtFirst = matcher.IndexOf(text, Add) >= 0;
        }
        else
        {
            matcher.Count(text, Add);
        }

        return trace;

        void Add(SearchStep step)
        {
            if (trace.Steps.Count == limit)
            {
                throw new CommandException(
                    $"the trace is longer than the limit of {limit:N0} steps; use {(first ? "" : "--first, ")}a shorter text, "
                    + "--all for the counts, or 'lode find --algorithm' for the matches");
            }

            trace.Steps.Add(step);
            trace.Totals.Add(step.Kind);
        }
    }

    public static void RequireDrawable(ReadOnlySpan<Rune> pattern)
    {
        if (pattern.Length > MaxDrawnPattern)
        {
            throw new CommandException(
                $"the pattern has {pattern.Length:N0} characters, and the limit for drawing one is {MaxDrawnPattern}; "
                + "use --json alone, or --all for the counts");
        }
    }

    /// <summary>Whether a reported match is one. Monte Carlo's need not be.</summary>
    public bool IsTrueMatch(int start) => Text.AsSpan(start).StartsWith(Matcher.Pattern);

    /// <summary>The steps, split where the pattern moves.</summary>
    public IEnumerable<Alignment> Alignments()
    {
        for (int first = 0, end = 1; end <= Steps.Count; end++)
        {
            if (end == Steps.Count || Steps[end - 1].Kind == StepKind.Shift)
            {
                yield return new Alignment(Steps[first..end], first == 0 ? 0 : Steps[first - 1].Known);
                first = end;
            }
        }
    }
}
