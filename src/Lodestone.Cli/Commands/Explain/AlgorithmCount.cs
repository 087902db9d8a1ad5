using System.Text;
using Lodestone.Classic;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>One row of <c>--all</c>: an algorithm's totals, or the reason why it has none.</summary>
internal sealed record AlgorithmCount(string Name, StepTotals? Totals, string? Skipped = null)
{
    private const long SpareComparisons = 100_000_000;

    public static AlgorithmCount Take(string name, ExplainRequest request, Rune[] text, long spare = SpareComparisons)
    {
        // No linear algorithm comes near this, and a quadratic one could otherwise run for days.
        long budget = spare + (4L * text.Length);
        var totals = new StepTotals();
        try
        {
            Matcher<Rune> matcher = request.Prepare(name);
            _ = request.First ? matcher.IndexOf(text, Count) : matcher.Count(text, Count);
            return new(name, totals);
        }
        catch (CommandException tooLarge)
        {
            return new(name, null, tooLarge.Message);
        }

        void Count(SearchStep step)
        {
            totals.Add(step.Kind);
            if (totals[StepKind.Compare] > budget)
            {
                throw new CommandException($"stopped at the limit of {budget:N0} comparisons");
            }
        }
    }
}
