namespace Lodestone.Cli.Files;

internal enum FileKind
{
    Regular,
    Folder,
    Link,

    /// <summary>A pipe, socket, terminal or device.</summary>
    Special,
}

/// <summary>What two paths share when they lead to the same file. The default value stands for "not known".</summary>
internal readonly record struct FileIdentity(ulong Device, ulong Node, ulong NodeHigh = 0)
{
    public bool IsSameFileAs(FileIdentity other) => this != default && this == other;
}

/// <summary>What the system says of a file. The length is a hint: files grow and shrink, and those in /proc claim 0.</summary>
internal readonly record struct FileStatus(FileKind Kind, long Length, FileIdentity Identity)
{
    /// <summary>What cannot be asked about counts as a pipe.</summary>
    public static FileStatus Unknown => new(FileKind.Special, 0, default) { IsPipe = true };

    /// <summary>Whether another program is at the other end: this is a pipe or a socket, and no device.</summary>
    public bool IsPipe { get; init; }

    /// <summary>From the fields of a Unix stat.</summary>
    public static FileStatus OfUnixMode(int mode, long length, FileIdentity identity)
    {
        const int Fifo = 1, Socket = 12;
        return new(KindOfUnixType(mode >> 12), length, identity) { IsPipe = mode >> 12 is Fifo or Socket };
    }

    /// <summary>From the top bits of a mode, which are also the type of an entry in a folder.</summary>
    public static FileKind KindOfUnixType(int type) => type switch
    {
        4 => FileKind.Folder,
        8 => FileKind.Regular,
        10 => FileKind.Link,
        _ => FileKind.Special,
    };

    /// <summary>The status of what a path leads to, through any links.</summary>
    /// <exception cref="InputException">There is nothing there, or it cannot be reached.</exception>
    public static FileStatus Of(string path) => LinuxFiles.IsSupported ? LinuxFiles.StatusOf(path) : PortableFiles.StatusOf(path);

    /// <summary>The status of standard input (0), output (1) or error (2), if it can be told.</summary>
    public static FileStatus? OfStandardStream(int descriptor) =>
        LinuxFiles.IsSupported ? LinuxFiles.StatusOf(descriptor) : PortableFiles.StatusOf(PortableFiles.StandardHandle(descriptor));

    /// <summary>Whether a path leads to a folder. Any fault is left for opening it to report.</summary>
    public static bool IsFolder(string path) => LinuxFiles.IsSupported ? LinuxFiles.IsFolder(path) : Directory.Exists(path);

    public static bool IsRegularFile(string path) =>
        LinuxFiles.IsSupported ? LinuxFiles.IsRegularFile(path) : PortableFiles.IsRegularFile(path);

    /// <summary>The full path, on Linux with links resolved. One that cannot be resolved is given back.</summary>
    public static string RealPath(string path) => LinuxFiles.IsSupported ? LinuxFiles.RealPath(path) : Path.GetFullPath(path);
}

/// <summary>One name in a folder, with the file's number if the system gives one.</summary>
internal readonly record struct FolderEntry(string Name, FileKind Kind, ulong Node = 0);
