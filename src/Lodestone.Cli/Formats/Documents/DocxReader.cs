using System.IO.Compression;
using System.Xml;

namespace Lodestone.Cli.Formats.Documents;

/// <summary>Reads a Word file's body, footnotes and endnotes as they stand with all tracked changes accepted.</summary>
internal sealed class DocxReader(ZipArchive package)
{
    private const int MaxDepth = 1000;

    private readonly DocumentBuilder _builder = new("paragraph") { Place = 0 };
    private readonly UnpackBudget _budget = new();
    private bool _runIsHidden;
    private bool _runIsRaised;
    private bool _embedsFiles;

    public static Document Read(string path, byte[] content)
    {
        try
        {
            using var package = new ZipArchive(new MemoryStream(content));
            return new DocxReader(package).Read(path);
        }
        catch (Exception error) when (error is InvalidDataException or XmlException or IOException or NotSupportedException or ArgumentException)
        {
            throw new UnreadableDocumentException($"broken: its {(error is XmlException ? "XML" : "zip container")} is damaged or cut off");
        }
    }

    private Document Read(string path)
    {
        ZipArchiveEntry body = Related("", "officeDocument") ?? Part("word/document.xml") ?? throw NotWord();
        foreach (ZipArchiveEntry? part in (ZipArchiveEntry?[])[body, Related(body.FullName, "footnotes"), Related(body.FullName, "endnotes")])
        {
            if (part is not null)
            {
                ReadPart(part);
            }
        }

        return _builder.ToDocument(path, "docx") with { Warning = _embedsFiles ? "a file embedded in it was not read; open and save it in Word" : null };
    }

    private static UnreadableDocumentException NotWord() => new("a zip archive but not a Word document; unpack it, or save it as .docx, PDF or text");

    private ZipArchiveEntry? Part(string name) =>
        package.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The part that another, or the package itself, points to. Word on the web does not always use the usual names.</summary>
    private ZipArchiveEntry? Related(string from, string relation)
    {
        string folder = from[..(from.LastIndexOf('/') + 1)];
        if (Part($"{folder}_rels/{from[folder.Length..]}.rels") is not ZipArchiveEntry relations)
        {
            return null;
        }

        using XmlReader xml = Open(relations);
        while (Advance(xml))
        {
            if (xml.GetAttribute("Type")?.EndsWith($"/{relation}", StringComparison.Ordinal) == true && xml.GetAttribute("Target") is string target)
            {
                return Part(target.StartsWith('/') ? target[1..] : folder + target);
            }
        }

        return null;
    }

    private XmlReader Open(ZipArchiveEntry part)
    {
        if (part.IsEncrypted)
        {
            throw new UnreadableDocumentException("encrypted; save it without a password");
        }

        // An honest size past the limit is refused before any work.
        _budget.Spend(part.Length > _budget.Left ? part.Length : 0);
        return XmlReader.Create(_budget.Meter(part.Open()), new XmlReaderSettings { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit, CheckCharacters = false });
    }

    private static bool Advance(XmlReader xml) =>
        xml.Depth <= MaxDepth ? xml.Read() : throw new UnreadableDocumentException($"its XML nests deeper than the limit of {MaxDepth}");

    private void ReadPart(ZipArchiveEntry part)
    {
        using XmlReader xml = Open(part);
        if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName is not ("document" or "footnotes" or "endnotes"))
        {
            throw NotWord();
        }

        bool inText = false;
        int skippedDepth = int.MaxValue;
        while (Advance(xml))
        {
            if (xml.Depth > skippedDepth)
            {
                continue;
            }

            skippedDepth = int.MaxValue;
            if (xml.NodeType == XmlNodeType.Element)
            {
                // Deleted and moved-away text, former formatting, readings over kanji, and the second copy of a text box.
                skippedDepth = xml.LocalName is "del" or "moveFrom" or "rPrChange" or "pPr" or "rt" or "Fallback" ? xml.Depth : skippedDepth;
                inText = xml is { LocalName: "t", IsEmptyElement: false };
                TakeElement(xml);
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                inText = false;
                if (xml.LocalName == "p")
                {
                    _builder.EndParagraph();
                }
            }
            else if (inText && !_runIsHidden && xml.NodeType != XmlNodeType.Comment)
            {
                TakeText(xml.Value);
            }
        }
    }

    private void TakeText(string text)
    {
        if (_runIsRaised)
        {
            _builder.AppendRaised(text);
        }
        else
        {
            _builder.Append(text);
        }
    }

    private void TakeElement(XmlReader xml)
    {
        switch (xml.LocalName)
        {
            case "p":
                _builder.EndParagraph();
                _builder.Place++;
                break;
            case "r":
                (_runIsHidden, _runIsRaised) = (false, false);
                break;
            case "vertAlign":
                _runIsRaised = xml.GetAttribute("val", xml.NamespaceURI) == "superscript";
                break;
            case "vanish":
                _runIsHidden = xml.GetAttribute("val", xml.NamespaceURI) is not ("0" or "false" or "off");
                break;
            case "br" or "cr":
                _builder.EndLine();
                break;
            case "tab" or "ptab" or "sym":
                _builder.Space();
                break;
            case "noBreakHyphen":
                _builder.Append("-");
                break;
            case "altChunk":
                _embedsFiles = true;
                break;
        }
    }
}
