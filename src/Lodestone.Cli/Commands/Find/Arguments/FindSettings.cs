using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Printing;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Find.Arguments;

/// <summary>The flags, resolved once into the few values that each part needs. All that one flag implies for another is here.</summary>
internal sealed class FindSettings
{
    /// <exception cref="CommandException">There is no pattern, or flags contradict each other.</exception>
    public FindSettings(FindOptions options, Terminal terminal)
    {
        (List<PatternSource> sources, List<string> paths) = SplitOperands(options);
        Reporting = ResolveReporting(options);
        RefuseContradictions(options, Reporting.Mode);
        Walking = ResolveWalking(options, paths, terminal.InputIsTerminal);
        Reading = ResolveReading(options, Reporting);
        Matching = ResolveMatching(options, Reporting.Mode, Reading.Raw);
        Printing = ResolvePrinting(options, Reporting.HasContext, paths.Count, terminal);
        ShowsMessages = !options.NoMessages;
        Threads = options.Threads;
        Patterns = new PatternSettings(sources)
        {
            Hex = options.Hex,
            Multiline = options.Multiline,
            Reading = Reading,
            Warns = ShowsMessages,
        };

        // Waiting on a log or a keyboard is not work.
        bool readsKeyboard = terminal.InputIsTerminal && Walking.Paths.Contains(InputFile.StandardInputPath);
        WantsProgress = options is { LineBuffered: false, Quiet: false, NoMessages: false } && !readsKeyboard;
    }

    public PatternSettings Patterns { get; }

    public WalkSettings Walking { get; }

    public ReadSettings Reading { get; }

    public MatchSettings Matching { get; }

    public ReportSettings Reporting { get; }

    public PrintSettings Printing { get; }

    public int Threads { get; }

    /// <summary>Whether to warn, and to speak of files that cannot be read.</summary>
    public bool ShowsMessages { get; }

    public bool WantsProgress { get; }

    /// <summary>Refuses patterns that the flags cannot serve, which is not known until they are loaded.</summary>
    public void Check(PatternSet patterns)
    {
        bool needsLines = Reporting.Mode is OutputMode.Lines or OutputMode.Count || Reporting.Invert;
        if (patterns.SpansLines && needsLines)
        {
            string pattern = Patterns.Hex
                ? $"a pattern with the byte {Matching.Terminator:x2} spans lines, and so"
                : "a pattern that spans lines";
            throw new CommandException($"{pattern} works only with -o, --json, --count-patterns, -q, -l or -L, and not with -v");
        }
    }

    /// <summary>Without <c>-e</c> or <c>-f</c>, the first operand is the pattern.</summary>
    private static (List<PatternSource> Sources, List<string> Paths) SplitOperands(FindOptions options)
    {
        if (options.Patterns.Count > 0)
        {
            return (options.Patterns, options.Operands);
        }

        return options.Operands.Count > 0
            ? ([new(options.Operands[0], IsFile: false)], options.Operands[1..])
            : throw ArgumentParser.Misuse("no pattern was given");
    }

    private static void RefuseContradictions(FindOptions options, OutputMode mode)
    {
        if (options is { Hex: true, Encoding: not null })
        {
            throw ArgumentParser.Misuse("--hex searches a file's own bytes, so it cannot be used with --encoding");
        }

        if (options.CountPatterns && (options.Count || options.Listing is not null || options.Invert))
        {
            throw ArgumentParser.Misuse("--count-patterns cannot be used with -c, -l, -L or -v");
        }

        if (options is { Json: true, Invert: true } && mode == OutputMode.Matches)
        {
            throw ArgumentParser.Misuse("--json prints matches, and the lines that -v selects have none");
        }
    }

    private static WalkSettings ResolveWalking(FindOptions options, List<string> paths, bool inputIsTerminal)
    {
        bool prefersCurrentFolder = options.Directories is Directories action ? action == Directories.Recurse : inputIsTerminal;
        return new WalkSettings(paths.Count > 0 || prefersCurrentFolder ? paths : [InputFile.StandardInputPath])
        {
            Directories = options.Directories ?? Directories.Recurse,
            FollowLinks = options.FollowLinks,
            Files = options.Files,
            Folders = options.Folders,
        };
    }

    private static ReadSettings ResolveReading(FindOptions options, ReportSettings reporting) => new()
    {
        Raw = options.Raw || options.Hex,
        Encoding = options.Encoding,
        Decompress = options.Decompress,
        BinaryFiles = options.Hex ? BinaryFiles.Text : options.BinaryFiles,
        TracksOffsets = reporting.ListsEach && (options.ByteOffsets || options.Json),
    };

    private static MatchSettings ResolveMatching(FindOptions options, OutputMode mode, bool raw)
    {
        CaseMatching folding = raw ? CaseMatching.IgnoreAscii : CaseMatching.IgnoreUnicode;
        WordBoundary words = raw ? WordBoundary.Ascii : WordBoundary.Unicode;
        return new MatchSettings
        {
            Terminator = options.Terminator,
            Case = options.IgnoreCase ? folding : CaseMatching.Exact,
            Boundary = options.WholeWords && !options.WholeLines ? words : WordBoundary.None,
            WholeLines = options.WholeLines,
            IgnoresCarriageReturn = !raw && options.Terminator == '\n',

            // To count each pattern as if it were alone takes every occurrence of each.
            Overlaps = mode == OutputMode.PatternCounts || (options.Overlapping && mode == OutputMode.Matches),
            Algorithm = options.Algorithm,
        };
    }

    private static ReportSettings ResolveReporting(FindOptions options)
    {
        var reporting = new ReportSettings
        {
            Mode = options switch
            {
                { Quiet: true } => OutputMode.Quiet,
                { Listing: OutputMode listing } => listing,
                { Count: true } => OutputMode.Count,
                { CountPatterns: true } => OutputMode.PatternCounts,
                { OnlyMatching: true } or { Json: true } => OutputMode.Matches,
                _ => OutputMode.Lines,
            },
            Json = options.Json,
            Invert = options.Invert,
            MaxCount = options.MaxCount,
            LinesBefore = options.BeforeContext ?? options.Context ?? 0,
            LinesAfter = options.AfterContext ?? options.Context ?? 0,
            CountsOverlaps = options.Overlapping,
        };
        bool asksForContext = (options.AfterContext ?? options.BeforeContext ?? options.Context) is not null;
        return reporting with { HasContext = asksForContext && reporting.PrintsText };
    }

    private static PrintSettings ResolvePrinting(FindOptions options, bool hasContext, int pathCount, Terminal terminal) => new()
    {
        Names = options.FileNames switch
        {
            true => NamesShown.All,
            false => NamesShown.None,
            null => pathCount > 1 ? NamesShown.All : NamesShown.Found,
        },
        StandardInputName = options.Label ?? InputFile.StandardInputName,
        NullAfterName = options.NullAfterName,
        LineNumbers = options.LineNumbers,
        ByteOffsets = options.ByteOffsets,
        Colors = options.Color ?? terminal.PrefersColor,
        Hex = options.Hex,
        Terminator = options.Terminator,
        GroupSeparator = hasContext ? options.GroupSeparator : null,
        IsPrompt = options.LineBuffered || terminal.OutputIsTerminal,
    };
}
