namespace Lodestone.Scoreboard.Sequences;

/// <summary><c>lode locate</c> on 300 MB of reads with one thread and two, and what igzip takes only to unpack them.</summary>
internal sealed class ManyReadsBoard : IBoard
{
    public string Name => "many-reads";

    public string[] Needs => ["reads", "many-reads", "sequence-tools", "lode"];

    public void Run(string[] args)
    {
        string motif = Motifs.Draw([.. File.ReadLines(Cache.PathOf("reads.fq")).Where((_, line) => line % 4 == 1)], length: 24)[0];
        var table = new Table("File".PadRight(18), "-j 2 ms", "-j 2 MB", "-j 1 ms", "igzip ms");
        foreach (string name in (string[])["many-reads.fq", "many-reads.fq.gz", "many-reads.fq.bgz", "flat-reads.fq.gz", "flat-reads.fq.bgz"])
        {
            string path = Cache.PathOf(name);
            string[] Locate(int threads) => [Cache.Lode, "locate", "-j", $"{threads}", "-p", motif, path];
            string[][] unpack = name.EndsWith('z') ? [["sh", "-c", "igzip -dc < \"$0\" > /dev/null", path]] : [];
            CommandResult[] results = CommandRace.Run([Locate(2), Locate(1), .. unpack], rounds: 3);
            if (results[0].Output != results[1].Output)
            {
                throw new InvalidOperationException($"{name}: the rows depend on the number of threads.");
            }

            table.Row(
                name, $"{results[0].Seconds * 1e3:N0}", $"{results[0].Megabytes:N0}", $"{results[1].Seconds * 1e3:N0}",
                results is [_, _, CommandResult igzip] ? $"{igzip.Seconds * 1e3:N0}" : "");
        }
    }
}
