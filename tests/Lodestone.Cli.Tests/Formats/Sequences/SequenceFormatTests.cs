using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Sequences;

namespace Lodestone.Cli.Tests.Formats.Sequences;

public sealed class SequenceFormatTests
{
    [Theory]
    [InlineData("@a\n\n+\n\n@b\nACGTA\n+\nIIIII\n", true)]
    [InlineData("@a\n\n+a\n\n", true)]
    [InlineData("@a\nryk\n+\n>II\n", true)]
    [InlineData(">a\n>b\nACGT\n", true)]
    [InlineData(">p\nMKLVEEFPQ\n", true)]
    [InlineData(">p\nmklveefpqr stwymklvee fpqrstwymk lv\n", true)]
    [InlineData(">p\nMKLVEEFPQRSTWYMKLVEEFPQRSTWYMKLV\nMK1\n", true)]
    [InlineData("# made by a script\n>a\nACGT\n", true)]
    [InlineData("Run 7\n\n@a\nACGT\n+\nIIII\n", true)]
    [InlineData("> you wrote\nsee you then\n", false)]
    [InlineData("> you wrote\nthanks\n", false)]
    [InlineData("> one\n> two\n", false)]
    [InlineData("Title\n> a quotation\n-----\n", false)]
    [InlineData("@echo off\necho\n", false)]
    [InlineData("@@ -1 +1 @@\n+added\n", false)]
    [InlineData("@HD\tVN:1.6\nr1\t0\tchr1\t1\t60\t4M\t*\t0\t0\tACGT\tIIII\n", false)]
    [InlineData("ACGT\n", false)]
    public void ContentTells(string content, bool expected) => Assert.Equal(expected, IsSequence(content));

    [Theory]
    [InlineData("@a\n\n+\n\n", "@b\nACGT\n+\nIIII\n")]
    [InlineData(">a\n", "ACGT\n")]
    [InlineData(";a\n", ">b\nACGT\n")]
    public void ALongStartWithNoBasesIsPassedOver(string repeated, string end) =>
        Assert.True(IsSequence(string.Concat(Enumerable.Repeat(repeated, 50_000)) + end));

    [Fact]
    public void AnEmptyReadDoesNotTurnQualitiesIntoKmers() =>
        Assert.Equal("1\tACGT\n1\tCGTA\n", InProcess.Lode("@a\n\n+\n\n@b\nACGTA\n+\nIIIII\n"u8.ToArray(), "frequent", "-k", "4").Output);

    [Theory]
    [InlineData("a.fa", "# the same line in both\n")]
    [InlineData("a.txt", "# the same line in both\n>a\nACGT\n")]
    public void AllThreeCommandsRefuseTextAboveTheFirstHeader(string name, string content)
    {
        using var sandbox = new Sandbox();
        string path = sandbox.Write(name, content);
        foreach (string[] command in (string[][])[["locate", "--bed", "-p", "A"], ["frequent", "-k", "2"], ["common", path]])
        {
            InProcess.Lode([.. command, path]).IsRefusal("line 1: not FASTA or FASTQ");
        }
    }

    [Theory]
    [InlineData('.', 10_001)]
    [InlineData('N', 10_001)]
    [InlineData('C', 10_001)]
    [InlineData('N', 1_000_000)]
    public void RnaKeepsItsMinusStrandAfterAStartThatTellsNothing(char filler, int length) => Assert.Equal(
        $"s\t{length + 1}\t{length + 8}\tUGUAAUC\t0\t-\n",
        InProcess.Lode(Encoding.ASCII.GetBytes($">s\n{new string(filler, length)}GGAUUACAGG\n"), "locate", "--bed", "-p", "UGUAAUC").Output);

    private static bool IsSequence(string content) => SequenceFormat.IsSequence(PeekableStream.Of(Encoding.UTF8.GetBytes(content)), "-");
}
