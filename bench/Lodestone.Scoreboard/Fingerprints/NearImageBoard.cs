using Lodestone.Fingerprints;

namespace Lodestone.Scoreboard.Fingerprints;

/// <summary>Search with a tolerance, with the corners of a round icon as wildcards, and with both, in 4K pictures against OpenCV.</summary>
internal sealed class NearImageBoard : IBoard
{
    private const int Width = 3840;
    private const int Height = 2160;
    private const int Tolerance = 8;
    private const int Corner = (Height * 4 / 7 * Width) + (Width * 5 / 7);

    public string Name => "image-near";

    public string[] Needs => ["fingerprint-peers"];

    public void Run(string[] args)
    {
        var table = new Table("Picture", "Patch", "Wildcards ms", "Tolerance ms", "Hits", "Both ms", "OpenCV ms", "Least ratio");
        foreach (int side in (int[])[64, 256])
        {
            double peer = new Scope(args).HasPeers ? TimePeer(side) : double.NaN;
            foreach (string kind in (string[])["photo", "screen", "flat", "tiled", "bright tiles", "large tiles"])
            {
                Measure(table, kind, Pictures.Paint(kind, Width, Height), side, peer);
            }

            Measure(table, "flat, noise", Noisy("flat", random => random.Next(7)), side, peer);
            Measure(table, "bright tiles, noise", Noisy("bright tiles", random => random.Next(7)), side, peer);

            // Rare extremes of the grain are just too far apart, so most places match or nearly match. On tiles that is the worst case.
            Measure(table, "flat, grain", Noisy("flat", Grain), side, peer);
            if (side == 64)
            {
                Measure(table, "bright tiles, grain", Noisy("bright tiles", Grain), side, peer);
            }
        }
    }

    private static int Grain(Random random) => random.Next(2000) switch { 0 => 0, 1 => Tolerance + 2, _ => random.Next(2, Tolerance + 1) };

    private static uint[] Noisy(string kind, Func<Random, int> draw)
    {
        var random = new Random(2);
        uint[] pixels = Pictures.Paint(kind, Width, Height);
        return Array.ConvertAll(pixels, pixel => pixel + (uint)(draw(random) | (draw(random) << 8) | (draw(random) << 16)));
    }

    private static void Measure(Table table, string kind, uint[] pixels, int side, double peer)
    {
        var large = new Grid<uint>(pixels, Width, Height);
        var small = new Grid<uint>(pixels.AsMemory(Corner), side, side, stride: Width);
        double middle = (side - 1) / 2.0;
        bool[] outside = [.. Enumerable.Range(0, side * side).Select(i => double.Hypot((i % side) - middle, (i / side) - middle) > middle)];
        var round = new Grid<bool>(outside, side, side);
        long hits = 0;
        double[] seconds = [Time(0, round), Time(Tolerance, round), Time(Tolerance, null)];
        table.Row(
            kind, $"{side}×{side}", $"{seconds[0] * 1e3:F1}", $"{seconds[2] * 1e3:F1}", $"{hits}", $"{seconds[1] * 1e3:F1}",
            $"{peer * 1e3:F0}", $"{peer / seconds.Max():F1}");

        double Time(int tolerance, Grid<bool>? wildcards) =>
            Race.Run([new("Lodestone", () => hits = GridSearch.EnumerateNearMatches(large, small, tolerance, wildcards).Count())], 3)[0];
    }

    /// <summary>OpenCV does the same work whatever the picture holds. It gets no mask, which would slow it.</summary>
    private static double TimePeer(int side)
    {
        uint[] pixels = Pictures.Paint("photo", Width, Height);
        string[] files = [Pictures.Bitmap(pixels.AsSpan(Corner), side, side, Width), Pictures.Bitmap(pixels, Width, Height, Width)];
        CommandResult peer = CommandRace.RunOnce([Scope.Python, Scope.PeerScript("match_template.py"), .. files, "3"]);
        Array.ForEach(files, File.Delete);
        return Scope.Numbers(peer.Output)[0];
    }
}
