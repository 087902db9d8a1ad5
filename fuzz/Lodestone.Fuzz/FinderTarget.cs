using System.Numerics;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Streaming;
using Lodestone.Tests;
using Lodestone.Tests.Finding;
using Lodestone.Tests.Streaming;

namespace Lodestone.Fuzz;

/// <summary>
/// Every engine, on spans and on streams, against the definition of a match. An input is four bytes (the options, the
/// unit, the size of a stream's pieces, how often the text is repeated), then patterns and a text with bars between.
/// </summary>
internal sealed class FinderTarget : ITarget
{
    private const char Bar = '|';

    // The definition takes the text's length times the number of patterns.
    private const int MostWork = 40_000;

    private static readonly FinderOptions[] Options = [.. Agreement.AllOptions];
    private static readonly Agreement Agreement = new();

    public IEnumerable<byte[]> Seeds()
    {
        (int Patterns, int LongestPattern, int LongestText)[] shapes =
            [(1, 4, 80), (1, 40, 300), (1, 300, 700), (5, 0, 100), (3, 8, 100), (12, 20, 200), (70, 6, 100)];
        for (int seed = 0; seed < 10 * shapes.Length; seed++)
        {
            (int patterns, int longestPattern, int longestText) = shapes[seed % shapes.Length];
            yield return Encode(new Scenario<byte>(seed, patterns, longestPattern, longestText));
            yield return Encode(new Scenario<char>(seed, patterns, longestPattern, longestText));
        }

        // The aligned-word filter needs a pattern of few symbols, and hundreds of starts.
        byte[] bases = new Random(1).GetItems("ACGT"u8, 700);
        yield return [0, 0, 6, 0, .. bases.AsSpan(500, 24), (byte)Bar, .. bases];
    }

    public void Run(byte[] input)
    {
        if (input is not [byte options, byte unit, byte piece, byte repeats, .. byte[] data])
        {
            return;
        }

        // Filters adapt and budgets run out only on long texts. Most values repeat nothing, which keeps most runs quick.
        int copies = repeats % 8 == 7 ? 2 + (repeats / 4) : 1;
        if (unit % 2 == 0)
        {
            Check<byte>(data, Options[options % Options.Length], 1 + piece, copies);
        }
        else
        {
            Check(MemoryMarshal.Cast<byte, char>(data.AsSpan()), Options[options % Options.Length], 1 + piece, copies);
        }
    }

    private static byte[] Encode<T>(Scenario<T> scenario)
        where T : unmanaged, IBinaryInteger<T>
    {
        T[] data = [.. scenario.Patterns.SelectMany(pattern => pattern.Append(T.CreateTruncating(Bar))), .. scenario.Text];
        return [(byte)Array.IndexOf(Options, scenario.Options), (byte)(typeof(T) == typeof(byte) ? 0 : 1), 6, 0, .. MemoryMarshal.AsBytes(data.AsSpan())];
    }

    private static void Check<T>(ReadOnlySpan<T> data, FinderOptions options, int piece, int copies)
        where T : unmanaged, IBinaryInteger<T>
    {
        List<T[]> parts = [];
        foreach (Range part in data.Split(T.CreateTruncating(Bar)))
        {
            parts.Add(data[part].ToArray());
        }

        T[][] patterns = [.. parts.SkipLast(1).Where(pattern => pattern.Length > 0)];
        T[] text = [.. Enumerable.Repeat(parts[^1], copies).SelectMany(copy => copy).Take(MostWork / (1 + patterns.Length))];
        Agreement.Check(patterns, [text], options);

        StreamMatch[] expected = [.. Definition.Matches(patterns, text, options).Select(match => new StreamMatch(match.Index, match.Length, match.PatternIndex))];
        var scanner = new StreamScanner<T>(Agreement.Create(patterns, options, EngineOverride.None));
        Assert.True(expected.SequenceEqual(scanner.FeedAll(text.Chunk(piece))), "A stream gave other matches.");
        scanner.Reset();
        Assert.Equal(expected.Length, text.Chunk(piece).Sum(units => scanner.FeedAndCount(units)) + scanner.FinishAndCount());
    }
}
