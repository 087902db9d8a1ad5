namespace Lodestone.Engines.Shared;

/// <summary>What the direct search for a set has learnt about its text. It can be carried to the next piece of a stream.</summary>
internal struct DirectProfile
{
    public PrefilterAccount Anchors;

    /// <summary>In how many units the anchors were last listed at once.</summary>
    public int Window;

    /// <summary>Cycles spent on false candidates, less what the distance covered has paid for.</summary>
    public int Debt;

    /// <summary>How often the block search has had to take over.</summary>
    public int Handovers;

    /// <summary>The units of the next piece of a stream that are still the block search's.</summary>
    public int Pause;
}
