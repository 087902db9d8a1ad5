using System.IO.Enumeration;
using Microsoft.Win32.SafeHandles;

namespace Lodestone.Cli.Files;

/// <summary>
/// What <see cref="LinuxFiles"/> does, for the other systems: by .NET's own classes, and where those cannot tell, by
/// <see cref="WindowsFiles"/> or <see cref="UnixFiles"/>.
/// </summary>
internal static class PortableFiles
{
    private const string Missing = "No such file or directory";
    private const string Denied = "Permission denied";

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    /// <summary>Leaves other programs free to write, rename and delete the file, as they do with logs.</summary>
    public static FileStream Open(string path) => Naming(path, () =>
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or DirectoryNotFoundException && Directory.Exists(path))
        {
            throw new IOException("Is a directory");
        }
    });

    /// <summary>Standard input (0), output (1) or error (2).</summary>
    public static SafeFileHandle StandardHandle(int descriptor) =>
        new(OperatingSystem.IsWindows() ? WindowsFiles.StandardHandle(descriptor) : descriptor, ownsHandle: false);

    public static FileStatus StatusOf(string path) =>
        Naming(path, () => OperatingSystem.IsWindows() ? WindowsFiles.StatusOf(path) : UnixFiles.StatusOf(path));

    public static FileStatus? StatusOf(SafeFileHandle file) =>
        OperatingSystem.IsWindows() ? WindowsFiles.StatusOf(file) : UnixFiles.StatusOf(file);

    public static bool IsRegularFile(string path) => File.Exists(path) && (OperatingSystem.IsWindows() || LeadsToRegularFile(path));

    public static List<FolderEntry> List(string path) =>
        Naming(path, () => new FileSystemEnumerable<FolderEntry>(path, Describe, Everything).ToList());

    private static bool LeadsToRegularFile(string path)
    {
        try
        {
            return UnixFiles.StatusOf(path).Kind == FileKind.Regular;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static FolderEntry Describe(ref FileSystemEntry entry)
    {
        FileKind? kind = null;
        if (!OperatingSystem.IsWindows())
        {
            kind = UnixFiles.KindOf(entry.ToFullPath());
        }
        else if (entry.Attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            kind = WindowsFiles.KindOfReparsePoint(entry.ToFullPath());
        }

        return new FolderEntry(entry.FileName.ToString(), kind ?? (entry.IsDirectory ? FileKind.Folder : FileKind.Regular));
    }

    private static T Naming<T>(string path, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, CauseOf(error));
        }
    }

    /// <summary>The runtime's messages repeat the path, and those of Windows are not the ones that scripts know from grep.</summary>
    private static string CauseOf(Exception error)
    {
        const uint NoFile = 0x80070002, NoPath = 0x80070003, NoAccess = 0x80070005, NotShared = 0x80070020, InvalidName = 0x8007007B;
        return error switch
        {
            FileNotFoundException or DirectoryNotFoundException or ArgumentException => Missing,
            UnauthorizedAccessException => Denied,
            _ => (uint)error.HResult switch
            {
                NoFile or NoPath or InvalidName => Missing,
                NoAccess => Denied,
                NotShared => "another program has it open, and lets no other read it",
                _ => error.Message.Split(" : '")[0].TrimEnd(),
            },
        };
    }
}
