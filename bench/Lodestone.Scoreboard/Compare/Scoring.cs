using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Lodestone.Scoreboard.Compare;

internal sealed record ScoredPair(string A, string B, double AShare, double BShare, bool IsFlagged);

/// <summary>Asks lode and SIM how alike files are, and rates their answers.</summary>
internal static partial class Scoring
{
    public static ScoredPair[] Lode(string[] arguments)
    {
        string json = CommandRace.RunOnce([Cache.Lode, "compare", "--json", .. arguments]).Output;
        return [.. JsonSerializer.Deserialize<JsonElement>(json).GetProperty("pairs").EnumerateArray().Select(pair => new ScoredPair(
            pair.GetProperty("a").GetString()!,
            pair.GetProperty("b").GetString()!,
            pair.GetProperty("aShare").GetDouble(),
            pair.GetProperty("bShare").GetDouble(),
            pair.GetProperty("flagged").GetBoolean()))];
    }

    /// <summary>The highest share that a command of SIM prints.</summary>
    public static double Sim(string[] command) => SimPercentage().Matches(CommandRace.RunOnce(command).Output)
        .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) / 100.0)
        .DefaultIfEmpty()
        .Max();

    /// <summary>The chance that a copy scores above independent work, a tie counting half.</summary>
    public static double AreaUnderCurve((bool IsCopied, double Score)[] works) => (
        from copied in works.Where(work => work.IsCopied)
        from independent in works.Where(work => !work.IsCopied)
        select (Math.Sign(copied.Score - independent.Score) + 1) / 2.0).Average();

    [GeneratedRegex(@"consists for (\d+) %")]
    private static partial Regex SimPercentage();
}
