using Lodestone.Cli.Files;
using Lodestone.Cli.Shell.Output;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Chunks;

/// <summary>What <c>lode chunks</c> found. The files are the tally's sources.</summary>
internal sealed class ChunkReport(DuplicateTally tally, IReadOnlyList<(string Name, long Length)> files, RankedPairs ranking)
{
    private long DuplicateBytes => tally.TotalBytes - tally.UniqueBytes;

    public void PrintText(TextWriter output)
    {
        output.WriteLine($"Files:           {files.Count}");
        output.WriteLine($"Chunks:          {tally.TotalChunks} ({tally.UniqueChunks} unique)");
        output.WriteLine($"Total bytes:     {tally.TotalBytes}");
        output.WriteLine($"Unique bytes:    {tally.UniqueBytes}");
        output.WriteLine($"Duplicate bytes: {DuplicateBytes} ({Percent(DuplicateBytes, tally.TotalBytes)})");
        if (ranking.Pairs.Count > 0)
        {
            output.WriteLine("\nFiles that share most, in bytes and as a part of each:");
            int width = $"{ranking.Pairs[0].SharedBytes}".Length;
            foreach ((int first, int second, long shared) in ranking.Pairs)
            {
                output.WriteLine($"  {$"{shared}".PadLeft(width)}  {Describe(first, shared)}  {Describe(second, shared)}");
            }
        }

        output.WriteLine("\nChunks with one 128-bit digest (XXH128) are taken to be equal; their bytes are not compared.");
    }

    public void PrintJson(Stream output) => JsonOutput.WriteObject(output, json =>
    {
        json.WriteNumber("files", files.Count);
        json.WriteNumber("totalChunks", tally.TotalChunks);
        json.WriteNumber("uniqueChunks", tally.UniqueChunks);
        json.WriteNumber("totalBytes", tally.TotalBytes);
        json.WriteNumber("uniqueBytes", tally.UniqueBytes);
        json.WriteString("digest", "XXH128");
        json.WriteBoolean("rankingIsExact", ranking.IsExact);
        json.WriteStartArray("pairs");
        foreach ((int first, int second, long shared) in ranking.Pairs)
        {
            json.WriteStartObject();
            json.WriteString("a", files[first].Name);
            json.WriteString("b", files[second].Name);
            json.WriteNumber("sharedBytes", shared);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    });

    // Rounded down, so that only a whole is 100.0%.
    private static string Percent(long part, long whole) => $"{Math.Floor(1000.0 * part / Math.Max(1, whole)) / 10:F1}%";

    private string Describe(int file, long shared) =>
        $"{VisibleText.EscapePath(files[file].Name)} ({Percent(shared, files[file].Length)})";
}
