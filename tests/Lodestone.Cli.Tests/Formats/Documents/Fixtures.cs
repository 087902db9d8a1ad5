using System.IO.Compression;
using System.Security;
using System.Text;

namespace Lodestone.Cli.Tests.Formats.Documents;

/// <summary>Makes small zips, and Word, Writer and PDF files.</summary>
internal static class Fixtures
{
    public const string WordNamespace = """xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" """;

    /// <summary>A PDF operator that covers the page with a picture.</summary>
    public const string Picture = "q 612 0 0 792 0 0 cm /Scan Do Q\n";

    public static byte[] Zip(params (string Name, string Content)[] parts) =>
        Zip([.. parts.Select(part => (part.Name, Encoding.UTF8.GetBytes(part.Content)))]);

    public static byte[] Zip(params (string Name, byte[] Content)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in parts)
            {
                using Stream writer = zip.CreateEntry(name).Open();
                writer.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static string Body(string xml) => $"<w:document {WordNamespace} xmlns:mc='mc'><w:body>{xml}</w:body></w:document>";

    public static string Run(string text, string properties = "") =>
        $"<w:r><w:rPr>{properties}</w:rPr><w:t xml:space='preserve'>{SecurityElement.Escape(text)}</w:t></w:r>";

    public static byte[] Word(string body, string styles = "") =>
        Zip(("word/document.xml", Body(body)), ("word/styles.xml", $"<w:styles {WordNamespace}>{styles}</w:styles>"));

    public static byte[] Odt(string body, string styles = "") => Zip(("mimetype", ""), ("content.xml", $"""
        <office:document-content xmlns:office='o' xmlns:text='t' xmlns:style='s' xmlns:fo='f'>
        <office:automatic-styles>{styles}</office:automatic-styles><office:body><office:text>{body}</office:text></office:body>
        </office:document-content>
        """));

    /// <summary>A Word file whose runs end in the middle of words, as they do after spell-checking.</summary>
    public static byte[] Docx(string text) => Word(string.Concat(text.Split("\n\n").Select(paragraph =>
        $"<w:p>{string.Concat(paragraph.Chunk(7).Select(run => Run(new string(run))))}</w:p>")));

    /// <summary>PDF operators that draw lines of ASCII downwards from a height, with gaps in place of spaces as TeX does.</summary>
    public static string Lines(int height, params IEnumerable<string> lines)
    {
        IEnumerable<string> shown = lines.Select(line => $"[({line.Replace(" ", ") -280 (", StringComparison.Ordinal)})] TJ T* ");
        return $"BT /Font 11 Tf 14 TL 72 {height} Td {string.Concat(shown)}ET\n";
    }

    public static byte[] Pdf(params string[] pages) => Pdf([.. pages.Select(page => Deflate(Encoding.Latin1.GetBytes(page)))], "");

    /// <summary>A PDF whose pages and forms can draw each of the forms, as /Form0 and so on.</summary>
    public static byte[] Pdf(byte[][] packedPages, string trailer, string[]? forms = null, string pageEntries = "")
    {
        forms ??= [];
        string formNames = string.Concat(forms.Select((_, form) => $"/Form{form} {5 + (2 * packedPages.Length) + form} 0 R "));
        string pageNames = string.Concat(packedPages.Select((_, page) => $"{5 + (2 * page)} 0 R "));
        List<string> objects =
        [
            "<< /Type /Catalog /Pages 2 0 R >>",
            $"<< /Type /Pages /Count {packedPages.Length} /Kids [{pageNames}] >>",
            "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
            "<< /Type /XObject /Subtype /Image /Width 1 /Height 1 /ColorSpace /DeviceGray /BitsPerComponent 8 /Length 1 >>"
                + "\nstream\nx\nendstream",
        ];
        foreach (byte[] page in packedPages)
        {
            objects.Add($"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents {objects.Count + 2} 0 R "
                + $"/Resources << /Font << /Font 3 0 R >> /XObject << /Scan 4 0 R {formNames}>> "
                + $"/ExtGState << /Clear << /ca 0 >> /Faint << /ca 0.3 >> /Solid << /ca 1 >> >> >> {pageEntries} >>");
            objects.Add($"<< /Filter /FlateDecode /Length {page.Length} >>\nstream\n{Encoding.Latin1.GetString(page)}\nendstream");
        }

        objects.AddRange(forms.Select(form =>
            $"<< /Type /XObject /Subtype /Form /BBox [0 0 612 792] /Length {form.Length} >>\nstream\n{form}\nendstream"));
        string file = "%PDF-1.4\n";
        string table = $"xref\n0 {objects.Count + 1}\n0000000000 65535 f \n";
        foreach ((int index, string content) in objects.Index())
        {
            table += $"{file.Length:D10} 00000 n \n";
            file += $"{index + 1} 0 obj\n{content}\nendobj\n";
        }

        string end = $"trailer\n<< /Size {objects.Count + 1} /Root 1 0 R {trailer} >>\nstartxref\n{file.Length}\n%%EOF\n";
        return Encoding.Latin1.GetBytes(file + table + end);
    }

    public static byte[] Deflate(byte[] content, int times = 1)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            for (int time = 0; time < times; time++)
            {
                zlib.Write(content);
            }
        }

        return packed.ToArray();
    }
}
