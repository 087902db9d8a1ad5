using System.Globalization;
using Lodestone.Cli.Shell;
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

    private static int? Parse(string flag, string? text, int lowest, int highest)
    {
        if (text is null)
        {
            return null;
        }

        int digits = text.TakeWhile(char.IsAsciiDigit).Count();
        int unit = text[digits..].Trim().ToUpperInvariant() switch
        {
            "" or "B" => 1,
            "K" or "KB" or "KIB" => 1 << 10,
            "M" or "MB" or "MIB" => 1 << 20,
            _ => 0,
        };
        if (unit == 0 || !double.TryParse(text.AsSpan(0, digits), CultureInfo.InvariantCulture, out double number))
        {
            throw new CommandException($"{flag} takes a size such as 4096, 64K or 2M, not '{text}'");
        }

        double size = number * unit;
        return size >= lowest && size <= highest
            ? (int)size
            : throw new CommandException($"{flag} must be from {lowest} to {highest} bytes, not {text}");
    }
}
