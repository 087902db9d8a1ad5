using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Cli.Tests.Files;

namespace Lodestone.Cli.Tests.Formats.Sequences;

public sealed class RecordReaderTests
{
    [Theory]
    [InlineData(">a one\nACGT\nAC\n>b\nGG\n")]
    [InlineData(">a\tone\nACGTAC\n>b\nGG")]
    [InlineData(">a\r\nACG\r\nTAC\r\n>b\r\nGG\r\n")]
    [InlineData(">a\rACG\rTAC\r>b\rGG\r")]
    [InlineData("\n\n>a\n\nACG\n\n\nTAC\n \n>b\nGG\n\n")]
    [InlineData("> a \n ACG TAC \t\n>b\nG\nG\n")]
    [InlineData(";old\n>a\n;ACGT\nACG\n;more\nTAC\n>b\nGG\n")]
    [InlineData("\uFEFF>a\nACGTAC\n\uFEFF>b\nGG\n")]
    [InlineData("@a one\nACGTAC\n+\nIIIIII\n@b\nGG\n+b\nII")]
    [InlineData("@a\r\nACGTAC\r\n+\r\n@>+ACG \r\n\r\n@b\r\nGG\r\n+\r\n;;\r\n")]
    [InlineData("@a\nACG\nTAC\n+\n@I\n+I\n@I\n@b\nGG\n+\n@b\n")]
    public void EveryWayOfWritingGivesTheSameRecords(string file)
    {
        for (int size = 1; size <= 12; size++)
        {
            Assert.Equal("a=ACGTAC b=GG", Read(file, size));
        }
    }

    [Theory]
    [InlineData("", "")]
    [InlineData(">a\n>b\nA\n>\nC-*\n>d\n", "a= b=A =C-* d=")]
    [InlineData("@a\n\n+\n\n@b\nA\n+\n@\n", "a= b=A")]
    public void RecordsAndNamesMayBeEmpty(string file, string expected) => Assert.Equal(expected, Read(file, 5));

    [Theory]
    [InlineData("ACGT\n", "line 1: not FASTA or FASTQ")]
    [InlineData(">a\nAC\n\nA1\n", "line 4: '1' in the sequence of record 'a'")]
    [InlineData(">a\r\nAC\r\n\r\nA\0\r\n", "line 4: byte 0x00 in the sequence")]
    [InlineData(">a\rAC\r\rAé\r", "line 4: byte 0xC3 in the sequence")]
    [InlineData(">a\nAC>b\nAC\n", "line 2: '>' inside the sequence of record 'a'; a line break may be missing")]
    [InlineData(">a\nAC\n@b\nAC\n+\nII\n", "line 3: a FASTQ header in a FASTA file")]
    [InlineData(">a\nAC\n>b par", "line 3: the file is cut off in the header of record 'b'")]
    [InlineData("@a\nAC\n+\nII\n@b\nAC", "line 5: the file is cut off in record 'b', before its quality")]
    [InlineData("@a\nAC\n+", "line 3: the file is cut off in record 'a', which has 2 bases but 0 quality scores")]
    [InlineData("@a\nACGT\n+\nIII", "line 4: the file is cut off in record 'a', which has 4 bases but 3 quality scores")]
    [InlineData("@a\nACGT\n+\nIII\n@b\nAC\n+\nII\n", "line 4: record 'a' has 4 bases but 3 quality scores")]
    [InlineData("@a\nACGT\n+\nII\n@b\nAC\n+\nII\n", "line 6: a FASTQ record starts with '@', not 'A'; the quality of record 'a'")]
    [InlineData("@a\nAC\n+\nIII\n", "line 4: record 'a' has 2 bases but 3 quality scores")]
    [InlineData("@a\nAC\n@b\nAC\n+\nII\n", "line 3: record 'a' has no '+' line")]
    [InlineData("@a\nAC\n+\nI\u0001\n", "line 4: byte 0x01 in the quality of record 'a'")]
    public void AFaultNamesItsFileAndLine(string file, string message)
    {
        foreach (int size in (int[])[1, 2, 3, 100])
        {
            Assert.StartsWith($"x.fa: {message}", Assert.Throws<InputException>(() => Read(file, size)).Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void ANameIsLimitedButADescriptionIsNot()
    {
        string name = new('x', RecordReader.LongestName);
        Assert.Equal($"{name}=A", Read($">{name} {name}{name}\nA\n", 4096));
        Assert.Contains("limit of 65,536 bytes", Assert.Throws<InputException>(() => Read($">{name}x\nA\n", 4096)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void MemoryDoesNotGrowWithARecord()
    {
        byte[] file = Encoding.ASCII.GetBytes($"@a\n{new string('A', 5_000_000)}\n+\n{new string('I', 5_000_000)}\n");
        var reader = new RecordReader(new MemoryStream(file), "x.fq");
        var block = new RecordBlock();
        long before = GC.GetAllocatedBytesForCurrentThread();
        long bases = 0;
        while (reader.Read(block))
        {
            bases += block.Bases.Length;
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);
        Assert.Equal(5_000_001, bases);
    }

    /// <summary>The records as "name=bases", read through buffers and blocks of one size.</summary>
    private static string Read(string file, int size)
    {
        var reader = new RecordReader(new TrickleStream(Encoding.UTF8.GetBytes(file), size), "x.fa", size);
        var block = new RecordBlock(size);
        var records = new StringBuilder();
        while (reader.Read(block))
        {
            string[] parts = Encoding.ASCII.GetString(block.Bases).Split((char)RecordBlock.Separator);
            for (int record = 0; record < block.RecordCount; record++)
            {
                records.Append(block.StartOf(record) < 0 ? "" : $" {Encoding.UTF8.GetString(block.NameOf(record))}=").Append(parts[record]);
            }
        }

        return records.ToString().TrimStart();
    }
}
