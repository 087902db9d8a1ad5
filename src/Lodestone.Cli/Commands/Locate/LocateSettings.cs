using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

internal enum ReportKind
{
    Matches,
    Counts,
    MatchingRecords,
    OtherRecords,
}

internal enum RowFormat
{
    Table,
    Bed,
    Json,
}

internal sealed record LocateSettings
{
    /// <summary>What a match is. A sequence type that is unknown here is told from each file.</summary>
    public MotifOptions Matching { get; init; }

    public bool Circular { get; init; }

    public ReportKind Report { get; init; }

    public RowFormat Format { get; init; }

    public bool HidesMatched { get; init; }

    public bool Quiet { get; init; }

    public int Threads { get; init; } = 1;

    public Shard? Shard { get; init; }

    /// <summary>The bases in one job. It changes time and memory, never the result.</summary>
    public int BlockCapacity { get; init; } = RecordBlock.UsualCapacity;

    public bool PrintsRecords => Report is ReportKind.MatchingRecords or ReportKind.OtherRecords;

    /// <summary>Of shards, only the first prints it, so that their outputs can be joined.</summary>
    public bool PrintsHeading => Format == RowFormat.Table && Shard is not { Number: > 1 };
}
