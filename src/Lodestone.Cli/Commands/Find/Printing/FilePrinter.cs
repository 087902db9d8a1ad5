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

    /// <summary>The file's length, if it is known. It settles how wide numbers are under <c>-T</c>.</summary>
    public long? FileLength { get; set; }

    private int NumberWidth => printing.InitialTab ? $"{FileLength + (printing.LineNumbers ? 1 : 0) ?? long.MaxValue}".Length : 0;

    private TextPrinter Text => _text ??= new TextPrinter(output, printing, name, ShowsName, NumberWidth);

    private JsonPrinter Json => _json ??= new JsonPrinter(output);

    /// <summary>Chooses the report. A binary file's text is never printed.</summary>
    /// <param name="query">What is looked for.</param>
    /// <param name="offsets">Where the text lies in the file.</param>
    /// <param name="isBinary">Whether the file is.</param>
    /// <param name="counter">Needed only for <see cref="OutputMode.PatternCounts"/>.</param>
    /// <param name="lines">The file's lines, if they can be read again.</param>
    public Report CreateReport(Query query, SourceOffsets offsets, bool isBinary, PatternCounter? counter, FileLines? lines = null)
    {
        return reporting.Mode switch
        {
            OutputMode.Count => new CountReport(query.Terminator, reporting.Invert, reporting.MaxCount),
            OutputMode.PatternCounts => new PatternCountReport(reporting, query, counter!),
            OutputMode.Matches when reporting.Json => new JsonMatchReport(reporting, query, Json, SystemText.ToBytes(name), offsets),
            OutputMode.Matches when !isBinary && !reporting.Invert => new OnlyMatchingReport(reporting, query, Text, offsets),

            // Under -o -v only context lines hold matches, and grep prints those.
            OutputMode.Matches when !isBinary && reporting.HasContext => new LineReport(reporting, query, Writer()),
            OutputMode.Lines when !isBinary && lines is not null && reporting is { Invert: false, Passthru: false } =>
                new StoredLineReport(reporting, query.Terminator, Writer(), lines),
            OutputMode.Lines when !isBinary => new LineReport(reporting, query, Writer()),
            _ when reporting.NeedsAllInFile => new AllPatternsReport(query.Patterns),
            _ => reporting.Invert ? new CountReport(query.Terminator, invert: true, limit: 1) : new AnyMatchReport(),
        };

        LineWriter Writer() => new(reporting, query, Text, offsets);
    }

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
