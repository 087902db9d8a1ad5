namespace Lodestone.Cli.Files.Walking;

/// <summary>What to do with a folder that the user has named.</summary>
internal enum Directories
{
    Recurse,
    Read,
    Skip,
}

/// <summary>What to do with a FIFO, socket or device.</summary>
internal enum Devices
{
    ReadIfNamed,
    Read,
    Skip,
}

/// <summary>Which files a command is to read.</summary>
/// <param name="Paths">The operands, with "-" for standard input. None stands for the current folder.</param>
internal sealed record WalkSettings(IReadOnlyList<string> Paths)
{
    public Directories Directories { get; init; }

    public Devices Devices { get; init; }

    /// <summary>Whether the paths come from a list, so that none means none.</summary>
    public bool IsList { get; init; }

    /// <summary>Chooses among what is met in folders.</summary>
    public PathFilter? Filter { get; init; }

    public bool FollowLinks { get; init; }

    /// <summary>Whether a folder that lies inside itself is an error.</summary>
    public bool LoopIsFault { get; init; }

    public NameFilter Files { get; init; } = new();

    public NameFilter Folders { get; init; } = new();
}
