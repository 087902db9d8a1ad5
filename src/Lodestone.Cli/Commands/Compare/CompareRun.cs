using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Documents;
using Lodestone.Cli.Shell;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>One run of <c>lode compare</c>: list, read, match, print.</summary>
internal sealed class CompareRun(Terminal terminal, CompareSettings settings, int maxPairs = CompareRun.MaxPairs)
{
    public const int MaxPairs = 20_000_000;

    private const int ManyPairs = 100_000;

    private bool ListsEveryPair => settings.Top is null && settings.Form != OutputForm.Table;

    public int Run()
    {
        List<InputEntry> entries = InputList.Of(settings);
        OutputFile? page = null;
        if (settings.HtmlPath is string htmlPath)
        {
            // A second run on the same folder replaces the first one's report.
            entries.RemoveAll(entry => InputList.Key(entry.Path) == InputList.Key(htmlPath) && HtmlReport.IsAt(htmlPath));
            page = new OutputFile(htmlPath, entries.Select(entry => entry.Path));
        }

        DocumentSet set = DocumentSet.Read(entries, settings.Encoding, terminal);
        if (settings.Templates.Length > 0 && set.Templates.Count == 0)
        {
            throw new CommandException("--template names no file that is not also a document");
        }

        var findings = new Findings(settings, set, Match(set));
        if (findings.Report.Pairs.Count > ManyPairs)
        {
            // The index is garbage now. Left to itself, the collector would take new memory for the printing.
            GC.Collect();
        }

        WarnOfGaps(findings, set);

        // The page comes first, so that a reader who closes the pipe does not cost it.
        page?.Write(stream => HtmlReport.Write(findings, stream));
        Print(findings);
        terminal.Flush();
        if (page is not null && terminal.ErrorIsTerminal)
        {
            terminal.Say($"wrote {VisibleText.Escape(settings.HtmlPath)}");
        }

        return findings.HasComparedAnything ? ExitStatus.Success : throw new CommandException(settings.HasSources
            ? "nothing to compare: that takes one readable document and one readable source"
            : "nothing to compare: that takes two readable documents, or one and --source");
    }

    private PassageReport Match(DocumentSet set)
    {
        using var progress = new Progress(terminal, "Comparing", set.Documents.Count);
        PassageOptions options = settings.Matching with
        {
            Templates = Texts(set.Templates),
            MaxPairs = settings.Top ?? (ListsEveryPair ? maxPairs : settings.HtmlPath is null ? TableReport.UsualPairs : HtmlReport.UsualPairs),
            Progress = new Watcher(progress, ListsEveryPair ? maxPairs : long.MaxValue),
        };
        return settings.HasSources
            ? PassageFinder.CompareWithSources(Texts(set.Documents), Texts(set.Sources), options)
            : PassageFinder.Compare(Texts(set.Documents), options);

        static string[] Texts(List<Document> documents) => [.. documents.Select(document => document.Text)];
    }

    private void WarnOfGaps(Findings findings, DocumentSet set)
    {
        if (settings.Matching.IgnoreCommon && set.Documents.Count < PassageOptions.FewestDocumentsForCommon)
        {
            terminal.Say($"--ignore-common left nothing out: it needs {PassageOptions.FewestDocumentsForCommon} documents. Try --template.");
        }

        // A table names these files itself; the other forms go to a file or a program, where nobody may look.
        bool isInSight = settings.Form == OutputForm.Table;
        foreach (Skipped skipped in findings.Skipped)
        {
            string message = $"{VisibleText.Escape(skipped.Path)}: not compared: {skipped.Reason}";
            if (skipped.IsError)
            {
                terminal.Fail(message);
            }
            else if (!isInSight)
            {
                terminal.Say(message);
            }
        }

        // CSV alone has no place for this.
        foreach (string guess in settings.Form == OutputForm.Csv ? findings.Guesses : [])
        {
            terminal.Say($"guessed {guess} (--encoding overrules)");
        }

        foreach (Document document in findings.Compared.Select(text => text.Document).Where(_ => !isInSight).Concat(set.Templates))
        {
            if (document.Warning is not null)
            {
                terminal.Say($"{VisibleText.Escape(document.Path)}: {document.Warning}");
            }
        }
    }

    private void Print(Findings findings)
    {
        switch (settings.Form)
        {
            case OutputForm.Json:
                JsonReport.Write(findings, terminal.Output);
                break;
            case OutputForm.Csv:
                CsvReport.Write(findings, terminal.Text);
                break;
            default:
                TableReport.Write(findings, terminal.Text, terminal.PrefersColor);
                break;
        }
    }

    /// <summary>Shows progress, and ends the comparison as soon as it has found more pairs than can be listed.</summary>
    private sealed class Watcher(Progress progress, long maxPairs) : IProgress<long>
    {
        public void Report(long value)
        {
            progress.Advance(1);
            if (value > maxPairs)
            {
                throw new CommandException($"more pairs share text than the limit of {maxPairs:N0}; use --min-share, --top or --ignore-common");
            }
        }
    }
}
