using System.Runtime.InteropServices;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Shell;

/// <summary>
/// A standard stream read and written by its descriptor. The console's own streams hide a closed pipe, and a
/// <see cref="FileStream"/> keeps a private offset, which overwrites what others write to the same file.
/// </summary>
internal sealed unsafe partial class StandardStream(int descriptor) : Stream
{
    private const int Interrupted = 4;
    private const int BadDescriptor = 9;
    private const int BrokenPipe = 32;
    private const int BrokenPipeSignal = 13;
    private const int GetDescriptorFlags = 1;
    private const int CloseOnExec = 1;
    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;
    private bool _isInherited;

    /// <summary>Whether this process is the job that owns the terminal on standard error. That can change at any time.</summary>
    public static bool IsInForeground => OperatingSystem.IsWindows() || ForegroundGroup(2) == ProcessGroup();

    private int Descriptor => descriptor;

    public override bool CanRead => descriptor == 0;

    public override bool CanWrite => descriptor != 0;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public static Stream Open(int descriptor) => !OperatingSystem.IsWindows() ? new StandardStream(descriptor) : descriptor switch
    {
        0 => Console.OpenStandardInput(),
        1 => Console.OpenStandardOutput(),
        _ => Console.OpenStandardError(),
    };

    public static bool IsTerminal(int descriptor) => !OperatingSystem.IsWindows() ? IsATty(descriptor) == 1 : !(descriptor switch
    {
        0 => Console.IsInputRedirected,
        1 => Console.IsOutputRedirected,
        _ => Console.IsErrorRedirected,
    });

    /// <summary>What one of the terminal's streams is joined to. Where that cannot be told, it counts as a pipe.</summary>
    public static FileStatus StatusOf(Stream stream) =>
        (LinuxFiles.IsSupported && stream is StandardStream standard ? LinuxFiles.StatusOf(standard.Descriptor) : null)
        ?? FileStatus.Unknown;

    /// <summary>Ends the process by SIGPIPE, which the runtime ignores. Only that tells xargs and its kin to stop.</summary>
    public static void DieOfClosedPipe()
    {
        if (!OperatingSystem.IsWindows())
        {
            _ = SetSignalHandler(BrokenPipeSignal, 0);
            _ = Raise(BrokenPipeSignal);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        // If the process was started without standard input, the runtime's first file of its own has taken the number.
        _isInherited = _isInherited || DescriptorControl(descriptor, GetDescriptorFlags) != CloseOnExec;
        if (!_isInherited)
        {
            throw new IOException(Marshal.GetPInvokeErrorMessage(BadDescriptor));
        }

        fixed (byte* start = buffer)
        {
            nint count;
            while ((count = SystemRead(descriptor, start, buffer.Length)) < 0)
            {
                if (LastingError() is int code)
                {
                    throw new IOException(Marshal.GetPInvokeErrorMessage(code));
                }
            }

            return (int)count;
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        fixed (byte* start = buffer)
        {
            for (nint done = 0; done < buffer.Length;)
            {
                nint count = SystemWrite(descriptor, start + done, buffer.Length - done);
                if (count >= 0)
                {
                    done += count;
                }
                else if (LastingError() is int code)
                {
                    if (descriptor == 2)
                    {
                        // There is nowhere left to report it.
                        return;
                    }

                    throw code == BrokenPipe
                        ? new ClosedPipeException()
                        : new CommandException($"write error: {Marshal.GetPInvokeErrorMessage(code)}");
                }
            }
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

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
