using Lodestone.Cli.Files;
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

        var set = new DocumentSet(new InputReader(settings, terminal).Read(entries), settings.Reading);
        if (settings.Templates.Length > 0 && !entries.Exists(entry => entry.Role == Role.Template))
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
            terminal.Say($"wrote {VisibleText.EscapePath(settings.HtmlPath!)}");
        }

        string needed = settings switch
        {
            { Matching.SourcesOnly: true } => "one readable document and one readable source",
            { BySubmission: true } => "two readable submissions directly inside the given folder or zip, or one and --source",
            _ => "two readable documents, or one and --source",
        };
        return findings.HasComparedAnything ? ExitStatus.Success : throw new CommandException($"nothing to compare: that takes {needed}");
    }

    private PassageReport Match(DocumentSet set)
    {
        using var progress = new Progress(terminal, "Comparing", set.Documents.Count);
        int usualPairs = settings.HtmlPath is null ? TableReport.UsualPairs : HtmlReport.UsualPairs;
        PassageOptions options = settings.Matching with
        {
            MaxPairs = settings.Top ?? (ListsEveryPair ? maxPairs : usualPairs),
            Progress = new Watcher(progress, ListsEveryPair ? maxPairs : long.MaxValue),
        };
        return PassageFinder.CompareAll(Texts(set.Documents), Texts(set.Sources), Texts(set.Templates), options);

        static PassageText[] Texts(List<Work> works) => [.. works.Select(work => work.ToPassageText())];
    }

    private void WarnOfGaps(Findings findings, DocumentSet set)
    {
        int fewest = PassageOptions.FewestDocumentsForCommon;
        if (settings.Matching.IgnoreCommon && set.Documents.Count < fewest)
        {
            terminal.Say($"--ignore-common left nothing out: it needs {fewest} documents. Try --template.");
        }

        // A table names these files itself; the other forms go to a file or a program, where nobody may look.
        bool isInSight = settings.Form == OutputForm.Table;
        foreach (Skipped skipped in findings.Skipped)
        {
            string message = $"{VisibleText.EscapePath(skipped.Path)}: not compared: {skipped.Reason}";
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

        IEnumerable<Notice> ofTemplates = set.Templates.SelectMany(template => template.Notices);
        foreach (Notice notice in findings.Notices.Where(_ => !isInSight).Concat(ofTemplates))
        {
            terminal.Say($"{VisibleText.EscapePath(notice.Path)}: {notice}");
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
                throw new CommandException(
                    $"more pairs share text than the limit of {maxPairs:N0}; use --min-share, --top or --ignore-common");
            }
        }
    }
}
