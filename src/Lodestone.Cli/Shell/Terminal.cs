using System.Text;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Shell;

/// <summary>The three standard streams of one run, and whether anything has gone wrong in it.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);
    private readonly Lock _statusGate = new();
    private StreamWriter? _text;
    private TextWriter? _error;
    private bool _showsStatus;

    public Stream Input => input;

    /// <summary>Standard output, unbuffered.</summary>
    public Stream Output => output;

    /// <summary>Standard output as buffered UTF-8 text, flushed when the command ends.</summary>
    public TextWriter Text => _text ??= new StreamWriter(output, Utf8, 1 << 14) { NewLine = "\n" };

    public TextWriter Error => LazyInitializer.EnsureInitialized(
        ref _error, () => TextWriter.Synchronized(new StreamWriter(error, Utf8) { NewLine = "\n", AutoFlush = true }));

    public bool InputIsTerminal { get; init; }

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    /// <summary>Whether the terminal can show neither colour nor a line of progress.</summary>
    public bool IgnoresEscapes { get; init; }

    /// <summary>Whether standard input or output is a pipe, or may be.</summary>
    public bool IsInPipeline =>
        (!InputIsTerminal && StandardStream.StatusOf(input).IsPipe) || (!OutputIsTerminal && StandardStream.StatusOf(output).IsPipe);

    /// <summary>Whether standard output goes to /dev/null, or on Windows to a device that is no console, as NUL is.</summary>
    public bool DiscardsOutput => StandardStream.StatusOf(output) is { Kind: FileKind.Special, IsPipe: false } status
        && (OperatingSystem.IsWindows() ? !OutputIsTerminal : status.Identity.IsSameFileAs(FileStatus.Of("/dev/null").Identity));

    /// <summary>Looks up a variable of the environment.</summary>
    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    /// <summary>Whether output is coloured unless the user says otherwise.</summary>
    public bool PrefersColor => OutputIsTerminal
        && !IgnoresEscapes
        && string.IsNullOrEmpty(Variable("NO_COLOR"))
        && Variable("TERM") != "dumb";

    public bool HasFailed { get; private set; }

    public static Terminal OfProcess()
    {
        (StandardStream input, StandardStream output, StandardStream error) =
            (StandardStream.Open(0), StandardStream.Open(1), StandardStream.Open(2));
        return new Terminal(input, output, error)
        {
            InputIsTerminal = input.IsTerminal,
            OutputIsTerminal = output.IsTerminal,
            ErrorIsTerminal = error.IsTerminal,
            IgnoresEscapes = output.IgnoresEscapes || error.IgnoresEscapes,
        };
    }

    /// <summary>Opens an operand: a file, or standard input for "-".</summary>
    public InputFile Open(string path) => path == InputFile.StandardInputPath
        ? InputFile.OfStandardInput(input, StandardStream.StatusOf(input))
        : InputFile.Open(path);

    /// <summary>The whole of an operand. More than <paramref name="limit"/> bytes are refused.</summary>
    public byte[] ReadAll(string path, int limit)
    {
        using InputFile file = Open(path);
        return InputFile.ReadAll(file, file.Name, limit, file.Status.Length);
    }

    /// <summary>Reads what is left of standard input, and throws it away.</summary>
    public void DrainInput() => input.CopyTo(Stream.Null);

    /// <summary>Reads each input in turn. One that is at fault is reported, and does not stop the rest.</summary>
    public void ReadEach<T>(IEnumerable<T> inputs, Action<T> read)
    {
        foreach (T item in inputs)
        {
            try
            {
                read(item);
            }
            catch (InputException fault)
            {
                Fail(fault.Message);
            }
        }
    }

    /// <summary>Writes one line to standard error, over any progress line. Every message goes this way.</summary>
    public void Say(string message)
    {
        lock (_statusGate)
        {
            ShowStatus("");
            Error.WriteLine($"lode: {message}");
        }
    }

    /// <summary>Replaces the line of progress, or with "" erases it. A line that is not ours is never erased.</summary>
    public void ShowStatus(string status)
    {
        lock (_statusGate)
        {
            if ((_showsStatus || status.Length > 0) && StandardStream.IsInForeground)
            {
                Error.Write($"\r\e[K{status}");
            }

            _showsStatus = status.Length > 0;
        }
    }

    /// <summary>Says something that helps to understand a result.</summary>
    public void Note(string note) => Say($"note: {note}");

    /// <summary>Says why a result may not be what the user expects, of one file or, for null, of the whole run.</summary>
    public void Warn(string? file, string warning) =>
        Say(file is null ? $"warning: {warning}" : InputException.DescribeWarning(file, warning));

    /// <summary>Reports an error and lets the run go on; it will exit with status 2.</summary>
    public void Fail(string message)
    {
        HasFailed = true;
        Say(message);
    }

    public void Flush() => _text?.Flush();
}
