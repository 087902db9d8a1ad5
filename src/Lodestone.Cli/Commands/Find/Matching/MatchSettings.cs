namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>What counts as a match.</summary>
internal sealed record MatchSettings
{
    /// <summary>The byte that ends a line.</summary>
    public byte Terminator { get; init; } = (byte)'\n';

    public CaseMatching Case { get; init; }

    /// <summary>Whether <see cref="Case"/> gives way to exact matching if a pattern has a capital letter.</summary>
    public bool SmartCase { get; init; }

    /// <summary>Whether the first pattern given wins among those that start at one place, and not the longest.</summary>
    public bool PrefersFirst { get; init; }

    /// <summary>Whether a line matches only if it holds every pattern.</summary>
    public bool NeedsAllInLine { get; init; }

    public WordBoundary Boundary { get; init; }

    public bool WholeLines { get; init; }

    /// <summary>Whether a CR before the line end is left out of a whole line.</summary>
    public bool IgnoresCarriageReturn { get; init; }

    /// <summary>Whether the matches that are reported may overlap.</summary>
    public bool Overlaps { get; init; }

    /// <summary>The classic algorithm that searches in the finder's stead, if any.</summary>
    public string? Algorithm { get; init; }
}
