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
    private const int GroupsListedAtOnce = 64;
    private const int GroupsAhead = 4096;

    private readonly Workspace?[] _workspaces;
    private readonly SearchedBlock?[] _chunkBlocks;

    private FindRun(FindSettings settings, Terminal terminal, SearchSizes sizes, Query query, Progress progress)
    {
        (Settings, Terminal, Sizes, Query, Progress) = (settings, terminal, sizes, query, progress);
        Output = new RunOutput(terminal, progress, settings.Printing.IsPrompt);
        _workspaces = new Workspace?[settings.Threads];
        _chunkBlocks = new SearchedBlock?[settings.Threads];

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
        patterns.Replacements?.RefuseConflicts(query);
        bool reportsAbsence = settings.Reporting
            is { Mode: OutputMode.FilesWithoutMatch or OutputMode.PatternCounts } or { Passthru: true } or { OnlyLists: true };
        return CanSelectNothing(settings, patterns) && !reportsAbsence
            ? ExitStatus.NoMatch
            : new FindRun(settings, terminal, sizes, query, progress).Search();
    }

    public Workspace WorkspaceOf(int worker) => _workspaces[worker] ??= new Workspace(Settings.Reporting.Mode == OutputMode.PatternCounts
        ? new PatternCounter(Query.Patterns.NonEmpty.Count, Settings.Reporting.CountsOverlaps)
        : null);

    /// <summary>The block of a thread that helps with one large file, which only the file whose turn it is may ask for.</summary>
    public SearchedBlock ChunkBlockOf(int worker) => _chunkBlocks[worker] ??= new SearchedBlock();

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
        IEnumerable<Target> targets = new Targets(Settings.Walking).All();
        if (Settings.Shard is Shard shard)
        {
            targets = [.. ShardedTargets.Of(shard, targets, Settings.TakesLinesApart(Query.Patterns))];
        }

        IEnumerable<OrderedJob> jobs = FileGroupJob.AllOf(this, targets);
        try
        {
            OrderedRun.Run(jobs, Settings.Threads, GroupsListedAtOnce, GroupsAhead);
        }
        finally
        {
            Array.ForEach(_workspaces, workspace => workspace?.Dispose());
        }

        ReportSettings reporting = Settings.Reporting;
        if (reporting.Mode == OutputMode.PatternCounts)
        {
            PatternCounter[] counters = [.. _workspaces.OfType<Workspace>().Select(workspace => workspace.Counter!)];
            PatternCounter.Print(counters, Query.Patterns, Output, reporting.Json);
        }

        Output.SumUpWarnings();
        Output.Flush();
        return Output.AnySelected && (reporting.Mode == OutputMode.Quiet || !Output.HasFailed) ? ExitStatus.Success
            : Output.HasFailed ? ExitStatus.Error
            : ExitStatus.NoMatch;
    }
}
