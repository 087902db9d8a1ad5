using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Commands.Find.Printing;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli.Commands.Find;

/// <summary>One target's place in the run: it has the file searched, and hands over the output in its turn.</summary>
internal sealed class FileJob : IDisposable
{
    private readonly FindRun _run;
    private readonly Target _target;
    private readonly FileOutput _output;
    private readonly FilePrinter _printer;
    private List<string>? _messages;
    private string? _warning;
    private bool _drainsInput;
    private bool _selected;
    private bool _failed;

    public FileJob(FindRun run, Target target, ITurn turn)
    {
        (_run, _target, Turn) = (run, target, turn);
        _output = new FileOutput(run.Output, turn);
        _printer = new FilePrinter(_output, Settings.Reporting, Settings.Printing, Name, WasNamed);
    }

    public ITurn Turn { get; }

    public bool EndsRun => _selected && Settings.Reporting.Mode == OutputMode.Quiet;

    public FileOutput Output => _output;

    public FilePrinter Printer => _printer;

    public bool WasNamed => _target.Kind is not (TargetKind.Found or TargetKind.FoundLive);

    /// <inheritdoc cref="Target.Part"/>
    public FilePart? Part => _target.Part;

    private FindSettings Settings => _run.Settings;

    private string Name => _target.Path == InputFile.StandardInputPath && WasNamed ? Settings.Printing.StandardInputName : _target.Path;

    public void Work(int worker)
    {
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
            case var _ when Settings.Reporting.OnlyLists:
                Summarise(1);
                break;
            default:
                Search(_run.WorkspaceOf(worker));
                break;
        }
    }

    public void Commit()
    {
        RunOutput output = _run.Output;
        _output.Close();
        if (_warning is not null && WasNamed)
        {
            output.Say(InputException.DescribeWarning(Name, _warning));
        }
        else if (_warning is not null)
        {
            output.WarnOfFound(Name, _warning);
        }

        _messages?.ForEach(output.Say);
        output.AnySelected |= _selected;
        output.HasFailed |= _failed;
        if (output.IsPrompt)
        {
            output.Flush();
        }

        if (_drainsInput)
        {
            output.Flush();
            _run.Terminal.DrainInput();
        }
    }

    public void Dispose() => _printer.Dispose();

    /// <exception cref="InputException">The file is the one that the results go to.</exception>
    public void RefuseIfOutput(InputFile file)
    {
        if (_run.OutputFile != default && file.Status.Identity.IsSameFileAs(_run.OutputFile))
        {
            throw new InputException(Name, "input file is also the output");
        }
    }

    private void Search(Workspace workspace)
    {
        if (_target.Kind is TargetKind.Live or TargetKind.FoundLive)
        {
            // An earlier file may end the run, and then this one must be left unread.
            Turn.TakeTurn();
        }

        bool opened = false;
        try
        {
            // A file's number in its folder nearly always shows that it is not the output. A long file is asked later, too.
            bool isListed = _target.Node != 0 && _target.Node != _run.OutputFile.Node;
            using InputFile file = isListed ? workspace.Opener.Open(_target.Path)
                : WasNamed ? _run.Terminal.Open(_target.Path)
                : InputFile.Open(_target.Path);
            if (!isListed)
            {
                RefuseIfOutput(file);
            }

            opened = true;
            _printer.FileLength = Settings.Printing.InitialTab && file.Status.Kind == FileKind.Regular ? file.Status.Length : null;
            FileOutcome outcome = Settings.Reporting.MaxCount > 0 ? new FileSearch(_run, this, file, workspace).Run() : default;
            Conclude(outcome);
            bool isPipedIn = _target is { Kind: TargetKind.Live, Path: InputFile.StandardInputPath } && file.Status.IsPipe;
            _drainsInput = isPipedIn && outcome.Fault is null && outcome.Selected < Settings.Reporting.MaxCount && ReadsPipeToItsEnd();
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

    /// <summary>As grep does, so that the program that writes it does not die of a closed pipe.</summary>
    private bool ReadsPipeToItsEnd() => Settings.Reporting.Mode switch
    {
        OutputMode.Quiet => false,
        OutputMode.FilesWithMatch or OutputMode.FilesWithoutMatch => _run.Terminal.DiscardsOutput,
        _ => true,
    };

    private void Conclude(FileOutcome outcome)
    {
        Warn(outcome.Hint);
        if (outcome.MatchedAsBinary)
        {
            Say(InputException.Describe(Name, "binary file matches"));
        }

        if (outcome.Fault is not null)
        {
            Fail(outcome.Fault.Cause);
        }

        if (!outcome.IsPassedOver)
        {
            Summarise(outcome.Selected);
        }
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

    private void Warn(string? warning) => _warning = Settings.ShowsMessages ? warning : null;

    private void Say(string message) => (_messages ??= []).Add(message);
}
