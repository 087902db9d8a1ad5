using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Lodestone.Cli.Files;

/// <summary>
/// A file's kind and identity on macOS and any other Unix. Each has a struct stat of its own, so this asks the runtime's
/// own wrapper, which has one layout on all of them and can therefore be tested on Linux.
/// </summary>
internal static partial class UnixFiles
{
    private const string Runtime = "libSystem.Native";

    /// <exception cref="IOException">There is nothing there, or it cannot be reached.</exception>
    public static FileStatus StatusOf(string path) =>
        Stat(path, out Status status) == 0 ? status.ToFileStatus() : throw new IOException(Marshal.GetLastPInvokeErrorMessage());

    public static FileStatus? StatusOf(SafeFileHandle file) => StatOpenFile(file, out Status status) == 0 ? status.ToFileStatus() : null;

    /// <summary>The kind of what has this name, which may be a link; null if that cannot be told.</summary>
    public static FileKind? KindOf(string path) => StatLink(path, out Status status) == 0 ? status.ToFileStatus().Kind : null;

    [LibraryImport(Runtime, EntryPoint = "SystemNative_Stat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, out Status status);

    [LibraryImport(Runtime, EntryPoint = "SystemNative_LStat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int StatLink(string path, out Status status);

    [LibraryImport(Runtime, EntryPoint = "SystemNative_FStat")]
    private static partial int StatOpenFile(SafeFileHandle file, out Status status);

    /// <summary>The fields of the runtime's FileStatus that are used, with room for it to grow.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(4)]
        public int Mode;

        [FieldOffset(16)]
        public long Size;

        [FieldOffset(88)]
        public ulong Device;

        [FieldOffset(104)]
        public ulong Node;

        public readonly FileStatus ToFileStatus() => FileStatus.OfUnixMode(Mode, Size, new FileIdentity(Device, Node));
    }
}
