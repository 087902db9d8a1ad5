using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Lodestone.Cli.Commands.Locate;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Tests.Files;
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
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new RandomSequences(seed);
            string[] flags = [.. ((string[])["-i", "-P", "-d", "--bed", "-c", "-M"]).Where(_ => random.OneIn(3))];
            (string file, string[] motifs) = Problem(random, flags.Contains("-d"));
            if (!flags.Contains("-d") && random.OneIn(2))
            {
                // With mismatches, seqkit starts a minus-strand match over the end of a circle below 1.
                flags = flags.Contains("-c") ? [.. flags, "-P"] : flags;
                flags = [.. flags, "-m", $"{Math.Min(random.Next(1, 3), motifs.Min(motif => motif.Length) - 1)}"];
            }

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
        for (int seed = 100; seed < 220; seed++)
        {
            var random = new RandomSequences(seed);
            bool degenerate = random.OneIn(2);
            (string file, string[] motifs) = Problem(random, degenerate);
            int mismatches = Math.Min(random.Next(0, 2), motifs.Min(motif => motif.Length) - 1);
            var settings = new LocateSettings
            {
                Matching = new() { IgnoreCase = random.OneIn(2), Degenerate = degenerate, MaxMismatches = mismatches },
                Circular = random.OneIn(3),
                Format = RowFormat.Bed,
                Threads = random.Next(1, 4),
            };
            string whole = Locate(file, motifs, settings, RecordBlock.UsualCapacity);
            Assert.Equal(whole, Locate(file, motifs, settings, random.Next(8, 70)));

            (string Record, int Start, int End, int Motif, string Strand)[] places = [.. whole.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(row => row.Split('\t'))
                .Select(cells => (cells[0], Number(cells[1]), Number(cells[2]), Array.IndexOf(motifs, cells[3]), cells[5]))];
            Assert.Equal(places.OrderBy(place => (Number(place.Record[1..]), place.Start, place.End, place.Motif, place.Strand == "-")), places);

            string[] records = Regex.Split(file, @"(?=^[>@]r\d+ )", RegexOptions.Multiline)[1..];
            ILookup<bool, string> byMatch = records.ToLookup(record => places.Any(place => record.Split(' ')[0][1..] == place.Record));
            foreach ((ReportKind report, bool hasMatch) in ((ReportKind, bool)[])[(ReportKind.MatchingRecords, true), (ReportKind.OtherRecords, false)])
            {
                Assert.Equal(string.Concat(byMatch[hasMatch]), Locate(file, motifs, settings with { Report = report }, random.Next(8, 300)));
            }
        }
    }

    [Fact]
    public void SlicesOfReadsGiveTheRowsAndFaultsOfOneThread()
    {
        using var sandbox = new Sandbox();
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new RandomSequences(seed);
            char[] reads = [.. random.Fastq([.. Enumerable.Range(0, 60).Select(_ => random.Letters("ACGT", random.Next(0, random.OneIn(50) ? 900 : 40)))])];
            if (random.OneIn(2))
            {
                reads[random.Next(0, reads.Length - 1)] = "\n@+1 "[random.Next(0, 4)];
            }

            string path = sandbox.Write("reads", new string(reads));
            var settings = new LocateSettings { BlockCapacity = random.Next(100, 400), Report = random.OneIn(3) ? ReportKind.OtherRecords : ReportKind.Matches };
            string Run(int threads)
            {
                using var output = new MemoryStream();
                LocateCommand.Run(new(Stream.Null, output, output), settings with { Threads = threads }, [new([], [.. "GAT"u8])], [FilePart.Whole(path)]);
                return Encoding.ASCII.GetString(output.ToArray());
            }

            Assert.Equal(Run(1), Run(3));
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
        var terminal = new Terminal(new TrickleStream(Encoding.ASCII.GetBytes(file), 4 * blockCapacity), output, Stream.Null);
        var list = new MotifList(settings.Matching);
        Array.ForEach(motifs, list.AddArgument);
        LocateCommand.Run(terminal, settings with { BlockCapacity = blockCapacity }, list.Motifs, [FilePart.Whole("-")]);
        return Encoding.ASCII.GetString(output.ToArray());
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static string Sorted(string rows) => string.Join('\n', rows.Split('\n').Order(StringComparer.Ordinal));
}
