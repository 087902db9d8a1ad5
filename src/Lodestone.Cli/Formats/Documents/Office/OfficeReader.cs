using System.IO.Compression;
using System.Text;
using System.Xml;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Office;

/// <summary>Tells the files of office programs apart. It reads those of Word and Writer, and says how to save the others.</summary>
internal static class OfficeReader
{
    private const string SaveAs = "save it as .docx or PDF";

    /// <summary>Whether a zip is one document or program, by its name or by the parts that such a one has.</summary>
    public static bool IsPackage(string extension, byte[] content)
    {
        if (extension is ".docx" or ".odt" or ".pages" or ".jar" or ".xlsx" or ".pptx")
        {
            return true;
        }

        try
        {
            using var zip = new ZipArchive(new MemoryStream(content));
            return zip.Entries.Any(entry => entry.FullName is "[Content_Types].xml" or "word/document.xml" or "mimetype") || IsIWork(zip);
        }
        catch (Exception error) when (ZipFiles.IsDamage(error))
        {
            return false;
        }
    }

    public static Document Read(string path, string extension, byte[] content, UnpackBudget budget)
    {
        try
        {
            if (!ZipFiles.IsOne(content))
            {
                return OdtReader.ReadFlat(path, content);
            }

            using var zip = new ZipArchive(new MemoryStream(content));
            var package = new XmlPackage(zip, budget);
            return (package.Related("", "officeDocument").FirstOrDefault() ?? package.Part("word/document.xml")) is ZipArchiveEntry body
                ? DocxReader.Read(path, package, body)
                : package.Part("content.xml") is ZipArchiveEntry text ? OdtReader.Read(path, package, text)
                : throw (extension == ".pages" || IsIWork(zip) ? RefusePages() : RefuseOtherZip(extension));
        }
        catch (Exception error) when (error is XmlException || ZipFiles.IsDamage(error))
        {
            throw new UnreadableDocumentException($"broken: its {(error is XmlException ? "XML" : "zip container")} is damaged or cut off");
        }
    }

    public static UnreadableDocumentException RefusePages() =>
        new("an Apple Pages file; open it in Pages and use File > Export To to save it as Word (.docx) or PDF");

    public static UnreadableDocumentException RefuseOldFile(ReadOnlySpan<byte> content, string extension)
    {
        if (content.IndexOf(Encoding.Unicode.GetBytes("EncryptedPackage")) >= 0)
        {
            return UnreadableDocumentException.Encrypted();
        }

        return extension == ".doc" || content.IndexOf(Encoding.Unicode.GetBytes("WordDocument")) >= 0
            ? new($"an old Word file (.doc); open it in Word or LibreOffice and {SaveAs}")
            : new($"an old Office file, or an encrypted one; {SaveAs}");
    }

    private static UnreadableDocumentException RefuseOtherZip(string extension) =>
        new($"a zip archive but not a Word document; unpack it, or {SaveAs}") { IsNoDocument = extension is not (".docx" or ".odt") };

    private static bool IsIWork(ZipArchive zip) => zip.GetEntry("Index/Document.iwa") is not null;
}
