using Lodestone.Cli.Commands.Find.Matching;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Stops at the first match, without waiting for its line to end.</summary>
internal sealed class AnyMatchReport() : Report(Goal.FirstMatch, countsLines: false)
{
    public override bool Take(SearchedBlock searched)
    {
        Selected = searched.Hits.IsEmpty ? 0 : 1;
        return Selected == 0;
    }
}
