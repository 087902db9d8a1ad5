namespace Lodestone.Scoreboard.Sequences;

/// <summary>
/// <c>lode locate -m</c> on one genome, against seqkit and against bowtie with its index built, each on two threads. The rows must be
/// seqkit's, and as many as bowtie's alignments.
/// </summary>
internal sealed class MismatchBoard : IBoard
{
    public string Name => "mismatches";

    public string[] Needs => ["genomes", "sequence-tools", "lode"];

    /// <summary>Arguments keep only the rows with those numbers of motifs.</summary>
    public void Run(string[] args)
    {
        string genome = Cache.PathOf("genomes/MGH78578.fna");
        string index = Cache.PathOf("bowtie-index");
        if (!File.Exists($"{index}.rev.2.ebwt"))
        {
            CommandRace.RunOnce(["bowtie-build", "--quiet", "--threads", "2", genome, index]);
        }

        string[] motifs = Motifs.Draw([string.Concat(File.ReadLines(genome).Where(line => line[0] != '>'))], length: 20);
        var table = new Table("20-mers", "Mismatches", "Rows", "lode ms", "lode MB", "seqkit ms", "Ratio", "bowtie ms", "Ratio");
        foreach (int count in ((int[])[1, 100, 1000]).Where(count => args.Length == 0 || args.Contains($"{count}")))
        {
            string file = Motifs.Save("mismatch-motifs.fa", motifs[..count]);
            foreach (string mismatches in (string[])["1", "2", "3"])
            {
                string[] search = ["locate", "-j", "2", "-m", mismatches, "-f", file, genome];
                string[] align = ["sh", "-c", "exec bowtie \"$@\" 2> /dev/null", "sh", "-p", "2", "-a", "-v", mismatches, "-f", "-x", index, file];
                CommandResult[] results = CommandRace.Run([[Cache.Lode, .. search], align], rounds: 3);
                (CommandResult lode, CommandResult bowtie, CommandResult seqkit) = (results[0], results[1], CommandRace.RunOnce(["seqkit", .. search]));
                string[] rows = Motifs.SortedRows(lode);
                if (!rows.SequenceEqual(Motifs.SortedRows(seqkit)) || rows.Length - 1 != Motifs.SortedRows(bowtie).Length)
                {
                    throw new InvalidOperationException($"{count} motifs, {mismatches} mismatches: the programs find different matches.");
                }

                table.Row(
                    $"{count:N0}", mismatches, $"{rows.Length - 1:N0}", $"{lode.Seconds * 1e3:N0}", $"{lode.Megabytes:N0}",
                    $"{seqkit.Seconds * 1e3:N0}", $"{seqkit.Seconds / lode.Seconds:F0}",
                    $"{bowtie.Seconds * 1e3:N0}", $"{bowtie.Seconds / lode.Seconds:F1}");
            }
        }
    }
}
