using System.Numerics;
using Lodestone.Engines.Shared;

namespace Lodestone.Tests.Finding;

/// <summary>The edges of vectors, pages and slices, where other libraries have shipped faults.</summary>
public sealed class EdgeTests
{
    public static TheoryData<int> Lengths => [1, 2, 3, 4, 5, 8, 9, 16, 17, 24, 33, 48, 65, 255, 256, 257];

    [Theory]
    [MemberData(nameof(Lengths))]
    public void OneMatchIsFoundAtEveryAlignmentAndTailLength(int length)
    {
        Sweep<byte>(length);
        Sweep<char>(length);
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void AMatchMayNotRunPastEitherEndOfASlice(int length)
    {
        byte[] pattern = Pattern<byte>(length);
        foreach (Finder<byte> finder in Finders(pattern))
        {
            for (int gap = 0; gap < 400; gap += gap < 130 ? 1 : 37)
            {
                byte[] text = [.. pattern, .. new byte[gap], .. pattern];
                Agreement.CheckMethods(finder, text.AsSpan(1, text.Length - 2), [], []);
            }
        }
    }

    [Theory]
    [InlineData("GATTACAGGCTTCCA")]
    [InlineData("AAAAAAAAGATTACAGGCTTCCATTGACGTACG")]
    public void AMotifIsFoundAtEveryPlaceAndAlignmentInALongSequence(string motif)
    {
        SweepMotif<byte>(motif);
        SweepMotif<char>(motif);
        SweepMotif<char>(motif[^7..]);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(16)]
    [InlineData(32)]
    [InlineData(33)]
    [InlineData(49)]
    [InlineData(128)]
    [InlineData(129)]
    public void ARuledLineWithABreakAtAnyPlaceIsNoMatch(int length)
    {
        byte[] line = [.. Enumerable.Repeat((byte)'-', length)];
        Finder<byte> finder = Finder.Create(line);
        for (int place = 0; place < length; place++)
        {
            byte[] broken = [.. line];
            broken[place] = (byte)'+';
            byte[] text = [.. broken, .. new byte[300], .. line, .. new byte[300], .. broken];
            List<PatternMatch> expected = [new(length + 300, length, 0)];
            Agreement.CheckMethods(finder, text, expected, expected);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(40)]
    public void NulsDoNotMatchTheZeroedLanesOfATail(int nuls)
    {
        foreach (Finder<byte> finder in Finders(new byte[nuls]))
        {
            for (int length = 0; length < 330; length++)
            {
                byte[] text = [.. Enumerable.Repeat((byte)'x', length), .. new byte[nuls - 1]];
                Agreement.CheckMethods(finder, text, [], []);
            }
        }
    }

    [Fact]
    public void EveryByteMatchesOnlyItselfAndItsOtherCase()
    {
        byte[] text = [.. Enumerable.Range(0, 512).SelectMany(value => new[] { (byte)value, (byte)value })];
        for (int value = 0; value < 256; value++)
        {
            byte[] pattern = [(byte)value, (byte)value];
            int expected = char.IsAsciiLetter((char)value) ? 4 : 2;
            var ignoring = new FinderOptions { Case = CaseMatching.IgnoreAscii };
            Assert.Equal(2, Finder.Create(pattern).Count(text));
            Assert.Equal(expected, Finder.Create(pattern, ignoring).Count(text));
            Assert.Equal(expected, Finder.CreateAny([pattern, "no"u8.ToArray().Concat(pattern).Append((byte)'!').ToArray()], ignoring).Count(text));
        }
    }

    [Fact]
    public void ThePatternIsReadOnlyWithinItsBounds()
    {
        using var memory = new GuardedMemory();
        for (int length = 1; length < 140; length++)
        {
            byte[] pattern = Pattern<byte>(length);
            Assert.Equal(0, Finder.Create(memory.AtEnd<byte>(pattern)).IndexOf(pattern));
            Assert.Equal(0, Finder.Create(memory.AtStart<byte>(pattern), new() { Case = CaseMatching.IgnoreUnicode }).IndexOf(pattern));
        }
    }

    /// <summary>Long enough for the kernels that serve text beyond the caches, and for a search to start learning afresh.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(12)]
    [InlineData(300)]
    public void MatchesAreFoundThroughoutALargeText(int length)
    {
        var random = new Random(length);
        byte[] text = new byte[5 << 20];
        random.GetItems("abcdefgh"u8, text.AsSpan(1 << 20, 1 << 18));
        byte[] pattern = random.GetItems("abcdefgh"u8, length);
        for (int copies = 0; copies < 200; copies++)
        {
            pattern.CopyTo(text, random.Next(1 << 16, text.Length - (1 << 16)));
        }

        List<PatternMatch> expected = [];
        for (int from = 0; text.AsSpan(from).IndexOf(pattern) is >= 0 and int index; from += index + 1)
        {
            expected.Add(new(from + index, length, 0));
        }

        Agreement.CheckMethods(Finder.Create(pattern, new() { Kind = MatchKind.Overlapping }), text, expected, expected);
    }

    [Fact]
    public void ManyPatternsThatShareLongAffixesAreToldApart()
    {
        string[] patterns = [.. Enumerable.Range(0, 9000).Select(number => number % 3 == 0 ? $"{new string('x', 150)}/{number}/" : $"https://www.example/{number}/index")];
        int[] wanted = [.. Enumerable.Range(0, 200).Select(number => number * 43)];
        string text = string.Join(" https://www.example/90000/index ", wanted.Select(index => patterns[index]));
        foreach (EngineOverride engine in Enum.GetValues<EngineOverride>())
        {
            Finder<char> finder = Agreement.Create(patterns.Select(pattern => pattern.ToCharArray()), default, engine);
            Assert.Equal(wanted, Agreement.Collect(finder.EnumerateMatches(text)).Select(match => match.PatternIndex));
        }
    }

    // A filter skips the prefix that all patterns share, so it reads farthest past a block's last start.
    [Fact]
    public void ASetWithALongSharedPrefixReadsNothingPastTheText()
    {
        using var memory = new GuardedMemory();
        byte[][] patterns = [.. Enumerable.Range(0, 12).Select(number => (byte[])[.. Pattern<byte>(100), .. Enumerable.Repeat((byte)('A' + number), 40)])];
        foreach (EngineOverride engine in Enum.GetValues<EngineOverride>())
        {
            Finder<byte> finder = Agreement.Create(patterns, default, engine);
            for (int filler = 3000; filler < 3130; filler++)
            {
                ReadOnlySpan<byte> text = memory.AtEnd<byte>([.. new byte[filler], .. patterns[^1]]);
                Assert.Equal(filler, finder.IndexOf(text));
                Assert.Equal(filler, finder.LastIndexOf(text));
            }
        }
    }

    // No unit is 0, the filler, and a third of them are 0x80 or above.
    private static T[] Pattern<T>(int length)
        where T : unmanaged, IBinaryInteger<T> =>
        [.. Enumerable.Range(0, length).Select(offset => T.CreateTruncating(offset % 3 == 0 ? 0x8080 + (offset % 127) : 'a' + (offset % 23)))];

    /// <summary>The pattern alone, and in a set with one that never occurs, through each engine.</summary>
    private static IEnumerable<Finder<T>> Finders<T>(T[] pattern)
        where T : unmanaged, IBinaryInteger<T> =>
        from engine in Enum.GetValues<EngineOverride>()
        from patterns in new T[][][] { [pattern], [pattern, [.. pattern, T.One]] }
        select Agreement.Create(patterns, default, engine);

    private static void SweepMotif<T>(string motif)
        where T : unmanaged, IBinaryInteger<T>
    {
        const int Length = 900;
        using var memory = new GuardedMemory();
        T[] bases = new Random(motif.Length).GetItems(Scenario<T>.Encode("AT"), Length);
        foreach ((CaseMatching rule, string spelling) in new[] { (CaseMatching.Exact, motif), (CaseMatching.IgnoreAscii, motif.ToLowerInvariant()) })
        {
            // Without the quick scan, which would cover so short a text by itself.
            Finder<T> finder = Agreement.Create([Scenario<T>.Encode(spelling)], new() { Case = rule }, EngineOverride.VectorFilter);
            long memoryBefore = finder.MemoryUsage;
            for (int start = 0; start + motif.Length <= Length; start++)
            {
                T[] text = [.. bases];
                Scenario<T>.Encode(motif).CopyTo(text, start);
                List<PatternMatch> expected = [new(start, motif.Length, 0)];
                Agreement.CheckMethods(finder, memory.AtEnd<T>(text.AsSpan(0, Math.Min(Length, start + motif.Length + (start % 400)))), expected, expected);
                Agreement.CheckMethods(finder, memory.AtStart<T>(text, gap: start % 3 == 0 ? 0 : start % 64), expected, expected);
            }

            // The filter by words is made on first need, so this shows that it ran.
            Assert.Equal(Finder.VectorWidth == 512 || (Finder.VectorWidth > 0 && typeof(T) == typeof(byte)), finder.MemoryUsage > memoryBefore);
        }
    }

    private static void Sweep<T>(int length)
        where T : unmanaged, IBinaryInteger<T>
    {
        using var memory = new GuardedMemory();
        T[] pattern = Pattern<T>(length);
        foreach (Finder<T> finder in Finders(pattern))
        {
            for (int rest = 0; rest < 260; rest++)
            {
                // Against the end of readable memory each length has another alignment; against its start, another tail.
                int filler = rest < 130 ? rest : 200 + rest;
                foreach (int start in (int[])[0, filler])
                {
                    var text = new T[filler + length];
                    pattern.CopyTo(text, start);
                    List<PatternMatch> expected = [new(start, length, 0)];
                    Agreement.CheckMethods(finder, memory.AtEnd<T>(text), expected, expected);
                    Agreement.CheckMethods(finder, memory.AtStart<T>(text, gap: rest % 2 * (rest % 64)), expected, expected);
                }
            }
        }
    }
}
