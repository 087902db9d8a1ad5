namespace Lodestone.Cli.Files;

/// <summary>What <see cref="LinuxFiles"/> does, as far as .NET's own classes can, for the other systems.</summary>
internal static class PortableFiles
{
    public static FileStream Open(string path) => Naming(path, () => Directory.Exists(path)
        ? throw new IOException("Is a directory")
        : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0));

    public static FileStatus StatusOf(string path) => Naming(path, () =>
    {
        FileSystemInfo named = Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path);
        FileSystemInfo target = named.ResolveLinkTarget(returnFinalTarget: true) ?? named;
        return target is FileInfo file
            ? new FileStatus(FileKind.Regular, file.Length, default)
            : new FileStatus(FileKind.Folder, 0, default);
    });

    public static List<FolderEntry> List(string path) => Naming(path, () => new DirectoryInfo(path)
        .EnumerateFileSystemInfos()
        .Select(entry => new FolderEntry(
            entry.Name, entry.LinkTarget is not null ? FileKind.Link : entry is DirectoryInfo ? FileKind.Folder : FileKind.Regular))
        .ToList());

    private static T Naming<T>(string path, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, error switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "No such file or directory",
                UnauthorizedAccessException => "Permission denied",
                _ => error.Message,
            });
        }
    }
}
