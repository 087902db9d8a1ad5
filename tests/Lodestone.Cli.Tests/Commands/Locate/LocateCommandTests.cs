using System.IO.Compression;
using System.Text;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Cli.Tests.Formats.Sequences;

namespace Lodestone.Cli.Tests.Commands.Locate;

public sealed class LocateCommandTests
{
    private const string Heading = "seqID\tpatternName\tpattern\tstrand\tstart\tend\tmatched\n";

    [Theory]
    [InlineData(">s x\nTTGAA\nTTCAA\n", "-p GAATTC", "s GAATTC GAATTC + 3 8 GAATTC|s GAATTC GAATTC - 3 8 GAATTC")]
    [InlineData(">s\nAACGGTT\n", "-p CCG", "s CCG CCG - 3 5 CCG")]
    [InlineData(">s\nAACGGTT\n", "-p CCG -P", "")]
    [InlineData(">s\nAAAACTTT\n", "-p AAA,AA -p AAA -P", "s AA AA + 1 2 AA|s AAA AAA + 1 3 AAA|s AA AA + 2 3 AA|s AAA AAA + 2 4 AAA|s AA AA + 3 4 AA")]
    [InlineData(">s\nccGAtTAcc\n", "-i -p GaTTA", "s GaTTA gatta + 3 7 gatta")]
    [InlineData(">s\nccTAaTCcc\n", "-i -d -p GRNTA", "s GRNTA GRNTA - 3 7 GAtTA")]
    [InlineData(">s\nGANTCGACTC\n", "-d -P -p GANTC", "s GANTC GANTC + 6 10 GACTC")]
    [InlineData(">s\nCUUUGC\n", "-p CAAA", "s CAAA CAAA - 2 5 CAAA")]
    [InlineData(">s\nCAAAGU\n", "-d -p CTTT", "s CTTT CTTT - 2 5 CUUU")]
    [InlineData(">s\nMKLVEEFACGTPQ\n", "-P -p ACGT", "s ACGT ACGT + 8 11 ACGT")]
    [InlineData(">GATTA GATTA\nCCGAT\n>t\nTACC\n", "-p GATTA", "")]
    [InlineData(">s\nCCGAT\n>t\nTACC\n", "-d -p GATNNA,GATNA", "")]
    [InlineData("@s\nCCCCC\n+GATTA\nGATTA\n@t\nGATTA\n+\nCCCCC\n", "-p GATTA", "t GATTA GATTA + 1 5 GATTA")]
    [InlineData(">s\nCCGANTACC\n", "-m 1 -p GATTA -F -I -j 3", "s GATTA GATTA + 3 7 GANTA")]
    [InlineData(">s\nCCTAGTGCC\n", "-d -m 1 -p GRNTA", "s GRNTA GRNTA - 3 7 CACTA")]
    [InlineData(">s\nTACCGAT\n", "-c -p GATTA", "s GATTA GATTA + 5 9 GATTA")]
    [InlineData(">s\nAACGGTT\n", "-t protein -p CCG", "")]
    [InlineData(">s\nccg\n", "--quiet -p CCG", "")]
    public void RowsAreThoseOfSeqkitInTheOrderOfTheFile(string file, string args, string rows)
    {
        RunResult result = Locate(file, args);
        Assert.Equal((0, Heading + Rows(rows), ""), (result.Status, result.Output, result.Error));
    }

    [Fact]
    public void CountsHaveARowForEachMotif()
    {
        Assert.Equal(Rows("patternName pattern count|CCG CCG 2|GGG GGG 0"), Locate(">s\nAACGGTTCCG\n", "--count -p CCG,GGG").Output);
        Assert.Equal("""{"patternName":"CCG","pattern":"CCG","count":1}""" + "\n", Locate(">s\nCCGT\n", "--count --json -p CCG").Output);
    }

    [Theory]
    [InlineData(">a x\r\nGAT\r\nTA\r\n>b\r\nCC\r\n>c\r\nTAATC", ">a x\r\nGAT\r\nTA\r\n>c\r\nTAATC\n")]
    [InlineData("@a\nGATTA\n+a\nIIIII\n@b\nGATTA\n+\nIII", "@a\nGATTA\n+a\nIIIII\n")]
    public void RecordsComeAsTheyWereAndNeverInPart(string file, string expected) =>
        Assert.Equal(expected, Locate(file, "--records -p GATTA").Output);

    [Theory]
    [InlineData("out.fa")]
    [InlineData("out.fa.gz")]
    [InlineData("out.fa.zst")]
    public void AnOutputFileIsPackedByItsNameAndIsNeverAnInput(string name)
    {
        using var sandbox = new Sandbox();
        string path = sandbox.PathOf(name);
        Assert.Empty(InProcess.Lode(">s\nGATTA\n"u8.ToArray(), "locate", "--records", "-p", "GATTA", "-o", path).Output);
        Assert.Equal(name == "out.fa", File.ReadAllBytes(path)[0] == '>');
        Assert.Equal(Rows("s 0 5 GATTA 0 +"), InProcess.Lode("locate", "--bed", "-p", "GATTA", "-o", "-", path).Output);
        InProcess.Lode("locate", "-p", "GATTA", "-o", path, path).IsRefusal("is one of the inputs");
    }

    [Fact]
    public void DenseRowsFromALargeArchiveKeepTheirOrderUpToItsCut()
    {
        using var sandbox = new Sandbox();
        byte[] packed = Gzip(Encoding.ASCII.GetBytes($">s\n{new RandomSequences(1).Letters("ACGT", 1_500_000)}\n"));
        string[] args = ["locate", "-p", "AC,GG", sandbox.Write("cut.gz", packed[..^20_000])];
        (RunResult alone, RunResult shared) = (InProcess.Lode([.. args, "-j", "1"]), InProcess.Lode([.. args, "-j", "4"]));
        Assert.Contains("cut off", shared.Error, StringComparison.Ordinal);
        Assert.True(alone.OutputBytes.Length > 5_000_000 && alone.OutputBytes.AsSpan().SequenceEqual(shared.OutputBytes));
    }

    [Fact]
    public void BedCountsFromZeroOnThePlusStrand() =>
        Assert.Equal(Rows("s 2 5 CCG 0 -|s 7 10 CCG 0 +"), Locate(">s\nAACGGTTCCG\n", "--bed -p CCG").Output);

    [Fact]
    public void JsonHasTheColumnsOfTheTable() => Assert.Equal(
        """{"path":"(standard input)","seqID":"s\\1","patternName":"CYG","pattern":"CYG","strand":"-","start":3,"end":5,"matched":"CCG"}""" + "\n",
        Locate(">s\\1\nAACGGTT\n", "--json -d -p CYG").Output);

    [Fact]
    public void JsonTakesANameThatIsNotUtf8() =>
        Assert.Contains("\"seqID\":\"caf\\uFFFD\"", InProcess.Lode(Encoding.Latin1.GetBytes(">café\nAAC\n"), "locate", "--json", "-p", "AAC").Output, StringComparison.Ordinal);

    [Theory]
    [InlineData("-P")]
    [InlineData("-d")]
    public void AMotifAcrossTheEdgeOfABlockIsFound(string flag)
    {
        for (int before = RecordBlock.UsualCapacity - 8; before <= RecordBlock.UsualCapacity; before++)
        {
            Assert.Equal(Rows($"s {before} {before + 7} GATTACA 0 +"), Locate($">s\n{new string('C', before)}GATTACA\n", $"{flag} --bed -p GATTACA").Output);
        }
    }

    [Fact]
    public void ALongRunOfNsIsNotSpelledOut()
    {
        string filler = new RandomSequences(1).Letters("AC", 5000);
        string motif = $"GGT{new string('N', 5000)}TGG";
        string file = $">s\nAGGT{filler}TGGA\n>gap\nGGT{filler[1..]}NTGG\n";
        Assert.Equal(Rows($"s 1 5007 {motif} 0 +"), Locate(file, $"-d -P --bed -p {motif}").Output);
        Assert.Equal(5008 - 39, Locate($">s\nAGGT{filler}TGGA\n", $"-d -P --bed -p {new string('N', 40)}").Output.Count('\n'));
    }

    [Theory]
    [InlineData(">a\nACgt\n>b\nacgt\n", "-p ACGT", "lower-case (soft-masked) sequence, which upper-case motifs do not match; add -i")]
    [InlineData(">a\nACgu\n", "-d -p TT", "lower-case (soft-masked)")]
    [InlineData(">a\nACGT\n", "-p acgt", "upper-case sequence, which lower-case motifs do not match; add -i")]
    [InlineData(">a\nACGU\n", "-p ACGT", "has U where the search looks for T; add -d")]
    [InlineData(">a\nACGTATATAT\n>b\nCUUU\n", "-p AAAG", "has U where the search looks for T; add -d")]
    [InlineData(">a\nACGT\n", "-p ACGU", "has T where the search looks for U; add -d")]
    [InlineData(">a\nGACTC\n", "-p GANTC", "match only the same letter; add -d")]
    [InlineData(">a\nGACTC\n", "-p GAC,GNXTC", "motif 'GNXTC' has 'X', which is no nucleotide code")]
    [InlineData(">a\nMKLVEEFPQ\n", "-p KLV", "looks like protein")]
    public void WhatCouldHideMatchesIsSaidOnce(string content, string args, string advice)
    {
        using var sandbox = new Sandbox();
        RunResult result = InProcess.Lode(["locate", .. args.Split(' '), sandbox.Write("one.fa", content), sandbox.Write("two.fa", content)]);
        Assert.Equal(0, result.Status);
        Assert.Contains(advice, Assert.Single(result.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void AnEmptyFileIsNoErrorButIsNamed()
    {
        RunResult result = Locate("\n", "-p ACGT");
        Assert.Equal((0, Heading, "lode: (standard input): warning: holds no records\n"), (result.Status, result.Output, result.Error));
    }

    [Theory]
    [InlineData("", "locate -p A")]
    [InlineData(">a\nacgt\n", "locate -p A")]
    [InlineData(">a\nACGU\n", "frequent -k 1")]
    [InlineData("a\0b\0c\0", "frequent -k 1")]
    [InlineData(">a\nACGT\n", "common -")]
    public void AWarningEscapesTheFileName(string content, string args)
    {
        Sandbox.RequireUnixNames();
        using var sandbox = new Sandbox();
        RunResult result = InProcess.Lode("text"u8.ToArray(), [.. args.Split(' '), sandbox.Write("a\e[2J\nb", content)]);
        Assert.Contains(@"a\x1b[2J\nb", Assert.Single(result.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void LowerCaseThatCouldNotMatchBringsNoWarning() => Assert.Empty(Locate(">soft masked\nACGTnnnnACGT\n", "-p ACGT").Error);

    [Theory]
    [InlineData(">first one \r\nGAT\r\nTA\r\n>second\r\nCCC", "first one")]
    [InlineData("\uFEFF\n# primers\n GATTA \r\n\r\nCCC\nGATTA", "GATTA")]
    [InlineData(">a\tb\e[2J\nGATTA\n", @"a\tb\x1b[2J")]
    public void MotifsComeFromFastaOrFromLines(string motifs, string name)
    {
        using var sandbox = new Sandbox();
        RunResult result = InProcess.Lode(">s\nGATTA\n"u8.ToArray(), "locate", "--bed", "-f", sandbox.Write("motifs", motifs));
        Assert.Equal($"s\t0\t5\t{name}\t0\t+\n", result.Output);
    }

    [Theory]
    [InlineData("", "holds no motifs")]
    [InlineData(">a\nAC\n>b\n>c\nA\n", "line 3: motif 'b' is empty")]
    [InlineData("ACGT\n\nname\tACGT\n", @"line 3: motif 'name\tACGT' has byte 0x09, but a motif is one word")]
    [InlineData(">a\nAC[GT]\n", "line 2: '[' in the sequence")]
    public void ABadMotifFileIsRefused(string motifs, string cause)
    {
        using var sandbox = new Sandbox();
        InProcess.Lode("locate", "-f", sandbox.Write("motifs", motifs)).IsRefusal($"motifs: {cause}");
    }

    [Fact]
    public void AMotifFileOverTheLimitIsRefused()
    {
        using var sandbox = new Sandbox();
        InProcess.Lode("locate", "-f", sandbox.WriteSparse("motifs", 10L << 30)).IsRefusal("limit of 100,000,000 letters");
    }

    [Theory]
    [InlineData("-i", "give a motif with -p")]
    [InlineData("-p AC,", "motif '' is empty")]
    [InlineData("-p --bed", "-p needs a motif, but is followed by '--bed'")]
    [InlineData("-p -i", "-p needs a motif")]
    [InlineData("-p A.G", "use -d")]
    [InlineData("-d -p AXG", "'X', which is no IUPAC nucleotide code")]
    [InlineData("-p A --bed --json", "not both")]
    [InlineData("-p ACG,AC -m 2", "motif 'AC' would match everywhere with -m 2")]
    [InlineData("-p AC -m -1", "--max-mismatch must be at least 0")]
    [InlineData("-p AC -j 0", "--threads must be at least 1")]
    [InlineData("-p AC -t peptide", "--seq-type takes")]
    [InlineData("-p AC -v", "needs --records")]
    [InlineData("-p AC --records --count", "not both")]
    [InlineData("-p AC -ir", "-r, --use-regexp is a flag of seqkit that lode lacks")]
    [InlineData("-p AC --id-regexp x", "--id-regexp is a flag of seqkit that lode lacks")]
    [InlineData("-p AC -o rows.xz", "packed only as .gz or .zst")]
    [InlineData("-f -", "standard input cannot hold both")]
    public void ABadCommandLineIsRefused(string args, string cause) => Locate(">s\nA\n", args).IsRefusal(cause);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void EncodingsAndGzipMembersChangeNothing(string name, bool marked)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        byte[] content = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(">s\r\nCCGAT\r\nTACC\r\n")];
        foreach (byte[] file in (byte[][])[content, [.. Gzip(content[..7]), .. Gzip(content[7..])]])
        {
            Assert.Equal(Rows("s 2 7 GATTA 0 +"), InProcess.Lode(file, "locate", "--bed", "-p", "GATTA").Output);
        }
    }

    [Fact]
    public void BgzipIsReadAndItsCutIsNoticed()
    {
        using var sandbox = new Sandbox();
        byte[] packed = sandbox.Run(Sandbox.RequireTool("bgzip"), Encoding.ASCII.GetBytes($">s\n{new string('C', 200_000)}GATTA\n")).OutputBytes;
        Assert.Equal(Rows("s 200000 200005 GATTA 0 +"), InProcess.Lode(packed, "locate", "--bed", "-p", "GATTA").Output);
        InProcess.Lode(packed[..(packed.Length / 2)], "locate", "--bed", "-p", "GATTA").IsRefusal("cut off");
    }

    [Fact]
    public void OneBadFileDoesNotStopTheRestOrLoseItsGoodRecords()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("cut.fq", "@a\nGATTA\n+\nIIIII\n@b\nCCGAT");
        sandbox.Write("good.fa", ">c\nTAGATTA\n");
        sandbox.Write("reads.bam", Gzip("BAM\u0001\0\0\0\0"u8.ToArray()));
        RunResult result = sandbox.Lode("locate", "--bed", "-p", "GATTA", "cut.fq", "missing.fa", "reads.bam", "good.fa");
        Assert.Equal((2, Rows("a 0 5 GATTA 0 +|c 2 7 GATTA 0 +")), (result.Status, result.Output));
        Assert.Equal(
            [
                "lode: cut.fq: line 5: the file is cut off in record 'b', before its quality",
                "lode: missing.fa: No such file or directory",
                "lode: reads.bam: is BAM; convert it first, as 'samtools fastq' does",
            ],
            result.Error.TrimEnd().Split('\n'));
    }

    private static RunResult Locate(string input, string args) => InProcess.Lode(Encoding.UTF8.GetBytes(input), ["locate", .. args.Split(' ')]);

    private static string Rows(string rows) => rows.Length == 0 ? "" : rows.Replace(' ', '\t').Replace('|', '\n') + "\n";

    private static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }
}
