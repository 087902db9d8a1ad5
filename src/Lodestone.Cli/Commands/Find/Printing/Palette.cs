using System.Text;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>What switches a colour on and off. Both are empty for no colour.</summary>
internal sealed record Color(byte[] On, byte[] Off)
{
    public static Color None { get; } = new([], []);

    public bool IsNone => On.Length == 0;
}

/// <summary>The colours of the output's parts, as grep reads them from GREP_COLORS.</summary>
internal sealed class Palette
{
    private readonly Dictionary<string, string> _codes = new()
    {
        ["ms"] = "01;31",
        ["mc"] = "01;31",
        ["fn"] = "35",
        ["ln"] = "32",
        ["bn"] = "32",
        ["se"] = "36",
    };

    /// <summary>As in grep, unknown names are passed over, and the first malformed value ends the reading.</summary>
    public Palette(string? grepColors, bool invert)
    {
        foreach (string[] item in (grepColors ?? "").Split(':').Select(item => item.Split('=', 2)))
        {
            if (item is [string name, string code] && (name.Length == 0 || !code.All(sign => char.IsAsciiDigit(sign) || sign == ';')))
            {
                break;
            }

            if (item is ["mt", ..])
            {
                _codes["mc"] = _codes["ms"] = item.Length > 1 ? item[1] : _codes["ms"];
            }
            else if (item.Length > 1 || item[0] is "rv" or "ne")
            {
                _codes[item[0]] = item[^1];
            }
        }

        bool swapsLines = invert && _codes.ContainsKey("rv");
        (SelectedLine, ContextLine) = swapsLines ? (Of("cx"), Of("sl")) : (Of("sl"), Of("cx"));
        (SelectedMatch, ContextMatch) = (Of("ms"), Of("mc"));
        (Name, LineNumber, ByteOffset, Separator) = (Of("fn"), Of("ln"), Of("bn"), Of("se"));
    }

    public Color SelectedLine { get; }

    public Color ContextLine { get; }

    public Color SelectedMatch { get; }

    public Color ContextMatch { get; }

    public Color Name { get; }

    public Color LineNumber { get; }

    public Color ByteOffset { get; }

    public Color Separator { get; }

    private Color Of(string part)
    {
        string erase = _codes.ContainsKey("ne") ? "" : "\e[K";
        return _codes.GetValueOrDefault(part) is { Length: > 0 } code
            ? new Color(Encoding.ASCII.GetBytes($"\e[{code}m{erase}"), Encoding.ASCII.GetBytes($"\e[m{erase}"))
            : Color.None;
    }
}
