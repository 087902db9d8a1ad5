using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Printing;
using Lodestone.Cli.Commands.Find.Walking;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli.Commands.Find;

/// <summary>One run of the command: what all its files share.</summary>
internal sealed class FindRun
{
    private const int FilesListedAtOnce = 64;
    private const int FilesAhead = 4096;

    private readonly Findings?[] _findings;
    private readonly Findings?[] _chunkFindings;
    private readonly PatternTally?[] _tallies;

    private FindRun(FindOptions options, Terminal terminal, Tuning tuning, Query query, Progress? progress)
    {
        (Options, Terminal, Tuning, Query, Progress) = (options, terminal, tuning, query, progress);
        Output = new RunOutput(terminal, progress, options.LineBuffered || terminal.OutputIsTerminal);
        Colors = options.Color ?? terminal.PrefersColor;
        _findings = new Findings?[options.Threads];
        _chunkFindings = new Findings?[options.Threads];
        _tallies = new PatternTally?[options.Threads];

        // A file that grows by what is found in it would be searched until the disk is full.
        if (options.Mode is OutputMode.Lines or OutputMode.Matches && options.MaxCount > 1
            && StandardStream.StatusOf(terminal.Output) is { Kind: FileKind.Regular } status)
        {
            OutputFile = status.Identity;
        }
    }

    public FindOptions Options { get; }

    public Terminal Terminal { get; }

    public Tuning Tuning { get; }

    public Query Query { get; }

    public Progress? Progress { get; }

    public RunOutput Output { get; }

    public bool Colors { get; }

    /// <summary>The file that must not be read, if any.</summary>
    public FileIdentity OutputFile { get; }

    public static int Run(FindOptions options, Terminal terminal, Tuning tuning)
    {
        var targets = new Targets(options, terminal.InputIsTerminal);

        // Waiting on a log or a keyboard is not work.
        bool showsProgress = terminal.ErrorIsTerminal && !options.LineBuffered && !targets.ReadsKeyboard;
        using Progress? progress = showsProgress ? new Progress(terminal, "searching") : null;
        var query = new Query(new PatternLoader(options, terminal).Load(), options);
        if (CanSelectNothing(options, query.Patterns) && options.Mode is not (OutputMode.FilesWithoutMatch or OutputMode.PatternCounts))
        {
            return ExitStatus.NoMatch;
        }

        return new FindRun(options, terminal, tuning, query, progress).Search(targets);
    }

    /// <summary>A thread's own block, which it uses for one file after another.</summary>
    public Findings FindingsOf(int worker) => _findings[worker] ??= new Findings();

    /// <summary>The same for the threads that share one large file, which only the file whose turn it is may do.</summary>
    public Findings ChunkFindingsOf(int worker) => _chunkFindings[worker] ??= new Findings();

    public PatternTally TallyOf(int worker) => _tallies[worker] ??= new PatternTally(Query.Patterns.NonEmpty.Count, Options.Overlapping);

    /// <summary>In these cases grep opens no file, and so prints no counts and no errors.</summary>
    private static bool CanSelectNothing(FindOptions options, PatternSet patterns) => options.MaxCount == 0 || (patterns.NonEmpty.Count == 0
        && (options.Invert ? patterns.HasEmpty && !options.WholeLines && !options.WholeWords : !patterns.HasEmpty));

    private int Search(Targets targets)
    {
        using IEnumerator<OrderedJob> jobs = targets.All().Select(target => new FileJob(this, target)).GetEnumerator();
        new OrderedRun(jobs, Options.Threads, FilesListedAtOnce, FilesAhead).RunToEnd();
        if (Options.Mode == OutputMode.PatternCounts)
        {
            PatternTally.Print([.. _tallies.OfType<PatternTally>()], Query.Patterns, Output, Options.Json);
        }

        Output.Flush();
        return Output.AnySelected && (Options.Quiet || !Output.HasFailed) ? ExitStatus.Success
            : Output.HasFailed ? ExitStatus.Error
            : ExitStatus.NoMatch;
    }
}
