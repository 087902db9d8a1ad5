using System.Numerics;
using Lodestone.Streaming;

namespace Lodestone.Tests.Streaming;

public sealed class StreamScannerTests
{
    [Fact]
    public void BytesCutAnywhereGiveTheMatchesOfTheWhole() => CheckRandomCuts<byte>();

    [Fact]
    public void CharsCutAnywhereGiveTheMatchesOfTheWhole() => CheckRandomCuts<char>();

    [Fact]
    public void HalfASurrogatePairIsComparedExactly()
    {
        // The two texts are one letter in both cases, but the pattern holds only the second half of the capital.
        Finder<char> finder = Finder.Create("\uDC00x", new() { Case = CaseMatching.IgnoreUnicode });
        var scanner = new StreamScanner<char>(finder, smallPiece: 100, batchLength: 1);
        Assert.Equal([new StreamMatch(4, 2, 0)], scanner.FeedAll("\uD801\uDC28X\uD801\uDC00X".Select(unit => new[] { unit })));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void OffsetsGoBeyondFourGibibytes(int patterns)
    {
        Finder<byte> finder = Finder.CreateAny(new[] { "a long enough needle"u8.ToArray(), "pin"u8.ToArray() }.Take(patterns));
        var scanner = new StreamScanner<byte>(finder);
        const long Start = (1L << 32) - 10;
        scanner.RestartAt(Start, "...."u8);
        byte[] text = [.. "a long enough needle"u8, .. new byte[500], .. "a long enough needle"u8];
        Assert.Equal(
            [new StreamMatch(Start, 20, 0), new StreamMatch(Start + 520, 20, 0)],
            scanner.FeedAll([.. text[..15].Chunk(1), text[15..530], .. text[530..].Chunk(1)]));
        Assert.Equal(Start + 540, scanner.Position);
    }

    [Fact]
    public void FeedingBeforeTheMatchesAreReadIsRefusedUntilReset()
    {
        var scanner = new StreamScanner<byte>(Finder.Create("ab"u8));
        Assert.True(scanner.Feed("abab"u8).MoveNext());
        scanner.Reset();
        scanner.Feed("abab"u8);
        Assert.Contains("not all been read", Assert.Throws<InvalidOperationException>(() => scanner.FeedAndCount("ab"u8)).Message, StringComparison.Ordinal);
        scanner.Reset();
        Assert.Equal([new StreamMatch(1, 2, 0)], scanner.FeedAll(["bab"u8.ToArray()]));
        Assert.Contains("finished", Assert.Throws<InvalidOperationException>(() => scanner.FeedAndCount("ab"u8)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnEnumeratorOfAnEarlierTextIsRefused() => Assert.Throws<InvalidOperationException>(() =>
    {
        var scanner = new StreamScanner<byte>(Finder.Create("ab"u8));
        StreamMatchEnumerator<byte> stale = scanner.Feed("abab"u8);
        scanner.Reset();
        return stale.MoveNext();
    });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void AWarmScannerAllocatesNothingHoweverLongTheText(int patterns)
    {
        var scanner = new StreamScanner<char>(Finder.CreateAny(new[] { new string('a', 40), "aab" }.Take(patterns), new() { Kind = MatchKind.Overlapping }));
        string piece = new('a', 3000);
        long Pass(int rounds)
        {
            long found = 0;
            for (int round = 0; round < rounds; round++)
            {
                found += scanner.FeedAndCount(piece.AsSpan(0, round % 3 == 0 ? piece.Length : round % 7));
            }

            return found;
        }

        Assert.True(Pass(200) > 200_000);
        Allocations.AssertNone("A warm scanner", () => Pass(200));
    }

    private static void CheckRandomCuts<T>()
        where T : unmanaged, IBinaryInteger<T>
    {
        int withMatches = 0;
        for (int seed = 0; seed < 4000; seed++)
        {
            var problem = new StreamCase<T>(seed);
            withMatches += Math.Sign(problem.Expected.Count);

            // The first is as users get it. The second takes short patterns down the paths made for long ones.
            StreamScanner<T>[] scanners = [new(problem.Finder), new(problem.Finder, problem.Next(0, 12), batchLength: problem.Next(1, 4))];
            foreach (StreamScanner<T> scanner in scanners)
            {
                problem.Check(FeedAndInspect(scanner, problem));
                scanner.Reset();
                long count = problem.Cut().Sum(piece => scanner.FeedAndCount(piece)) + scanner.FinishAndCount();
                Assert.True(count == problem.Expected.Count, $"counted {count}: {problem}");
            }
        }

        Assert.InRange(withMatches, 2500, 4000);
    }

    private static List<StreamMatch> FeedAndInspect<T>(StreamScanner<T> scanner, StreamCase<T> problem)
        where T : unmanaged, IBinaryInteger<T>
    {
        var found = new List<StreamMatch>();
        foreach (T[] piece in problem.Cut())
        {
            Read(scanner.SettledOffset, scanner.Feed(piece));
            Read(scanner.SettledOffset, scanner.Feed([]));

            // The scanner may not rely on a piece that it has done with.
            Array.Clear(piece);
        }

        Read(scanner.SettledOffset, scanner.Finish());
        Assert.Equal(problem.Text.Length, scanner.SettledOffset);
        return found;

        void Read(long settled, StreamMatchEnumerator<T> matches)
        {
            while (matches.MoveNext())
            {
                StreamMatch match = matches.Current;
                found.Add(match);
                Assert.True(match.Offset >= settled);
                Assert.True(matches.CurrentText.SequenceEqual(problem.Text.AsSpan((int)match.Offset, match.Length)));
            }
        }
    }
}
