using System.Text;

namespace Lodestone.Cli.Shell;

/// <summary>The three standard streams of one run, and whether anything has gone wrong in it.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);
    private StreamWriter? _text;
    private TextWriter? _error;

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

    /// <summary>Whether output is coloured unless the user says otherwise.</summary>
    public bool PrefersColor => OutputIsTerminal
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public bool HasFailed { get; private set; }

    public static Terminal OfProcess() => new(StandardStream.Open(0), StandardStream.Open(1), StandardStream.Open(2))
    {
        InputIsTerminal = StandardStream.IsTerminal(0),
        OutputIsTerminal = StandardStream.IsTerminal(1),
        ErrorIsTerminal = StandardStream.IsTerminal(2),
    };

    /// <summary>Writes one line to standard error, over any progress line.</summary>
    public void Warn(string message) => Error.WriteLine($"{(ErrorIsTerminal ? Progress.EraseLine : "")}lode: {message}");

    /// <summary>Reports an error and lets the run go on; it will exit with status 2.</summary>
    public void Fail(string message)
    {
        HasFailed = true;
        Warn(message);
    }

    public void Flush() => _text?.Flush();
}
