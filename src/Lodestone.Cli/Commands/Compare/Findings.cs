using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Documents;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>A document or a source, with what was compared of it. <paramref name="Index"/> is unique in its run.</summary>
internal sealed record Participant(int Index, Document Document, ComparedText Compared, bool IsSource)
{
    public string Path => Document.Path;
}

/// <summary>All that a run found, for each form of output to show.</summary>
internal sealed class Findings
{
    private const int MostGuessesNamed = 3;

    private readonly Participant[] _read;
    private readonly int _firstPartner;

    public Findings(CompareSettings settings, DocumentSet set, PassageReport report)
    {
        (Settings, Report) = (settings, report);
        _firstPartner = settings.HasSources ? set.Documents.Count : 0;
        _read = [.. set.Documents.Concat(set.Sources).Zip(report.Documents.Concat(report.Sources))
            .Select((text, index) => new Participant(index, text.First, text.Second, index >= set.Documents.Count))];

        // A text too short to hold a passage would pass for one that shares nothing.
        ILookup<bool, Participant> byLength = _read.ToLookup(text => text.Compared.WordCount >= settings.Matching.MinWords);
        Compared = [.. byLength[true]];
        Skipped = [.. set.Skipped.Concat(byLength[false].Select(TooShort)).OrderBy(skipped => skipped.Path, StringComparer.Ordinal)];
    }

    public CompareSettings Settings { get; }

    public PassageReport Report { get; }

    public IReadOnlyList<Participant> Compared { get; }

    public IReadOnlyList<Skipped> Skipped { get; }

    /// <summary>How many files were read, compared or not: the bound of <see cref="Participant.Index"/>.</summary>
    public int ReadCount => _read.Length;

    public int SourceCount => Compared.Count(text => text.IsSource);

    public int DocumentCount => Compared.Count - SourceCount;

    /// <summary>Whether there was any pair to look at. If not, finding nothing says nothing.</summary>
    public bool HasComparedAnything => Settings.HasSources ? DocumentCount > 0 && SourceCount > 0 : DocumentCount > 1;

    public string Summary
    {
        get
        {
            PassageOptions matching = Settings.Matching;
            string scope = Count(DocumentCount, "document") + (Settings.HasSources ? $" with {Count(SourceCount, "source")}" : "");
            string shared = matching.MinShare > 0 ? $"{matching.MinShare * 100:0.##}% or more" : Report.PairCount == 0 ? $"a run of {matching.MinWords} words" : "text";
            return !HasComparedAnything ? "Nothing was compared."
                : Report.PairCount == 0 ? $"Compared {scope}. No pair shares {shared}."
                : $"Compared {scope}. {Count(Report.PairCount, "pair")} {(Report.PairCount == 1 ? "shares" : "share")} {shared}; "
                    + $"{Report.FlaggedCount:N0} flagged, at {matching.FlagShare * 100:0.##}% or more.";
        }
    }

    /// <summary>A line for each code page that was guessed, with its first few files.</summary>
    public IEnumerable<string> Guesses => Compared
        .Where(text => text.Document.GuessedEncoding is not null)
        .GroupBy(text => text.Document.GuessedEncoding, text => VisibleText.Escape(text.Path))
        .Select(files => $"{files.Key}: {string.Join(", ", files.Take(MostGuessesNamed))}"
            + (files.Count() > MostGuessesNamed ? $" and {files.Count() - MostGuessesNamed:N0} more" : ""));

    public Participant AOf(DocumentPair pair) => _read[pair.A];

    public Participant BOf(DocumentPair pair) => _read[_firstPartner + pair.B];

    /// <summary>The highest pairs: as many as --top says, or else as a form of output holds.</summary>
    public IEnumerable<DocumentPair> Top(int usual) => Report.Pairs.Take(Settings.Top ?? usual);

    private static string Count(long number, string noun) => $"{number:N0} {noun}{(number == 1 ? "" : "s")}";

    private Skipped TooShort(Participant text) => new(text.Path, text switch
    {
        { Compared.LeftOut.Count: > 0 } => "nothing is left of it once template text and common phrases are left out",
        { Document.Warning: string warning } => warning,
        { Compared.WordCount: 0, Document.Format: "docx" or "pdf" } => "empty: it has no text; if it holds scans, run OCR on it first",
        { Compared.WordCount: 0 } => "empty: it has no words",
        _ => $"too short: it has {Count(text.Compared.WordCount, "word")}, and a passage takes {Settings.Matching.MinWords}",
    });
}
