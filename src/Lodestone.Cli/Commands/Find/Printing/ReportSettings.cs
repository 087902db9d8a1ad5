namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>What is printed. Where flags ask for several, the later in this list wins, as in grep.</summary>
internal enum OutputMode
{
    Lines,
    Matches,
    PatternCounts,
    Count,
    FilesWithMatch,
    FilesWithoutMatch,
    Quiet,
}

/// <summary>Which lines are selected, and what is reported of them.</summary>
internal sealed record ReportSettings
{
    /// <summary>Stands for "no limit" in counts of lines. Sums of a few of these do not overflow.</summary>
    public const long Unlimited = long.MaxValue / 4;

    public OutputMode Mode { get; init; }

    public bool Json { get; init; }

    public bool Invert { get; init; }

    /// <summary>The most lines to select in one file.</summary>
    public long MaxCount { get; init; } = Unlimited;

    /// <summary>Whether context was asked for, even of no lines: groups of lines are then separated.</summary>
    public bool HasContext { get; init; }

    public long LinesBefore { get; init; }

    public long LinesAfter { get; init; }

    /// <summary>Whether every line that is not selected is printed as context.</summary>
    public bool Passthru { get; init; }

    /// <summary>Whether a file is selected only if it holds every pattern.</summary>
    public bool NeedsAllInFile { get; init; }

    /// <summary>Whether every file is selected, unread.</summary>
    public bool OnlyLists { get; init; }

    /// <summary>Whether a pattern's count takes in occurrences that overlap each other.</summary>
    public bool CountsOverlaps { get; init; }

    /// <summary>Whether each selected line or match is printed, rather than a sum of them.</summary>
    public bool ListsEach => Mode is OutputMode.Lines or OutputMode.Matches;

    /// <summary>Whether the files' own text is printed, in lines or in matches.</summary>
    public bool PrintsText => ListsEach && !Json;
}
