namespace Lodestone.Cli.Files.Walking;

/// <summary>What to do with a folder that the user has named.</summary>
internal enum Directories
{
    Recurse,
    Read,
    Skip,
}

/// <summary>Which files a command is to read.</summary>
/// <param name="Paths">The operands, with "-" for standard input. None stands for the current folder.</param>
internal sealed record WalkSettings(IReadOnlyList<string> Paths)
{
    public Directories Directories { get; init; }

    public bool FollowLinks { get; init; }

    /// <summary>Whether a folder that lies inside itself is an error.</summary>
    public bool LoopIsFault { get; init; }

    public NameFilter Files { get; init; } = new();

    public NameFilter Folders { get; init; } = new();
}
