using System.IO.Enumeration;

namespace Lodestone.Cli.Files.Walking;

/// <summary>
/// Expands path operands on Windows, whose shells leave that to each program. <c>*</c> and <c>?</c> match within a name, in
/// any case, and <c>**</c> stands for any number of folders. No name there can hold those characters, so none needs escaping.
/// </summary>
internal static class Wildcards
{
    private const string AnyFolders = "**";

    private static readonly char[] Separators = ['/', Path.DirectorySeparatorChar];

    /// <summary>The operands as a Unix shell would have passed them.</summary>
    public static string[] InOperands(IEnumerable<string> operands) =>
        OperatingSystem.IsWindows() ? [.. operands.SelectMany(Expand)] : [.. operands];

    /// <summary>The paths that match, in order. An operand that matches nothing stays, for opening it to report.</summary>
    public static List<string> Expand(string operand)
    {
        // The question mark of \\?\C:\ is no wildcard.
        int rootLength = Path.GetPathRoot(operand.AsSpan()).Length;
        var matches = new List<string>();
        if (operand.AsSpan(rootLength).ContainsAny('*', '?'))
        {
            Collect(operand[..rootLength], operand[rootLength..], matches);
        }

        return matches.Count == 0 ? [operand] : [.. matches.Distinct().Select(path => path == InputFile.StandardInputPath ? "./-" : path)];
    }

    /// <summary>Adds what matches <paramref name="rest"/> in the folder that <paramref name="prefix"/> leads into.</summary>
    private static void Collect(string prefix, string rest, List<string> matches)
    {
        int wildcard = rest.AsSpan().IndexOfAny('*', '?');
        if (wildcard < 0)
        {
            if (Path.Exists(prefix + rest))
            {
                matches.Add(prefix + rest);
            }

            return;
        }

        int start = rest.LastIndexOfAny(Separators, wildcard) + 1;
        int end = rest.IndexOfAny(Separators, wildcard) is int separator and >= 0 ? separator : rest.Length;
        (string folder, string glob, string tail) = (prefix + rest[..start], rest[start..end], rest[end..]);
        bool descends = glob == AnyFolders && tail.Length > 0;
        if (descends)
        {
            Collect(folder, tail[1..], matches);
        }

        foreach (FolderEntry entry in EntriesOf(folder, matches))
        {
            if (descends && entry.Kind == FileKind.Folder)
            {
                Collect(folder + entry.Name + tail[0], glob + tail, matches);
            }
            else if (!descends && Matches(glob, entry.Name) && (tail.Length == 0 || FileStatus.IsFolder(folder + entry.Name)))
            {
                Collect(folder + entry.Name, tail, matches);
            }
        }
    }

    /// <summary>A folder that cannot be listed counts as a match itself, so that the command names it as one that it cannot read.</summary>
    private static List<FolderEntry> EntriesOf(string folder, List<string> matches)
    {
        string location = folder.Length == 0 ? "." : folder;
        try
        {
            return FileStatus.IsFolder(location) ? FolderWalk.ListInOrder(location) : [];
        }
        catch (InputException)
        {
            matches.Add(location);
            return [];
        }
    }

    // By the custom of Windows, *.* also matches a name with no dot.
    private static bool Matches(string glob, string name) => FileSystemName.MatchesSimpleExpression(glob, name)
        || (glob.EndsWith(".*", StringComparison.Ordinal) && FileSystemName.MatchesSimpleExpression(glob.AsSpan(..^2), name));
}
