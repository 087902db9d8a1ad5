using Lodestone.Classic;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>The steps taken with the pattern at one place. The shift away from it, if there is one, comes last.</summary>
/// <param name="Steps">At least one step.</param>
/// <param name="Carried">How many of the pattern's first characters the shift to here left matched.</param>
internal sealed record Alignment(List<SearchStep> Steps, int Carried)
{
    public int Start => Steps[0].Start;

    /// <summary>How many of the pattern's first characters match without being compared here.</summary>
    public int Known => Last(SearchTable.Z)?.Known ?? Carried;

    public SearchStep? Shift => Steps[^1].Kind == StepKind.Shift ? Steps[^1] : null;

    /// <summary>Whether a step found the characters at its offset equal; null if it does not look at them.</summary>
    public static bool? Verdict(SearchStep step) => step switch
    {
        { Kind: StepKind.Compare } => step.IsEqual,
        { Table: SearchTable.Automaton } => step.Value > step.Offset,
        _ => null,
    };

    public bool Has(StepKind kind) => Steps.Exists(step => step.Kind == kind);

    public SearchStep? Last(SearchTable table)
    {
        int index = Steps.FindLastIndex(step => step.Table == table);
        return index < 0 ? null : Steps[index];
    }
}
