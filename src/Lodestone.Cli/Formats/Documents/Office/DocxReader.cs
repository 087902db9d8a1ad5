using System.IO.Compression;
using System.Xml;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Office;

/// <summary>Reads a Word file's body, notes and SmartArt as they stand with all tracked changes accepted.</summary>
internal sealed class DocxReader
{
    private const double UnitsPerInch = 914_400;

    // More placeholder text than this, and than all other text, may be an essay that is marked so to escape.
    private const int LongestPlaceholders = 1000;

    private static readonly Formatting UnknownGround = new() { Ground = new Paint(null) };

    private readonly DocumentBuilder _builder = new("paragraph") { Place = 0 };
    private readonly DocxStyles _styles = new();
    private double? _pictureArea;
    private bool _hasBackdrop;
    private bool _embedsFiles;
    private long _placeholderLength;

    public static Document Read(string path, XmlPackage package, ZipArchiveEntry body)
    {
        var reader = new DocxReader();
        if ((package.Related(body.FullName, "styles").FirstOrDefault() ?? package.Part("word/styles.xml")) is ZipArchiveEntry styles)
        {
            using XmlReader xml = package.Open(styles);
            reader._styles.Read(xml);
        }

        string[] relations = ["diagramData", "footnotes", "endnotes"];
        foreach (ZipArchiveEntry part in relations.SelectMany(relation => package.Related(body.FullName, relation)).Prepend(body))
        {
            using XmlReader xml = package.Open(part);
            if (part == body && xml.LocalName != "document")
            {
                throw UnreadableDocumentException.NoTextDocument();
            }

            reader.ReadContent(xml, new Context(reader._styles.Defaults, Formatting.None));
        }

        bool isMostlyPlaceholders = reader._placeholderLength > Math.Max(LongestPlaceholders, reader._builder.Length);
        return reader._builder.ToDocument(path, "docx", Document.Join(
            reader._embedsFiles ? "a file embedded in it was not read; open and save it in Word" : null,
            isMostlyPlaceholders ? "most of its text is marked as the placeholder of a form field, and was not read" : null));
    }

    /// <summary>Whether Word knows the extensions that one of several alternatives requires. If not, it shows the next.</summary>
    private static bool IsUnderstood(string? requires) => (requires ?? "").Split(' ').All(prefix =>
        prefix is "" or "v" or "wps" or "wpg" or "wpc" or "wpi" or "wp14" or "a14" or ['w', '1', ..] or ['c', 'x', ..]);

    /// <summary>Reads an element's children. Properties come first among them, and hold for those that follow.</summary>
    private void ReadContent(XmlReader xml, Context context)
    {
        bool isPlaceholder = false;
        foreach (string element in xml.Children())
        {
            switch (element)
            {
                // Deleted and moved-away text, readings over kanji, and the formatting of marks.
                case XmlWalk.Text or "del" or "moveFrom" or "rt" or "sdtEndPr" or "ctrlPr" or "sectPr":
                    break;
                case "rPr" or "pPr" or "tblPr" or "tcPr":
                    context = WithProperties(xml, context);
                    break;
                case "background":
                    Colour? page = xml.IsEmptyElement ? Colour.FromHex(xml.Attribute("color")) : null;
                    context = context with { Outer = context.Outer with { Ground = page == Colour.White ? null : new Paint(null) } };
                    break;
                case "sdtPr":
                    isPlaceholder = xml.Children().Any(name => name == "showingPlcHdr" && xml.Attribute("val") is not ("0" or "false"));
                    break;
                case "sdtContent" when isPlaceholder:
                    PassPlaceholder(xml);
                    break;
                default:
                    ReadElement(xml, context);
                    break;
            }
        }
    }

    private void ReadElement(XmlReader xml, Context context)
    {
        switch (xml.LocalName)
        {
            case "p":
                _builder.EndParagraph();
                _builder.Place++;
                ReadContent(xml, context with { Paragraph = _styles.Sheet[_styles.DefaultParagraphStyle] });
                _builder.EndParagraph();
                break;
            case "t":
                ReadText(xml, context);
                break;
            case "br" or "cr":
                _builder.EndLine();
                break;
            case "tab" or "ptab" or "sym":
                _builder.Append(" ", LookOf(context));
                break;
            case "noBreakHyphen":
                _builder.Append("-", LookOf(context));
                break;
            case "AlternateContent":
                ReadAlternatives(xml, context);
                break;
            case "txbxContent":
                // A text box has a fill of its own, or lies over anything.
                ReadContent(xml, new Context(UnknownGround.Over(_styles.Defaults), Formatting.None));
                break;
            default:
                NoteDrawing(xml);
                ReadContent(xml, context);
                break;
        }
    }

    private void ReadText(XmlReader xml, Context context)
    {
        foreach (string child in xml.Children())
        {
            if (child == XmlWalk.Text)
            {
                _builder.Append(xml.Value, LookOf(context));
            }
            else
            {
                // In SmartArt, this element holds paragraphs.
                ReadElement(xml, context);
            }
        }
    }

    /// <summary>The alternatives say the same, so the first that gives text is the only one read.</summary>
    private void ReadAlternatives(XmlReader xml, Context context)
    {
        int length = _builder.Length;
        foreach (string alternative in xml.Children())
        {
            if (alternative != XmlWalk.Text && _builder.Length == length && IsUnderstood(xml.Attribute("Requires")))
            {
                ReadContent(xml, context);
            }
        }
    }

    private void NoteDrawing(XmlReader xml)
    {
        switch (xml.LocalName)
        {
            case "altChunk":
                _embedsFiles = true;
                break;
            case "anchor":
                _hasBackdrop |= xml.Attribute("behindDoc") is "1" or "true";
                break;
            case "extent":
                _pictureArea = xml.Number("cx") * xml.Number("cy") / (UnitsPerInch * UnitsPerInch);
                break;
            case "object":
                // The picture of an equation.
                _pictureArea = 0;
                break;
            case "blip" or "imagedata":
                _builder.AddPicture(_pictureArea);
                _pictureArea = null;
                break;
        }
    }

    private void PassPlaceholder(XmlReader xml)
    {
        _builder.Space();
        foreach (string name in xml.Descendants())
        {
            _builder.Place += name == "p" ? 1 : 0;
            _placeholderLength += name == XmlWalk.Text ? xml.Value.Length : 0;
        }
    }

    private Context WithProperties(XmlReader xml, Context context)
    {
        string kind = xml.LocalName;
        (Formatting own, string? name) = DocxStyles.ReadProperties(xml);
        Formatting style = _styles.Sheet[name];
        if (kind == "rPr")
        {
            // Hiding is a toggle: a character style undoes it where the paragraph's style has it too.
            bool isUndone = style.IsHidden == true && context.Paragraph.IsHidden == true;
            return context with { Paragraph = own.Over(isUndone ? style with { IsHidden = false } : style).Over(context.Paragraph) };
        }

        return kind == "pPr"
            ? context with { Paragraph = own.Over(name is null ? context.Paragraph : style) }
            : context with { Outer = own.Over(style).Over(context.Outer) };
    }

    private Look LookOf(Context context)
    {
        Formatting all = context.Paragraph.Over(context.Outer);
        return (_hasBackdrop ? all.Over(UnknownGround) : all).ToLook();
    }

    /// <summary>The formatting that the page and tables give, and that which the paragraph and the run lay over it.</summary>
    private readonly record struct Context(Formatting Outer, Formatting Paragraph);
}
