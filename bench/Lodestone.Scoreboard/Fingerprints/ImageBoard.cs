using Lodestone.Fingerprints;

namespace Lodestone.Scoreboard.Fingerprints;

/// <summary>A 64×64 patch in made-up pictures: the search alone against OpenCV's, and both programs' memory.</summary>
internal sealed class ImageBoard : IBoard
{
    private const int Side = 64;

    public string Name => "image";

    public string[] Needs => ["fingerprint-peers", "lode"];

    public void Run(string[] args)
    {
        var scope = new Scope(args);
        var table = new Table("Picture", "Hits", "Search ms", "OpenCV ms", "Ratio", "lode image s", "lode MB", "OpenCV MB", "--repeats s", "--repeats MB");
        foreach (int scale in scope.Scales)
        {
            (int width, int height) = scale == 1 ? (3840, 2160) : (12144, 6830);
            foreach (string kind in (string[])["photo", "screen", "flat", "tiled"])
            {
                uint[] pixels = Pictures.Paint(kind, width, height);
                var corner = new GridPoint(width * 5 / 7, height * 4 / 7);
                var large = new Grid<uint>(pixels, width, height);
                Memory<uint> patch = pixels.AsMemory((corner.Y * width) + corner.X);
                var small = new Grid<uint>(patch, Side, Side, stride: width);
                long hits = 0;
                double ours = Race.Run([new("Lodestone", () => hits = GridSearch.EnumerateMatches(large, small).Count())], scale == 1 ? 7 : 2)[0];

                // OpenCV does the same work whatever the picture holds, so it runs on one.
                string[] rest = ["", "", "", "", "", "", ""];
                if (kind == "photo")
                {
                    string smallFile = Pictures.Bitmap(patch.Span, Side, Side, width);
                    string largeFile = Pictures.Bitmap(pixels, width, height, width);
                    rest = Commands(smallFile, largeFile, corner, ours, scope.HasPeers, scale == 1 ? 3 : 1);
                }

                table.Row([$"{kind}, {width}×{height}", $"{hits}", $"{ours * 1e3:F2}", .. rest]);
            }
        }
    }

    private static string[] Commands(string small, string large, GridPoint corner, double ours, bool withPeer, int rounds)
    {
        CommandResult whole = CommandRace.RunOnce([Cache.Lode, "image", small, large]);
        Scope.RequireSame($"{corner.X}\t{corner.Y}\n", whole.Output, "lode image");
        CommandResult repeats = CommandRace.RunOnce([Cache.Lode, "image", "--repeats", "16x16", large]);
        CommandResult? peer = withPeer ? CommandRace.RunOnce([Scope.Python, Scope.PeerScript("match_template.py"), small, large, $"{rounds}"]) : null;
        double[] theirs = peer is null ? [double.NaN, corner.X, corner.Y] : Scope.Numbers(peer.Output);
        Scope.RequireSame(corner, new GridPoint((int)theirs[1], (int)theirs[2]), "OpenCV");
        File.Delete(small);
        File.Delete(large);
        return
        [
            $"{theirs[0] * 1e3:F0}", $"{theirs[0] / ours:F0}", $"{whole.Seconds:F2}", $"{whole.Megabytes:F0}", $"{peer?.Megabytes:F0}",
            $"{repeats.Seconds:F2}", $"{repeats.Megabytes:F0}",
        ];
    }
}
