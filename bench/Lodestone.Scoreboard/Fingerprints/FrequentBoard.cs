using System.Globalization;
using System.Runtime.InteropServices;

namespace Lodestone.Scoreboard.Fingerprints;

/// <summary><c>lode frequent</c> against a plain dictionary of substrings, each as a whole process.</summary>
internal sealed class FrequentBoard : IBoard
{
    public string Name => "frequent";

    public string[] Needs => ["fingerprint-texts", "lode"];

    public void Run(string[] args)
    {
        var scope = new Scope(args);
        var table = new Table("Text", "K", "lode s", "lode MB", "Dictionary s", "Dictionary MB", "Ratio");
        foreach (int scale in scope.Scales)
        {
            foreach (string text in scale == 1 ? (string[])["english", "code"] : ["code"])
            {
                foreach (string length in (string[])["8", "32"])
                {
                    string path = Cache.PathOf($"prints/{text}-{scale}.txt");
                    CommandResult ours = CommandRace.Run([[Cache.Lode, "frequent", "-k", length, path]], rounds: scale == 1 ? 3 : 1)[0];

                    // For K = 32 the dictionary takes over 100 bytes per byte of text, which at ten times the size is too much.
                    CommandResult? peer = scope.HasPeers && (scale == 1 || length == "8") ? RunPeer(path, length, ours) : null;
                    table.Row([$"{text}, {20 * scale} MB", length, .. Scope.Cells(ours, peer)]);
                }
            }

            // The worst case: with no frequent substring, no bucket can be ruled out by its total.
            string noise = Path.GetTempFileName();
            File.WriteAllBytes(noise, new Random(1).GetItems("abcdefghijklmnopqrstuvwxyz"u8, 20_000_000 * scale));
            CommandResult worst = CommandRace.RunOnce([Cache.Lode, "frequent", "-k", "32", noise]);
            File.Delete(noise);
            table.Row([$"random, {20 * scale} MB", "32", .. Scope.Cells(worst, null)]);
        }
    }

    private static CommandResult RunPeer(string path, string length, CommandResult ours)
    {
        CommandResult peer = CommandRace.RunOnce(["dotnet", typeof(FrequentBoard).Assembly.Location, DictionaryPeer.BoardName, path, length]);
        string counts = string.Join(' ', ours.Output.TrimEnd('\n').Split('\n').Select(row => row.Split('\t')[0]));
        Scope.RequireSame(counts, peer.Output.TrimEnd().Split('\n')[^1], "Dictionary");
        return peer;
    }
}

/// <summary>The peer of <see cref="FrequentBoard"/>, in a process of its own: prints the ten highest counts of FILE for LENGTH.</summary>
internal sealed class DictionaryPeer : IBoard
{
    public const string BoardName = "frequent-peer";

    public string Name => BoardName;

    public string[] Needs => [];

    public bool RunsByDefault => false;

    public void Run(string[] args)
    {
        string text = File.ReadAllText(args[0]);
        int length = int.Parse(args[1], CultureInfo.InvariantCulture);
        var counts = new Dictionary<string, int>();

        // Looked up by span, so that only a new substring is allocated.
        Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> bySpan = counts.GetAlternateLookup<ReadOnlySpan<char>>();
        for (int start = 0; start + length <= text.Length; start++)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(bySpan, text.AsSpan(start, length), out _)++;
        }

        var highest = new PriorityQueue<int, int>(Enumerable.Repeat((0, 0), 10));
        foreach (int count in counts.Values)
        {
            highest.EnqueueDequeue(count, count);
        }

        Console.WriteLine(string.Join(' ', highest.UnorderedItems.Select(item => item.Element).OrderDescending()));
    }
}
