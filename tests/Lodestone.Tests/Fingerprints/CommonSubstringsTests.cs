using System.Text;
using CsCheck;
using Lodestone.Fingerprints;
using Lodestone.Fingerprints.Common;

namespace Lodestone.Tests.Fingerprints;

public sealed class CommonSubstringsTests
{
    // Parts are made of slices of one source, noise and runs, so that long matches and ties are both frequent.
    private static readonly Gen<string[][]> Texts = Gen.OneOf("a", "ab", "abcd").SelectMany(alphabet => Gen.Char[alphabet].Array[90, 90])
        .SelectMany(source =>
        Gen.OneOf(
            Gen.Select(Gen.Int[0, 30], Gen.Int[0, 60], (start, length) => new string(source, start, length)),
            Gen.Char["abx"].Array[0, 4].Select(noise => new string(noise)),
            Gen.Select(Gen.Char["ab"], Gen.Int[0, 40], (letter, length) => new string(letter, length)))
        .Array[0, 4].Select(pieces => string.Concat(pieces)).Array[1, 2].Array[2, 4]);

    private static readonly Gen<CommonPlan> Plans = Gen.Select(
        Gen.Int[1, 3], Gen.Int[1, 200], Gen.Int[8, 400], Gen.Int[2, 6],
        (workers, piece, budget, stride) => new CommonPlan(workers, piece, budget, stride, new WeakBases().Draw));

    [Fact]
    public void ANullTextIsNamed()
    {
        var error = Assert.Throws<ArgumentException>(
            "texts", () => CommonSubstrings.FindLongestInParts([[], null!], null, TestContext.Current.CancellationToken));
        Assert.StartsWith("Text 1 is null", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EqualsBruteForce(bool weak) => Gen.Select(Texts, Gen.Int[2, 4], Plans).ForAll(500, sample =>
    {
        (string[][] texts, int quorum, CommonPlan plan) = sample;
        quorum = Math.Min(quorum, texts.Length);
        WeakBases bases = weak ? new(1, 0, 1, 2, 1, 0, 1, 1, 1, 1, 2, 2) : new();
        ReadOnlyMemory<byte>[][] parts = [.. texts.Select(text => text.Select(Bytes).ToArray())];
        CommonSubstring found = new CommonSearch(parts, quorum, plan with { DrawBase = bases.Draw }, default).Run();
        string expected = BruteForce(texts, quorum);
        Assert.Equal(expected, Encoding.ASCII.GetString(found.Text.Span));
        Assert.Equal(expected.Length == 0 ? [] : FirstOccurrences(texts, expected), found.Occurrences);
    });

    [Fact]
    public void AnagramsThatCollideAreNotTakenForEqual()
    {
        // Under base 1 a hash is a sum.
        var plan = new CommonPlan(1, 100, 100, 2, new WeakBases(1, 1, 1, 1, 1, 1).Draw);
        CommonSubstring found = new CommonSearch([[Bytes("abcd")], [Bytes("dcba")]], 2, plan, default).Run();
        Assert.Equal("a", Encoding.ASCII.GetString(found.Text.Span));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(700)]
    [InlineData(200_000)]
    public void FindsAPlantedSubstringInLargeTexts(int length)
    {
        var random = new Random(length);
        byte[] first = random.GetItems("ACGT"u8, 400_000);
        byte[] second = random.GetItems("ACGT"u8, 350_000);
        first.AsSpan(131_000, length).CopyTo(second.AsSpan(77));
        second[76] = second[77 + length] = (byte)'N';
        CommonSubstring found = Find(first, second);
        Assert.Equal(length, found.Text.Length);
        Assert.Equal([new(0, 0, 131_000), new(1, 0, 77)], found.Occurrences);
    }

    [Fact]
    public void HandlesLongRunsOfOneByte()
    {
        byte[] zeros = new byte[2_000_000];
        byte[] broken = [.. zeros];
        broken[700_000] = 1;
        Assert.Equal(zeros.Length, Find(zeros, zeros).Text.Length);
        Assert.Equal([new(0, 0, 0), new(1, 0, 700_001)], Find(zeros, broken).Occurrences);
        Array.Fill(broken, (byte)1);
        Assert.Empty(Find(zeros, broken).Occurrences);
    }

    [Fact]
    public void RefusesBadArgumentsAndHonoursCancellation()
    {
        CancellationToken token = TestContext.Current.CancellationToken;
        ReadOnlyMemory<byte> text = Bytes("abc");
        Assert.Throws<ArgumentOutOfRangeException>(() => CommonSubstrings.FindLongest([text], null, token));
        Assert.Throws<ArgumentOutOfRangeException>(() => CommonSubstrings.FindLongest([text, text], 1, token));
        Assert.Throws<ArgumentOutOfRangeException>(() => CommonSubstrings.FindLongest([text, text], 3, token));
        Assert.Throws<OperationCanceledException>(() => CommonSubstrings.FindLongest([text, text[1..]], null, new CancellationToken(true)));
    }

    private static CommonSubstring Find(byte[] first, byte[] second) =>
        CommonSubstrings.FindLongest([first, second], null, TestContext.Current.CancellationToken);

    private static ReadOnlyMemory<byte> Bytes(string text) => Encoding.ASCII.GetBytes(text);

    private static string BruteForce(string[][] texts, int quorum)
    {
        string best = "";
        foreach (string part in texts.SelectMany(text => text))
        {
            for (int start = 0; start < part.Length; start++)
            {
                while (start + best.Length < part.Length
                    && FirstOccurrences(texts, part.Substring(start, best.Length + 1)).Length >= quorum)
                {
                    best = part.Substring(start, best.Length + 1);
                }
            }
        }

        return best;
    }

    private static CommonOccurrence[] FirstOccurrences(string[][] texts, string substring) => [.. texts.SelectMany((parts, text) => parts
        .Select((part, index) => new CommonOccurrence(text, index, part.IndexOf(substring, StringComparison.Ordinal)))
        .Where(occurrence => occurrence.Offset >= 0)
        .Take(1))];
}
