using System.Runtime.InteropServices;
using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli.Shell;

/// <summary>One line of progress on standard error, shown after a second, and only while nothing else is using the terminal.</summary>
internal sealed class Progress : IDisposable
{
    private const int FirstDelay = 1000;
    private const int Interval = 200;

    private readonly Terminal _terminal;
    private readonly string _label;
    private readonly long _total;
    private readonly bool _isWatched;
    private readonly object _gate = new();
    private PosixSignalRegistration[]? _onSignals;
    private long _done;
    private long _hiddenUntil;
    private bool _ended;

    /// <summary>
    /// Starts the clock. With a <paramref name="total"/> of 0 the work is taken to be bytes of unknown number. Progress that
    /// is not wanted, or that nobody would see, takes the same calls and shows nothing.
    /// </summary>
    public Progress(Terminal terminal, string label, long total = 0, bool isWanted = true)
    {
        (_terminal, _label, _total) = (terminal, label, total);

        // Another program in a pipeline may be a pager, or be asking for a password.
        _isWatched = isWanted
            && terminal is { ErrorIsTerminal: true, IgnoresEscapes: false, IsInPipeline: false }
            && Threads.TryStart(ShowUntilEnded) is not null;
    }

    /// <summary>Counts finished work. Safe to call from any thread.</summary>
    public void Advance(long amount)
    {
        if (_isWatched)
        {
            Interlocked.Add(ref _done, amount);
        }
    }

    /// <summary>Writes to standard output. If that shares the screen, progress gives way, and stays away while results flow.</summary>
    public void WriteResults(ReadOnlySpan<byte> results)
    {
        if (!_isWatched || !_terminal.OutputIsTerminal || results.IsEmpty)
        {
            _terminal.Output.Write(results);
            return;
        }

        lock (_gate)
        {
            _terminal.ShowStatus("");
            _terminal.Output.Write(results);
            _hiddenUntil = results.EndsWith((byte)'\n') ? Environment.TickCount64 + FirstDelay : long.MaxValue;
        }
    }

    public void Dispose()
    {
        if (_isWatched)
        {
            End();
            Array.ForEach(_onSignals ?? [], registration => registration.Dispose());
        }
    }

    private void End()
    {
        lock (_gate)
        {
            _ended = true;
            _terminal.ShowStatus("");
            Monitor.Pulse(_gate);
        }
    }

    private void ShowUntilEnded()
    {
        lock (_gate)
        {
            for (int delay = FirstDelay; !_ended && !Monitor.Wait(_gate, delay) && !_ended; delay = Interval)
            {
                if (Environment.TickCount64 >= _hiddenUntil && StandardStream.IsInForeground)
                {
                    Show();
                }
            }
        }
    }

    private void Show()
    {
        // A line left behind by an interrupt would join onto the next command's output.
        _onSignals ??= [EndOn(PosixSignal.SIGINT), EndOn(PosixSignal.SIGTERM)];
        long done = Interlocked.Read(ref _done);
        string amount = _total > 0 ? $" {Math.Min(100, done * 100 / _total)}%" : done > 0 ? $" {done / 1e6:N0} MB" : "...";
        _terminal.ShowStatus(_label + amount);

        PosixSignalRegistration EndOn(PosixSignal signal) => PosixSignalRegistration.Create(signal, _ => End());
    }
}
