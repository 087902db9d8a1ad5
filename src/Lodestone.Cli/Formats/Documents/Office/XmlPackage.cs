using System.IO.Compression;
using System.Xml;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Office;

/// <summary>A zip of XML parts, as Word and Writer save them, unpacked within a budget.</summary>
internal sealed class XmlPackage(ZipArchive zip, UnpackBudget budget)
{
    private readonly Dictionary<string, ZipArchiveEntry> _parts = zip.Entries
        .DistinctBy(NameOf, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(NameOf, StringComparer.OrdinalIgnoreCase);

    public ZipArchiveEntry? Part(string name) => _parts.GetValueOrDefault(name);

    /// <summary>The parts that another, or the package itself, points to. Word on the web does not always use the usual names.</summary>
    public List<ZipArchiveEntry> Related(string from, string relation)
    {
        var related = new List<ZipArchiveEntry>();
        string folder = from[..(from.LastIndexOf('/') + 1)];
        if (Part($"{folder}_rels/{from[folder.Length..]}.rels") is not ZipArchiveEntry relations)
        {
            return related;
        }

        using XmlReader xml = Open(relations);
        foreach (string _ in xml.Children())
        {
            bool isWanted = xml.GetAttribute("Type")?.EndsWith($"/{relation}", StringComparison.Ordinal) == true;
            string target = xml.GetAttribute("Target") ?? "";
            if (isWanted && Part(target.StartsWith('/') ? target[1..] : folder + target) is ZipArchiveEntry part)
            {
                related.Add(part);
            }
        }

        return [.. related.Distinct()];
    }

    /// <summary>A reader that stands on a part's root element.</summary>
    public XmlReader Open(ZipArchiveEntry part)
    {
        if (part.IsEncrypted)
        {
            throw UnreadableDocumentException.Encrypted();
        }

        // An honest size past the limit is refused before any work.
        budget.Spend(part.Length > budget.Left ? part.Length : 0);
        return XmlWalk.Open(budget.Meter(part.Open()));
    }

    private static string NameOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');
}
