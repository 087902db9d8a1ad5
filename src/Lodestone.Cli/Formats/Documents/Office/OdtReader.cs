using System.IO.Compression;
using System.Xml;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Office;

/// <summary>Reads an OpenDocument text's body and notes as they stand with all tracked changes accepted.</summary>
internal sealed class OdtReader
{
    private readonly OdtStyles _styles = new();
    private DocumentBuilder _builder = new("paragraph") { Place = 0 };
    private double? _frameArea;
    private bool _isText;

    public static Document Read(string path, XmlPackage package, ZipArchiveEntry content)
    {
        if (package.Part("META-INF/manifest.xml") is ZipArchiveEntry manifest)
        {
            using XmlReader entries = package.Open(manifest);
            if (entries.Descendants().Contains("encryption-data"))
            {
                throw UnreadableDocumentException.Encrypted();
            }
        }

        var reader = new OdtReader();
        if (package.Part("styles.xml") is ZipArchiveEntry styles)
        {
            using XmlReader shared = package.Open(styles);
            reader._styles.Read(shared);
        }

        using XmlReader xml = package.Open(content);
        return reader.ReadRoot(path, xml);
    }

    /// <summary>Reads the form that is one XML file.</summary>
    public static Document ReadFlat(string path, byte[] content)
    {
        using XmlReader xml = XmlWalk.Open(new MemoryStream(content));
        return new OdtReader().ReadRoot(path, xml);
    }

    private Document ReadRoot(string path, XmlReader xml)
    {
        foreach (string element in xml.Children())
        {
            if (element is "styles" or "automatic-styles")
            {
                _styles.Read(xml);
            }

            foreach (string _ in element == "body" ? xml.Children().Where(kind => kind == "text") : [])
            {
                _isText = true;
                ReadContent(xml, _styles.Defaults);
            }
        }

        return _isText ? _builder.ToDocument(path, "odt") : throw UnreadableDocumentException.NoTextDocument();
    }

    private void ReadContent(XmlReader xml, Formatting formatting)
    {
        foreach (string element in xml.Children())
        {
            switch (element)
            {
                case XmlWalk.Text:
                    _builder.Append(xml.Value, formatting.ToLook());
                    break;
                case "s" or "tab":
                    _builder.Append(" ", formatting.ToLook());
                    break;
                case "line-break":
                    _builder.EndLine();
                    break;
                case "p" or "h":
                    _builder.EndParagraph();
                    _builder.Place++;
                    ReadContent(xml, Styled(xml, "paragraph", formatting));
                    _builder.EndParagraph();
                    break;
                case "note-body":
                    ReadNote(xml);
                    break;
                case "image":
                    _builder.AddPicture(_frameArea);
                    break;

                // Deleted text, comments, numbers of notes and lists, placeholders, readings over kanji, and descriptions.
                case "tracked-changes" or "annotation" or "note-citation" or "number" or "placeholder" or "ruby-text" or "forms":
                case "title" or "desc" when xml.Prefix == "svg":
                case "object" or "object-ole" or "binary-data" or "script" or "table-of-content-source":
                    break;
                default:
                    ReadContent(xml, Inside(xml, formatting));
                    break;
            }
        }
    }

    private Formatting Inside(XmlReader xml, Formatting outer)
    {
        switch (xml.LocalName)
        {
            case "span" or "a":
                return Styled(xml, "text", outer);
            case "hidden-text" when xml.Attribute("is-hidden") != "false":
            case "section" when xml.Attribute("display") == "none":
                return outer with { IsHidden = true };
            case "table" or "table-row" or "table-cell" or "section":
                return Styled(xml, xml.LocalName, outer);
            case "frame" or "custom-shape" or "rect" or "ellipse":
                _frameArea = Lengths.ToPoints(xml.Attribute("width")) * Lengths.ToPoints(xml.Attribute("height")) / (72 * 72);
                return _styles.Defaults with { Ground = new Paint(null) };
            default:
                return outer;
        }
    }

    private Formatting Styled(XmlReader xml, string family, Formatting outer) =>
        _styles.Of(family, xml.Attribute("style-name")).Over(outer);

    private void ReadNote(XmlReader xml)
    {
        DocumentBuilder body = _builder;
        _builder = body.BeginNote();
        ReadContent(xml, _styles.Defaults);
        _builder.EndNote();
        _builder = body;
    }
}
