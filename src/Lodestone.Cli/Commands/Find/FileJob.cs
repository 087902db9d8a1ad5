using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Commands.Find.Printing;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli.Commands.Find;

/// <summary>One target's place in the run: it has the file searched, and hands over the output in its turn.</summary>
internal sealed class FileJob : OrderedJob, IDisposable
{
    private readonly FindRun _run;
    private readonly Target _target;
    private readonly FileOutput _output;
    private readonly FilePrinter _printer;
    private List<string>? _messages;
    private int _worker;
    private bool _selected;
    private bool _failed;

    public FileJob(FindRun run, Target target)
    {
        (_run, _target) = (run, target);
        _output = new FileOutput(run.Output, this);
        _printer = new FilePrinter(_output, Settings.Reporting, Settings.Printing, Name, WasNamed);
    }

    public FileOutput Output => _output;

    public bool WasNamed => _target.Kind != TargetKind.Found;

    private FindSettings Settings => _run.Settings;

    private string Name => _target.Path == InputFile.StandardInputPath && WasNamed ? Settings.Printing.StandardInputName : _target.Path;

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

        return !(_selected && Settings.Reporting.Mode == OutputMode.Quiet);
    }

    public void Dispose() => _printer.Dispose();

    public Report CreateReport(SourceOffsets offsets, bool isBinary) =>
        _printer.CreateReport(_run.Query, offsets, isBinary, _run.CounterOf(_worker));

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
            using InputFile file = WasNamed ? _run.Terminal.Open(_target.Path) : InputFile.Open(_target.Path);
            if (file.Status.Identity.IsSameFileAs(_run.OutputFile))
            {
                Fail("input file is also the output");
                return;
            }

            opened = true;
            bool wantsLines = Settings.Reporting.MaxCount > 0;
            Conclude(wantsLines ? new FileSearch(_run, this, file, _run.BlockOf(_worker)).Run() : default);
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
            Say(InputException.Describe(Name, "binary file matches"));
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
        _printer.WriteSummary(selected);
    }

    private void Fail(string cause)
    {
        _failed = true;
        if (Settings.ShowsMessages)
        {
            Say(InputException.Describe(Name, cause));
        }
    }

    private void Warn(string warning)
    {
        if (Settings.ShowsMessages)
        {
            Say(InputException.DescribeWarning(Name, warning));
        }
    }

    private void Say(string message) => (_messages ??= []).Add(message);
}
