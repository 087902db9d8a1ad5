namespace Lodestone.Scoreboard.Spans;

/// <summary>A table of speeds in GB/s, a row for each cell, that ends with the geometric mean and the worst of its ratios.</summary>
internal sealed class Standings(params string[] contenders) : IDisposable
{
    private readonly Table _table = new(["GB/s", .. contenders, "ratio"]);
    private readonly List<(string Cell, double Ratio)> _ratios = [];
    private readonly List<IDisposable> _peers = [];
    private readonly List<Contender> _field = [];

    public IEnumerable<(string Cell, double Ratio)> Ratios => _ratios;

    /// <summary>Enters a contender in the next cell, with a search for each pattern. Lodestone comes first.</summary>
    public void Enter<TPattern>(string name, IEnumerable<TPattern> patterns, Func<TPattern, Func<long>> prepare)
    {
        Func<long>[] searches = [.. patterns.Select(prepare)];
        _field.Add(new(name, () => searches.Sum(search => search())));
    }

    /// <summary>Enters a native peer, unless it refuses a pattern or set.</summary>
    public void EnterNative(string name, IEnumerable<byte[][]> sets, PeerModes modes, Func<NativePeer, long> search)
    {
        NativePeer[] peers = [.. sets.Select(set => new NativePeer(name, set, modes))];
        _peers.AddRange(peers);
        if (peers.All(peer => peer.IsReady))
        {
            Enter(name, peers, peer => () => search(peer));
        }
    }

    /// <summary>Races those entered over so many bytes, and prints their row. The ratio is Lodestone's speed over the best peer's.</summary>
    public void Race(string cell, double bytes, Func<Func<string, double>, double>? ratioOf = null, double warmUp = 0)
    {
        // Tiered compilation replaces .NET's precompiled code only after many calls and a pause.
        double round = Scoreboard.Race.Repeat(_field, _ratios.Count > 0 ? warmUp : 0.5);
        double[] seconds = Scoreboard.Race.Run(_field, rounds: (int)Math.Clamp(0.1 / round, 5, 60));
        double SpeedOf(string name) => _field.FindIndex(contender => contender.Name == name) is >= 0 and int index ? bytes / seconds[index] / 1e9 : 0;

        double ratio = ratioOf?.Invoke(SpeedOf) ?? SpeedOf(contenders[0]) / contenders.Skip(1).Max(SpeedOf);
        _ratios.Add((cell, ratio));
        _table.Row([cell, .. contenders.Select(SpeedOf).Select(speed => speed == 0 ? "" : speed < 10 ? $"{speed:F2}" : $"{speed:F0}"), $"{ratio:F2}"]);
        _field.Clear();
        _peers.ForEach(peer => peer.Dispose());
        _peers.Clear();
    }

    public void Dispose()
    {
        if (_ratios.Count > 0)
        {
            (string cell, double worst) = _ratios.MinBy(row => row.Ratio);
            Console.WriteLine($"\nGeometric mean {Scoreboard.Race.GeometricMean(_ratios.Select(row => row.Ratio)):F2}; worst cell {worst:F2} ({cell}).\n");
        }
    }
}
