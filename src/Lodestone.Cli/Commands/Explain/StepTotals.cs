using Lodestone.Classic;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>How many steps of each kind a search has taken.</summary>
internal sealed class StepTotals
{
    private readonly long[] _counts = new long[(int)StepKind.Match + 1];

    /// <summary>What the totals are called, in the order in which they are shown.</summary>
    public static IReadOnlyList<(StepKind Kind, string One, string Many, string InJson)> Names { get; } =
    [
        (StepKind.Compare, "comparison", "comparisons", "comparisons"),
        (StepKind.LookUp, "look-up", "look-ups", "lookUps"),
        (StepKind.HashRoll, "hash", "hashes", "hashes"),
        (StepKind.FalseHit, "false hit", "false hits", "falseHits"),
        (StepKind.Shift, "shift", "shifts", "shifts"),
        (StepKind.Match, "match", "matches", "matchCount"),
    ];

    public long this[StepKind kind] => _counts[(int)kind];

    public void Add(StepKind kind) => _counts[(int)kind]++;
}
