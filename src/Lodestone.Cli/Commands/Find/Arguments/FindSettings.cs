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
        (List<PatternSource> sources, List<string> operands) = SplitOperands(options);
        List<string> paths = [.. Wildcards.InOperands(operands)];
        Reporting = ResolveReporting(options);
        RefuseContradictions(options, Reporting.Mode);
        Walking = FileChoice.Resolve(options, paths, terminal);
        Reading = ResolveReading(options, Reporting);
        Matching = ResolveMatching(options, Reporting, Reading.Raw);
        Printing = ResolvePrinting(options, Reporting, paths.Count, terminal);
        ShowsMessages = !options.NoMessages;
        Threads = options.Threads;
        Shard = options.Shard;
        RefuseWhatShardsCannotJoin();
        Patterns = new PatternSettings(sources)
        {
            IsTable = options.ReplacementTable is not null,
            Hex = options.Hex,
            Multiline = options.Multiline,
            Reading = Reading,
            Warns = ShowsMessages,
        };

        if (ShowsMessages && Printing.Replacement?.EmptyGroup is string group)
        {
            terminal.Warn(null, $"${group} in --replace stands for nothing; write $$ for a dollar sign, or ${{0}} for the match");
        }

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

    public Shard? Shard { get; }

    /// <summary>Whether to warn, and to speak of files that cannot be read.</summary>
    public bool ShowsMessages { get; }

    public bool WantsProgress { get; }

    /// <summary>Refuses patterns that the flags cannot serve, which is not known until they are loaded.</summary>
    public void Check(PatternSet patterns)
    {
        if (patterns.SpansLines && (Matching.NeedsAllInLine || Printing.OnlyMatches))
        {
            throw new CommandException(
                "a pattern that spans lines works neither with --column, --vimgrep, --passthru or --replace, "
                + "nor with --all-patterns unless -l or -L is given");
        }

        bool needsLines = Reporting.Mode is OutputMode.Lines or OutputMode.Count || Reporting.Invert;
        if (patterns.SpansLines && needsLines)
        {
            string pattern = Patterns.Hex
                ? $"a pattern with the byte {Matching.Terminator:x2} spans lines, and so"
                : "a pattern that spans lines";
            throw new CommandException($"{pattern} works only with -o, --json, --count-patterns, -q, -l or -L, and not with -v");
        }
    }

    /// <summary>Whether the result for a file is that of its lines, one after another.</summary>
    public bool TakesLinesApart(PatternSet patterns) => !patterns.SpansLines && Reporting is
    {
        MaxCount: ReportSettings.Unlimited,
        Mode: not (OutputMode.FilesWithMatch or OutputMode.FilesWithoutMatch),
    };

    private void RefuseWhatShardsCannotJoin()
    {
        if (Shard is not null && Reporting.HasContext)
        {
            throw ArgumentParser.Misuse("--shard cannot be used with -A, -B or -C: a shard cannot know what an earlier one printed");
        }

        if (Shard is not null && Printing.Heading && Reporting.PrintsText)
        {
            throw ArgumentParser.Misuse("--shard cannot be used with --heading: a shard cannot know if an earlier one printed the name");
        }
    }

    /// <summary>Without <c>-e</c> or <c>-f</c>, the first operand is the pattern.</summary>
    private static (List<PatternSource> Sources, List<string> Paths) SplitOperands(FindOptions options)
    {
        if (options.ReplacementTable is string table)
        {
            return ([new(table, IsFile: true)], options.Operands);
        }

        if (options.ListFiles)
        {
            return ([], options.Operands);
        }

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
        if (options is { HasBareNoIgnore: true, Gitignore: true })
        {
            throw ArgumentParser.Misuse("with --gitignore, '--no-ignore' could mean --no-gitignore or --no-ignore-case");
        }

        if (options is { Hex: true, Encoding: not null })
        {
            throw ArgumentParser.Misuse("--hex searches a file's own bytes, so it cannot be used with --encoding");
        }

        if (options.CountPatterns && (options.Count || options.Listing is not null || options.Invert))
        {
            throw ArgumentParser.Misuse("--count-patterns cannot be used with -c, -l, -L or -v");
        }

        if (options.ReplacementTable is not null && (options.Patterns.Count > 0 || options.Replacement is not null || options.Hex))
        {
            throw ArgumentParser.Misuse("--replace-from gives the patterns, so it cannot be used with -e, -f, --replace or --hex");
        }

        if (options.Replaces && (options.Json || options.Overlapping))
        {
            throw ArgumentParser.Misuse("--replace and --replace-from cannot be used with --json or --overlapping");
        }

        if (options.PathLists.Contains("-") && (options.ReplacementTable == "-" || options.Patterns.Contains(new("-", IsFile: true))))
        {
            throw ArgumentParser.Misuse("--files-from reads standard input, so nothing else can");
        }

        if (options is { Json: true, Invert: true } && mode == OutputMode.Matches)
        {
            throw ArgumentParser.Misuse("--json prints matches, and the lines that -v selects have none");
        }
    }

    /// <summary>Whether -o needs each match's whole line, and so prints as ripgrep does.</summary>
    private static bool ReshapesLines(FindOptions options) => options.Column || options.Vimgrep || options.Passthru || options.Replaces;

    private static ReadSettings ResolveReading(FindOptions options, ReportSettings reporting) => new()
    {
        Raw = options.Raw || options.Hex,
        Encoding = options.Encoding,
        Decompress = options.Decompress,
        BinaryFiles = options.Hex ? BinaryFiles.Text : options.BinaryFiles,
        SkipsFoundBinaries = options.Gitignore,
        TracksOffsets = reporting.ListsEach && (options.ByteOffsets || options.Json),
    };

    private static MatchSettings ResolveMatching(FindOptions options, ReportSettings reporting, bool raw)
    {
        bool listsMatches = reporting.Mode == OutputMode.Matches || (reporting.Mode == OutputMode.Lines && options.OnlyMatching);
        CaseMatching folding = raw ? CaseMatching.IgnoreAscii : CaseMatching.IgnoreUnicode;
        WordBoundary words = raw ? WordBoundary.Ascii : WordBoundary.Unicode;
        return new MatchSettings
        {
            Terminator = options.Terminator,
            Case = options.IgnoreCase && !(options.SmartCase && options.Hex) ? folding : CaseMatching.Exact,
            SmartCase = options.SmartCase,
            PrefersFirst = ReshapesLines(options) && options.ReplacementTable is null,
            NeedsAllInLine = options.AllPatterns && !reporting.NeedsAllInFile,
            Boundary = options.WholeWords && !options.WholeLines ? words : WordBoundary.None,
            WholeLines = options.WholeLines,
            IgnoresCarriageReturn = !raw && options.Terminator == '\n',

            // To count each pattern as if it were alone takes every occurrence of each.
            Overlaps = reporting.Mode == OutputMode.PatternCounts || reporting.NeedsAllInFile || (options.Overlapping && listsMatches),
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
                { ListFiles: true } => OutputMode.FilesWithMatch,
                { Listing: OutputMode listing } => listing,
                { Count: true } => OutputMode.Count,
                { CountPatterns: true } => OutputMode.PatternCounts,
                { Json: true } => OutputMode.Matches,
                { OnlyMatching: true } when !ReshapesLines(options) => OutputMode.Matches,
                _ => OutputMode.Lines,
            },
            Json = options.Json,
            Invert = options.Invert,
            MaxCount = options.MaxCount,
            LinesBefore = options.BeforeContext ?? options.Context ?? 0,
            LinesAfter = options.AfterContext ?? options.Context ?? 0,
            CountsOverlaps = options.Overlapping,
            NeedsAllInFile = options is { AllPatterns: true, Listing: not null, Invert: false },
            OnlyLists = options.ListFiles,
        };
        bool asksForContext = (options.AfterContext ?? options.BeforeContext ?? options.Context) is not null;
        return reporting with
        {
            HasContext = asksForContext && reporting.PrintsText,
            Passthru = options.Passthru && reporting.PrintsText,
        };
    }

    private static PrintSettings ResolvePrinting(FindOptions options, ReportSettings reporting, int pathCount, Terminal terminal) => new()
    {
        Names = options.FileNames switch
        {
            true => NamesShown.All,
            false => NamesShown.None,
            null => pathCount > 1 || options.PathLists.Count > 0 || options.Vimgrep ? NamesShown.All : NamesShown.Found,
        },
        StandardInputName = options.Label ?? InputFile.StandardInputName,
        NullAfterName = options.NullAfterName,
        LineNumbers = options.LineNumbers ?? (options.Column || options.Vimgrep),
        Column = options.Column || options.Vimgrep,
        LineForEachMatch = options.Vimgrep,
        OnlyMatches = options.OnlyMatching && reporting.Mode == OutputMode.Lines,
        Heading = options is { Heading: true, Vimgrep: false },
        InitialTab = options.InitialTab,
        MaxColumns = options.MaxColumns ?? int.MaxValue,
        Replacement = options.Replacement is string text ? new Replacement(text) : null,
        ByteOffsets = options.ByteOffsets,
        Colors = options.Color ?? terminal.PrefersColor ? new Palette(terminal.Variable("GREP_COLORS"), options.Invert) : null,
        Hex = options.Hex,
        Terminator = options.Terminator,
        GroupSeparator = reporting.HasContext ? options.GroupSeparator : null,
        IsPrompt = options.LineBuffered || terminal.OutputIsTerminal,
    };
}
