using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>Says which files below a folder or in a zip are read. Paths are from there down, with slashes.</summary>
internal sealed class PathFilter(string[] includes, string[] excludes)
{
    private readonly byte[][] _includes = Array.ConvertAll(includes, Bytes);
    private readonly byte[][] _excludes = Array.ConvertAll(excludes, Bytes);

    public static PathFilter None { get; } = new([], []);

    /// <summary>What programs leave in a folder unasked.</summary>
    public static bool IsClutter(string name) =>
        name is ".git" or ".svn" or ".hg" or ".DS_Store" or "__MACOSX" or "Thumbs.db" or "desktop.ini"
            or ".ipynb_checkpoints" or "__pycache__" or "node_modules" or ".venv" or ".idea" or ".vs" or ".vscode"
        || name.StartsWith("._", StringComparison.Ordinal)
        || name.StartsWith(".~lock.", StringComparison.Ordinal)
        || (name.StartsWith("~$", StringComparison.Ordinal) && Path.GetExtension(name).ToLowerInvariant() is ".docx" or ".doc" or ".rtf");

    public static bool IsZipName(string path) => path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a file or folder, or a folder that it lies in, is excluded.</summary>
    public bool Excludes(string path)
    {
        string[] names = _excludes.Length == 0 ? [] : path.Split('/');
        return Enumerable.Range(1, names.Length).Any(count => AnyMatches(_excludes, string.Join('/', names[..count])));
    }

    /// <summary>Whether a file is read. A zip is opened for what it may hold.</summary>
    public bool Takes(string path) => (_includes.Length == 0 || IsZipName(path) || AnyMatches(_includes, path)) && !Excludes(path);

    private static byte[] Bytes(string glob) =>
        SystemText.ToBytes(PathText.Comparable(glob).TrimEnd('/').Replace("**/", "*", StringComparison.Ordinal));

    /// <summary>A glob may match the whole path, or its part after any slash.</summary>
    private static bool AnyMatches(byte[][] globs, string path)
    {
        byte[] bytes = SystemText.ToBytes(PathText.Comparable(path));
        return Enumerable.Range(0, bytes.Length)
            .Where(start => start == 0 || bytes[start - 1] == '/')
            .Any(start => Array.Exists(globs, glob => Glob.Matches(glob, bytes.AsSpan(start))));
    }
}
