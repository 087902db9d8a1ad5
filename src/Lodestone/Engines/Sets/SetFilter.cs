using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Sets;

/// <summary>The prefilter of a group: it finds the starts at which a pattern may lie, and never misses one.</summary>
internal abstract unsafe class SetFilter
{
    /// <summary>What it costs, in cycles, to list one false candidate and have the dictionary turn it down.</summary>
    public const double CandidateCost = 14;

    public abstract string Name { get; }

    public abstract long MemoryUsage { get; }

    /// <summary>Whether it looks up each start by itself, with neither vectors nor a stride.</summary>
    public virtual bool ReadsEveryStart => false;

    /// <summary>False while it has still to make its tables.</summary>
    public virtual bool IsReady => true;

    /// <summary>An estimate, in cycles for each unit of text.</summary>
    public abstract double Cost { get; }

    /// <summary>Writes a mask for each run of starts that has a candidate, and returns how many. It may go 64 starts too far.</summary>
    public abstract int FindCandidates(byte* symbols, int length, CandidateMask* masks);

    /// <summary>
    /// The share of starts that pass, given how many patterns are expected to pass at each. Real words crowd onto the same
    /// q-grams, so it grows ever more slowly; but it has no ceiling, under which all bad plans would look alike.
    /// </summary>
    protected static double PassRate(double expected) => Math.Min(expected, Math.Sqrt(expected) / 4);
}
