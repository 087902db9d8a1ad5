using System.Globalization;

namespace Lodestone.Cli.Formats.Documents.Content;

/// <summary>Lengths as CSS and office files write them: a number and a unit.</summary>
internal static class Lengths
{
    /// <summary>The number that a text starts with.</summary>
    public static double? NumberIn(ReadOnlySpan<char> text) =>
        double.TryParse(text[..NumberLength(text)], CultureInfo.InvariantCulture, out double number) ? number : null;

    /// <param name="text">The length, in lower case.</param>
    /// <param name="inherited">The size of the type in points, where a length may be relative to that.</param>
    public static double? ToPoints(ReadOnlySpan<char> text, double? inherited = null) => NumberIn(text) * text[NumberLength(text)..] switch
    {
        "pt" => 1,
        "px" or "" => 0.75,
        "pc" or "rem" => 12,
        "mm" => 72 / 25.4,
        "cm" => 72 / 2.54,
        "in" => 72,
        "vw" or "vh" or "vmin" or "vmax" => 8,
        "em" => inherited,
        "ex" or "ch" => inherited / 2,
        "%" => inherited / 100,
        _ => null,
    };

    private static int NumberLength(ReadOnlySpan<char> text)
    {
        int length = 0;
        while (length < text.Length && text[length] is (>= '0' and <= '9') or '.' or '-' or '+')
        {
            length++;
        }

        return length;
    }
}
