namespace Lodestone.Cli.Commands.Explain;

/// <summary>Numbers as a sentence holds them.</summary>
internal static class Words
{
    public static string Count(long count, string one, string? many = null) => $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>Positions or lengths with commas between, cut short if there are many.</summary>
    public static string List(IReadOnlyCollection<int> numbers)
    {
        const int Most = 30;
        return string.Join(", ", numbers.Take(Most)) + (numbers.Count > Most ? $" and {numbers.Count - Most:N0} more" : "");
    }
}
