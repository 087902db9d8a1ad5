using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>The buffered standard output of a whole run. Only the file whose turn it is may write to it.</summary>
internal sealed class RunOutput(Terminal terminal, Progress progress, bool isPrompt)
{
    private const int BufferSize = 64 * 1024;

    /// <summary>How much output all files together may hold back while they wait their turn.</summary>
    private const long HoldingBudget = 16 << 20;

    private const int WarningsOfAKind = 3;

    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>(BufferSize);
    private OrderedDictionary<string, int>? _warnings;
    private int _length;
    private long _held;

    /// <summary>Whether somebody is waiting to see each line.</summary>
    public bool IsPrompt => isPrompt;

    /// <summary>Whether a file before the current one has had a line selected.</summary>
    public bool AnySelected { get; set; }

    public bool HasFailed { get; set; }

    public bool HasWritten { get; private set; }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        HasWritten |= !bytes.IsEmpty;
        if (bytes.Length > BufferSize - _length)
        {
            Flush();
        }

        if (bytes.Length > BufferSize / 2 && _length == 0)
        {
            progress.WriteResults(bytes);
        }
        else
        {
            bytes.CopyTo(_buffer.AsSpan(_length));
            _length += bytes.Length;
        }
    }

    /// <summary>Writes to standard error, after the results that come before it.</summary>
    public void Say(string message)
    {
        Flush();
        terminal.Say(message);
    }

    /// <summary>Warns of a file met in a folder. After a few, those with the same warning are only counted.</summary>
    public void WarnOfFound(string name, string warning)
    {
        _warnings ??= [];
        int count = _warnings[warning] = _warnings.GetValueOrDefault(warning) + 1;
        if (count <= WarningsOfAKind)
        {
            Say(InputException.DescribeWarning(name, warning));
        }
    }

    public void SumUpWarnings()
    {
        if (_warnings is null)
        {
            return;
        }

        foreach ((string warning, int count) in _warnings.Where(pair => pair.Value > WarningsOfAKind))
        {
            int more = count - WarningsOfAKind;
            Say($"warning: the same for {more:N0} more {(more == 1 ? "file" : "files")}: {warning}");
        }
    }

    public void Flush()
    {
        if (_length > 0)
        {
            progress.WriteResults(_buffer.AsSpan(0, Interlocked.Exchange(ref _length, 0)));
        }
    }

    /// <summary>Books memory for output that must wait, or with a negative size gives it back. False if the budget is overdrawn.</summary>
    public bool Hold(long size) => Interlocked.Add(ref _held, size) <= HoldingBudget;
}
