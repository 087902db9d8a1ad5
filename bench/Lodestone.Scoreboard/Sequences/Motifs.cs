namespace Lodestone.Scoreboard.Sequences;

internal static class Motifs
{
    /// <summary>A thousand stretches of plain bases from the sequences.</summary>
    public static string[] Draw(string[] sequences, int length)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, int.MaxValue)
            .Select(_ => sequences[random.Next(sequences.Length)])
            .Where(sequence => sequence.Length >= length)
            .Select(sequence => sequence.Substring(random.Next(sequence.Length - length + 1), length))
            .Where(motif => !motif.AsSpan().ContainsAnyExcept("ACGT"))
            .Take(1000)];
    }

    /// <summary>Writes motifs as FASTA in the cache, and gives the path.</summary>
    public static string Save(string name, string[] motifs)
    {
        File.WriteAllLines(Cache.PathOf(name), motifs.Select((motif, index) => $">m{index}\n{motif}"));
        return Cache.PathOf(name);
    }

    public static string[] SortedRows(CommandResult result) =>
        [.. result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order(StringComparer.Ordinal)];
}
