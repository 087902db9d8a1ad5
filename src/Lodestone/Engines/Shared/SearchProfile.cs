namespace Lodestone.Engines.Shared;

/// <summary>
/// What a search for one pattern has learnt about its text. It holds no positions, so it can be carried to the next
/// piece of a stream.
/// </summary>
internal struct SearchProfile
{
    /// <summary>Text changes, so after this many units everything is learnt afresh.</summary>
    public const int Lifetime = 1 << 22;

    public ProbeArray Probes;

    /// <summary>0 until the search has begun.</summary>
    public int ProbeCount;

    /// <summary>The units searched since the profile was new.</summary>
    public int Age;

    /// <summary>Whether candidates are so frequent that a branch on them would be mispredicted.</summary>
    public bool IsDense;

    /// <summary>The base-2 logarithm of the matches in one mask, lately.</summary>
    public int MatchesPerMaskLog2;

    public PrefilterAccount Skips;
    public PrefilterAccount AlignedWords;

    /// <summary>How often the fallback has had to take over.</summary>
    public int Handovers;

    /// <summary>How often the probes have been changed.</summary>
    public int Reselections;

    /// <summary>Whether the last change swapped a probe, where it might have added one.</summary>
    public bool HasSwapped;

    /// <summary>The cycles for each byte that false candidates have lately cost.</summary>
    public float WasteRate;

    /// <summary>The cycles that they have cost beyond what one more probe would have.</summary>
    public float Excess;
}
