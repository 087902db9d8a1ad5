using System.Runtime.InteropServices;

namespace Lodestone.Cli.Shell;

/// <summary>A standard stream on Linux, macOS or another Unix.</summary>
internal sealed unsafe partial class UnixStream(int descriptor) : StandardStream(descriptor)
{
    private const int Interrupted = 4;
    private const int BadDescriptor = 9;
    private const int BrokenPipe = 32;
    private const int BrokenPipeSignal = 13;
    private const int GetDescriptorFlags = 1;
    private const int CloseOnExec = 1;
    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;
    private bool _isInherited;

    public static bool OwnsTerminal => ForegroundGroup(2) == ProcessGroup();

    public override bool IsTerminal => IsATty(Descriptor) == 1;

    /// <summary>Ends the process by SIGPIPE, which the runtime ignores. Only that tells xargs and its kin to stop.</summary>
    public static void DieOfClosedPipe()
    {
        _ = SetSignalHandler(BrokenPipeSignal, 0);
        _ = Raise(BrokenPipeSignal);
    }

    public override int Read(Span<byte> buffer)
    {
        // If the process was started without standard input, the runtime's first file of its own has taken the number.
        _isInherited = _isInherited || DescriptorControl(Descriptor, GetDescriptorFlags) != CloseOnExec;
        if (!_isInherited)
        {
            throw new IOException(Marshal.GetPInvokeErrorMessage(BadDescriptor));
        }

        fixed (byte* start = buffer)
        {
            nint count;
            while ((count = SystemRead(Descriptor, start, buffer.Length)) < 0)
            {
                if (LastingError() is int code)
                {
                    throw new IOException(Marshal.GetPInvokeErrorMessage(code));
                }
            }

            return (int)count;
        }
    }

    protected override int WriteSome(ReadOnlySpan<byte> buffer, out int error)
    {
        fixed (byte* start = buffer)
        {
            nint count = SystemWrite(Descriptor, start, buffer.Length);
            error = count >= 0 ? 0 : LastingError() ?? 0;
            return error != 0 ? -1 : (int)Math.Max(count, 0);
        }
    }

    protected override bool MeansClosedPipe(int error) => error == BrokenPipe;

    /// <summary>The last call's error, or null if the call is worth repeating.</summary>
    private static int? LastingError()
    {
        int code = Marshal.GetLastPInvokeError();
        if (code == WouldBlock)
        {
            Thread.Sleep(1);
            return null;
        }

        return code == Interrupted ? null : code;
    }

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint SystemRead(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint SystemWrite(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int DescriptorControl(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "tcgetpgrp")]
    private static partial int ForegroundGroup(int descriptor);

    [LibraryImport("libc", EntryPoint = "getpgrp")]
    private static partial int ProcessGroup();

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint SetSignalHandler(int signal, nint handler);

    [LibraryImport("libc", EntryPoint = "raise")]
    private static partial int Raise(int signal);

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsATty(int descriptor);
}
