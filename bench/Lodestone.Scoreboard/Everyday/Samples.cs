using System.Security.Cryptography;
using System.Text;
using Lodestone.Scoreboard.Spans;

namespace Lodestone.Scoreboard.Everyday;

/// <summary>Short strings: words, lines and pieces of the real texts, and seeded ones of the kinds that a server meets.</summary>
internal static class Samples
{
    // So many that the branch predictor cannot learn them.
    public const int Many = 16384;

    public static string[] Headers { get; } =
    [
        "Accept", "Accept-Encoding", "Accept-Language", "Authorization", "Cache-Control", "Connection", "Content-Length",
        "Content-Type", "Cookie", "Date", "ETag", "Host", "If-None-Match", "Origin", "Referer", "Sec-Fetch-Mode", "Set-Cookie",
        "Transfer-Encoding", "User-Agent", "X-Api-Key", "X-Forwarded-For", "X-Request-Id",
    ];

    public static string[] StopWords { get; } =
        "a an and are as at be but by for if in into is it no not of on or such that the their then there these they this to was will with"
            .Split(' ');

    public static string TextOf(string name) => new(Corpus.Utf16Slice(name, 4 << 20));

    public static string[] WordsOf(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Each string is made anew, so that they lie in memory in the order in which they are searched.</summary>
    public static Sample[] Of(IEnumerable<string> strings, int count = Many) =>
        [.. strings.Take(count).Select(text => new Sample(new string(text.AsSpan()), Encoding.UTF8.GetBytes(text)))];

    public static (string Size, Sample[] Samples)[] Cuts(string text) =>
    [
        ("word", Of(WordsOf(text))),
        ("line", Of(text.Split('\n', StringSplitOptions.RemoveEmptyEntries))),
        ("1,000", Of(text.Chunk(1000).Select(piece => new string(piece)), 1024)),
    ];

    /// <summary>Distinct words of a text, of four letters or more, each as likely as any other.</summary>
    public static string[] DrawWords(string text, int count)
    {
        string[] words = [.. WordsOf(text).Where(word => word.Length >= 4 && word.All(char.IsLetter)).Distinct(StringComparer.OrdinalIgnoreCase)];
        Corpus.Seeded(count).Shuffle(words);
        return words[..count];
    }

    public static IEnumerable<string> Endless(Func<Random, string> make)
    {
        Random random = Corpus.Seeded(7);
        while (true)
        {
            yield return make(random);
        }
    }

    public static string Digest(Random random) => Convert.ToHexStringLower(SHA256.HashData(BitConverter.GetBytes(random.NextInt64())));

    public static string Path(Random random, string[] words) =>
        $"/{string.Join('/', random.GetItems(words, random.Next(1, 5)))}{random.GetItems(["", ".html", ".png", ".js", "?id=7"], 1)[0]}";

    public static string Url(Random random, string[] words) => $"https://www.{words[random.Next(words.Length)]}.example{Path(random, words)}";

    public static string UserAgent(Random random) => random.Next(3) switch
    {
        0 => $"Mozilla/5.0 (X11; Linux x86_64; rv:{random.Next(90, 140)}.0) Gecko/20100101 Firefox/{random.Next(90, 140)}.0",
        1 => $"Mozilla/5.0 (iPhone; CPU iPhone OS 17_{random.Next(7)} like Mac OS X) AppleWebKit/605.1.15 Mobile/15E{random.Next(999)}",
        _ => $"Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/{random.Next(90, 140)}.0.{random.Next(9999)} Safari/537.36",
    };

    public static string LogLine(Random random, string[] words) =>
        $"10.{random.Next(256)}.{random.Next(256)}.{random.Next(256)} - - [21/Dec/2026:{random.Next(24):00}:{random.Next(60):00} +0000] "
        + $"\"GET {Path(random, words)} HTTP/1.1\" {(random.Next(50) == 0 ? 503 : 200)} {random.Next(99999)} \"{UserAgent(random)}\"";
}
