using System.Globalization;
using System.Text;
using Lodestone.Cli.Commands.Locate;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Tests.Formats.Sequences;

namespace Lodestone.Cli.Tests.Commands.Locate;

public sealed class LocateDifferentialTests
{
    [Fact]
    public void RowsEqualThoseOfSeqkit()
    {
        string seqkit = Sandbox.RequireTool("seqkit");
        using var sandbox = new Sandbox();
        int rows = 0;
        for (int seed = 0; seed < 80; seed++)
        {
            var random = new RandomSequences(seed);
            string[] flags = [.. ((string[])["-i", "-P", "-d", "--bed"]).Where(_ => random.OneIn(3))];
            (string file, string[] motifs) = Problem(random, flags.Contains("-d"));
            string[] source = random.OneIn(2)
                ? ["-p", string.Join(',', motifs)]
                : ["-f", sandbox.Write("motifs.fa", string.Concat(motifs.Select((motif, index) => $">m{index} primer\n{motif}\n")))];
            string[] args = ["locate", .. flags, .. source, sandbox.Write("input", file)];
            RunResult expected = sandbox.Run(seqkit, [], args);
            RunResult actual = InProcess.Lode(args);
            Assert.Equal((seed, 0, 0), (seed, expected.Status, actual.Status));
            Assert.Equal($"{seed}{Sorted(expected.Output)}", $"{seed}{Sorted(actual.Output)}");
            rows += actual.Output.Count('\n');
        }

        Assert.True(rows > 2000, $"only {rows} rows were compared");
    }

    [Fact]
    public void TinyBlocksGiveTheSameRowsInTheOrderOfTheFile()
    {
        for (int seed = 100; seed < 300; seed++)
        {
            var random = new RandomSequences(seed);
            var settings = new LocateSettings { IgnoreCase = random.OneIn(2), Degenerate = random.OneIn(2), Format = RowFormat.Bed };
            (string file, string[] motifs) = Problem(random, settings.Degenerate);
            string whole = Locate(file, motifs, settings, RecordBlock.UsualCapacity);
            Assert.Equal(whole, Locate(file, motifs, settings, random.Next(8, 70)));

            (string Record, int Start, int End, int Motif, string Strand)[] places = [.. whole.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(row => row.Split('\t'))
                .Select(cells => (cells[0], Number(cells[1]), Number(cells[2]), Array.IndexOf(motifs, cells[3]), cells[5]))];
            Assert.Equal(places.OrderBy(place => (Number(place.Record[1..]), place.Start, place.End, place.Motif, place.Strand == "-")), places);
        }
    }

    private static (string File, string[] Motifs) Problem(RandomSequences random, bool degenerate)
    {
        // Both programs tell DNA from RNA by how the file starts.
        string[] sequences = [.. Enumerable.Range(0, random.Next(1, 6)).Select(index => (index == 0 ? "ACGT" : "A") + random.Sequence(random.Next(0, 20)))];
        string[] motifs = [.. Enumerable.Range(0, random.Next(1, 8)).Select(_ => random.Motif(sequences, degenerate))];
        if (random.OneIn(4))
        {
            static string ToRna(string dna) => dna.Replace('T', 'U').Replace('t', 'u');
            sequences = Array.ConvertAll(sequences, ToRna);
            motifs = Array.ConvertAll(motifs, motif => random.OneIn(4) ? motif : ToRna(motif));
        }

        string file = random.OneIn(3) ? random.Fastq(sequences) : random.Fasta(sequences);
        return (random.OneIn(4) ? file.ReplaceLineEndings("\r\n") : file, motifs);
    }

    private static string Locate(string file, string[] motifs, LocateSettings settings, int blockCapacity)
    {
        using var output = new MemoryStream();
        var terminal = new Terminal(Stream.Null, output, Stream.Null);
        var list = new MotifList(settings.Degenerate);
        Array.ForEach(motifs, list.AddArgument);
        using var progress = new Progress(terminal, "");
        using var rows = new RowWriter(progress, settings, isOnScreen: false);
        var reader = new RecordReader(new MemoryStream(Encoding.ASCII.GetBytes(file)), "input", blockCapacity);
        var block = new RecordBlock(blockCapacity);
        new MotifSearch(list.Motifs, settings, rows, new HiddenMatchAdvice(terminal, settings))
            .Locate("input", Enumerable.Repeat(block, int.MaxValue).TakeWhile(reader.Read));
        rows.Flush();
        return Encoding.ASCII.GetString(output.ToArray());
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static string Sorted(string rows) => string.Join('\n', rows.Split('\n').Order(StringComparer.Ordinal));
}
