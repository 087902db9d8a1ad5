using Lodestone.Cli.Files;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>All that a run found, for each form of output to show.</summary>
internal sealed class Findings
{
    private const int MostGuessesNamed = 3;

    private readonly Participant[] _read;

    public Findings(CompareSettings settings, DocumentSet set, PassageReport report)
    {
        (Settings, Report) = (settings, report);
        _read = [.. set.Documents.Concat(set.Sources).Zip(report.Documents.Concat(report.Sources))
            .Select((text, index) => new Participant(index, text.First, text.Second, index >= set.Documents.Count))];

        // A text too short to hold a passage would pass for one that shares nothing, and such a template for one that was used.
        Compared = [.. _read.Where(text => !text.Compared.IsTooShort)];
        IEnumerable<Skipped> texts = _read
            .Where(text => text.Compared.IsTooShort)
            .Select(text => new Skipped(text.Path, WhyTooShort(text)));
        IEnumerable<Skipped> templates = set.Templates.Zip(report.Templates, (work, text) => (Work: work, Text: text))
            .Where(given => given.Text.IsTooShort)
            .Select(given => new Skipped(given.Work.Path, $"{DocumentSet.UnusedTemplate}: {Shortness(given.Work, given.Text)}"));
        Skipped = [.. set.Skipped.Concat(texts).Concat(templates).OrderBy(skipped => skipped.Path, StringComparer.Ordinal)];
        Flagged = [.. Compared.Where(text => text.Compared.IsFlagged).OrderByDescending(text => text.Compared.Share)];
    }

    public CompareSettings Settings { get; }

    public PassageReport Report { get; }

    public IReadOnlyList<Participant> Compared { get; }

    /// <summary>The flagged documents, by falling share.</summary>
    public IReadOnlyList<Participant> Flagged { get; }

    public IReadOnlyList<Skipped> Skipped { get; }

    public IEnumerable<Notice> Notices => Compared.SelectMany(text => text.Notices);

    /// <summary>How many works were read, compared or not: the bound of <see cref="Participant.Index"/>.</summary>
    public int ReadCount => _read.Length;

    public int SourceCount => Compared.Count(text => text.IsSource);

    public int DocumentCount => Compared.Count - SourceCount;

    /// <summary>Whether any code was compared by its tokens.</summary>
    public bool HasCode => Compared.Any(text => HasTokens(text.Work));

    /// <summary>Whether there was any pair to look at. If not, finding nothing says nothing.</summary>
    public bool HasComparedAnything => (DocumentCount > 0 && SourceCount > 0) || (DocumentCount > 1 && !Settings.Matching.SourcesOnly);

    public string Summary => HasComparedAnything ? $"Compared {Scope}. {PairSummary}{DocumentSummary}" : "Nothing was compared.";

    /// <summary>A line for each code page that was guessed, with its first few files.</summary>
    public IEnumerable<string> Guesses => Compared
        .SelectMany(text => text.Work.Files)
        .Where(file => file.GuessedEncoding is not null)
        .GroupBy(file => file.GuessedEncoding, file => VisibleText.EscapePath(file.Path))
        .Select(files => $"{files.Key}: {string.Join(", ", files.Take(MostGuessesNamed))}"
            + (files.Count() > MostGuessesNamed ? $" and {files.Count() - MostGuessesNamed:N0} more" : ""));

    private string Scope => Count(DocumentCount, Settings.BySubmission ? "submission" : "document") + Settings switch
    {
        { HasSources: false } => "",
        { Matching.SourcesOnly: true } => $" with {Count(SourceCount, "source")}",
        _ => $" with each other and with {Count(SourceCount, "source")}",
    };

    private string PairSummary
    {
        get
        {
            PassageOptions matching = Settings.Matching;
            string? least = matching.MinShare > 0 ? $"{matching.MinShare * 100:0.##}% or more" : null;
            string rule = HasCode ? "" : $", at {matching.FlagShare * 100:0.##}% or more";
            return Report.PairCount == 0
                ? $"No pair shares {least ?? (HasCode ? "a passage" : $"a run of {matching.MinWords} words")}."
                : $"{Count(Report.PairCount, "pair")} {(Report.PairCount == 1 ? "shares" : "share")} {least ?? "text"}; "
                    + $"{Report.FlaggedCount:N0} flagged{rule}.";
        }
    }

    // "0 flagged" must not be the last word on an essay that is pieced together from many sources.
    private string DocumentSummary =>
        Report.FlaggedCount == 0 && Flagged.Count > 0 ? $" {Count(Flagged.Count, "document")} flagged for all matches together." : "";

    public static string Count(long number, string noun) => $"{number:N0} {noun}{(number == 1 ? "" : "s")}";

    public Participant AOf(DocumentPair pair) => _read[pair.A];

    public Participant BOf(DocumentPair pair) => _read[pair.B];

    /// <summary>The highest pairs: as many as --top says, or else as a form of output holds.</summary>
    public IEnumerable<DocumentPair> Top(int usual) => Report.Pairs.Take(Settings.Top ?? usual);

    private static bool HasTokens(Work work) => work.Code.Count > 0 && !work.CodeAsText;

    private string WhyTooShort(Participant text) => text switch
    {
        { Compared.LeftOut.Count: > 0 } => "nothing is left of it once given, common and cited text is left out",
        { Notices.Count: > 0 } => string.Join("; ", text.Notices),
        { Compared.WordCount: 0, Work.Format: "docx" or "pdf" } => "empty: it has no text; if it holds scans, run OCR on it first",
        _ => Shortness(text.Work, text.Compared),
    };

    private string Shortness(Work work, ComparedText text)
    {
        int words = Settings.Matching.MinWords;
        string unit = HasTokens(work) ? "token" : text.WordCount >= words ? "character" : "word";
        return text.WordCount == 0
            ? $"empty: it has no {(HasTokens(work) ? "code" : "words")}"
            : $"too short: it has {Count(text.WordCount, unit)}, and a passage takes {(unit == "word" ? words : 2 * words)}";
    }
}
