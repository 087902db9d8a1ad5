using System.Globalization;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Web;

/// <summary>The part of CSS that decides whether an element's text is seen.</summary>
internal sealed class Css
{
    // In points. An element that is moved further than this is off the screen.
    private const double FarOff = 700;

    private readonly Dictionary<string, string> _values = [];

    public bool SetsBackground => (this["background"] ?? this["background-color"] ?? this["background-image"]) is not null;

    public bool IsEmpty => _values.Count == 0;

    public string? this[string property] => _values.GetValueOrDefault(property);

    /// <summary>Adds declarations, which override those before.</summary>
    public Css Add(string? declarations)
    {
        foreach (string declaration in WithoutComments(declarations ?? "").ToLowerInvariant().Split(';'))
        {
            if (declaration.Split(':', 2, StringSplitOptions.TrimEntries) is [string property, string value] && Matters(property))
            {
                _values[property] = value.Replace("!important", "", StringComparison.Ordinal).TrimEnd();
            }
        }

        return this;
    }

    public void Add(Css other)
    {
        foreach ((string property, string value) in other._values)
        {
            _values[property] = value;
        }
    }

    public static string WithoutComments(string css) => string.Concat(css.Split("/*").Select((part, index) =>
        index == 0 ? part : part.IndexOf("*/", StringComparison.Ordinal) is >= 0 and int end ? part[(end + 2)..] : ""));

    /// <summary>The look of an element with these declarations, inside one that has another.</summary>
    public Look ApplyTo(Look outer)
    {
        (Colour? Colour, double Opacity)? ink = ColourOf(this["-webkit-text-fill-color"] ?? this["color"]);
        bool isGradientText = (this["background-clip"] ?? this["-webkit-background-clip"]) == "text";
        bool? isClear = this["visibility"] switch
        {
            "hidden" or "collapse" => true,
            _ when ink?.Opacity < Look.LeastOpacity && !isGradientText => true,
            _ when Fraction(this["opacity"]) < Look.LeastOpacity || this["filter"] is "opacity(0)" or "opacity(0%)" => true,
            "visible" => false,
            _ => null,
        };
        return outer with
        {
            Ink = ink is null ? outer.Ink : ink.Value.Colour,
            Ground = SetsBackground && !isGradientText ? GroundOver(outer.Ground) : outer.Ground,
            Points = Points(outer.Points) ?? outer.Points,
            IsClear = isClear ?? outer.IsClear,
            IsHidden = outer.IsHidden || IsOutOfSight(outer.Points),
            IsRaised = outer.IsRaised || this["vertical-align"] == "super",
        };
    }

    // Few are kept, so that applying a rule takes constant time.
    private static bool Matters(string property) => property
        is "color" or "-webkit-text-fill-color" or "opacity" or "filter" or "visibility" or "display" or "font" or "font-size"
        or "background" or "background-color" or "background-image" or "background-clip" or "-webkit-background-clip"
        or "position" or "left" or "top" or "right" or "margin-left" or "text-indent" or "vertical-align" or "transform"
        or "overflow" or "width" or "height" or "max-width" or "max-height" or "clip" or "clip-path" or "letter-spacing";

    private static double? Fraction(string? text) => Lengths.NumberIn(text) / (text is [.., '%'] ? 100 : 1);

    /// <summary>A colour, which is null if it is not understood; or null for no value, or an inherited one.</summary>
    private static (Colour? Colour, double Opacity)? ColourOf(string? value) => value switch
    {
        null or "inherit" or "currentcolor" or "unset" => null,
        "transparent" or "none" => (null, 0),
        ['#', _, _, _] or ['#', _, _, _, _] => ColourOf("#" + string.Concat(value[1..].Select(digit => $"{digit}{digit}"))),
        ['#', ..] when value.Length == 9 && byte.TryParse(value.AsSpan(7), NumberStyles.AllowHexSpecifier, null, out byte alpha) =>
            (Colour.FromHex(value.AsSpan(..7)), alpha / 255.0),
        ['r', 'g', 'b', ..] or ['h', 's', 'l', ..] =>
            OfFunction(value.Split(['(', ')', ',', '/', ' '], StringSplitOptions.RemoveEmptyEntries)),
        _ => (Colour.FromHex(value) ?? Colour.FromName(value), 1),
    };

    private static (Colour? Colour, double Opacity) OfFunction(string[] parts)
    {
        if (parts is not [string function, string first, string second, string third, .. string[] rest])
        {
            return (null, 1);
        }

        // Of a hue only its lightness is followed: near white or black, or without saturation, it is a grey.
        double lightness = (Lengths.NumberIn(third) ?? 0) / 100;
        int grey = (int)(255 * Math.Clamp(lightness, 0, 1));
        Colour? colour = function[0] == 'r' ? new Colour(Channel(first), Channel(second), Channel(third))
            : lightness is > 0.95 or < 0.05 || Lengths.NumberIn(second) == 0 ? new Colour(grey, grey, grey) : null;
        return (colour, Fraction(rest.FirstOrDefault()) ?? 1);

        static int Channel(string text) => (int)Math.Clamp((Lengths.NumberIn(text) ?? 0) * (text is [.., '%'] ? 2.55 : 1), 0, 255);
    }

    private Colour? GroundOver(Colour? outer) => ColourOf(this["background-color"] ?? this["background"]) switch
    {
        _ when this["background-image"] is not (null or "none") => null,
        null or (_, < Look.LeastOpacity) => outer,
        (var colour, > 1 - Look.LeastOpacity) => colour,
        _ => null,
    };

    private double? Points(double inherited)
    {
        // In the shorthand, the size is the first length: "bold 700 9px/2 serif".
        static bool IsLength(string part) => part is "0" or [>= '.' and <= '9', .., > '9' or '%'];
        string? size = this["font-size"] ?? this["font"]?.Split(' ', '/').FirstOrDefault(IsLength);
        return size is "small" or "medium" or "large" or "x-small" or "x-large" or "xx-large" or "initial" || size?.Contains('(') == true
            ? Look.Plain.Points
            : Lengths.ToPoints(size, inherited);
    }

    private bool IsOutOfSight(double points)
    {
        double? Length(string property) => Lengths.ToPoints(this[property], points);
        bool isPositioned = this["position"] is "absolute" or "fixed" or "relative";
        bool isMovedOff = (isPositioned && (Length("left") < -FarOff || Length("top") < -FarOff || Length("right") > 5 * FarOff))
            || Length("text-indent") < -FarOff || Length("margin-left") < -FarOff;
        bool hasNoRoom = Length("width") <= 1 || Length("height") <= 1 || Length("max-width") <= 1 || Length("max-height") <= 1;
        bool isClippedToNothing = string.Concat((this["clip"] ?? "").Where(char.IsAsciiDigit)) is "0000" or "1111"
            || this["clip-path"] is "inset(50%)" or "inset(100%)";
        bool isClipped = isClippedToNothing || (hasNoRoom && this["overflow"] is "hidden" or "clip");
        bool isFlattened = this["transform"] is "scale(0)" or "scalex(0)" or "scaley(0)"
            || Look.PilesUp(Length("letter-spacing"), Points(points) ?? points);
        return this["display"] == "none" || isFlattened || isMovedOff || isClipped;
    }
}
