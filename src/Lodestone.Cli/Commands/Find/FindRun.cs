using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Printing;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli.Commands.Find;

/// <summary>One run of the command: it builds the parts from their settings, and holds what all files share.</summary>
internal sealed class FindRun
{
    private const int FilesListedAtOnce = 64;
    private const int FilesAhead = 4096;

    private readonly SearchedBlock?[] _blocks;
    private readonly SearchedBlock?[] _chunkBlocks;
    private readonly PatternCounter?[] _counters;

    private FindRun(FindSettings settings, Terminal terminal, SearchSizes sizes, Query query, Progress progress)
    {
        (Settings, Terminal, Sizes, Query, Progress) = (settings, terminal, sizes, query, progress);
        Output = new RunOutput(terminal, progress, settings.Printing.IsPrompt);
        _blocks = new SearchedBlock?[settings.Threads];
        _chunkBlocks = new SearchedBlock?[settings.Threads];
        _counters = new PatternCounter?[settings.Threads];

        // A file that grows by what is found in it would be searched until the disk is full.
        bool mayFeedItself = settings.Reporting is { ListsEach: true, MaxCount: > 1 };
        if (mayFeedItself && StandardStream.StatusOf(terminal.Output) is { Kind: FileKind.Regular } status)
        {
            OutputFile = status.Identity;
        }
    }

    public FindSettings Settings { get; }

    public Terminal Terminal { get; }

    public SearchSizes Sizes { get; }

    public Query Query { get; }

    public Progress Progress { get; }

    public RunOutput Output { get; }

    /// <summary>The file that must not be read, if any.</summary>
    public FileIdentity OutputFile { get; }

    public static int Run(FindSettings settings, Terminal terminal, SearchSizes sizes)
    {
        using var progress = new Progress(terminal, "searching", isWanted: settings.WantsProgress);
        PatternSet patterns = new PatternLoader(settings.Patterns, settings.Matching.Terminator, terminal).Load();
        settings.Check(patterns);
        var query = new Query(patterns, settings.Matching);
        bool reportsAbsence = settings.Reporting.Mode is OutputMode.FilesWithoutMatch or OutputMode.PatternCounts;
        return CanSelectNothing(settings, patterns) && !reportsAbsence
            ? ExitStatus.NoMatch
            : new FindRun(settings, terminal, sizes, query, progress).Search();
    }

    /// <summary>A thread's own block, which it uses for one file after another.</summary>
    public SearchedBlock BlockOf(int worker) => _blocks[worker] ??= new SearchedBlock();

    /// <summary>The same for the threads that share one large file, which only the file whose turn it is may do.</summary>
    public SearchedBlock ChunkBlockOf(int worker) => _chunkBlocks[worker] ??= new SearchedBlock();

    /// <summary>A thread's own counts, or null if patterns are not counted.</summary>
    public PatternCounter? CounterOf(int worker) => Settings.Reporting.Mode == OutputMode.PatternCounts
        ? _counters[worker] ??= new PatternCounter(Query.Patterns.NonEmpty.Count, Settings.Reporting.CountsOverlaps)
        : null;

    /// <summary>In these cases grep opens no file, and so prints no counts and no errors.</summary>
    private static bool CanSelectNothing(FindSettings settings, PatternSet patterns)
    {
        bool matchesNoLine = !patterns.HasEmpty;
        bool matchesEveryLine = patterns.HasEmpty && settings.Matching is { WholeLines: false, Boundary: WordBoundary.None };
        bool selectsNoLine = patterns.NonEmpty.Count == 0 && (settings.Reporting.Invert ? matchesEveryLine : matchesNoLine);
        return selectsNoLine || settings.Reporting.MaxCount == 0;
    }

    private int Search()
    {
        IEnumerable<OrderedJob> jobs = new Targets(Settings.Walking).All().Select(target => new FileJob(this, target));
        OrderedRun.Run(jobs, Settings.Threads, FilesListedAtOnce, FilesAhead);
        ReportSettings reporting = Settings.Reporting;
        if (reporting.Mode == OutputMode.PatternCounts)
        {
            PatternCounter.Print([.. _counters.OfType<PatternCounter>()], Query.Patterns, Output, reporting.Json);
        }

        Output.Flush();
        return Output.AnySelected && (reporting.Mode == OutputMode.Quiet || !Output.HasFailed) ? ExitStatus.Success
            : Output.HasFailed ? ExitStatus.Error
            : ExitStatus.NoMatch;
    }
}
