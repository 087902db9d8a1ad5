namespace Lodestone.Scoreboard.Sequences;

/// <summary>Every canonical 21-mer of four genomes, written to a file with its count, against KMC on two threads. The rows must agree.</summary>
internal sealed class KmerDumpBoard : IBoard
{
    public string Name => "kmer-dump";

    public string[] Needs => ["genomes", "sequence-tools", "lode"];

    public void Run(string[] args)
    {
        string work = Directory.CreateTempSubdirectory("lode-dump-").FullName;
        File.WriteAllLines(Path.Combine(work, "files"), Directory.GetFiles(Cache.PathOf("genomes"), "*.fna"));
        string[] InWork(string script) => ["bash", "-c", $"cd \"$0\" && {{ {script}; }} || exit 2", work, Cache.Lode];
        const string Lode = "DOTNET_PROCESSOR_COUNT=2 xargs -a files -d '\\n' \"$1\" frequent -k 21 --canonical --all";
        (string Name, string Script)[] rows =
        [
            ("lode", $"{Lode} > ours"),
            ("lode --max-memory 64M", $"{Lode} --max-memory 64M > in-passes"),
            ("KMC", "kmc -k21 -t2 -ci1 -cs1000000 -fm -hp @files counts . > log && kmc_dump counts theirs"),
        ];
        CommandResult[] results = CommandRace.Run([.. rows.Select(row => InWork(row.Script))], rounds: 2);
        CommandRace.RunOnce(InWork("cmp ours in-passes"));
        if (Digest(Path.Combine(work, "ours")) != Digest(Path.Combine(work, "theirs")))
        {
            throw new InvalidOperationException("lode and KMC count differently.");
        }

        Directory.Delete(work, recursive: true);
        var table = new Table("Program".PadRight(22), "s", "MB", "Of KMC's time");
        foreach ((string name, CommandResult result) in rows.Select(row => row.Name).Zip(results))
        {
            table.Row(name, $"{result.Seconds:F2}", $"{result.Megabytes:N0}", $"{result.Seconds / results[^1].Seconds:F2}");
        }
    }

    /// <summary>The same for any order of the rows, and of a row's two cells.</summary>
    private static long Digest(string path) =>
        File.ReadLines(path).Select(row => row.Split('\t')).Sum(cells => (long)(cells[0].GetHashCode() ^ cells[1].GetHashCode()));
}
