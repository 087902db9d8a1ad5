using System.Buffers;
using System.Text;
using CsCheck;
using Lodestone.Fingerprints;
using Lodestone.Fingerprints.Frequent;

namespace Lodestone.Tests.Fingerprints;

public sealed class FrequentSubstringsTests
{
    // Whole characters of each length, and stray bytes that make others when they meet.
    private static readonly byte[][] Atoms =
        [[(byte)'a'], [(byte)'b'], [0], [0xC3, 0xA9], [0xE2, 0x82, 0xAC], [0xF0, 0x9F, 0x98, 0x80], [0xE2], [0x82], [0xAC], [0xFF]];

    private static readonly Gen<byte[]> Text = Gen.Int[0, Atoms.Length - 1]
        .SelectMany(last => Gen.Int[0, last].Array[0, 80])
        .Select(atoms => atoms.SelectMany(atom => Atoms[atom]).ToArray());

    private static readonly Gen<FrequencyPlan> Plans = Gen.Select(
        Gen.Int[1, 3], Gen.Int[1, 50], Gen.Int[1, 8], Gen.Int[1, 100],
        (workers, piece, bits, budget) => new FrequencyPlan(workers, piece, bits, budget, new WeakBases().Draw));

    [Theory]
    [InlineData(SubstringUnit.Byte, false)]
    [InlineData(SubstringUnit.Byte, true)]
    [InlineData(SubstringUnit.Utf8Character, false)]
    [InlineData(SubstringUnit.Utf8Character, true)]
    public void EqualsBruteForce(SubstringUnit unit, bool weak)
    {
        int retries = 0;
        Gen.Select(Text.Array[0, 3], Gen.Int[1, 7], Gen.OneOf(1, 2, 5, 1000), Plans).ForAll(300, sample =>
        {
            (byte[][] texts, int length, int top, FrequencyPlan plan) = sample;
            WeakBases bases = weak ? new(0, 1, 2) : new();
            FrequentSubstring[] found = FrequencySearch.Run([.. texts], length, top, unit, plan with { DrawBase = bases.Draw }, default);
            Assert.Equal(BruteForce(texts, length, top, unit), Describe(found));
            retries += bases.Drawn - 1;
        });
        Assert.Equal(weak, retries > 0);
    }

    [Theory]
    [InlineData(3, 20)]
    [InlineData(12, 5)]
    public void EqualsBruteForceOnALongTextThatIsMostlyAscii(int length, int top)
    {
        var random = new Random(1);
        byte[] text = [.. Enumerable.Range(0, 30_000).SelectMany(_ => Atoms[random.Next(random.Next(1500) == 0 ? Atoms.Length : 3)])];
        Assert.Equal(
            BruteForce([text], length, top, SubstringUnit.Utf8Character), Describe(Find(text, length, top, SubstringUnit.Utf8Character)));
    }

    [Theory]
    [InlineData(26, 3, 1, 10)]
    [InlineData(26, 5, 1, 10)]
    [InlineData(26, 32, 1, 10)]
    [InlineData(4, 80, 2, 3)]
    [InlineData(256, 3, 2, 100)]
    public void EqualsBruteForceWhereNothingIsFrequent(int letters, int length, int copies, int top)
    {
        var random = new Random(length);
        byte[] text = [.. Enumerable.Range(0, 40_000).Select(_ => (byte)random.Next(letters))];
        byte[][] texts = [.. Enumerable.Repeat(text, copies), text[..(length + 2)]];
        var plan = new FrequencyPlan(Workers: 2, PieceLength: 5000, BucketBits: 11, RoundBudget: 2000, new WeakBases().Draw);
        Assert.Equal(
            BruteForce(texts, length, top, SubstringUnit.Utf8Character),
            Describe(FrequencySearch.Run([.. texts], length, top, SubstringUnit.Utf8Character, plan, TestContext.Current.CancellationToken)));
    }

    [Fact]
    public void CountsLongWindowsOfAPeriodicTextWithoutReadingEachOne()
    {
        byte[] text = [.. Enumerable.Range(0, 900_000).Select(i => (byte)(i % 3))];
        IReadOnlyList<FrequentSubstring> found = Find(text, 450_000, 2, SubstringUnit.Byte);
        Assert.Equal([(0, 150_001L), (1, 150_000L)], found.Select(row => ((int)row.Text.Span[0], row.Count)));
    }

    [Fact]
    public void GivesNothingWhenNoWindowFits()
    {
        Assert.Empty(Find([], 1, 10, SubstringUnit.Byte));
        Assert.Empty(Find([.. "abc"u8], int.MaxValue, int.MaxValue, SubstringUnit.Byte));
        Assert.Empty(Find([.. "éé"u8], 3, 10, SubstringUnit.Utf8Character));
    }

    [Fact]
    public void RefusesBadArgumentsAndHonoursCancellation()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Find([1], 0, 1, SubstringUnit.Byte));
        Assert.Throws<ArgumentOutOfRangeException>(() => Find([1], 1, 0, SubstringUnit.Byte));
        ReadOnlyMemory<byte> megabyte = new byte[1_000_000];
        Assert.Throws<ArgumentOutOfRangeException>(
            () => FrequentSubstrings.Find(
                [.. Enumerable.Repeat(megabyte, 2001)], 1, 1, SubstringUnit.Byte, TestContext.Current.CancellationToken));
        Assert.Throws<OperationCanceledException>(
            () => FrequentSubstrings.Find([megabyte], 1, 1, SubstringUnit.Byte, new CancellationToken(true)));
    }

    private static IReadOnlyList<FrequentSubstring> Find(byte[] text, int length, int top, SubstringUnit unit) =>
        FrequentSubstrings.Find([text], length, top, unit, TestContext.Current.CancellationToken);

    private static (string, long)[] Describe(IEnumerable<FrequentSubstring> rows) =>
        [.. rows.Select(row => (Convert.ToHexString(row.Text.Span), row.Count))];

    private static (string, long)[] BruteForce(byte[][] texts, int length, int top, SubstringUnit unit) => [.. texts
        .SelectMany(text => Windows(text, length, unit))
        .CountBy(window => window)
        .OrderByDescending(pair => pair.Value)
        .ThenBy(pair => pair.Key, StringComparer.Ordinal)
        .Take(top)
        .Select(pair => (pair.Key, (long)pair.Value))];

    private static IEnumerable<string> Windows(byte[] text, int length, SubstringUnit unit)
    {
        List<int> edges = [0];
        while (edges[^1] < text.Length)
        {
            bool whole = Rune.DecodeFromUtf8(text.AsSpan(edges[^1]), out _, out int size) == OperationStatus.Done;
            edges.Add(edges[^1] + (whole && unit == SubstringUnit.Utf8Character ? size : 1));
        }

        return edges.Zip(edges.Skip(length), (start, end) => Convert.ToHexString(text, start, end - start));
    }
}
