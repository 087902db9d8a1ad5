namespace Lodestone.Cli.Shell;

/// <summary>One line of progress on standard error, shown only on a terminal and only after a second.</summary>
internal sealed class Progress : IDisposable
{
    public const string EraseLine = "\r\e[K";

    private readonly Terminal _terminal;
    private readonly string _label;
    private readonly long _total;
    private readonly Timer? _timer;
    private readonly Lock _gate = new();
    private long _done;
    private long _hiddenUntil;
    private bool _shown;
    private bool _ended;

    /// <summary>
    /// Starts the clock. With a <paramref name="total"/> of 0 the work is taken to be bytes of unknown number. Progress that
    /// is not wanted, or that nobody would see, takes the same calls and shows nothing.
    /// </summary>
    public Progress(Terminal terminal, string label, long total = 0, bool isWanted = true)
    {
        (_terminal, _label, _total) = (terminal, label, total);
        _timer = isWanted && terminal.ErrorIsTerminal ? new Timer(_ => Show(), null, 1000, 200) : null;
    }

    /// <summary>Counts finished work. Safe to call from any thread.</summary>
    public void Advance(long amount)
    {
        if (_timer is not null)
        {
            Interlocked.Add(ref _done, amount);
        }
    }

    /// <summary>Writes to standard output. If that shares the screen, progress gives way, and stays away while results flow.</summary>
    public void WriteResults(ReadOnlySpan<byte> results)
    {
        if (_timer is null || !_terminal.OutputIsTerminal || results.IsEmpty)
        {
            _terminal.Output.Write(results);
            return;
        }

        lock (_gate)
        {
            if (_shown)
            {
                _shown = false;
                _terminal.Error.Write(EraseLine);
            }

            _terminal.Output.Write(results);
            _hiddenUntil = results.EndsWith((byte)'\n') ? Environment.TickCount64 + 1000 : long.MaxValue;
        }
    }

    public void Dispose()
    {
        _timer?.Dispose();
        lock (_gate)
        {
            _ended = true;
            if (_shown)
            {
                _terminal.Error.Write(EraseLine);
            }
        }
    }

    private void Show()
    {
        long done = Interlocked.Read(ref _done);
        string amount = _total > 0 ? $" {Math.Min(100, done * 100 / _total)}%" : done > 0 ? $" {done / 1e6:N0} MB" : "...";
        lock (_gate)
        {
            if (!_ended && Environment.TickCount64 >= _hiddenUntil)
            {
                _shown = true;
                _terminal.Error.Write($"{EraseLine}{_label}{amount}");
            }
        }
    }
}
