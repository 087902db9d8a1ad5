using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;

namespace Lodestone.Cli.Commands.Find.Walking;

internal enum TargetKind
{
    /// <summary>A regular file met in a folder.</summary>
    Found,

    /// <summary>A regular file that the user named.</summary>
    Named,

    /// <summary>Standard input, a FIFO or a device that the user named. Reading it uses it up, and may wait.</summary>
    Live,

    /// <summary>A folder under <c>-d read</c>: an error, yet it counts as a file without lines.</summary>
    UnreadFolder,

    Fault,
    Warning,
}

/// <summary>One thing to search or to complain of, in its place in the output.</summary>
internal sealed record Target(string Path, TargetKind Kind, string? Reason = null);

/// <summary>Turns operands into targets.</summary>
internal sealed class Targets(FindOptions options, bool inputIsTerminal)
{
    private readonly FolderWalk _walk = new()
    {
        FollowLinks = options.FollowLinks,
        EntersFolder = options.Folders.Passes,
        TakesFile = options.Files.Passes,
    };

    private bool SearchesCurrentFolder => options.Paths.Count == 0
        && (options.Directories == Directories.Recurse || (options.Directories is null && inputIsTerminal));

    public bool ReadsKeyboard => inputIsTerminal
        && !SearchesCurrentFolder && (options.Paths.Count == 0 || options.Paths.Contains(InputFile.StandardInputPath));

    public IEnumerable<Target> All()
    {
        if (options.Paths.Count == 0)
        {
            return SearchesCurrentFolder ? Below("") : Of(InputFile.StandardInputPath);
        }

        return options.Paths.SelectMany(Of);
    }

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
            return options.Files.Passes(path) ? [new(path, kind == FileKind.Regular ? TargetKind.Named : TargetKind.Live)] : [];
        }

        return !options.Folders.Passes(path) ? [] : options.Directories switch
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
                yield return new(entry.Path, TargetKind.Found);
            }
            else if (entry.Outcome == WalkOutcome.Fault)
            {
                yield return new(entry.Path, TargetKind.Fault, entry.Reason);
            }
            else if (options.FollowLinks)
            {
                // grep -r passes over links and devices quietly. grep -R would read a FIFO, and might wait for ever.
                yield return new(entry.Path, TargetKind.Warning, entry.Outcome == WalkOutcome.Special ? $"skipped, {entry.Reason}" : entry.Reason);
            }
        }
    }
}
