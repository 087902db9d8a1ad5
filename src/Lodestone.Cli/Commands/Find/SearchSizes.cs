using Lodestone.Cli.Commands.Find.Reading;

namespace Lodestone.Cli.Commands.Find;

/// <summary>Sizes that bear on speed and memory only. Tests shrink them, so that short texts reach every seam.</summary>
internal sealed record SearchSizes
{
    /// <summary>Small enough for a chunk to stay in its core's cache between the read and the search.</summary>
    public int ChunkSize { get; init; } = 256 * 1024;

    /// <summary>The smallest file that is worth starting threads for.</summary>
    public long ParallelFrom { get; init; } = 4 << 20;

    /// <summary>The same for a file among others, which can keep the threads busy themselves.</summary>
    public long ParallelAmongOthersFrom => 8 * ParallelFrom;

    /// <summary>The smallest file that is worth trying to map.</summary>
    public long MappedFrom { get; init; } = 4 << 20;

    public int MostHits { get; init; } = 32 * 1024;

    public int LineLimit { get; init; } = BlockShape.LongestLine;
}
