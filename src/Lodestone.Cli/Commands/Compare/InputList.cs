using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;

namespace Lodestone.Cli.Commands.Compare;

internal enum Role
{
    Template,
    Source,
    Document,
}

/// <summary>A file to read, or one that the walk already has a reason not to.</summary>
internal sealed record InputEntry(string Path, Role Role, WalkOutcome Outcome = WalkOutcome.File, string? Reason = null);

internal static class InputList
{
    /// <summary>Every file named or in a named folder, once. One that is named in two roles takes the earlier role.</summary>
    public static List<InputEntry> Of(CompareSettings settings)
    {
        InputEntry[] named =
        [
            .. Expand(settings.Templates, Role.Template), .. Expand(settings.Sources, Role.Source), .. Expand(settings.Paths, Role.Document),
        ];

        // But a document named by itself is not swallowed by the folder of sources that it lies in.
        HashSet<string> singledOut = [.. settings.Paths.Select(Key).Except(settings.Sources.Concat(settings.Templates).Select(Key))];
        return [.. named.Where(entry => entry.Role == Role.Document || !singledOut.Contains(Key(entry.Path))).DistinctBy(entry => Key(entry.Path))];
    }

    public static string Key(string path) => path is "" or InputFile.StandardInputPath ? path : Path.GetFullPath(path);

    private static IEnumerable<InputEntry> Expand(string[] paths, Role role)
    {
        var walk = new FolderWalk { FollowLinks = true, EntersFolder = name => !IsClutter(name), TakesFile = name => !IsClutter(name) };
        return paths.SelectMany(path => FileStatus.IsFolder(path)
            ? walk.Walk(path).Select(entry => new InputEntry(entry.Path, role, entry.Outcome, entry.Reason))
            : [new InputEntry(path, role)]);
    }

    /// <summary>What programs leave in a folder unasked.</summary>
    private static bool IsClutter(string name) => name is ".git" or ".svn" or ".hg" or ".DS_Store" or "__MACOSX" or "Thumbs.db" or "desktop.ini"
        || name.StartsWith("._", StringComparison.Ordinal)
        || name.StartsWith(".~lock.", StringComparison.Ordinal)
        || (name.StartsWith("~$", StringComparison.Ordinal) && name.EndsWith(".docx", StringComparison.OrdinalIgnoreCase));
}
