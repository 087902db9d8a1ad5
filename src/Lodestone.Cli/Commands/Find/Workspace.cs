using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Printing;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find;

/// <summary>What one thread uses for one file after another.</summary>
/// <param name="counter">Its own counts, or null if patterns are not counted.</param>
internal sealed class Workspace(PatternCounter? counter) : IDisposable
{
    public SearchedBlock Searched { get; } = new();

    /// <summary>For lines that are read again.</summary>
    public Block Spare { get; } = new();

    public ListedFileOpener Opener { get; } = new();

    public FileMapper Mapper { get; } = new();

    public PatternCounter? Counter => counter;

    public void Dispose() => Opener.Dispose();
}
