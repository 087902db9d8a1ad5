using System.Runtime.InteropServices;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Shell;

/// <summary>
/// A standard stream read and written by the system's own calls. The console's own streams hide a closed pipe, and a
/// <see cref="FileStream"/> keeps a private offset, which overwrites what others write to the same file.
/// </summary>
internal abstract class StandardStream(int descriptor) : Stream
{
    /// <summary>Whether this process is the job that owns the terminal on standard error. That can change at any time.</summary>
    public static bool IsInForeground => OperatingSystem.IsWindows() || UnixStream.OwnsTerminal;

    public abstract bool IsTerminal { get; }

    /// <summary>Whether this is a terminal that would print an escape for colour or the cursor, and not obey it.</summary>
    public virtual bool IgnoresEscapes => false;

    public override bool CanRead => descriptor == 0;

    public override bool CanWrite => descriptor != 0;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>0 for standard input, 1 for output, 2 for errors.</summary>
    protected int Descriptor => descriptor;

    public static StandardStream Open(int descriptor) =>
        OperatingSystem.IsWindows() ? new WindowsStream(descriptor) : new UnixStream(descriptor);

    /// <summary>What one of the terminal's streams is joined to. Where that cannot be told, it counts as a pipe.</summary>
    public static FileStatus StatusOf(Stream stream) =>
        (stream is StandardStream standard ? FileStatus.OfStandardStream(standard.Descriptor) : null) ?? FileStatus.Unknown;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            int count = WriteSome(buffer, out int error);
            if (count >= 0)
            {
                buffer = buffer[count..];
            }
            else if (descriptor == 2)
            {
                // There is nowhere left to report it.
                return;
            }
            else
            {
                throw MeansClosedPipe(error)
                    ? new ClosedPipeException()
                    : new CommandException($"write error: {Marshal.GetPInvokeErrorMessage(error)}");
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

    /// <summary>Gives the number of bytes written, or -1 and the system's code for the error.</summary>
    protected abstract int WriteSome(ReadOnlySpan<byte> buffer, out int error);

    protected abstract bool MeansClosedPipe(int error);
}
