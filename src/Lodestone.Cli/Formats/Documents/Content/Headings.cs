namespace Lodestone.Cli.Formats.Documents.Content;

/// <summary>Knows the headings that stand before and after a list of references, in the larger languages.</summary>
internal static class Headings
{
    private const int Longest = 60;
    private const string Trimmings = " \t\r\u00A0#*_=-.:：0123456789";

    private static readonly HashSet<string> OfReferences = new(
        ("references|reference|reference list|list of references|references cited|bibliography|selected bibliography|works cited|work cited"
        + "|works consulted|literature|literature cited|cited literature|sources|sources cited|citations|reading list|further reading"
        + "|sources used|references and further reading|references and bibliography|bibliography and references|list of works cited"
        + "|references and notes|notes and references|literatur|literaturverzeichnis|quellen|quellenverzeichnis|bibliographie|références"
        + "|références bibliographiques|bibliografía|referencias|referencias bibliográficas|obras citadas|bibliografia|referências"
        + "|referências bibliográficas|riferimenti|literatuur|literatuurlijst|bronnen|bibliografie|referenser|referencer|litteratur"
        + "|källor|lähteet|literatura|kaynakça|kaynaklar|daftar pustaka|литература|список литературы|библиография|источники"
        + "|список использованной литературы|список использованных источников|література|βιβλιογραφία|参考文献|參考文獻|참고문헌|المراجع")
        .Split('|'),
        StringComparer.OrdinalIgnoreCase);

    private static readonly string[] OfAppendices =
        ["appendix", "appendices", "annex", "anhang", "anexo", "apéndice", "appendice", "bijlage", "приложение", "附录", "付録"];

    // These follow a table of contents, whose last line may name the references.
    private static readonly string[] OfBeginnings =
        ["introduction", "abstract", "einleitung", "introducción", "introdução", "introduzione", "inleiding", "введение"];

    public static bool OpensReferences(ReadOnlySpan<char> line)
    {
        // As in "Bibliography (APA)".
        line = line.TrimEnd() is [.., ')'] && line.LastIndexOf('(') is > 0 and int bracket ? line[..bracket] : line;
        bool hasPageNumber = line.TrimEnd() is [.., >= '0' and <= '9'];
        return line.Length <= Longest && !hasPageNumber && OfReferences.GetAlternateLookup<ReadOnlySpan<char>>().Contains(Bare(line));
    }

    public static bool EndsReferences(ReadOnlySpan<char> line)
    {
        string bare = line.Length <= Longest ? Bare(line).ToString() : "";
        return Array.Exists(OfAppendices, heading => bare.StartsWith(heading, StringComparison.OrdinalIgnoreCase))
            || OfBeginnings.Contains(bare, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>A heading without its markup, and its number in Arabic or Roman numerals.</summary>
    private static ReadOnlySpan<char> Bare(ReadOnlySpan<char> line)
    {
        line = line.Trim(Trimmings);
        return line.TrimStart("IVX") is ['.', .. var rest] ? rest.Trim(Trimmings) : line;
    }
}
