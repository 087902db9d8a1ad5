using System.Runtime.InteropServices;
using Lodestone.Cli.Files;
using Microsoft.Win32.SafeHandles;

namespace Lodestone.Cli.Shell;

/// <summary>A standard stream on Windows. Files and pipes get the bytes as they are, and a console gets them as text.</summary>
internal sealed partial class WindowsStream : StandardStream
{
    private const int EndOfFile = 38;
    private const int BrokenPipe = 109;
    private const int PipeIsClosing = 232;
    private const int PipeNotConnected = 233;

    private readonly SafeFileHandle _handle;
    private readonly WindowsConsole? _console;

    public WindowsStream(int descriptor)
        : base(descriptor)
    {
        _handle = PortableFiles.StandardHandle(descriptor);
        _console = WindowsConsole.IsConsole(_handle) ? new WindowsConsole(_handle) : null;
        IgnoresEscapes = CanWrite && _console?.TryEnableEscapes() == false;
    }

    public override bool IsTerminal => _console is not null;

    public override bool IgnoresEscapes { get; }

    public override int Read(Span<byte> buffer)
    {
        int count = _console?.Read(buffer) ?? ReadBytes(buffer);
        if (count >= 0)
        {
            return count;
        }

        int error = Marshal.GetLastPInvokeError();
        return error == EndOfFile || MeansClosedPipe(error) ? 0 : throw new IOException(Marshal.GetPInvokeErrorMessage(error));
    }

    protected override int WriteSome(ReadOnlySpan<byte> buffer, out int error)
    {
        int count = _console?.Write(buffer) ?? (WriteFile(_handle, buffer, buffer.Length, out int written, 0) != 0 ? written : -1);
        error = Marshal.GetLastPInvokeError();
        return count;
    }

    protected override bool MeansClosedPipe(int error) => error is BrokenPipe or PipeIsClosing or PipeNotConnected;

    private int ReadBytes(Span<byte> buffer)
    {
        // A pipe passes on a write of nothing, which is not its end.
        while (ReadFile(_handle, buffer, buffer.Length, out int count, 0) != 0)
        {
            if (count > 0 || buffer.IsEmpty || WindowsFiles.StatusOf(_handle) is not { IsPipe: true })
            {
                return count;
            }
        }

        return -1;
    }

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int ReadFile(SafeFileHandle file, Span<byte> buffer, int capacity, out int count, nint overlapped);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int WriteFile(SafeFileHandle file, ReadOnlySpan<byte> buffer, int length, out int written, nint overlapped);
}
