using System.Xml;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Office;

/// <summary>A Word file's styles, and the reading of the properties that they and direct formatting have in common.</summary>
internal sealed class DocxStyles
{
    // The opacity of a text's fill is given as transparency, in thousandths of a percent.
    private const double MostTransparency = 100_000 * (1 - Look.LeastOpacity);

    public StyleSheet Sheet { get; } = new();

    public Formatting Defaults { get; private set; } = Formatting.None;

    public string? DefaultParagraphStyle { get; private set; }

    /// <summary>Reads the properties of a run, a paragraph, a table or a cell.</summary>
    public static (Formatting Own, string? Style) ReadProperties(XmlReader xml)
    {
        (Formatting own, string? style, Paint? highlight) = (Formatting.None, null, null);
        foreach (string property in xml.Children())
        {
            string? value = xml.Attribute("val");
            style = property is "rStyle" or "pStyle" or "tblStyle" ? value : style;
            highlight = property == "highlight" && value is not (null or "none") ? new Paint(Colour.FromName(value)) : highlight;
            own = property switch
            {
                "vanish" => own with { IsHidden = value is not ("0" or "false" or "off") },
                "vertAlign" => own with { IsRaised = value == "superscript" },
                "sz" => own with { Points = xml.Number("val") / 2 ?? Lengths.ToPoints(value) },
                "w" => own with { IsSqueezed = Lengths.NumberIn(value) < Formatting.NarrowestLegible },
                "spacing" when xml.Number("val") is double twips => own with { LetterSpacing = twips / 20 },
                "color" => own with { Ink = new Paint(Colour.FromHex(value) ?? OfTheme(xml.Attribute("themeColor"))) },
                "shd" => own with { Ground = Shading(xml) },
                "textFill" => own with { IsClear = IsClearFill(xml) },
                _ => own,
            };
        }

        return (highlight is null ? own : own with { Ground = highlight }, style);
    }

    public void Read(XmlReader xml)
    {
        foreach (string element in xml.Descendants())
        {
            if (element == "rPrDefault")
            {
                Defaults = ReadStyle(xml).Own;
            }
            else if (element == "style" && xml.Attribute("styleId") is string name)
            {
                bool isDefault = xml.Attribute("type") == "paragraph" && xml.Attribute("default") is "1" or "true" or "on";
                DefaultParagraphStyle = isDefault ? name : DefaultParagraphStyle;
                (Formatting own, string? basis) = ReadStyle(xml);
                Sheet.Add(name, basis, own);
            }
        }
    }

    private static (Formatting Own, string? Basis) ReadStyle(XmlReader xml)
    {
        (Formatting own, string? basis) = (Formatting.None, null);
        foreach (string element in xml.Children())
        {
            switch (element)
            {
                case "basedOn":
                    basis = xml.Attribute("val");
                    break;
                case "name" when xml.Attribute("val") is "Quote" or "Intense Quote" or "Block Text" or "Quotations":
                    own = own with { IsQuoted = true };
                    break;
                case "rPr" or "pPr" or "tblPr" or "tcPr":
                    own = ReadProperties(xml).Own.Over(own);
                    break;

                // Which cells a table's style shades depends on their place.
                case "tblStylePr" when ReadStyle(xml).Own.Ground is not null:
                    own = own with { Ground = new Paint(null) };
                    break;
            }
        }

        return (own, basis);
    }

    private static Colour? OfTheme(string? name) => name is "background1" or "light1" ? Colour.White : null;

    private static Paint? Shading(XmlReader xml) => xml.Attribute("val") switch
    {
        "nil" => null,
        "solid" => new Paint(Colour.FromHex(xml.Attribute("color")) ?? Colour.Black),
        not (null or "clear") => new Paint(null),
        _ when Colour.FromHex(xml.Attribute("fill")) is Colour fill => new Paint(fill),
        _ => xml.Attribute("themeFill") is string theme ? new Paint(OfTheme(theme)) : null,
    };

    private static bool IsClearFill(XmlReader xml) =>
        xml.Descendants().Any(part => part == "noFill" || (part == "alpha" && xml.Number("val") > MostTransparency));
}
