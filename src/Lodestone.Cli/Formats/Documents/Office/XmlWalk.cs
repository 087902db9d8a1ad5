using System.Globalization;
using System.Xml;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Office;

/// <summary>Walks XML as a tree without holding it. Names are taken without their namespace, which differs between versions.</summary>
internal static class XmlWalk
{
    /// <summary>What <see cref="Children"/> gives for text.</summary>
    public const string Text = "";

    private const int MaxDepth = 1000;

    /// <summary>A reader that stands on the root element, and owns the stream.</summary>
    public static XmlReader Open(Stream stream)
    {
        var settings = new XmlReaderSettings { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit, CheckCharacters = false };
        var xml = XmlReader.Create(stream, settings);
        xml.MoveToContent();
        return xml;
    }

    /// <summary>Stands on each child of the present element in turn, and gives its name. What is not read of it is passed over.</summary>
    public static IEnumerable<string> Children(this XmlReader xml)
    {
        int depth = xml.Depth;
        foreach (string name in xml.Descendants())
        {
            if (xml.Depth == depth + 1)
            {
                yield return name;
            }
        }
    }

    /// <summary>The same for all that lies below the present element.</summary>
    public static IEnumerable<string> Descendants(this XmlReader xml)
    {
        int depth = xml.Depth;
        bool hasContent = xml is { NodeType: XmlNodeType.Element, IsEmptyElement: false };
        while (hasContent && xml.Read() && xml.Depth > depth)
        {
            if (xml.Depth > MaxDepth)
            {
                throw new UnreadableDocumentException($"its XML nests deeper than the limit of {MaxDepth}");
            }

            if (xml.NodeType is not (XmlNodeType.EndElement or XmlNodeType.Comment or XmlNodeType.ProcessingInstruction))
            {
                yield return xml.LocalName;
            }
        }
    }

    public static string? Attribute(this XmlReader xml, string localName)
    {
        string? value = null;
        while (value is null && xml.MoveToNextAttribute())
        {
            value = xml.LocalName == localName ? xml.Value : null;
        }

        xml.MoveToElement();
        return value;
    }

    public static double? Number(this XmlReader xml, string attribute) =>
        double.TryParse(xml.Attribute(attribute), CultureInfo.InvariantCulture, out double number) ? number : null;
}
