using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Chunks;

/// <summary>Turns <c>--min</c>, <c>--average</c> and <c>--max</c> into a chunker.</summary>
internal static class ChunkSizes
{
    public static ContentChunker Resolve(string? minText, string? averageText, string? maxText, int defaultAverage)
    {
        int? givenAverage = Parse("--average", averageText, ContentChunker.SmallestAverageSize, ContentChunker.LargestAverageSize);
        int average = givenAverage ?? defaultAverage;
        int min = Parse("--min", minText, ContentChunker.SmallestMinSize, ContentChunker.LargestAverageSize) ?? average / 4;
        int max = Parse("--max", maxText, ContentChunker.SmallestAverageSize, ContentChunker.LargestMaxSize) ?? average * 4;
        return min <= average && average <= max
            ? new ContentChunker(min, average, max)
            : throw new CommandException($"the sizes must be in order, but --min is {min}, --average {average} and --max {max}");
    }

    private static int? Parse(string flag, string? text, int lowest, int highest) =>
        text is null ? null : (int)ByteSize.Parse(flag, text, lowest, highest);
}
