using System.Runtime.ExceptionServices;
using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Formats.Documents;
using Lodestone.Cli.Shell;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>A file that was not compared. It is an error only if the file could not even be opened and read.</summary>
internal sealed record Skipped(string Path, string Reason, bool IsError = false);

/// <summary>The files of one run, read.</summary>
internal sealed class DocumentSet
{
    public List<Document> Documents { get; } = [];

    public List<Document> Sources { get; } = [];

    public List<Document> Templates { get; } = [];

    public List<Skipped> Skipped { get; } = [];

    public static DocumentSet Read(List<InputEntry> entries, Encoding? encoding, Terminal terminal)
    {
        var results = new (Document? Document, Skipped? Skipped)[entries.Count];
        long length = 0;
        using var progress = new Progress(terminal, "Reading", entries.Count);
        try
        {
            Parallel.For(0, entries.Count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, at =>
            {
                results[at] = ReadOne(entries[at], encoding, terminal);
                progress.Advance(1);
                if (Interlocked.Add(ref length, results[at].Document?.Text.Length ?? 0) > PassageFinder.MaxTotalLength)
                {
                    throw new CommandException($"the files hold more than the limit of {PassageFinder.MaxTotalLength:N0} characters; compare fewer at a time");
                }
            });
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        var set = new DocumentSet();
        foreach ((InputEntry entry, (Document? document, Skipped? skipped)) in entries.Zip(results))
        {
            if (document is not null)
            {
                (entry.Role switch { Role.Template => set.Templates, Role.Source => set.Sources, _ => set.Documents }).Add(document);
            }
            else
            {
                // Going on without a template would show its text as shared.
                set.Skipped.Add(entry.Role != Role.Template
                    ? skipped!
                    : throw new CommandException($"template {VisibleText.Escape(skipped!.Path)}: {skipped.Reason}"));
            }
        }

        return set;
    }

    private static (Document?, Skipped?) ReadOne(InputEntry entry, Encoding? encoding, Terminal terminal)
    {
        if (entry.Outcome != WalkOutcome.File)
        {
            return (null, new Skipped(entry.Path, entry.Reason!, IsError: entry.Outcome == WalkOutcome.Fault));
        }

        try
        {
            byte[] content = terminal.ReadAll(entry.Path, DocumentReader.MaxFileBytes);
            return HtmlReport.IsOne(content)
                ? (null, new Skipped(entry.Path, "a report that lode compare wrote"))
                : (DocumentReader.Read(entry.Path, content, encoding), null);
        }
        catch (InputException error)
        {
            return (null, new Skipped(entry.Path, error.Cause, IsError: true));
        }
        catch (UnreadableDocumentException error)
        {
            return (null, new Skipped(entry.Path, error.Message));
        }
    }
}
