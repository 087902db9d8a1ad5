using System.Globalization;

namespace Lodestone.Cli.Formats.Documents.Content;

/// <summary>A colour, each channel from 0 to 255.</summary>
internal readonly record struct Colour(int Red, int Green, int Blue)
{
    // Up to a tenth of a channel's range, text does not stand out from its ground.
    private const int LeastContrast = 26;

    public static Colour White => new(255, 255, 255);

    public static Colour Black => default;

    /// <summary>The colour of six hexadecimal digits, with or without a # before them.</summary>
    public static Colour? FromHex(ReadOnlySpan<char> text) =>
        text.TrimStart('#') is { Length: 6 } digits && int.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out int value)
            ? new Colour(value >> 16, (value >> 8) & 0xFF, value & 0xFF)
            : null;

    public static Colour? FromName(string name) =>
        System.Drawing.Color.FromName(name) is { IsKnownColor: true, IsSystemColor: false } known ? new(known.R, known.G, known.B) : null;

    public bool IsLike(Colour other) =>
        Math.Max(Math.Abs(Red - other.Red), Math.Max(Math.Abs(Green - other.Green), Math.Abs(Blue - other.Blue))) < LeastContrast;
}

/// <summary>How some text is set, as far as that decides whether a reader sees it.</summary>
internal sealed record Look
{
    /// <summary>Smaller type is a speck.</summary>
    public const double SmallestLegible = 2;

    /// <summary>Type up to this size is lost among ordinary text, though a whole line of it may be small print.</summary>
    public const double LargestTiny = 4;

    /// <summary>Text that is less opaque than this is not seen.</summary>
    public const double LeastOpacity = 0.1;

    public static Look Plain { get; } = new();

    /// <summary>Null for the automatic colour, which always stands out.</summary>
    public Colour? Ink { get; init; }

    /// <summary>Null where it is not known, as on a picture.</summary>
    public Colour? Ground { get; init; } = Colour.White;

    public double Points { get; init; } = 12;

    /// <summary>Not shown, and taking no room.</summary>
    public bool IsHidden { get; init; }

    /// <summary>Not shown, but taking its room.</summary>
    public bool IsClear { get; init; }

    /// <summary>Whether honest files hide such text too, as a page does its menus.</summary>
    public bool IsRoutinelyHidden { get; init; }

    public bool IsRaised { get; init; }

    public bool IsQuoted { get; init; }

    public bool IsWhite => Ink?.IsLike(Colour.White) == true;

    /// <summary>Whether so much is taken from between letters of a size, both in points, that they lie on one another.</summary>
    public static bool PilesUp(double? spacing, double size) => spacing < -0.4 * size;
}
