using Lodestone.Cli.Commands.Find.Matching;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Selects a file that holds every pattern, in whatever lines, and stops when it has seen the last.</summary>
internal sealed class AllPatternsReport(PatternSet patterns) : Report(Goal.EveryMatch, countsLines: false)
{
    private readonly PatternChecklist _checklist = new(patterns);

    public override bool Take(SearchedBlock searched)
    {
        foreach (BlockHit hit in searched.Hits)
        {
            _checklist.Add(hit.Pattern);
            if (_checklist.IsComplete)
            {
                Selected = 1;
                return false;
            }
        }

        return true;
    }
}
