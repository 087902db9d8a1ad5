using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Printing;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Commands.Find.Walking;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli.Commands.Find;

/// <summary>One target's place in the run: it chooses what to print for it, and hands that over in its turn.</summary>
internal sealed class FileJob : OrderedJob, IDisposable
{
    private readonly FindRun _run;
    private readonly Target _target;
    private readonly FileOutput _output;
    private TextPrinter? _text;
    private JsonPrinter? _json;
    private List<string>? _messages;
    private int _worker;
    private bool _selected;
    private bool _failed;

    public FileJob(FindRun run, Target target)
    {
        (_run, _target) = (run, target);
        _output = new FileOutput(run.Output, this);
    }

    public FileOutput Output => _output;

    public bool WasNamed => _target.Kind != TargetKind.Found;

    private FindOptions Options => _run.Options;

    private string Name => _target.Path == InputFile.StandardInputPath && WasNamed ? Options.Label ?? InputFile.StandardInputName : _target.Path;

    private TextPrinter Text => _text ??= new TextPrinter(_output, Options, Name, Options.FileNames ?? (!WasNamed || Options.Paths.Count > 1), _run.Colors);

    private JsonPrinter Json => _json ??= new JsonPrinter(_output);

    public override void Work(int worker)
    {
        _worker = worker;
        switch (_target.Kind)
        {
            case TargetKind.Warning:
                Warn(_target.Reason!);
                break;
            case TargetKind.Fault:
                Fail(_target.Reason!);
                break;
            case TargetKind.UnreadFolder:
                Fail(_target.Reason!);
                Summarise(0);
                break;
            default:
                Search();
                break;
        }

        Dispose();
    }

    public override bool Commit()
    {
        RunOutput output = _run.Output;
        _output.Close();
        _messages?.ForEach(output.Say);
        output.AnySelected |= _selected;
        output.HasFailed |= _failed;
        if (output.IsPrompt)
        {
            output.Flush();
        }

        return !(_selected && Options.Quiet);
    }

    public void Dispose() => _json?.Dispose();

    /// <summary>The report that gives what the options ask for. A binary file's text is never printed.</summary>
    public Report CreateReport(SourceOffsets offsets, bool isBinary)
    {
        Query query = _run.Query;
        return Options.Mode switch
        {
            OutputMode.Count => new CountReport(query.Terminator, Options.Invert, Options.MaxCount),
            OutputMode.PatternCounts => new TallyReport(Options, query, _run.TallyOf(_worker)),
            OutputMode.Matches when Options.Json => new JsonReport(Options, query, Json, SystemText.ToBytes(Name), offsets),
            OutputMode.Matches when !isBinary && !Options.Invert => new OnlyMatchingReport(Options, query, Text, offsets),

            // Under -o -v only context lines hold matches, and grep prints those.
            OutputMode.Matches when !isBinary && Options.HasContext => new LineReport(Options, query, Text, offsets),
            OutputMode.Lines when !isBinary => new LineReport(Options, query, Text, offsets),
            _ => Options.Invert ? new CountReport(query.Terminator, invert: true, limit: 1) : new AnyMatchReport(),
        };
    }

    private void Search()
    {
        if (_target.Kind == TargetKind.Live)
        {
            // An earlier file may end the run, and then this one must be left unread.
            TakeTurn();
        }

        bool opened = false;
        try
        {
            using InputFile file = WasNamed ? InputFile.Open(_target.Path, _run.Terminal) : InputFile.Open(_target.Path);
            if (file.Status.Identity.IsSameFileAs(_run.OutputFile))
            {
                Fail("input file is also the output");
                return;
            }

            opened = true;
            Conclude(Options.MaxCount == 0 ? default : new FileSearch(_run, this, file, _run.FindingsOf(_worker)).Run());
        }
        catch (InputException error)
        {
            // As in grep, a file that opens has a count even if it cannot be read.
            Fail(error.Cause);
            if (opened)
            {
                Summarise(0);
            }
        }
    }

    private void Conclude(FileOutcome outcome)
    {
        if (outcome.Hint is not null)
        {
            Warn(outcome.Hint);
        }

        if (outcome.MatchedAsBinary)
        {
            Say("binary file matches");
        }

        if (outcome.Fault is not null)
        {
            Fail(outcome.Fault.Cause);
        }

        Summarise(outcome.Selected);
    }

    private void Summarise(long selected)
    {
        _selected = selected > 0;
        bool counts = Options.Mode == OutputMode.Count;
        if (!counts && Options.Mode != (_selected ? OutputMode.FilesWithMatch : OutputMode.FilesWithoutMatch))
        {
            return;
        }

        if (Options.Json)
        {
            Json.WriteItem("path"u8, SystemText.ToBytes(Name), counts ? selected : null);
        }
        else if (counts)
        {
            Text.WriteCount(selected);
        }
        else
        {
            Text.WriteNameLine();
        }
    }

    private void Fail(string cause)
    {
        _failed = true;
        if (!Options.NoMessages)
        {
            Say(cause);
        }
    }

    private void Warn(string warning)
    {
        if (!Options.NoMessages)
        {
            Say($"warning: {warning}");
        }
    }

    private void Say(string message) => (_messages ??= []).Add(InputException.Describe(Name, message));
}
