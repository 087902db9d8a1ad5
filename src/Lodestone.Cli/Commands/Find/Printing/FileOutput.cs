using System.Buffers;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>
/// What one file prints. It is held until the file's turn comes, and flows on from then. If too much is being held,
/// the writer waits for its turn instead.
/// </summary>
internal sealed class FileOutput(RunOutput run, ITurn turn) : IBufferWriter<byte>
{
    private const int FirstSize = 512;
    private const int FlowingSize = 64 * 1024;

    private byte[] _buffer = [];
    private int _length;

    /// <summary>What to print first if an earlier file has printed a group of lines, which is not known until this one's turn.</summary>
    public byte[]? Separator { get; set; }

    /// <summary>Whether an empty line comes first if any earlier file has printed something.</summary>
    public bool FollowsBlankLine { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(byte value)
    {
        GetSpan(1)[0] = value;
        _length++;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        for (; bytes.Length > FlowingSize; bytes = bytes[FlowingSize..])
        {
            Write(bytes[..FlowingSize]);
        }

        bytes.CopyTo(GetSpan(bytes.Length));
        _length += bytes.Length;
    }

    public void WriteNumber(long number)
    {
        Utf8Formatter.TryFormat(number, GetSpan(20), out int written);
        _length += written;
    }

    public void Advance(int count) => _length += count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> GetSpan(int sizeHint = 0)
    {
        if (_buffer.Length - _length <= sizeHint)
        {
            MakeRoom(sizeHint + 1);
        }

        return _buffer.AsSpan(_length);
    }

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        _ = GetSpan(sizeHint);
        return _buffer.AsMemory(_length);
    }

    /// <summary>Shows what has been written so far, if somebody is waiting for it and it is this file's turn.</summary>
    public void ShowIfAwaited()
    {
        if (run.IsPrompt && turn.HasTurn)
        {
            HandOver();
            run.Flush();
        }
    }

    /// <summary>Hands over the rest. It must be this file's turn.</summary>
    public void Close()
    {
        HandOver();
        Replace([]);
    }

    private void HandOver()
    {
        if (Separator is not null && run.AnySelected)
        {
            run.Write(Separator);
        }

        if (FollowsBlankLine && run.HasWritten)
        {
            run.Write("\n"u8);
        }

        run.Write(_buffer.AsSpan(0, _length));
        (Separator, FollowsBlankLine, _length) = (null, false, 0);
    }

    private void MakeRoom(int size)
    {
        if (turn.HasTurn && _buffer.Length >= FlowingSize)
        {
            HandOver();
        }

        if (_buffer.Length - _length < size && !Replace(ArrayPool<byte>.Shared.Rent(Math.Max(FirstSize, _length + size))))
        {
            turn.TakeTurn();
        }
    }

    /// <summary>Moves to another buffer, and says whether the budget allows it.</summary>
    private bool Replace(byte[] buffer)
    {
        byte[] old = _buffer;
        old.AsSpan(0, _length).CopyTo(buffer);
        _buffer = buffer;
        if (old.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(old);
        }

        return buffer.Length == old.Length || run.Hold(buffer.Length - old.Length);
    }
}
