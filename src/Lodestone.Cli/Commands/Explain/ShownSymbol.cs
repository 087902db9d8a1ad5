using System.Globalization;
using System.Text;
using Lodestone.Cli.Files;
using Wcwidth;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>Shows one code point by itself: always visibly, never as a control, and with a known width.</summary>
internal static class ShownSymbol
{
    public static string Of(Rune rune) => rune.Value switch
    {
        ' ' => "␣",
        '\\' => @"\",
        < 0x80 => VisibleText.Escape(rune.ToString()),

        // Variation selectors, halves of flags and skin tones would change their neighbours.
        (>= 0xFE00 and <= 0xFE0F) or (>= 0x1F1E6 and <= 0x1F1FF) or (>= 0x1F3FB and <= 0x1F3FF) or >= 0xE0000 => Number(rune),
        _ => Rune.GetUnicodeCategory(rune) switch
        {
            UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark => $"◌{rune}",
            UnicodeCategory.Format or UnicodeCategory.OtherNotAssigned or UnicodeCategory.PrivateUse => Number(rune),
            _ => Rune.IsWhiteSpace(rune) || Width(rune) <= 0 ? Number(rune) : rune.ToString(),
        },
    };

    public static string Quote(Rune rune) => $"'{Of(rune)}'";

    /// <summary>A string in quotes, cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<Rune> runes)
    {
        const int Longest = 60;
        return $"\"{VisibleText.Escape(Join(runes[..Math.Min(runes.Length, Longest)]))}\"{(runes.Length > Longest ? "…" : "")}";
    }

    public static string Join(ReadOnlySpan<Rune> runes)
    {
        var text = new StringBuilder(runes.Length);
        Span<char> units = stackalloc char[2];
        foreach (Rune rune in runes)
        {
            text.Append(units[..rune.EncodeToUtf16(units)]);
        }

        return text.ToString();
    }

    /// <summary>The columns that a terminal gives a string.</summary>
    public static int Width(string shown) => Ascii.IsValid(shown) ? shown.Length : shown.EnumerateRunes().Sum(Width);

    public static string PadRight(string shown, int width) => shown + new string(' ', width - Width(shown));

    public static string PadLeft(string shown, int width) => new string(' ', width - Width(shown)) + shown;

    // The package counts a spacing mark as 0, but the C library, which terminals follow, gives it a column.
    private static int Width(Rune rune) =>
        Rune.GetUnicodeCategory(rune) == UnicodeCategory.SpacingCombiningMark ? 1 : UnicodeCalculator.GetWidth(rune.Value);

    private static string Number(Rune rune) => $"U+{rune.Value:X4}";
}
