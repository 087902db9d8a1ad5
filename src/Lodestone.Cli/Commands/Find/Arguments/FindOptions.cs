using System.Text;
using Lodestone.Cli.Files.Walking;

namespace Lodestone.Cli.Commands.Find.Arguments;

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

internal enum BinaryFiles
{
    Binary,
    Text,
    WithoutMatch,
}

internal enum Directories
{
    Recurse,
    Read,
    Skip,
}

/// <summary>An <c>-e</c> pattern, or the path of an <c>-f</c> file.</summary>
internal readonly record struct PatternSource(string Value, bool IsFile);

/// <summary>The command line as plain values.</summary>
internal sealed class FindOptions
{
    /// <summary>Stands for "no limit" in counts of lines. Sums of a few of these do not overflow.</summary>
    public const long Unlimited = long.MaxValue / 4;

    public List<PatternSource> Patterns { get; } = [];

    public List<string> Paths { get; } = [];

    public NameFilter Files { get; } = new();

    public NameFilter Folders { get; } = new();

    public bool IgnoreCase { get; set; }

    public bool Invert { get; set; }

    public bool WholeWords { get; set; }

    public bool WholeLines { get; set; }

    public bool Overlapping { get; set; }

    public bool Hex { get; set; }

    public bool Multiline { get; set; }

    public bool Raw { get; set; }

    public string? Algorithm { get; set; }

    public bool Quiet { get; set; }

    public OutputMode? Listing { get; set; }

    public bool Count { get; set; }

    public bool CountPatterns { get; set; }

    public bool OnlyMatching { get; set; }

    public bool Json { get; set; }

    public bool LineNumbers { get; set; }

    public bool ByteOffsets { get; set; }

    public bool? FileNames { get; set; }

    public bool NullAfterName { get; set; }

    public bool? Color { get; set; }

    public bool LineBuffered { get; set; }

    public bool NoMessages { get; set; }

    public string? Label { get; set; }

    public long MaxCount { get; set; } = Unlimited;

    public long? AfterContext { get; set; }

    public long? BeforeContext { get; set; }

    public long? Context { get; set; }

    public string? GroupSeparator { get; set; } = "--";

    public byte Terminator { get; set; } = (byte)'\n';

    public BinaryFiles BinaryFiles { get; set; }

    public Directories? Directories { get; set; }

    public bool FollowLinks { get; set; }

    public Encoding? Encoding { get; set; }

    public bool Decompress { get; set; }

    public int Threads { get; set; } = Environment.ProcessorCount;

    public bool ShowHelp { get; set; }

    public bool ShowVersion { get; set; }

    public OutputMode Mode => Quiet ? OutputMode.Quiet
        : Listing is OutputMode listing ? listing
        : Count ? OutputMode.Count
        : CountPatterns ? OutputMode.PatternCounts
        : OnlyMatching || Json ? OutputMode.Matches
        : OutputMode.Lines;

    /// <summary>Whether the files' own text is printed, in lines or in matches.</summary>
    public bool PrintsText => Mode is OutputMode.Lines or OutputMode.Matches && !Json;

    /// <summary>Whether context was asked for, even of no lines: groups of lines are then separated.</summary>
    public bool HasContext => PrintsText && (AfterContext ?? BeforeContext ?? Context) is not null;

    public long LinesAfter => AfterContext ?? Context ?? 0;

    public long LinesBefore => BeforeContext ?? Context ?? 0;

    /// <summary>Whether a CR before the line end is left out of a whole line.</summary>
    public bool IgnoresCarriageReturn => !Raw && Terminator == '\n';
}
