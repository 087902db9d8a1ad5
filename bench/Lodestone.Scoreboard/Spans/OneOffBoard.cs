using System.Text;
using Lodestone.Scoreboard.Everyday;

namespace Lodestone.Scoreboard.Spans;

/// <summary>
/// One search for a pattern that has not been prepared, in texts of 16 bytes and up, against .NET and StringZilla. Each
/// call has another text and another pattern, which half of the texts hold. "Create" makes a finder for the one search.
/// </summary>
internal sealed class OneOffBoard : IBoard
{
    private const string Ours = "Finder.IndexOf";
    private const string Creating = "Create";
    private const string DotNet = ".NET";

    public string Name => "one-off";

    public string[] Needs => Corpus.Needs;

    public void Run(string[] args)
    {
        using var standings = new Standings(Ours, Creating, DotNet, NativePeer.StringZilla);
        foreach (string name in args.Length > 0 ? args : [.. Corpus.Names, "digests"])
        {
            byte[] source = name == "digests"
                ? Encoding.ASCII.GetBytes(string.Join('\n', Samples.Endless(Samples.Digest).Take(Corpus.Small / 65)))
                : Corpus.Slice(name, Corpus.Small);
            foreach (int size in (int[])[16, 30, 100, 300, 2000, 20_000, 150_000])
            {
                RaceCell(standings, $"{name} {size:N0}", source, size, longest: name == "digests" ? 64 : 24);
            }
        }
    }

    private static void RaceCell(Standings standings, string cell, byte[] source, int size, int longest)
    {
        Random random = Corpus.Seeded(size);
        (ReadOnlyMemory<byte> Text, byte[] Pattern)[] calls = [.. Enumerable.Range(0, Math.Clamp(4_000_000 / size, 64, 8192)).Select(_ =>
        {
            ReadOnlyMemory<byte> text = source.AsMemory(random.Next(source.Length - size), size);
            ReadOnlySpan<byte> origin = random.Next(2) == 0 ? text.Span : source;
            int length = random.Next(Math.Min(longest, size / 2) / 2, Math.Min(longest, size / 2) + 1);
            return (text, origin.Slice(random.Next(origin.Length - length), length).ToArray());
        })];
        standings.Enter(Ours, [calls], _ => () => Sum<ByOneOff>(calls));
        standings.Enter(Creating, [calls], _ => () => Sum<ByCreating>(calls));
        standings.Enter(DotNet, [calls], _ => () => Sum<ByDotNet>(calls));
        standings.Enter(NativePeer.StringZilla, [calls], _ => () => Sum<ByStringZilla>(calls));
        standings.Race(
            cell,
            (double)size * calls.Length,
            speed => speed(Ours) / Math.Max(speed(DotNet), speed(NativePeer.StringZilla)),
            warmUp: 0.15);
    }

    private static long Sum<TSearch>((ReadOnlyMemory<byte> Text, byte[] Pattern)[] calls)
        where TSearch : struct, ISearch
    {
        long sum = 0;
        foreach ((ReadOnlyMemory<byte> text, byte[] pattern) in calls)
        {
            sum += TSearch.IndexOf(text.Span, pattern);
        }

        return sum;
    }

    private interface ISearch
    {
        static abstract long IndexOf(ReadOnlySpan<byte> text, ReadOnlySpan<byte> pattern);
    }

    private readonly struct ByOneOff : ISearch
    {
        public static long IndexOf(ReadOnlySpan<byte> text, ReadOnlySpan<byte> pattern) => Finder.IndexOf(text, pattern);
    }

    private readonly struct ByCreating : ISearch
    {
        public static long IndexOf(ReadOnlySpan<byte> text, ReadOnlySpan<byte> pattern) => Finder.Create(pattern).IndexOf(text);
    }

    private readonly struct ByDotNet : ISearch
    {
        public static long IndexOf(ReadOnlySpan<byte> text, ReadOnlySpan<byte> pattern) => text.IndexOf(pattern);
    }

    private readonly struct ByStringZilla : ISearch
    {
        public static long IndexOf(ReadOnlySpan<byte> text, ReadOnlySpan<byte> pattern) => NativePeer.StringZillaIndexOf(text, pattern);
    }
}
