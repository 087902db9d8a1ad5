using System.Buffers.Binary;
using System.Text;
using Lodestone.Cli.Commands.Compare;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Documents;
using Lodestone.Cli.Formats.Documents.Content;
using Lodestone.Cli.Formats.Pictures;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Tests.Formats.Documents;
using Lodestone.Cli.Tests.Formats.Pictures;
using Lodestone.Fingerprints;

namespace Lodestone.Fuzz;

/// <summary>
/// The readers of documents and pictures, which must give a sound result or a reason. An input is one byte for the
/// form, then the content. Some forms wrap the content in a valid file, to get it past checksums and compression.
/// </summary>
internal sealed class DocumentTarget : ITarget
{
    private const string Prose = "Été: the quick brown fox\r\njumps over it.\n\nОна съела 中 𐐀.";

    private enum Form : byte
    {
        Text,
        Markdown,
        Html,
        WordBody,
        PdfPage,
        Picture,
        PngContent,
        WordStyles,
        WriterBody,
        RichText,
        Notebook,
        PdfAnnotations,
        Archive,
        Code,
    }

    public IEnumerable<byte[]> Seeds()
    {
        static byte[] Seed(Form form, string content) => [(byte)form, .. Encoding.UTF8.GetBytes(content)];
        string page = Fixtures.Lines(700, "The quick brown fox jum-", "ps over it", "12");

        yield return Seed(Form.Text, Prose);
        yield return [(byte)Form.Text, .. Encoding.Latin1.GetBytes(Prose)];
        yield return [(byte)Form.Text, 0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Prose)];
        yield return [(byte)Form.Text, .. Fixtures.Docx(Prose)];
        yield return [(byte)Form.Text, .. Fixtures.Pdf(page, page + Fixtures.Picture)];
        yield return Seed(Form.Markdown, "---\na: b\n---\n# T\n\n> *a* [b](c) ![d](e) `f` &amp; <b>g"
            + "</b>\\\nh[^1]\n\n1. i\n   - j\n\n```\nk\n```\n\n|l|m|\n|-|-|\n|n|o|\n\n<p>q</p>\n\n[^1]: r\n");
        yield return Seed(Form.Html, "<!doctype html><meta charset=koi8-r><title>t</title><script>s</script><p hidden>a"
            + "<p>b&eacute;<br>c<!--d--><pre>e\nf</pre><table><td>g</table><svg><![CDATA[h]]></svg>");
        yield return Seed(Form.WordBody, "<w:p><w:r><w:t>a&#233;</w:t><w:tab/><w:br/></w:r><w:del><w:t>b</w:t></w:del><w:r>"
            + "<w:vanish w:val='0'/><w:t><![CDATA[c]]></w:t></w:r></w:p><w:altChunk/>");
        yield return Seed(Form.PdfPage, page + Fixtures.Picture);
        yield return Seed(Form.PdfPage, "0 1 -1 0 300 0 cm /Span <</ActualText (a b)>> BDC BT /Font 9 Tf 2 Tc 1 0 0 1 9 9 Tm "
            + "<41ad20> Tj (\\351 x) ' ET EMC 0 0 9 9 re f");
        foreach (string kind in (string[])["grey.png", "palette.png", "colour.bmp", "unused-alpha.bmp", "palette.bmp", "palette.gif",
            "grey.jpg", "runs.bmp", "lossless.webp", "lossy.webp", "grey.tif", "deep.tif", "pages.tif"])
        {
            yield return [(byte)Form.Picture, .. GreyPicture.Noise(5, 3).Encode(kind)];
        }

        yield return Seed(Form.Html, "<style>.a,p{color:#fff;background:rgb(0 0 0/50%)}</style><p class=a style='font:1px/0 a'>b<li>c");
        yield return Seed(Form.WordStyles, "<w:style w:styleId='A'><w:basedOn w:val='A'/><w:rPr><w:sz w:val='2'/></w:rPr></w:style>");
        yield return Seed(Form.WriterBody, "<text:p>a<text:s/><text:note-body><text:p>b</text:p></text:note-body><text:image/></text:p>");
        yield return Seed(
            Form.RichText, @"\ansicpg932{\fonttbl\f0\fcharset204 A;}{\colortbl;\red9;}\cf1\'e4\u233?{\*\footnote\v a}\bin1 }}");
        yield return Seed(Form.Notebook, """{"cells":[{"cell_type":"markdown","source":["*a*"]},{"cell_type":"code","source":"b"}]}""");
        yield return Seed(Form.PdfAnnotations, "<</Subtype/FreeText/RC(<p>a</p>)>><</Subtype/Widget/Parent<</V[(b)<FEFF0063>]>>/F 4>>");
        yield return Seed(Form.Code, $"import a;\n#if b\nx = R\"c(d)c\" + $@\"{{e}}\" + `${{f}}` / 1e-3; /* g */ '''h''' // {Prose}");
        yield return [(byte)Form.Archive, .. Fixtures.Zip(("a/b.docx", Fixtures.Docx(Prose)), ("c.zip", Fixtures.Zip(("d.txt", Prose))))];
        yield return [(byte)Form.PngContent, 2, 2, 0, 8, 0, 0, 1, 2, 4, 3, 4];
        yield return [(byte)Form.PngContent, 2, 1, 3, 4, 3, 9, 9, 9, 0, 0];
    }

    public void Run(byte[] input)
    {
        if (input is not [byte form, .. byte[] content])
        {
            return;
        }

        switch ((Form)(form % Enum.GetValues<Form>().Length))
        {
            case Form.Text:
                ReadDocument("file", content);
                break;
            case Form.Markdown:
                ReadDocument("file.md", content);
                break;
            case Form.Html:
                ReadDocument("file.html", content);
                break;
            case Form.WordBody:
                ReadDocument("file.docx", Fixtures.Zip(("word/document.xml", Fixtures.Body(Encoding.UTF8.GetString(content)))));
                break;
            case Form.PdfPage:
                ReadDocument("file.pdf", Fixtures.Pdf([.. Encoding.Latin1.GetString(content).Split('\f').Take(4)]));
                break;
            case Form.WordStyles:
                string styled = $"<w:p>{Fixtures.Run("a", "<w:rStyle w:val='A'/>")}</w:p>";
                ReadDocument("file.docx", Fixtures.Word(styled, Encoding.UTF8.GetString(content)));
                break;
            case Form.WriterBody:
                ReadDocument("file.odt", Fixtures.Odt(Encoding.UTF8.GetString(content), styles: Encoding.UTF8.GetString(content)));
                break;
            case Form.RichText:
                ReadDocument("file.rtf", [.. @"{\rtf1"u8, .. content]);
                break;
            case Form.Notebook:
                ReadDocument("file.ipynb", content);
                break;
            case Form.PdfAnnotations:
                ReadDocument("file.pdf", Fixtures.Pdf([Fixtures.Deflate([])], "", [], $"/Annots [{Encoding.Latin1.GetString(content)}]"));
                break;
            case Form.Archive:
                ReadArchive(content);
                break;
            case Form.Code:
                Array.ForEach(["a.cpp", "a.cs", "a.java", "a.js", "a.py"], name => ReadDocument(name, content));
                break;
            case Form.Picture when !IsHugeGif(content):
                ReadPicture(content);
                break;
            case Form.PngContent when content is [byte width, byte height, byte colourType, byte depth, byte paletteLength,
                .. byte[] rest] && paletteLength <= rest.Length:
                ReadPicture(GreyPicture.Png(
                    width, height, colourType, rest[paletteLength..], paletteLength > 0 ? rest[..paletteLength] : null, depth));
                break;
        }
    }

    /// <summary>A GIF of a few bytes may rightly have a canvas of millions of pixels, which only takes time.</summary>
    private static bool IsHugeGif(ReadOnlySpan<byte> file) => file.StartsWith("GIF"u8) && file.Length >= 10
        && (long)BinaryPrimitives.ReadUInt16LittleEndian(file[6..]) * BinaryPrimitives.ReadUInt16LittleEndian(
            file[8..]) is > 100_000 and <= PictureCheck.MaxPixels;

    private static void ReadDocument(string name, byte[] content)
    {
        try
        {
            Document document = DocumentReader.Read(name, content, named: null);
            Assert.InRange(document.Places.NumberAt(0), 0, int.MaxValue);
            Assert.InRange(document.Places.NumberAt(document.Text.Length), 0, int.MaxValue);

            // Every range must lie in the text, and a text must match itself, whatever is done about disguises.
            var reading = new Reading(CodeAsText: false, IgnoreReferences: content.Length % 2 == 0, IgnoreQuotes: content.Length % 3 == 0);
            PassageText text = new Work(name, [document], isSubmission: false, reading).ToPassageText();
            PassageReport report = PassageFinder.CompareAll([text, text], [], []);
            Assert.True(report.Documents[0].IsTooShort || text.LeftOut.Count > 0 || report.Documents[0].Share == 1);
        }
        catch (UnreadableDocumentException refusal)
        {
            Assert.NotEmpty(refusal.Message);
        }
    }

    private static void ReadArchive(byte[] content)
    {
        var settings = new CompareSettings { Paths = ["-"], Sources = [], Templates = [], Matching = new(), Form = OutputForm.Json };
        var terminal = new Terminal(new MemoryStream(content), Stream.Null, Stream.Null);
        ReadFile[] files = new InputReader(settings with { BySubmission = true }, terminal).Read(InputList.Of(settings));
        Assert.All(new DocumentSet(files, default).Skipped, skipped => Assert.NotEmpty(skipped.Reason));
    }

    private static void ReadPicture(byte[] content)
    {
        try
        {
            Raster picture = Picture.Load(InputFile.OfStandardInput(new MemoryStream(content), FileStatus.Unknown)).Raster;
            Assert.InRange((long)picture.Width * picture.Height, 1, PictureCheck.MaxPixels);
            Assert.Equal(picture.Width * picture.Height, picture.Pixels.Length);
        }
        catch (InputException refusal)
        {
            Assert.NotEmpty(refusal.Cause);
        }
    }
}
