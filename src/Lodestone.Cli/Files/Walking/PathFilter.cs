namespace Lodestone.Cli.Files.Walking;

/// <summary>Chooses among what a walk meets as ripgrep does: by globs, then ignore files, then types, then hidden names.</summary>
internal sealed class PathFilter
{
    private readonly string _currentFolder = FileStatus.RealPath(".").Replace(Path.DirectorySeparatorChar, '/').TrimEnd('/') + '/';
    private RuleList? _globalRules;
    private GitFiles? _files;

    /// <summary>A plain rule takes a path, and one with "!" skips it. They are relative to the current folder.</summary>
    public RuleList Globs { get; init; } = new();

    /// <summary>The same for the names of files.</summary>
    public RuleList Types { get; init; } = new();

    public bool ReadsIgnoreFiles { get; init; }

    public bool SkipsHidden { get; init; }

    /// <summary>Looks up the variables that say where git's settings are.</summary>
    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    /// <summary>Faults in ignore files, for the walk to report.</summary>
    public Queue<InputException> Faults { get; } = new();

    /// <summary>The ignore files that hold where a walk starts, if they are read.</summary>
    public IgnoreScope? ScopeOf(string root)
    {
        if (ReadsIgnoreFiles && _files is null)
        {
            _files = new GitFiles(Faults.Enqueue);
            _globalRules = _files.ReadGlobalRules(Variable);
        }

        return _files is null ? null : IgnoreScope.OfRoot(root, _files);
    }

    public bool Takes(string path, string name, bool isFolder, IgnoreScope? scope)
    {
        byte[] relative = Globs.IsEmpty && Types.IsEmpty && _globalRules is null ? [] : SystemText.ToBytes(Relative(path));
        if (Globs.Match(relative, name, isFolder) is bool isChosen)
        {
            return isChosen;
        }

        if (Globs.HasPlainRule && !isFolder)
        {
            return false;
        }

        bool? isIgnored = scope?.Ignores(name, isFolder)
            ?? (scope is { IsInRepository: true } ? _globalRules?.Match(relative, name, isFolder) : null);
        if (isIgnored == true)
        {
            return false;
        }

        bool? hasType = isFolder ? null : Types.Match(relative, name, isFolder) ?? (Types.HasPlainRule ? false : null);
        return hasType ?? (isIgnored == false || !SkipsHidden || !name.StartsWith('.'));
    }

    private string Relative(string path)
    {
        path = path.Replace(Path.DirectorySeparatorChar, '/');
        return path.StartsWith("./", StringComparison.Ordinal) ? path[2..]
            : path.StartsWith(_currentFolder, StringComparison.Ordinal) ? path[_currentFolder.Length..]
            : path;
    }
}
