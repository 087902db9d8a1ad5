using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>All that is printed for one file: it chooses the report, and writes the name or the count that sums the file up.</summary>
/// <param name="output">Where it goes.</param>
/// <param name="reporting">What to report.</param>
/// <param name="printing">How it looks.</param>
/// <param name="name">The file's name.</param>
/// <param name="wasNamed">Whether the user named the file, rather than a folder that holds it.</param>
internal sealed class FilePrinter(FileOutput output, ReportSettings reporting, PrintSettings printing, string name, bool wasNamed)
    : IDisposable
{
    private TextPrinter? _text;
    private JsonPrinter? _json;

    private bool ShowsName => printing.Names == NamesShown.All || (printing.Names == NamesShown.Found && !wasNamed);

    private TextPrinter Text => _text ??= new TextPrinter(output, printing, name, ShowsName);

    private JsonPrinter Json => _json ??= new JsonPrinter(output);

    /// <summary>A binary file's text is never printed. Only <see cref="OutputMode.PatternCounts"/> needs a counter.</summary>
    public Report CreateReport(Query query, SourceOffsets offsets, bool isBinary, PatternCounter? counter) => reporting.Mode switch
    {
        OutputMode.Count => new CountReport(query.Terminator, reporting.Invert, reporting.MaxCount),
        OutputMode.PatternCounts => new PatternCountReport(reporting, query, counter!),
        OutputMode.Matches when reporting.Json => new JsonMatchReport(reporting, query, Json, SystemText.ToBytes(name), offsets),
        OutputMode.Matches when !isBinary && !reporting.Invert => new OnlyMatchingReport(reporting, query, Text, offsets),

        // Under -o -v only context lines hold matches, and grep prints those.
        OutputMode.Matches when !isBinary && reporting.HasContext => new LineReport(reporting, query, Text, offsets),
        OutputMode.Lines when !isBinary => new LineReport(reporting, query, Text, offsets),
        _ => reporting.Invert ? new CountReport(query.Terminator, invert: true, limit: 1) : new AnyMatchReport(),
    };

    public void WriteSummary(long selected)
    {
        bool counts = reporting.Mode == OutputMode.Count;
        if (!counts && reporting.Mode != (selected > 0 ? OutputMode.FilesWithMatch : OutputMode.FilesWithoutMatch))
        {
            return;
        }

        if (reporting.Json)
        {
            Json.WriteItem("path"u8, SystemText.ToBytes(name), counts ? selected : null);
        }
        else if (counts)
        {
            Text.WriteCount(selected);
        }
        else
        {
            Text.WriteNameLine();
        }
    }

    public void Dispose() => _json?.Dispose();
}
