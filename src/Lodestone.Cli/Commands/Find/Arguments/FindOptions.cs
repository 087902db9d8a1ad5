using System.Text;
using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Printing;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;

namespace Lodestone.Cli.Commands.Find.Arguments;

/// <summary>The glob of an <c>--include</c> or <c>--exclude</c>, or the path of an <c>--exclude-from</c>.</summary>
internal sealed record NameRule(string Value, bool Includes, bool IsFile = false);

/// <summary>The flags as they were given. Only <see cref="FindSettings"/> and <see cref="FileChoice"/> resolve them.</summary>
internal sealed class FindOptions
{
    public List<PatternSource> Patterns { get; } = [];

    public List<string> Operands { get; } = [];

    public List<string> PathLists { get; } = [];

    public List<NameRule> NameRules { get; } = [];

    public RuleList Globs { get; } = new();

    public RuleList Types { get; } = new();

    public NameFilter Folders { get; } = new();

    public bool IgnoreCase { get; set; }

    public bool SmartCase { get; set; }

    public bool AllPatterns { get; set; }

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

    public bool Column { get; set; }

    public bool Vimgrep { get; set; }

    public bool Heading { get; set; }

    public bool InitialTab { get; set; }

    public bool Passthru { get; set; }

    public int? MaxColumns { get; set; }

    public string? Replacement { get; set; }

    public string? ReplacementTable { get; set; }

    public bool Replaces => Replacement is not null || ReplacementTable is not null;

    public bool? LineNumbers { get; set; }

    public bool ByteOffsets { get; set; }

    public bool? FileNames { get; set; }

    public bool NullAfterName { get; set; }

    public bool? Color { get; set; }

    public bool LineBuffered { get; set; }

    public bool NoMessages { get; set; }

    public string? Label { get; set; }

    public long MaxCount { get; set; } = ReportSettings.Unlimited;

    public long? AfterContext { get; set; }

    public long? BeforeContext { get; set; }

    public long? Context { get; set; }

    public string? GroupSeparator { get; set; } = "--";

    public byte Terminator { get; set; } = (byte)'\n';

    public BinaryFiles BinaryFiles { get; set; }

    public Directories? Directories { get; set; }

    public Devices Devices { get; set; }

    public bool Gitignore { get; set; }

    public bool Hidden { get; set; }

    public bool ListFiles { get; set; }

    public bool FollowLinks { get; set; }

    public Encoding? Encoding { get; set; }

    public bool Decompress { get; set; }

    public int Threads { get; set; } = Environment.ProcessorCount;

    public Shard? Shard { get; set; }

    /// <summary>Whether --no-ignore was given. In grep it is short for --no-ignore-case; in ripgrep it is our --no-gitignore.</summary>
    public bool HasBareNoIgnore { get; set; }

    public bool NoConfig { get; set; }

    public bool ShowTypes { get; set; }

    public bool ShowHelp { get; set; }

    public bool ShowVersion { get; set; }
}
