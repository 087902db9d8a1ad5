namespace Lodestone.Cli.Files.Walking;

internal enum TargetKind
{
    /// <summary>A regular file met in a folder.</summary>
    Found,

    /// <summary>A regular file that the user named.</summary>
    Named,

    /// <summary>Standard input, a FIFO or a device that the user named. Reading it uses it up, and may wait.</summary>
    Live,

    /// <summary>A FIFO or a device met in a folder.</summary>
    FoundLive,

    /// <summary>A folder under <c>-d read</c>: an error, yet it counts as a file without lines.</summary>
    UnreadFolder,

    Fault,
    Warning,
}

/// <summary>One thing to read or to complain of, in its place in the output.</summary>
internal sealed record Target(string Path, TargetKind Kind, string? Reason = null)
{
    /// <inheritdoc cref="WalkEntry.Node"/>
    public ulong Node { get; init; }

    /// <summary>Which bytes of the file, if not all.</summary>
    public FilePart? Part { get; init; }
}

/// <summary>Turns operands into targets.</summary>
internal sealed class Targets(WalkSettings settings)
{
    private readonly FolderWalk _walk = new()
    {
        FollowLinks = settings.FollowLinks,
        EntersFolder = settings.Folders.Passes,
        TakesFile = settings.Files.Passes,
        Filter = settings.Filter,
    };

    /// <summary>Lists lazily, and never throws for a fault on the way.</summary>
    public IEnumerable<Target> All() => settings is { Paths.Count: 0, IsList: false } ? Below("") : settings.Paths.SelectMany(Of);

    private IEnumerable<Target> Of(string path)
    {
        if (path == InputFile.StandardInputPath)
        {
            return [new(path, TargetKind.Live)];
        }

        FileKind kind;
        try
        {
            kind = FileStatus.Of(path).Kind;
        }
        catch (InputException error)
        {
            return [new(path, TargetKind.Fault, error.Cause)];
        }

        if (kind != FileKind.Folder)
        {
            bool isWanted = settings.Files.Passes(path) && (kind == FileKind.Regular || settings.Devices != Devices.Skip);
            return isWanted ? [new(path, kind == FileKind.Regular ? TargetKind.Named : TargetKind.Live)] : [];
        }

        return !settings.Folders.Passes(path) ? [] : settings.Directories switch
        {
            Directories.Skip => [],
            Directories.Read => [new(path, TargetKind.UnreadFolder, "Is a directory")],
            _ => Below(path),
        };
    }

    private IEnumerable<Target> Below(string folder)
    {
        foreach (WalkEntry entry in _walk.Walk(folder))
        {
            if (entry.Outcome == WalkOutcome.File)
            {
                yield return new(entry.Path, TargetKind.Found) { Node = entry.Node };
            }
            else if (entry.Outcome == WalkOutcome.Special && settings.Devices != Devices.ReadIfNamed)
            {
                if (settings.Devices == Devices.Read)
                {
                    yield return new(entry.Path, TargetKind.FoundLive);
                }
            }
            else if (entry.Outcome == WalkOutcome.Fault || (entry.Outcome == WalkOutcome.Loop && settings.LoopIsFault))
            {
                yield return new(entry.Path, TargetKind.Fault, entry.Reason);
            }
            else if (settings.FollowLinks)
            {
                // grep -r passes over links and devices quietly. grep -R would read a FIFO, and might wait for ever.
                string? reason = entry.Outcome == WalkOutcome.Special ? $"skipped, {entry.Reason}" : entry.Reason;
                yield return new(entry.Path, TargetKind.Warning, reason);
            }
        }
    }
}
