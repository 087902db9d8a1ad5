using System.Text;
using Lodestone.Cli.Formats.Archives;

namespace Lodestone.Cli.Formats.Documents;

/// <summary>Tells a file's format, by its content where that can say and else by its name, and reads it.</summary>
internal static class DocumentReader
{
    public const int MaxFileBytes = 256_000_000;

    private const string SaveAs = "save it as .docx, PDF or text";

    /// <exception cref="UnreadableDocumentException">The file gives no text to trust.</exception>
    public static Document Read(string path, byte[] content, Encoding? named)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        ReadOnlySpan<byte> start = content.AsSpan(0, Math.Min(content.Length, 1024));
        if (start.StartsWith("%PDF-"u8) || (extension == ".pdf" && start.IndexOf("%PDF-"u8) >= 0))
        {
            return PdfReader.Read(path, content);
        }

        if (start.StartsWith("PK\x03\x04"u8))
        {
            return DocxReader.Read(path, content);
        }

        if (ReasonToRefuse(content, extension) is string reason)
        {
            throw new UnreadableDocumentException(reason);
        }

        bool hasHtmlName = extension is ".html" or ".htm" or ".xhtml";
        (string text, string? guess) = TextDecoder.Decode(content, named, mayDeclare: hasHtmlName || HtmlReader.StartsAPage(Encoding.Latin1.GetString(start)));
        Document document = extension is ".md" or ".markdown" or ".mdown" or ".mkd" ? MarkdownReader.Read(path, text)
            : hasHtmlName || HtmlReader.StartsAPage(text) ? HtmlReader.Read(path, text)
            : new Document(path, "text", text, PlaceMap.OfLines(text));
        return document with { GuessedEncoding = guess };
    }

    private static string? ReasonToRefuse(ReadOnlySpan<byte> content, string extension) => content switch
    {
        [] => "empty",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => content.IndexOf(Encoding.Unicode.GetBytes("EncryptedPackage")) >= 0
            ? "encrypted; save it without a password"
            : $"an old Office file, or an encrypted one; {SaveAs}",
        _ when content.StartsWith(@"{\rtf"u8) => $"an RTF file; {SaveAs}",
        _ when extension is ".pdf" or ".docx" => $"broken: not a {extension} file, despite its name",
        _ when Compression.FormatOf(content) is string packing => $"packed with {packing}; unpack it first",
        [0xFF, 0xD8, 0xFF, ..] or [0x89, 0x50, 0x4E, 0x47, ..] => "a picture; if it is a scan, run OCR on it first",
        _ => null,
    };
}
