using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Lodestone.Cli.Files;

/// <summary>What .NET's own classes do not tell of a file on Windows: its identity, and whether it is a device or a link.</summary>
internal static unsafe partial class WindowsFiles
{
    private const uint OpenExisting = 3;
    private const uint AllowFolders = 0x02000000;
    private const uint DoNotFollow = 0x00200000;
    private const int DiskFile = 1;
    private const int Pipe = 3;
    private const int AttributeTagClass = 9;
    private const int IdClass = 18;
    private const int LongestPlainPath = 247;
    private const int StandardInput = -10;

    public static nint StandardHandle(int descriptor) => GetStdHandle(StandardInput - descriptor);

    /// <exception cref="IOException">There is nothing there, or it cannot be reached.</exception>
    public static FileStatus StatusOf(string path)
    {
        // To open a named pipe is to connect to it, which must be left for reading it.
        string full = Path.GetFullPath(path);
        if (full.StartsWith(@"\\.\pipe\", StringComparison.OrdinalIgnoreCase))
        {
            return FileStatus.Unknown;
        }

        using SafeFileHandle file = OpenToAsk(full, AllowFolders);
        if (file.IsInvalid)
        {
            int result = Marshal.GetHRForLastWin32Error();
            throw new IOException(Marshal.GetLastPInvokeErrorMessage(), result);
        }

        return StatusOf(file) ?? FileStatus.Unknown;
    }

    public static FileStatus? StatusOf(SafeFileHandle file)
    {
        int type = GetFileType(file);
        if (type != DiskFile)
        {
            return type == 0 ? null : new FileStatus(FileKind.Special, 0, default) { IsPipe = type == Pipe };
        }

        if (GetFileInformationByHandle(file, out Information found) == 0)
        {
            return null;
        }

        FileKind kind = ((FileAttributes)found.Attributes).HasFlag(FileAttributes.Directory) ? FileKind.Folder : FileKind.Regular;
        return new FileStatus(kind, (long)Join(found.SizeHigh, found.SizeLow), IdentityOf(file, found));
    }

    /// <summary>The kind of a reparse point, or null if it is an ordinary file or folder, such as one that OneDrive keeps.</summary>
    public static FileKind? KindOfReparsePoint(string fullPath)
    {
        // Symbolic links and junctions have this bit in their tags.
        const uint NameSurrogate = 0x20000000;
        const uint AppAlias = 0x8000001B, UnixSocket = 0x80000023, UnixBlockDevice = 0x80000026;

        using SafeFileHandle file = OpenToAsk(fullPath, AllowFolders | DoNotFollow);
        uint* attributesAndTag = stackalloc uint[2];
        if (file.IsInvalid || GetFileInformationByHandleEx(file, AttributeTagClass, attributesAndTag, 2 * sizeof(uint)) == 0)
        {
            return null;
        }

        // Wine gives its links no tag.
        uint tag = attributesAndTag[1];
        return tag switch
        {
            AppAlias or (>= UnixSocket and <= UnixBlockDevice) => FileKind.Special,
            _ when tag == 0 || (tag & NameSurrogate) != 0 => FileKind.Link,
            _ => null,
        };
    }

    private static FileIdentity IdentityOf(SafeFileHandle file, Information found)
    {
        // ReFS, which a Dev Drive has, needs 128 bits for a file's number. FAT gives only the short form.
        ulong* id = stackalloc ulong[3];
        FileIdentity identity = GetFileInformationByHandleEx(file, IdClass, id, 3 * sizeof(ulong)) != 0
            ? new FileIdentity(Device: id[0], Node: id[1], NodeHigh: id[2])
            : new FileIdentity(found.Volume, Join(found.IndexHigh, found.IndexLow));

        // Some network drives give all their files the same number.
        return identity is { Node: 0, NodeHigh: 0 } or { Node: ulong.MaxValue } ? default : identity;
    }

    /// <summary>Asks for no access, so that no other program's hold on the file is in the way.</summary>
    private static SafeFileHandle OpenToAsk(string fullPath, uint flags)
    {
        string unlimited = fullPath switch
        {
            { Length: <= LongestPlainPath } or ['\\', '\\', '?' or '.', '\\', ..] => fullPath,
            ['\\', '\\', .. string share] => $@"\\?\UNC\{share}",
            _ => $@"\\?\{fullPath}",
        };
        return CreateFileW(unlimited, access: 0, FileShare.ReadWrite | FileShare.Delete, security: 0, OpenExisting, flags, template: 0);
    }

    private static ulong Join(uint high, uint low) => ((ulong)high << 32) | low;

    [LibraryImport("kernel32", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle CreateFileW(
        string path, uint access, FileShare share, nint security, uint disposition, uint flags, nint template);

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32")]
    private static partial int GetFileType(SafeFileHandle file);

    [LibraryImport("kernel32")]
    private static partial int GetFileInformationByHandle(SafeFileHandle file, out Information information);

    [LibraryImport("kernel32")]
    private static partial int GetFileInformationByHandleEx(SafeFileHandle file, int informationClass, void* information, int size);

    /// <summary>The fields of BY_HANDLE_FILE_INFORMATION that are used.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 52)]
    private struct Information
    {
        [FieldOffset(0)]
        public uint Attributes;

        [FieldOffset(28)]
        public uint Volume;

        [FieldOffset(32)]
        public uint SizeHigh;

        [FieldOffset(36)]
        public uint SizeLow;

        [FieldOffset(44)]
        public uint IndexHigh;

        [FieldOffset(48)]
        public uint IndexLow;
    }
}
