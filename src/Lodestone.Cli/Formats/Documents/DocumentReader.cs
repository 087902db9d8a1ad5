using System.Text;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Code;
using Lodestone.Cli.Formats.Documents.Content;
using Lodestone.Cli.Formats.Documents.Office;
using Lodestone.Cli.Formats.Documents.Pdf;
using Lodestone.Cli.Formats.Documents.Web;

namespace Lodestone.Cli.Formats.Documents;

/// <summary>Tells a file's format, by its content where that can say and else by its name, and reads it.</summary>
internal static class DocumentReader
{
    public const int MaxFileBytes = 256_000_000;

    private const int HeadLength = 1024;

    /// <summary>Whether a file is a zip of files, as against a document or a program that is kept as a zip.</summary>
    public static bool IsArchive(string path, byte[] content) =>
        ZipFiles.IsOne(content) && !OfficeReader.IsPackage(ExtensionOf(path), content);

    /// <param name="path">The file's name.</param>
    /// <param name="content">Its bytes.</param>
    /// <param name="named">The encoding that the user named, if any.</param>
    /// <param name="allowance">How many bytes it may unpack to, if less than usual.</param>
    /// <exception cref="UnreadableDocumentException">The file gives no text to trust.</exception>
    public static Document Read(string path, byte[] content, Encoding? named, long allowance = UnpackBudget.MaxBytes)
    {
        string extension = ExtensionOf(path);
        ReadOnlySpan<byte> start = content.AsSpan(0, Math.Min(content.Length, HeadLength));
        if (start.StartsWith("%PDF-"u8) || (extension == ".pdf" && start.IndexOf("%PDF-"u8) >= 0))
        {
            return PdfReader.Read(path, content, new UnpackBudget(allowance));
        }

        if (ZipFiles.IsOne(start) || (extension == ".fodt" && content.Length > 0))
        {
            return OfficeReader.Read(path, extension, content, new UnpackBudget(allowance));
        }

        if (start.TrimStart("\uFEFF \t\r\n"u8).StartsWith(@"{\rtf"u8))
        {
            return RtfReader.Read(path, content);
        }

        if (Refusal(content, extension) is UnreadableDocumentException refusal)
        {
            throw refusal;
        }

        bool hasHtmlName = extension is ".html" or ".htm" or ".xhtml";
        bool mayDeclare = hasHtmlName || HtmlReader.StartsAPage(Encoding.Latin1.GetString(start));
        (string text, string? guess) = TextDecoder.Decode(content, named, mayDeclare);
        Document document = extension switch
        {
            ".md" or ".markdown" or ".mdown" or ".mkd" => MarkdownReader.Read(path, text),
            _ when Language.OfExtension(extension == ".txt" ? ExtensionOf(path[..^extension.Length]) : extension) is Language language =>
                new Document(path, language.Name, text, PlaceMap.OfLines(text)) { Code = [new CodeBlock(0..text.Length, language)] },
            _ when extension == ".ipynb" || NotebookReader.StartsOne(text) => NotebookReader.Read(path, text),
            _ when hasHtmlName || HtmlReader.StartsAPage(text) => HtmlReader.Read(path, text),
            _ when text.StartsWith(@"{\rtf", StringComparison.Ordinal) => RtfReader.Read(path, Encoding.UTF8.GetBytes(text)),
            _ => new Document(path, "text", text, PlaceMap.OfLines(text)),
        };
        return document with { GuessedEncoding = guess };
    }

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static UnreadableDocumentException? Refusal(ReadOnlySpan<byte> content, string extension) => content switch
    {
        [] => new("empty") { IsNoDocument = true },
        [0xD0, 0xCF, 0x11, 0xE0, ..] => OfficeReader.RefuseOldFile(content, extension),
        [0xFF, 0xD8, 0xFF, ..] or [0x89, 0x50, 0x4E, 0x47, ..] =>
            new("a picture; if it is a scan, run OCR on it first") { IsNoDocument = true },
        _ when extension is ".pdf" or ".docx" or ".odt" or ".zip" => new($"broken: not a {extension} file, despite its name"),
        _ when extension == ".pages" => OfficeReader.RefusePages(),
        _ when content.StartsWith("Rar!\x1A"u8) || content is [0x37, 0x7A, 0xBC, 0xAF, ..] => new("a RAR or 7z archive; unpack it first"),
        _ when content.Length > 262 && content[257..].StartsWith("ustar"u8) && content[256] == 0 => new("a tar archive; unpack it first"),
        _ when Compression.FormatOf(content) is string packing => new($"packed with {packing}; unpack it first"),
        _ => null,
    };
}
