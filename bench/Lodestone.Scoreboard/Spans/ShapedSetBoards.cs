using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Lodestone.Scoreboard.Everyday;

namespace Lodestone.Scoreboard.Spans;

/// <summary>Sets of one-byte patterns, every match visited, where matches are rare and where they are dense.</summary>
internal sealed class UnitSetBoard : IBoard
{
    private const string Ours = "Lodestone";
    private const string SearchValuesName = "SearchValues";

    public string Name => "sets-units";

    public string[] Needs => Corpus.Needs;

    public void Run(string[] args)
    {
        using var standings = new Standings(Ours, SearchValuesName, NativePeer.AhoCorasick, NativePeer.Hyperscan);
        foreach (string name in (string[])["English", "code", "binary"])
        {
            byte[] text = Corpus.Slice(name, Corpus.Small);
            byte[] rarestFirst = [.. Enumerable.Range(0, 256).Select(value => (byte)value).OrderBy(value => text.AsSpan().Count(value))];
            foreach (int size in (int[])[2, 3, 5, 16, 64])
            {
                byte[] present = [.. rarestFirst.Where(value => text.AsSpan().Contains(value))];
                RaceCell(standings, $"{name} {size}, rare", text, [present[0], .. rarestFirst.Where(value => value != present[0]).Take(size - 1)]);
                RaceCell(standings, $"{name} {size}, dense", text, [.. Corpus.Draw(text, 1, 4096).Select(unit => unit[0]).Distinct().Take(size)]);
            }
        }
    }

    private static void RaceCell(Standings standings, string cell, byte[] text, byte[] units)
    {
        byte[][] patterns = [.. units.Select(unit => new[] { unit })];
        standings.Enter(Ours, [Finder.CreateAny(patterns)], finder => () => Counting.ByEnumerating(finder, text));
        standings.Enter(SearchValuesName, [SearchValues.Create(units)], values => () => Counting.ByIndexOfAny(values, text));
        standings.EnterNative(NativePeer.AhoCorasick, [patterns], PeerModes.None, native => native.Count(text));
        standings.EnterNative(NativePeer.Hyperscan, [patterns], PeerModes.Overlapping, native => native.Count(text));
        standings.Race(cell, text.Length, warmUp: 0.25);
    }
}

/// <summary>
/// Sets that open with a rare unit, share one, or share a long prefix, in long texts that hold few matches. Each is raced
/// in UTF-16 against a compiled Regex and SearchValues, and in UTF-8 against aho-corasick and Hyperscan.
/// </summary>
internal sealed class ShapedSetBoard : IBoard
{
    private const string Ours = "Lodestone";
    private const string RegexName = "Regex";
    private const string SearchValuesName = "SearchValues";

    private const int TextLength = 1 << 19;

    public string Name => "sets-shaped";

    public string[] Needs => Corpus.Needs;

    public void Run(string[] args)
    {
        // The dictionary's own markup is taken out, so that it is prose.
        string english = string.Concat(Samples.TextOf("English").Where(unit => !"{}[]\\&@*\"`".Contains(unit)).Take(TextLength));
        string[] words = [.. Samples.DrawWords(Samples.TextOf("English"), 5000).Select(word => word.ToLowerInvariant())];
        string[] russian = [.. Samples.DrawWords(Samples.TextOf("Russian"), 30_000).Where(word => word is { Length: 7 } && word[0] > 0x400)];
        string[] emoji = [.. Enumerable.Range(0x1F300, 700).Select(char.ConvertFromUtf32)];
        string log = string.Join('\n', Samples.Endless(random => Samples.LogLine(random, words)).Take(3000));
        string[] urls = [.. Samples.Endless(random => Samples.Url(random, words) + "#").Take(49), "ftp://files.example/pub"];
        using var standings = new Standings(Ours, RegexName, SearchValuesName, NativePeer.AhoCorasick, NativePeer.Hyperscan);
        foreach (int gap in (int[])[20_000, 500])
        {
            Race("2 share @", english, new(["info@site", "bob@host"]));
            Race("4 share %", english, new(["100%.", "%done", "a%b-c", "rate %d"]));
            Race("60 emoji", english, new(emoji[..60]));
            Race("700 emoji", english, new(emoji));
            Race("5,000 @names", english, new([.. words.Select(word => $"@{word}:")]));
            Race("20 {{fields}}", english, new([.. words[..20].Select(word => $"{{{{{word}}}}}")]));
            Race("300 {{fields}}", english, new([.. words[..300].Select(word => $"{{{{{word}}}}}")], IgnoresCase: true));
            Race("250 &entities;", english, new([.. words[..250].Select(word => $"&{word};")]));
            Race("20 Cyrillic words", english, new(russian[..20]));
            Race("2,000 Cyrillic words", english, new(russian[..2000]));
            Race("49 URLs and 1", english, new(urls));
            Race("café", english, new(["café"], IgnoresCase: true));
            Race("50 user agents", log, new([.. Samples.Endless(Samples.UserAgent).Distinct().Take(50).Select(agent => $"{agent}\"")]));

            void Race(string name, string text, Query query) =>
                RaceCell(standings, $"{name}{(query.IgnoresCase ? ", any case" : "")}, every {gap:N0}", Sown(text, query.Patterns, gap), query);
        }
    }

    /// <summary>The text with a pattern put in at random, about once in so many characters.</summary>
    private static string Sown(string text, string[] patterns, int gap)
    {
        Random random = Corpus.Seeded(gap);
        var sown = new StringBuilder();
        for (int at = 0, length; at < text.Length; at += length)
        {
            length = Math.Min(1 + random.Next(2 * gap), text.Length - at);
            sown.Append(text, at, length).Append(' ').Append(patterns[random.Next(patterns.Length)]).Append(' ');
        }

        return sown.ToString();
    }

    /// <summary>No match of these sets overlaps another, so all contenders count the same.</summary>
    private static void RaceCell(Standings standings, string cell, string text, Query query)
    {
        standings.Enter(Ours, [Finder.CreateAny(query.Patterns, query.Options)], finder => () => Counting.ByEnumerating(finder, text));
        standings.Enter<Regex>(RegexName, [query.ToRegex()], regex => () => regex.Count(text));
        standings.Enter(SearchValuesName, [SearchValues.Create(query.Patterns, query.Comparison)], values => () => Counting.ByIndexOfAny(values, text, 1));
        standings.Race($"{cell}, UTF-16", 2.0 * text.Length, warmUp: 0.25);

        // The native peers fold only ASCII, which is all that differs in case here.
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        byte[][] patterns = [.. query.Patterns.Select(Encoding.UTF8.GetBytes)];
        PeerModes modes = query.IgnoresCase ? PeerModes.IgnoreCase : PeerModes.None;
        standings.Enter(Ours, [Finder.CreateAny(patterns, query.Options)], finder => () => Counting.ByEnumerating(finder, bytes));
        standings.EnterNative(NativePeer.AhoCorasick, [patterns], modes, native => native.Count(bytes));
        standings.EnterNative(NativePeer.Hyperscan, [patterns], modes | PeerModes.Overlapping, native => native.Count(bytes));
        standings.Race($"{cell}, UTF-8", bytes.Length, warmUp: 0.25);
    }
}

/// <summary>Preparing a few words, and searching one line with them, against aho-corasick's quicker way to build.</summary>
internal sealed class SmallSetPreparationBoard : IBoard
{
    private const int Sets = 200;

    public string Name => "sets-prepare-small";

    public string[] Needs => Corpus.Needs;

    public void Run(string[] args)
    {
        byte[][] words = [.. Samples.DrawWords(Samples.TextOf("English"), 10_000).Select(Encoding.UTF8.GetBytes)];
        byte[] line = Corpus.Slice("English", 80);
        var table = new Table("µs", "Lodestone", NativePeer.AhoCorasick, "ratio");
        foreach (bool ignoresCase in (bool[])[false, true])
        {
            foreach (int size in (int[])[2, 5, 10, 30, 64, 100])
            {
                Random random = Corpus.Seeded(size);
                byte[][][] sets = [.. Enumerable.Range(0, Sets).Select(_ => random.GetItems(words, size))];
                var options = new FinderOptions { Case = ignoresCase ? CaseMatching.IgnoreAscii : CaseMatching.Exact };
                PeerModes modes = PeerModes.Compact | (ignoresCase ? PeerModes.IgnoreCase : 0);
                Func<long>[] natives = [.. sets.Select(set => NativePeer.PrepareAndCount(NativePeer.AhoCorasick, set, modes, line))];
                Contender[] field =
                [
                    new("Lodestone", () => sets.Sum(set => Finder.CreateAny(set, options).Count(line))),
                    new(NativePeer.AhoCorasick, () => natives.Sum(count => count())),
                ];
                Race.Repeat(field, seconds: 1.5);
                double[] seconds = Race.Run(field, rounds: 9);
                string cell = ignoresCase ? $"{size} words, any case" : $"{size} words";
                table.Row(cell, $"{seconds[0] * 1e6 / Sets:F1}", $"{seconds[1] * 1e6 / Sets:F1}", $"{seconds[1] / seconds[0]:F2}");
            }
        }
    }
}
