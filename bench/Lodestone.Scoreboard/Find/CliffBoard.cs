using System.Text;

namespace Lodestone.Scoreboard.Find;

/// <summary>Inputs on which a searcher is apt to be slow. Arguments choose among lines, offsets, small and files.</summary>
internal sealed class CliffBoard : IBoard
{
    private const int Megabyte = 1_000_000;
    private const int SmallFiles = 5000;
    private const string AbsentWord = "lodestone_magnet";

    public string Name => "find-cliffs";

    public string[] Needs => ["lode", "greps", "linux", "prose"];

    private static string Folder => Cache.PathOf("cliffs");

    public void Run(string[] args)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        (string Name, Func<IEnumerable<Search>> Searches)[] groups =
            [("lines", LongLines), ("offsets", DecodedOffsets), ("small", SmallDecodedFiles), ("files", MiddlingFiles)];
        Console.WriteLine("Milliseconds.\n");
        var table = new Table("search".PadRight(48), "lines", "lode", "rg mmap", "rg read", "lead");
        foreach ((_, Func<IEnumerable<Search>> searches) in groups.Where(group => args.Length == 0 || args.Contains(group.Name)))
        {
            Directory.CreateDirectory(Folder);
            try
            {
                foreach (Search search in searches())
                {
                    Measure(search, table);
                }
            }
            finally
            {
                Directory.Delete(Folder, recursive: true);
            }
        }
    }

    private static void Measure(Search search, Table table)
    {
        string[] rg = [Cache.PathOf("rg"), "-F", "-uuu"];
        string[][] tools = [[Cache.Lode, "find"], [.. rg, "--mmap"], [.. rg, "--no-mmap"]];
        CommandRace.RunOnce(["sync", "--file-system", Folder]);
        CommandResult[] results = CommandRace.Run([.. tools.Select(tool => (string[])[.. tool, .. search.Words])], rounds: 15);
        Agreement.Checked(Array.ConvertAll(results, result => result with { Output = search.Comparable(result.Output) }));
        double lead = results.Skip(1).Min(result => result.Seconds) / results[0].Seconds;
        IEnumerable<string> times = results.Select(result => $"{result.Seconds * 1e3:F1}");
        table.Row([search.Label.PadRight(48), $"{results[0].Output.Count('\n')}", .. times, $"{lead:F2}"]);
    }

    private static IEnumerable<Search> LongLines()
    {
        byte[] text = Code(100 * Megabyte);
        text.AsSpan().Replace((byte)'\n', (byte)' ');
        yield return new("one line of 100 MB, no match", [AbsentWord, Write("line", text)]);

        for (int end = 5 * Megabyte; end <= text.Length; end += 5 * Megabyte)
        {
            text[end - 1] = (byte)'\n';
        }

        yield return new("20 lines of 5 MB, no match", [AbsentWord, Write("lines", text)]);

        Encoding.ASCII.GetBytes(AbsentWord).CopyTo(text, 52 * Megabyte);
        yield return new("20 lines of 5 MB, one match, -n", ["-n", AbsentWord, Write("matching-lines", text)]);
        yield return new("200 MB of zeros, -a", ["-a", AbsentWord, Write("zeros", new byte[200 * Megabyte])]);
    }

    /// <summary>ripgrep counts offsets in the decoded text and lode in the file, so those are left out of the comparison.</summary>
    private static IEnumerable<Search> DecodedOffsets()
    {
        foreach (string name in new[] { "shift_jis", "gbk" })
        {
            byte[] once = Encode(File.ReadAllText(Cache.PathOf("chinese.txt")), name);
            string path = Write(name, [.. Enumerable.Repeat(once, (40 * Megabyte / once.Length) + 1).SelectMany(bytes => bytes)]);
            string[] words = ["--encoding", name, "天下", path];
            yield return new($"40 MB of {name}, -b", ["-b", .. words]) { Comparable = WithoutOffsets };
            yield return new($"40 MB of {name}, --json", ["--json", .. words]) { Comparable = CountOfJsonMatches };
        }

        static string WithoutOffsets(string output) => string.Join('\n', output.Split('\n').Select(line => line.Split(':', 2)[^1]));

        static string CountOfJsonMatches(string output) =>
            $"{output.AsSpan().Count("\"pattern\":") + output.AsSpan().Count("{\"match\":")}";
    }

    private static IEnumerable<Search> SmallDecodedFiles()
    {
        string[] pages = [.. File.ReadLines(Cache.PathOf("russian.txt")).Chunk(80).Select(lines => string.Join('\n', lines) + '\n')];
        foreach ((string name, byte[] mark) in new[] { ("utf-16le", Encoding.Unicode.GetPreamble()), ("windows-1251", []) })
        {
            for (int index = 0; index < SmallFiles; index++)
            {
                Write($"{name}/{index / 100}/{index}.txt", [.. mark, .. Encode(pages[index % pages.Length], name)]);
            }

            string[] naming = mark.Length > 0 ? [] : ["--encoding", name];
            yield return new($"{SmallFiles:N0} small files in {name}, -n", [.. naming, "-n", "дерево", Path.Combine(Folder, name)]);
        }
    }

    private static IEnumerable<Search> MiddlingFiles()
    {
        byte[] text = Code(150 * Megabyte);
        for (int index = 0; index < 30; index++)
        {
            Write($"parts/{index}", text.AsSpan(index * 5 * Megabyte, 5 * Megabyte));
        }

        string whole = Write("whole", text);
        string rare = FileBoard.DrawPatterns(whole)[^1];
        yield return new("30 files of 5 MB, a rare word", [rare, Path.Combine(Folder, "parts")]);
        yield return new("one file of 150 MB, a rare word", [rare, whole]);
    }

    private static byte[] Code(int length)
    {
        byte[] text = new byte[length];
        using FileStream linux = File.OpenRead(Cache.PathOf("linux.txt"));
        linux.ReadExactly(text);
        return text;
    }

    /// <summary>Drops what the encoding lacks, and the private characters on which decoders disagree.</summary>
    private static byte[] Encode(string text, string name) => Encoding
        .GetEncoding(name, new EncoderReplacementFallback(""), DecoderFallback.ExceptionFallback)
        .GetBytes(string.Concat(text.Where(letter => letter is < '\uE000' or > '\uF8FF')));

    /// <summary>A file that is written in one piece is the best case for ripgrep's mapping.</summary>
    private static string Write(string name, ReadOnlySpan<byte> content)
    {
        string path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, content);
        return path;
    }

    private sealed record Search(string Label, string[] Words)
    {
        /// <summary>The part of the output on which the tools must agree.</summary>
        public Func<string, string> Comparable { get; init; } = output => output;
    }
}
