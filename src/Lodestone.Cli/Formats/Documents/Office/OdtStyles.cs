using System.Xml;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Office;

/// <summary>The styles of an OpenDocument text. Each family has its own names.</summary>
internal sealed class OdtStyles
{
    private readonly StyleSheet _sheet = new();

    /// <summary>What holds where no style says otherwise.</summary>
    public Formatting Defaults { get; private set; } = Formatting.None;

    public Formatting Of(string family, string? name) => name is null ? Formatting.None : _sheet[$"{family} {name}"];

    public void Read(XmlReader xml)
    {
        foreach (string element in xml.Descendants())
        {
            string? family = xml.Attribute("family");
            if (element == "default-style" && family == "paragraph")
            {
                Defaults = ReadProperties(xml).Over(Defaults);
            }
            else if ((element == "page-layout" || family == "drawing-page") && ReadProperties(xml).Ground is Paint page)
            {
                // Which pages have this ground is not followed.
                Defaults = page.Colour == Colour.White ? Defaults : Defaults with { Ground = new Paint(null) };
            }
            else if (element == "style" && family != "drawing-page" && xml.Attribute("name") is string name)
            {
                string? basis = xml.Attribute("parent-style-name");
                Formatting own = ReadProperties(xml);
                own = name is "Quotations" or "Quote" or "Block_20_Text" ? own with { IsQuoted = true } : own;
                _sheet.Add($"{family} {name}", basis is null ? null : $"{family} {basis}", own);
            }
        }
    }

    private static Formatting ReadProperties(XmlReader xml)
    {
        Formatting own = Formatting.None;
        foreach (string element in xml.Descendants())
        {
            own = element switch
            {
                "text-properties" => OfText(xml).Over(own),
                "background-image" when xml.HasAttributes => own with { Ground = new Paint(null) },
                _ => own with { Ground = GroundOf(xml) ?? own.Ground },
            };
        }

        return own;
    }

    private static Formatting OfText(XmlReader xml)
    {
        string? size = xml.Attribute("font-size");
        Paint? ink = Colour.FromHex(xml.Attribute("color")) is Colour colour ? new Paint(colour) : null;
        ink = xml.Attribute("use-window-font-color") == "true" ? new Paint(null) : ink;

        // Writer gives the automatic colour an opacity of 0%.
        bool isClear = ink?.Colour is not null && Lengths.NumberIn(xml.Attribute("opacity")) < 100 * Look.LeastOpacity;
        return new Formatting
        {
            Ink = ink,
            Ground = GroundOf(xml),
            Points = Lengths.ToPoints(size),
            Scale = size is [.., '%'] ? Lengths.NumberIn(size) / 100 : null,
            IsHidden = xml.Attribute("display") is string display ? display == "none" : null,
            IsSqueezed = Lengths.NumberIn(xml.Attribute("text-scale")) is double width ? width < Formatting.NarrowestLegible : null,
            LetterSpacing = xml.Attribute("letter-spacing") is string spacing ? Lengths.ToPoints(spacing) ?? 0 : null,
            IsClear = ink is null ? null : isClear,
            IsRaised = xml.Attribute("text-position") is string rise ? rise is ['s', 'u', 'p', ..] || Lengths.NumberIn(rise) > 0 : null,
        };
    }

    private static Paint? GroundOf(XmlReader xml) => xml.Attribute("fill") switch
    {
        "solid" => new Paint(Colour.FromHex(xml.Attribute("fill-color"))),
        not (null or "none") => new Paint(null),
        _ => Colour.FromHex(xml.Attribute("background-color")) is Colour ground ? new Paint(ground) : null,
    };
}
