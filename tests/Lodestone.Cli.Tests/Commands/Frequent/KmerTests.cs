using System.Globalization;
using System.Text;
using Lodestone.Cli.Commands.Frequent;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Tests.Formats.Sequences;

namespace Lodestone.Cli.Tests.Commands.Frequent;

public sealed class KmerTests
{
    [Theory]
    [InlineData(">a AAAA\nAAc\ngNAAC\n>b\nGAA\n", "-k 2", "3 AA|2 AC|1 CG|1 GA")]
    [InlineData(">a AAAA\nAAc\ngNAAC\n>b\nGAA\n", "-k 2 --top 3", "3 AA|2 AC|1 CG")]
    [InlineData("\uFEFF\r\n@a\r\nAACGTT\r\n+\r\nGGGGGG\r\n", "-k 2 --canonical", "2 AA|2 AC|1 CG")]
    [InlineData(">a\nACG\n", "-k 4", "")]
    [InlineData(">a\nAAA\n", "-k 2 --text --top 2", @"2 AA|1 \nA")]
    [InlineData("> you wrote\nsee you then\n", "-k 3 --top 1", "2 _yo")]
    [InlineData("@echo off\necho\n", "-k 4 --top 1", "2 echo")]
    public void KmersAreCountedInsideRecordsAndOtherTextIsLeftAlone(string file, string args, string rows)
    {
        RunResult result = Frequent(file, args);
        Assert.Equal((0, rows, ""), (result.Status, result.Output.TrimEnd().Replace(' ', '_').Replace('\t', ' ').Replace('\n', '|'), result.Error));
    }

    [Theory]
    [InlineData(">a\nACGT\n", "-k 257", "limit of 256")]
    [InlineData("plain text\n", "-k 2 --canonical", "line 1: not FASTA or FASTQ")]
    [InlineData(">a\nACGT\n", "-k 2 --canonical --text", "cannot go with")]
    [InlineData(">p\nMKLVEEFPQRSTWYMKLVEEFPQRSTWYMKLV\n", "-k 2", "looks like protein")]
    [InlineData(">p\nMKLVEEFPQ\n", "-k 2", "looks like protein")]
    [InlineData("plain text\n", "-k 2 --shard 1/2", "--shard is for k-mers only")]
    [InlineData("plain text\n", "-k 2 --max-memory 1G", "--max-memory is for k-mers only")]
    [InlineData(">a\nACGT\n", "-k 2 --max-memory lots", "takes a size")]
    [InlineData(">a\nACGT\n", "-k 2 --all --top 3", "not both")]
    [InlineData("@a\nACGT\n+\nII", "-k 5", "line 4: the file is cut off")]
    public void WhatCannotBeCountedIsRefused(string file, string args, string cause) => Frequent(file, args).IsRefusal(cause);

    [Fact]
    public void RnaBringsAWarning() => Assert.Contains("change U to T", Frequent(">a\nACGU\n", "-k 2").Error, StringComparison.Ordinal);

    [Fact]
    public void FilesAreSummedButNeverMixedWithText()
    {
        using var sandbox = new Sandbox();
        RunResult result = InProcess.Lode(
            "frequent", "-k", "2", sandbox.Write("empty", ""), sandbox.Write("a", ">a\nAAC"), sandbox.Write("notes", "AAAA"), sandbox.Write("b", "@b\nCAA\n+\nIII\n"));
        Assert.Equal((2, "2\tAA\n1\tAC\n1\tCA\n"), (result.Status, result.Output));
        Assert.Contains("notes: not counted", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(21)]
    [InlineData(32)]
    [InlineData(33)]
    [InlineData(70)]
    public void CountsEqualThoseOfJellyfish(int length)
    {
        string jellyfish = Sandbox.RequireTool("jellyfish");
        using var sandbox = new Sandbox();
        var random = new RandomSequences(length);
        string[] files = [sandbox.Write("a", random.Fasta(Repetitive(random))), sandbox.Write("b", random.Fastq(Repetitive(random)))];
        foreach (string[] flags in (string[][])[[], ["--canonical"]])
        {
            Assert.Equal(0, sandbox.Run(jellyfish, [], ["count", "-m", $"{length}", "-s", "100000", "-o", "counts", .. flags, .. files]).Status);
            IEnumerable<(string, long)> counts = sandbox.Run(jellyfish, [], "dump", "-c", "counts").Output.TrimEnd().Split('\n')
                .Select(line => line.Split(' '))
                .Select(cells => (cells[0], long.Parse(cells[1], CultureInfo.InvariantCulture)));
            Assert.Equal(Rows(counts, int.MaxValue), InProcess.Lode(["frequent", "-k", $"{length}", "--top", $"{int.MaxValue}", .. flags, .. files]).Output);
        }
    }

    [Fact]
    public void EveryWidthAndTinyBlocksGiveTheNaiveCounts()
    {
        foreach (int length in (int[])[1, 2, 5, 31, 32, 33, 64, 65, 96, 97, 128, 129, 161, 193, 225, 256])
        {
            var random = new RandomSequences(length);
            string[] sequences = Repetitive(random);
            foreach (bool canonical in (bool[])[false, true])
            {
                IEnumerable<(string, long)> expected = sequences
                    .SelectMany(sequence => Enumerable.Range(0, Math.Max(0, sequence.Length - length + 1)).Select(at => sequence.Substring(at, length).ToUpperInvariant()))
                    .Where(kmer => !kmer.AsSpan().ContainsAnyExcept("ACGT"))
                    .CountBy(kmer => canonical && string.CompareOrdinal(OtherStrand(kmer), kmer) < 0 ? OtherStrand(kmer) : kmer)
                    .Select(pair => (pair.Key, (long)pair.Value));
                int top = random.Next(1, 2000);
                using var output = new MemoryStream();
                var terminal = new Terminal(new MemoryStream(Encoding.ASCII.GetBytes(random.Fasta(sequences))), output, Stream.Null);
                using var run = new FrequentRun(terminal, new(["-"], length) { Top = top, Canonical = canonical, BlockCapacity = random.Next(1, 300) });
                run.Run();
                Assert.Equal(Rows(expected, top), Encoding.ASCII.GetString(output.ToArray()));
            }
        }
    }

    [Theory]
    [InlineData("--histogram", "1 3|2 1|3 1")]
    [InlineData("--histogram --min-count 2", "2 1|3 1")]
    [InlineData("--histogram --min-count 3 --json", """{"histogram":[{"count":3,"substrings":1}]}""")]
    [InlineData("--all", "3 AA|2 CG|1 AC|1 GC|1 GT")]
    [InlineData("--min-count 2", "3 AA|2 CG")]
    [InlineData("--min-count 2 --top 1", "3 AA")]
    public void HistogramsAndDumpsAreTheSameForSequenceAndText(string flags, string rows)
    {
        foreach (string file in (string[])[">a\nAAAAC\nGCGT\n", "AAAACGCGT"])
        {
            Assert.Equal(rows.Replace(' ', '\t').Replace('|', '\n') + "\n", Frequent(file, $"-k 2 {flags}").Output);
        }
    }

    [Theory]
    [InlineData("--all")]
    [InlineData("--min-count 2 --canonical")]
    [InlineData("--top 50")]
    [InlineData("--histogram")]
    [InlineData("--all --shard 2/2")]
    public void SeveralPassesGiveWhatOneDoes(string flags)
    {
        using var sandbox = new Sandbox();
        string file = $">a\n{new RandomSequences(1).Letters("ACGT", 200_000)}U1\n";
        string[] args = ["frequent", "-k", "10", .. flags.Split(' '), sandbox.Write("a", file)];
        RunResult once = InProcess.Lode(args);
        RunResult inPasses = InProcess.Lode([.. args, "--max-memory", "1M"]);
        Assert.NotEmpty(once.Output);
        Assert.Equal((once.Status, once.Output, once.Error), (inPasses.Status, inPasses.Output, inPasses.Error));
        Frequent(file, $"-k 10 {flags} --max-memory 1M").IsRefusal("a pipe cannot be read in several passes");
    }

    [Fact]
    public void ShardsHoldEachKmerOnceWithItsWholeCount()
    {
        var random = new RandomSequences(1);
        string file = random.Fasta(Repetitive(random));
        IEnumerable<string> Lines(string flags) => Frequent(file, $"-k 7 --canonical --all{flags}").Output.TrimEnd().Split('\n');
        Assert.Equal(Lines("").Order(), Enumerable.Range(1, 3).SelectMany(shard => Lines($" --shard {shard}/3")).Order());
    }

    /// <summary>Records that share long stretches, on both strands.</summary>
    private static string[] Repetitive(RandomSequences random)
    {
        string shared = random.Letters("ACGT", 300);
        return [.. Enumerable.Range(0, 6).Select(index => random.Sequence(5) + (index % 3 == 0 ? OtherStrand(shared) : shared)[random.Next(0, 30)..] + random.Sequence(5))];
    }

    private static string OtherStrand(string bases) => string.Concat(bases.Reverse().Select(letter => "TGCA"["ACGT".IndexOf(letter, StringComparison.Ordinal)]));

    private static string Rows(IEnumerable<(string Kmer, long Count)> counts, int top) => string.Concat(
        counts.OrderByDescending(row => row.Count).ThenBy(row => row.Kmer, StringComparer.Ordinal).Take(top).Select(row => $"{row.Count}\t{row.Kmer}\n"));

    private static RunResult Frequent(string input, string args) => InProcess.Lode(Encoding.UTF8.GetBytes(input), ["frequent", .. args.Split(' ')]);
}
