using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>The buffered standard output of a whole run. Only the file whose turn it is may write to it.</summary>
internal sealed class RunOutput(Terminal terminal, Progress progress, bool isPrompt)
{
    private const int BufferSize = 64 * 1024;

    /// <summary>How much output all files together may hold back while they wait their turn.</summary>
    private const long HoldingBudget = 16 << 20;

    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>(BufferSize);
    private int _length;
    private long _held;

    /// <summary>Whether somebody is waiting to see each line.</summary>
    public bool IsPrompt => isPrompt;

    /// <summary>Whether a file before the current one has had a line selected.</summary>
    public bool AnySelected { get; set; }

    public bool HasFailed { get; set; }

    public void Write(ReadOnlySpan<byte> bytes)
    {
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
