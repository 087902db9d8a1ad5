using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Unicode;

namespace Lodestone.Cli.Files;

/// <summary>
/// Files by the C library's calls. .NET's own classes cannot name a file whose name is not UTF-8, tell a FIFO from a
/// file before opening it, or say that two paths are one file; they also make twice the system calls for a small file.
/// </summary>
internal static unsafe partial class LinuxFiles
{
    private const int NotPermitted = 1;
    private const int Interrupted = 4;
    private const int NotImplemented = 38;
    private const int StatusCallOnX64 = 262;
    private const int StatusCallElsewhere = 79;
    private const int ReadOnlyNoTerminalCloseOnExec = 0x100 | 0x80000;
    private const int PathOnly = 0x200000;
    private const int LongestName = 255;
    private const int LongestPath = 4095;
    private const int CurrentFolder = -100;
    private const int DoNotFollow = 0x100;
    private const int EmptyPath = 0x1000;
    private const uint TypeNodeAndSize = 0x1 | 0x100 | 0x200;

    // Offsets in struct dirent, which is the same on every 64-bit Linux.
    private const int EntryType = 18;
    private const int EntryName = 19;

    private static bool _statxIsBarred;

    public static bool IsSupported => OperatingSystem.IsLinux() && Environment.Is64BitProcess;

    public static int Open(string path)
    {
        int descriptor;
        while ((descriptor = SystemOpen(Terminated(path), ReadOnlyNoTerminalCloseOnExec)) < 0)
        {
            ThrowUnlessInterrupted(path);
        }

        return descriptor;
    }

    /// <summary>Opens a name in an open folder, or gives -1.</summary>
    public static int TryOpenIn(int folder, ReadOnlySpan<char> name)
    {
        Span<byte> bytes = stackalloc byte[LongestName + 1];
        bytes.Clear();
        bool isPlain = Utf8.FromUtf16(name, bytes[..^1], out _, out _, replaceInvalidSequences: false) == OperationStatus.Done;
        return isPlain ? SystemOpenAt(folder, bytes, ReadOnlyNoTerminalCloseOnExec) : -1;
    }

    /// <summary>Opens a folder for <see cref="TryOpenIn"/>, or gives -1.</summary>
    public static int TryOpenFolder(string path) => SystemOpen(Terminated(path), PathOnly | ReadOnlyNoTerminalCloseOnExec);

    public static void Close(int descriptor) => _ = SystemClose(descriptor);

    /// <summary>Reads at an offset, or at the descriptor's own position if the offset is negative.</summary>
    public static int Read(int descriptor, Span<byte> buffer, long offset, string name)
    {
        fixed (byte* start = buffer)
        {
            while (true)
            {
                nint count = offset < 0
                    ? SystemRead(descriptor, start, buffer.Length)
                    : SystemReadAt(descriptor, start, buffer.Length, offset);
                if (count >= 0)
                {
                    return (int)count;
                }

                ThrowUnlessInterrupted(name);
            }
        }
    }

    /// <summary>Moves a descriptor's position, and gives the new one, or -1 if it has none.</summary>
    public static long Seek(int descriptor, long offset, SeekOrigin origin) => SystemSeek(descriptor, offset, (int)origin);

    public static FileStatus StatusOf(string path) => Status(CurrentFolder, Terminated(path), 0) ?? throw LastError(path);

    public static FileStatus? StatusOf(int descriptor) => Status(descriptor, "\0"u8, EmptyPath);

    public static bool IsFolder(string path) => Status(CurrentFolder, Terminated(path), 0)?.Kind == FileKind.Folder;

    public static bool IsRegularFile(string path) => Status(CurrentFolder, Terminated(path), 0)?.Kind == FileKind.Regular;

    public static string RealPath(string path)
    {
        byte* resolved = stackalloc byte[LongestPath + 1];
        bool isResolved = SystemRealPath(Terminated(path), resolved) != null;
        return isResolved ? SystemText.FromBytes(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(resolved)) : path;
    }

    /// <summary>Whether a path lies on a file system that is known to fill each read as far as the file goes, as /proc does not.</summary>
    public static bool IsOnDisk(string path)
    {
        const uint Ext = 0xEF53, Xfs = 0x58465342, Btrfs = 0x9123683E, Zfs = 0x2FC12FC1, Tmpfs = 0x01021994, Overlay = 0x794C7630;

        // The type is the first field of struct statfs.
        long* status = stackalloc long[32];
        return FileSystemStatus(Terminated(path), status) == 0 && (uint)status[0] is Ext or Xfs or Btrfs or Zfs or Tmpfs or Overlay;
    }

    public static List<FolderEntry> List(string path)
    {
        nint folder = OpenFolder(Terminated(path));
        if (folder == 0)
        {
            throw LastError(path);
        }

        try
        {
            var entries = new List<FolderEntry>();
            for (byte* entry; (entry = ReadFolder(folder)) != null;)
            {
                ReadOnlySpan<byte> bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(entry + EntryName);
                if (!bytes.SequenceEqual("."u8) && !bytes.SequenceEqual(".."u8))
                {
                    // Some file systems leave the type out. If asking fails too, opening the file will say why.
                    string name = SystemText.FromBytes(bytes);
                    FileKind kind = entry[EntryType] != 0
                        ? FileStatus.KindOfUnixType(entry[EntryType])
                        : Status(CurrentFolder, Terminated($"{path}/{name}"), DoNotFollow)?.Kind ?? FileKind.Regular;
                    entries.Add(new(name, kind, Node: *(ulong*)entry));
                }
            }

            return Marshal.GetLastPInvokeError() == 0 ? entries : throw LastError(path);
        }
        finally
        {
            _ = CloseFolder(folder);
        }
    }

    private static FileStatus? Status(int folder, ReadOnlySpan<byte> path, int flags)
    {
        if (!_statxIsBarred)
        {
            if (SystemStatus(folder, path, flags, TypeNodeAndSize, out ExtendedStatus status) == 0)
            {
                return FileStatus.OfUnixMode(status.Mode, status.Size, new FileIdentity(status.Device, status.Node));
            }

            if (Marshal.GetLastPInvokeError() is not (NotPermitted or NotImplemented))
            {
                return null;
            }
        }

        // The system call filters of older containers bar statx. The C library has had fstatat only since 2021.
        bool isX64 = RuntimeInformation.ProcessArchitecture == Architecture.X64;
        if (SystemCall(isX64 ? StatusCallOnX64 : StatusCallElsewhere, folder, path, out PlainStatus plain, flags) != 0)
        {
            return null;
        }

        _statxIsBarred = true;
        int mode = isX64 ? plain.ModeOnX64 : plain.ModeElsewhere;
        return FileStatus.OfUnixMode(mode, plain.Size, new FileIdentity(plain.Device, plain.Node));
    }

    private static byte[] Terminated(string path) => SystemText.ToBytes(path + '\0');

    private static InputException LastError(string name) => new(name, Marshal.GetLastPInvokeErrorMessage());

    private static void ThrowUnlessInterrupted(string name)
    {
        if (Marshal.GetLastPInvokeError() != Interrupted)
        {
            throw LastError(name);
        }
    }

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true)]
    private static partial int SystemOpen(ReadOnlySpan<byte> path, int flags);

    [LibraryImport("libc", EntryPoint = "openat")]
    private static partial int SystemOpenAt(int folder, ReadOnlySpan<byte> name, int flags);

    [LibraryImport("libc", EntryPoint = "realpath")]
    private static partial byte* SystemRealPath(ReadOnlySpan<byte> path, byte* resolved);

    [LibraryImport("libc", EntryPoint = "statfs")]
    private static partial int FileSystemStatus(ReadOnlySpan<byte> path, long* status);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int SystemClose(int descriptor);

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint SystemRead(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "pread", SetLastError = true)]
    private static partial nint SystemReadAt(int descriptor, byte* buffer, nint count, long offset);

    [LibraryImport("libc", EntryPoint = "lseek")]
    private static partial long SystemSeek(int descriptor, long offset, int origin);

    [LibraryImport("libc", EntryPoint = "statx", SetLastError = true)]
    private static partial int SystemStatus(int folder, ReadOnlySpan<byte> path, int flags, uint mask, out ExtendedStatus status);

    [LibraryImport("libc", EntryPoint = "syscall", SetLastError = true)]
    private static partial nint SystemCall(nint number, nint folder, ReadOnlySpan<byte> path, out PlainStatus status, nint flags);

    [LibraryImport("libc", EntryPoint = "opendir", SetLastError = true)]
    private static partial nint OpenFolder(ReadOnlySpan<byte> path);

    [LibraryImport("libc", EntryPoint = "readdir", SetLastError = true)]
    private static partial byte* ReadFolder(nint folder);

    [LibraryImport("libc", EntryPoint = "closedir")]
    private static partial int CloseFolder(nint folder);

    /// <summary>The fields of struct stat that are used, on x64 and in the layout that ARM64 and later processors share.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private struct PlainStatus
    {
        [FieldOffset(0)]
        public ulong Device;

        [FieldOffset(8)]
        public ulong Node;

        [FieldOffset(16)]
        public int ModeElsewhere;

        [FieldOffset(24)]
        public int ModeOnX64;

        [FieldOffset(48)]
        public long Size;
    }

    /// <summary>The fields of struct statx that are used. Unlike struct stat, it has one layout on all processors.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct ExtendedStatus
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Node;

        [FieldOffset(40)]
        public long Size;

        [FieldOffset(136)]
        public ulong Device;
    }
}
