using C = Lodestone.Scoreboard.Everyday.Calls<int>;

namespace Lodestone.Scoreboard.Everyday;

/// <summary>
/// One call for each of thousands of short strings, under the runtime's default settings, against the best that .NET has.
/// Arguments, if any, name the groups to run, or are parts of the names of cells.
/// </summary>
internal sealed class EverydayBoard : IBoard
{
    private const string OnePattern = "one";
    private const string Sets = "sets";
    private const string Characters = "characters";
    private const string Replacing = "replacing";
    private const string OneOff = "one-off";

    private readonly List<Cell> _cells = [];
    private string[] _groups = [];

    public string Name => "everyday";

    public string[] Needs => ["prose", "linux"];

    public void Run(string[] args)
    {
        _groups = args.Length > 0 ? args : [OnePattern, Sets, Characters, Replacing, OneOff];
        foreach (string name in (string[])["English", "code", "Russian"])
        {
            string text = Samples.TextOf(name);
            foreach ((string size, Sample[] samples) in Samples.Cuts(text))
            {
                AddText($"{name} {size}", text, samples);
            }
        }

        AddServerStrings();

        // Each tier is compiled in the background, after a pause.
        for (int tier = 0; tier < 4; tier++)
        {
            _cells.ForEach(cell => cell.Warm());
            WaitForTheJit();
        }

        var table = new Table($"{"ns a call",-52}", "Lodestone", "peer", $"{"which",18}", "ratio");
        List<(Cell Cell, double Ratio)> results = [];
        foreach (Cell cell in _cells.OrderBy(cell => _groups.IndexOf(cell.Group)))
        {
            (double ours, double peer, string which) = cell.Race();
            results.Add((cell, peer / ours));
            table.Row(cell.Name, $"{ours:F1}", $"{peer:F1}", which, $"{peer / ours:F2}");
        }

        Console.WriteLine();
        foreach (var group in results.GroupBy(row => row.Cell.Group))
        {
            Summarise(group.Key, [.. group]);
        }

        Summarise("all with a finder", [.. results.Where(row => row.Cell.Group != OneOff)]);
    }

    private static void WaitForTheJit()
    {
        for (long compiled = -1; compiled != System.Runtime.JitInfo.GetCompiledMethodCount(); Thread.Sleep(250))
        {
            compiled = System.Runtime.JitInfo.GetCompiledMethodCount();
        }
    }

    private static void Summarise(string title, (Cell Cell, double Ratio)[] rows)
    {
        if (rows.Length > 0)
        {
            (Cell cell, double worst) = rows.MinBy(row => row.Ratio);
            double mean = Race.GeometricMean(rows.Select(row => row.Ratio));
            Console.WriteLine($"- {title}: {rows.Length} cells, geometric mean {mean:F2}; worst cell {worst:F2} ({cell.Name}).");
        }
    }

    private void Add(string group, string name, Sample[] samples, Query query, params string[] calls)
    {
        if (_groups.Any(wanted => wanted == group || name.Contains(wanted, StringComparison.Ordinal)))
        {
            _cells.Add(new(group, name + (query.IgnoresCase ? ", any case" : ""), samples, query, calls));
        }
    }

    private void AddText(string where, string text, Sample[] samples)
    {
        string[] word = Samples.DrawWords(text, 1);
        string[] common = [Samples.WordsOf(text[..50_000]).Where(word => word.Length >= 3).CountBy(word => word).MaxBy(pair => pair.Value).Key];
        foreach (bool ignoresCase in (bool[])[false, true])
        {
            Query one = new(word, ignoresCase);
            Add(OnePattern, $"{where}: IsMatch, 1", samples, one, nameof(C.IsMatch), nameof(C.ContainsAny), nameof(C.Contains));
            Add(Replacing, $"{where}: Replace, rare word", samples, one, nameof(C.Replace), nameof(C.StringReplace), nameof(C.RegexReplace));
            Add(OneOff, $"{where}: Finder.IndexOf", samples, one, nameof(C.OneOff), nameof(C.SpanIndexOf));
            foreach (int count in (int[])[3, 12, 300])
            {
                AddSet($"{where}: IsMatch, {count}", samples, new(Samples.DrawWords(text, count), ignoresCase));
            }
        }

        Add(OnePattern, $"{where}: LastIndexOf, 1", samples, new(word), nameof(C.LastIndexOf), nameof(C.SpanLastIndexOf));
        Add(OnePattern, $"{where}: Count in UTF-8, 1", samples, new(common), nameof(C.CountBytes), nameof(C.SpanCount));
        Add(OnePattern, $"{where}: EnumerateMatches, 1", samples, new(common), nameof(C.Enumerate), nameof(C.IndexOfLoop));
        Add(OneOff, $"{where}: Finder.LastIndexOf", samples, new(word), nameof(C.OneOffLast), nameof(C.SpanLastIndexOf));
        Add(OneOff, $"{where}: Finder.Count in UTF-8", samples, new(common), nameof(C.OneOffCount), nameof(C.SpanCount));

        Query dozen = new(Samples.DrawWords(text, 12));
        Add(Sets, $"{where}: EnumerateMatches, 12", samples, dozen, nameof(C.Enumerate), nameof(C.RegexEnumerate));
        Add(Replacing, $"{where}: Replace, 12", samples, dozen, nameof(C.Replace), nameof(C.RegexReplace));
        Add(Replacing, $"{where}: Replace, common word", samples, new(common), nameof(C.Replace), nameof(C.StringReplace));

        Query markup = new(["<", ">", "&", "\"", "'"]);
        Add(Characters, $"{where}: IndexOf, <>&\"'", samples, markup, nameof(C.IndexOf), nameof(C.IndexOfAnyChar));
        Add(Characters, $"{where}: the same in UTF-8", samples, markup, nameof(C.IndexOfBytes), nameof(C.IndexOfAnyByte));
        Add(Characters, $"{where}: LastIndexOf, /\\", samples, new(["/", "\\"]), nameof(C.LastIndexOf), nameof(C.LastIndexOfAnyChar));
        Add(Characters, $"{where}: IndexOf, «»“”—…", samples, new(["«", "»", "“", "”", "—", "…"]), nameof(C.IndexOf), nameof(C.IndexOfAnyChar));
        Add(Characters, $"{where}: IndexOf, a comma", samples, new([","]), nameof(C.IndexOf), nameof(C.IndexOfAnyChar));
        Add(Characters, $"{where}: split at a space", samples, new([" "]), nameof(C.Split), nameof(C.SpanSplit));
        Add(Characters, $"{where}: split at ,;.", samples, new([",", ";", "."]), nameof(C.Split), nameof(C.SpanSplitAny));
        Add(Replacing, $"{where}: Replace, a comma", samples, new([","]), nameof(C.Replace), nameof(C.StringReplace));
        Add(Replacing, $"{where}: Replace, <>&\"'", samples, markup, nameof(C.Escape), nameof(C.ChainedReplace));
    }

    private void AddServerStrings()
    {
        string english = Samples.TextOf("English");
        string[] words = [.. Samples.DrawWords(english, 2000).Select(word => word.ToLowerInvariant())];
        Sample[] urls = Samples.Of(Samples.Endless(random => Samples.Url(random, words)));
        Sample[] logs = Samples.Of(Samples.Endless(random => Samples.LogLine(random, words)), 4096);
        Sample[] digests = Samples.Of(Samples.Endless(Samples.Digest));
        Sample[] headers = Samples.Of(Samples.Endless(random => Samples.Headers[random.Next(Samples.Headers.Length)]));
        AddSet("URL: 40 hosts", urls, new([.. words[..40].Select(word => $"https://www.{word}.example/")]));
        AddSet("URL: 500 hosts", urls, new([.. words[..500].Select(word => $"https://www.{word}.example/")]));
        AddSet("URL: 4 endings", urls, new([".png", ".js", ".css", ".ico"], IgnoresCase: true));
        AddSet("path: 4 escapes", Samples.Of(Samples.Endless(random => Samples.Path(random, words))), new(["..", "//", "%2e", "\\"]));
        AddSet("header: 4 secrets", headers, new(["authorization", "cookie", "api-key", "token"], IgnoresCase: true));
        AddSet("log line: 3 statuses", logs, new(["\" 500 ", "\" 502 ", "\" 503 "]));
        AddSet("log line: 50 agents", logs, new([.. Samples.Endless(Samples.UserAgent).Distinct().Take(50)]));
        AddSet("digest: 20 prefixes", digests, new([.. digests[..20].Select(digest => digest.Text[..8])]));
        AddSet("digest: 2,000 digests", digests, new([.. digests[..2000].Select(digest => digest.Text)]));
        foreach ((string size, Sample[] samples) in Samples.Cuts(english))
        {
            AddSet($"English {size}: 33 stop words", samples, new(Samples.StopWords, IgnoresCase: true));
            AddSet($"English {size}: 2,000 @names", samples, new([.. words.Select(word => $"@{word}")]));
            AddSet($"English {size}: IsMatch, 10,000", samples, new(Samples.DrawWords(english, 10_000)));
        }
    }

    private void AddSet(string name, Sample[] samples, Query query)
    {
        string[] regex = query.Patterns.Length <= Query.MostInRegex ? [nameof(C.RegexIsMatch)] : [];
        Add(Sets, name, samples, query, [nameof(C.IsMatch), nameof(C.ContainsAny), .. regex]);
    }
}
