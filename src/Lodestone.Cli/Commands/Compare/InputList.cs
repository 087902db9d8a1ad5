using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;

namespace Lodestone.Cli.Commands.Compare;

internal enum Role
{
    Template,
    Source,
    Document,
}

/// <summary>A file to read, on disk or in a zip; or one that the walk already has a reason not to.</summary>
internal sealed record InputEntry(string Path, Role Role, WalkOutcome Outcome = WalkOutcome.File, string? Reason = null)
{
    /// <summary>Its path from the folder or zip that the user named, or nothing if it was named itself.</summary>
    public string Below { get; init; } = "";

    /// <summary>The path of the submission that it is part of, if any.</summary>
    public string? Submission { get; init; }

    /// <summary>Whether it is not read, and only shows that its submission is there.</summary>
    public bool IsPassedOver { get; init; }
}

internal static class InputList
{
    /// <summary>Every file named or in a named folder, once. One that is named in two roles takes the earlier role.</summary>
    public static List<InputEntry> Of(CompareSettings settings)
    {
        InputEntry[] named =
        [
            .. settings.Templates.SelectMany(path => Expand(path, Role.Template, settings)),
            .. settings.Sources.SelectMany(path => Expand(path, Role.Source, settings)),
            .. settings.Paths.SelectMany(path => Expand(path, Role.Document, settings)),
        ];

        // But a document named by itself is not swallowed by the folder of sources that it lies in.
        HashSet<string> given = [.. settings.Sources.Concat(settings.Templates).Select(Key)];
        HashSet<string> singledOut = [.. settings.Paths.Select(Key).Except(given)];
        return [.. named
            .Where(entry => entry.Role == Role.Document ? !given.Contains(Key(entry.Path)) : !singledOut.Contains(Key(entry.Path)))
            .DistinctBy(entry => Key(entry.Path))];
    }

    public static string Key(string path) =>
        path is "" or InputFile.StandardInputPath ? path : PathText.Comparable(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));

    public static PathFilter FilterFor(Role role, CompareSettings settings) => role == Role.Template ? PathFilter.None : settings.Filter;

    /// <summary>The entry for what lies at a path below a folder or zip, with its submission; or null if that is left out whole.</summary>
    /// <param name="entry">The entry, with its <see cref="InputEntry.Below"/>.</param>
    /// <param name="studentDepth">How many of the folders at the head of that path lie above the submissions.</param>
    /// <param name="settings">The settings.</param>
    public static InputEntry? Placed(InputEntry entry, int studentDepth, CompareSettings settings)
    {
        PathFilter filter = FilterFor(entry.Role, settings);
        bool isFolder = entry.Below.EndsWith('/');
        bool isTaken = !isFolder && (entry.Outcome == WalkOutcome.Fault ? !filter.Excludes(entry.Below) : filter.Takes(entry.Below));
        if (!settings.BySubmission || entry.Role != Role.Document || entry.Submission is not null)
        {
            return isTaken ? entry : null;
        }

        string[] names = entry.Below.Split('/');
        string student = string.Join('/', names.Take(studentDepth + 1));
        bool isStudentsFolder = names.Length > studentDepth + 1;
        return isTaken || (isStudentsFolder && !filter.Excludes(student))
            ? entry with { Submission = entry.Path[..^(entry.Below.Length - student.Length)], IsPassedOver = !isTaken }
            : null;
    }

    private static IEnumerable<InputEntry> Expand(string path, Role role, CompareSettings settings)
    {
        if (!FileStatus.IsFolder(path))
        {
            return role != Role.Document || settings.Filter.Takes(path) ? [new InputEntry(path, role)] : [];
        }

        // The walk gives no folders, and an empty one is a student who handed in nothing.
        string root = PathText.PrefixOf(path);
        var walk = new FolderWalk
        {
            FollowLinks = true,
            EntersFolder = name => !PathFilter.IsClutter(name),
            TakesFile = name => !PathFilter.IsClutter(name),
        };
        IEnumerable<WalkEntry> folders = settings.BySubmission && role == Role.Document ? FoldersIn(root) : [];
        return walk.Walk(path).Concat(folders)
            .Select(found => new InputEntry(found.Path, role, found.Outcome, found.Reason) { Below = Below(found.Path) })
            .Select(entry => entry.Below.Length == 0 ? entry : Placed(entry, studentDepth: 0, settings))
            .OfType<InputEntry>();

        string Below(string found) => found[Math.Min(found.Length, root.Length)..].Replace(Path.DirectorySeparatorChar, '/');
    }

    private static List<WalkEntry> FoldersIn(string root)
    {
        var names = new List<string>();
        var walk = new FolderWalk { FollowLinks = true, EntersFolder = Note, TakesFile = _ => false };
        _ = walk.Walk(root).Count();
        return [.. names.Where(name => !PathFilter.IsClutter(name)).Select(name => new WalkEntry($"{root}{name}/", WalkOutcome.File))];

        bool Note(string name)
        {
            names.Add(name);
            return false;
        }
    }
}
