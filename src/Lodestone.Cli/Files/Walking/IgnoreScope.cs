namespace Lodestone.Cli.Files.Walking;

/// <summary>The ignore files that hold in one folder: its own and those of the folders above it.</summary>
internal sealed class IgnoreScope
{
    /// <summary>The files of each folder, from the kind that outranks the others down. The last holds only in a repository.</summary>
    private static readonly string[] FileNames = [".rgignore", ".ignore", ".gitignore"];

    private readonly GitFiles _files;

    /// <summary>The full path, with a slash at its end.</summary>
    private readonly string _folder;

    /// <summary>For each of <see cref="FileNames"/> and then for info/exclude, the nearest rules.</summary>
    private readonly Layer?[] _layers;

    private IgnoreScope(GitFiles files, IgnoreScope? parent, string folder, string shownAs, Predicate<string> mayHold)
    {
        (_files, _folder) = (files, folder);
        _layers = parent is null ? new Layer?[FileNames.Length + 1] : [.. parent._layers];
        bool isTop = Holds(".git") || Holds(".jj");
        IsInRepository = isTop || parent?.IsInRepository == true;
        if (isTop)
        {
            // What git is told in one repository does not reach into another inside it.
            _layers.AsSpan(^2).Clear();
            Push(FileNames.Length, files.ReadExcludes(shownAs));
        }

        for (int kind = 0; kind < FileNames.Length - (IsInRepository ? 0 : 1); kind++)
        {
            Push(kind, mayHold(FileNames[kind]) ? files.ReadRules(shownAs + FileNames[kind]) : null);
        }

        bool Holds(string name) =>
            mayHold(name) && (FileStatus.IsFolder(shownAs + name) || FileStatus.IsRegularFile(shownAs + name));
    }

    public bool IsInRepository { get; }

    /// <summary>The scope of a folder where a walk starts.</summary>
    public static IgnoreScope OfRoot(string path, GitFiles files)
    {
        // On Windows the root is a drive or a share, and nothing lies above it.
        string full = FileStatus.RealPath(path).Replace(Path.DirectorySeparatorChar, '/');
        int rootLength = Path.GetPathRoot(full.AsSpan()).Length;
        string folder = full[..rootLength].TrimEnd('/') + '/';
        var scope = new IgnoreScope(files, null, folder, folder, _ => true);
        foreach (string name in full[rootLength..].Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            folder += name + '/';
            scope = new IgnoreScope(files, scope, folder, folder, _ => true);
        }

        return scope;
    }

    /// <summary>The scope of a folder in this one, which the walk reaches by <paramref name="prefix"/> and has listed.</summary>
    public IgnoreScope Enter(string name, string prefix, List<FolderEntry> entries) =>
        new(_files, this, $"{_folder}{name}/", prefix, file => entries.Exists(entry => entry.Name == file));

    /// <summary>Whether the rules ignore something in this folder, or take it back; null if they say nothing of it.</summary>
    public bool? Ignores(string name, bool isFolder)
    {
        byte[]? path = null;
        foreach (Layer? nearest in _layers)
        {
            for (Layer? layer = nearest; layer is not null; layer = layer.Above)
            {
                path ??= SystemText.ToBytes(_folder + name);
                if (layer.Rules.Match(path.AsSpan(layer.FolderLength), name, isFolder) is bool ignores)
                {
                    return ignores;
                }
            }
        }

        return null;
    }

    private void Push(int kind, RuleList? rules)
    {
        if (rules is not null)
        {
            _layers[kind] = new Layer(rules, SystemText.ToBytes(_folder).Length, _layers[kind]);
        }
    }

    private sealed record Layer(RuleList Rules, int FolderLength, Layer? Above);
}
