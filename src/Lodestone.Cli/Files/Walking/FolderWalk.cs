namespace Lodestone.Cli.Files.Walking;

internal enum WalkOutcome
{
    File,

    /// <summary>A FIFO, socket or device, which opening or reading could wait on for ever.</summary>
    Special,

    /// <summary>A link, when links are not followed.</summary>
    Link,

    /// <summary>A folder that lies inside itself.</summary>
    Loop,

    /// <summary>A folder that cannot be listed, or a link that leads nowhere.</summary>
    Fault,
}

/// <summary>One thing met on a walk. Anything but a <see cref="WalkOutcome.File"/> has the reason why it is not one to read.</summary>
internal readonly record struct WalkEntry(string Path, WalkOutcome Outcome, string? Reason = null)
{
    /// <summary>A file's number on its disk, if listing has told all that reading it needs; else 0.</summary>
    public ulong Node { get; init; }
}

/// <summary>Goes through a folder and all below it, depth first, each folder's names in the order of their UTF-8 bytes.</summary>
internal sealed class FolderWalk
{
    public bool FollowLinks { get; init; }

    /// <summary>Says by its name whether to go into a folder.</summary>
    public Func<string, bool>? EntersFolder { get; init; }

    /// <summary>Says by its name whether to report anything else.</summary>
    public Func<string, bool>? TakesFile { get; init; }

    public PathFilter? Filter { get; init; }

    /// <exception cref="InputException">The folder cannot be listed.</exception>
    public static List<FolderEntry> ListInOrder(string folder)
    {
        List<FolderEntry> entries = LinuxFiles.IsSupported ? LinuxFiles.List(folder) : PortableFiles.List(folder);
        entries.Sort(static (a, b) => CompareNames(a.Name, b.Name));
        return entries;
    }

    /// <summary>
    /// Walks lazily, and never throws for a fault on the way. An empty root is the current folder, with no "./" in paths.
    /// </summary>
    public IEnumerable<WalkEntry> Walk(string root)
    {
        var open = new Stack<OpenFolder>();
        if (Enter(root, root, open) is WalkEntry refusal)
        {
            yield return refusal;
        }

        while (open.TryPeek(out OpenFolder? folder))
        {
            if (Filter is not null && Filter.Faults.TryDequeue(out InputException? fault))
            {
                yield return new WalkEntry(fault.Name, WalkOutcome.Fault, fault.Cause);
            }
            else if (folder.Next == folder.Entries.Count)
            {
                open.Pop();
            }
            else if (Visit(folder, folder.Entries[folder.Next++], open) is WalkEntry entry)
            {
                yield return entry;
            }
        }
    }

    private WalkEntry? Visit(OpenFolder folder, FolderEntry entry, Stack<OpenFolder> open)
    {
        string path = folder.Prefix + entry.Name;
        FileKind kind = entry.Kind;
        string? fault = null;
        if (kind == FileKind.Link && FollowLinks)
        {
            try
            {
                kind = FileStatus.Of(path).Kind;
            }
            catch (InputException error)
            {
                fault = error.Cause;
            }
        }

        if (Filter?.Takes(path, entry.Name, kind == FileKind.Folder, folder.Scope) == false)
        {
            return null;
        }

        if (kind == FileKind.Folder)
        {
            return EntersFolder?.Invoke(entry.Name) == false ? null : Enter(path, entry.Name, open);
        }

        return TakesFile?.Invoke(entry.Name) == false ? null : kind switch
        {
            FileKind.Regular => new WalkEntry(path, WalkOutcome.File) { Node = folder.IsOnDisk && kind == entry.Kind ? entry.Node : 0 },
            FileKind.Special => new WalkEntry(path, WalkOutcome.Special, "not a regular file"),
            _ when fault is not null => new WalkEntry(path, WalkOutcome.Fault, fault),
            _ => new WalkEntry(path, WalkOutcome.Link, "a symbolic link"),
        };
    }

    private WalkEntry? Enter(string path, string name, Stack<OpenFolder> open)
    {
        string location = path.Length == 0 ? "." : path;
        try
        {
            FileIdentity identity = FileStatus.Of(location).Identity;
            if (open.Any(ancestor => ancestor.Identity.IsSameFileAs(identity)))
            {
                return new WalkEntry(path, WalkOutcome.Loop, "recursive directory loop");
            }

            List<FolderEntry> entries = ListInOrder(location);
            string prefix = PathText.PrefixOf(path);
            OpenFolder? parent = open.Count > 0 ? open.Peek() : null;
            IgnoreScope? scope = parent is null ? Filter?.ScopeOf(location) : parent.Scope?.Enter(name, prefix, entries);
            bool isOnDisk = parent?.Identity.Device == identity.Device
                ? parent.IsOnDisk
                : LinuxFiles.IsSupported && LinuxFiles.IsOnDisk(location);
            open.Push(new OpenFolder(prefix, identity, entries, scope, isOnDisk));
            return null;
        }
        catch (InputException error)
        {
            return new WalkEntry(location, WalkOutcome.Fault, error.Cause);
        }
    }

    private static int CompareNames(string a, string b)
    {
        int same = a.AsSpan().CommonPrefixLength(b);
        if (same == a.Length || same == b.Length)
        {
            return a.Length - b.Length;
        }

        // Only surrogates sort differently in UTF-16 and in bytes.
        return char.IsSurrogate(a[same]) || char.IsSurrogate(b[same])
            ? SystemText.ToBytes(a).AsSpan().SequenceCompareTo(SystemText.ToBytes(b))
            : a[same] - b[same];
    }

    private sealed record OpenFolder(string Prefix, FileIdentity Identity, List<FolderEntry> Entries, IgnoreScope? Scope, bool IsOnDisk)
    {
        public int Next { get; set; }
    }
}
