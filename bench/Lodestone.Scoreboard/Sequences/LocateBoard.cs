namespace Lodestone.Scoreboard.Sequences;

/// <summary><c>lode locate</c> against <c>seqkit locate</c> on two threads. Both must print the same rows.</summary>
internal sealed class LocateBoard : IBoard
{
    public string Name => "locate";

    public string[] Needs => ["genomes", "reads", "sequence-tools", "lode"];

    /// <summary>An argument keeps only the rows whose names contain it.</summary>
    public void Run(string[] args)
    {
        string[] genomes = [.. Directory.GetFiles(Cache.PathOf("genomes"), "*.fna").Order(StringComparer.Ordinal)];
        string[] packedReads = [.. Directory.GetFiles(Cache.PathOf("reads"), "*.fq.gz").Order(StringComparer.Ordinal)];
        string[] reads = [Cache.PathOf("reads.fq")];

        // With 1,000 motifs seqkit takes minutes over all the reads.
        string fewReads = Cache.PathOf("few-reads.fq");
        File.WriteAllLines(fewReads, File.ReadLines(reads[0]).Take(4 * 2000));
        string[] inGenomes = Motifs.Draw([File.ReadAllText(Cache.PathOf("dna.txt"))], length: 24);
        string[] inReads = Motifs.Draw([.. File.ReadLines(reads[0]).Where((_, line) => line % 4 == 1)], length: 24);
        (string Name, string[] Flags, string[] PeerFlags, string[] Files)[] rows =
        [
            ("genomes, 1,000 24-mers", ["-f", Motifs.Save("genome-motifs.fa", inGenomes)], ["-F"], genomes),
            ("genomes, one 24-mer", ["-p", inGenomes[0]], [], genomes),
            ("genomes, one 6-mer", ["-p", inGenomes[1][..6]], [], genomes),
            ("genomes, one 24-mer, -i", ["-i", "-p", inGenomes[2]], [], genomes),
            ("genomes, one primer, -d", ["-d", "-p", "GTGYCAGCMGCCGCGGTAA"], [], genomes),
            ("2,000 reads, 1,000 24-mers", ["-f", Motifs.Save("read-motifs.fa", inReads)], ["-F"], [fewReads]),
            ("reads, one 24-mer", ["-p", inReads[0]], [], reads),
            ("gzip reads, one 24-mer", ["-p", inReads[0]], [], packedReads),
        ];

        var table = new Table("Work".PadRight(26), "Rows", "lode ms", "lode MB", "seqkit ms", "seqkit MB", "Ratio");
        foreach ((string name, string[] flags, string[] peerFlags, string[] files) in rows.Where(row => args.All(row.Name.Contains)))
        {
            CommandResult[] results = CommandRace.Run(
                [[Cache.Lode, "locate", .. flags, .. files], ["seqkit", "locate", "-j", "2", .. peerFlags, .. flags, .. files]],
                rounds: peerFlags.Length > 0 || flags[0] == "-d" ? 2 : 5);
            (CommandResult lode, CommandResult seqkit) = (results[0], results[1]);
            string[] lines = Motifs.SortedRows(lode);
            if (!lines.SequenceEqual(Motifs.SortedRows(seqkit)))
            {
                throw new InvalidOperationException($"{name}: lode and seqkit print different rows.");
            }

            table.Row(
                name, $"{lines.Length - 1:N0}", $"{lode.Seconds * 1e3:N0}", $"{lode.Megabytes:N0}",
                $"{seqkit.Seconds * 1e3:N0}", $"{seqkit.Megabytes:N0}", $"{seqkit.Seconds / lode.Seconds:F1}");
        }
    }
}
