using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Documents.Content;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>The files of one run, gathered into the works that are compared.</summary>
internal sealed class DocumentSet
{
    public const string UnusedTemplate = "a template that was not used";

    public DocumentSet(ReadFile[] files, Reading reading)
    {
        Skipped = [.. files.Where(file => file.Skipped is not null).Select(SkippedOf)];
        foreach (IGrouping<(Role Role, string Path), ReadFile> group in files.GroupBy(file => (file.Entry.Role, PathOfWork(file.Entry))))
        {
            Document[] documents = [.. group.Select(file => file.Document).OfType<Document>()];
            bool isSubmission = group.Any(file => file.Entry.Submission is not null);
            if (documents.Length > 0)
            {
                List<Work> works = group.Key.Role switch { Role.Template => Templates, Role.Source => Sources, _ => Documents };
                works.Add(new Work(group.Key.Path, documents, isSubmission, reading));
            }
            else if (isSubmission && !group.Any(file => file.Skipped?.Path == group.Key.Path))
            {
                bool hasFiles = group.Any(file => file.Skipped is not null);
                string why = hasFiles ? "none of its files could be read" : "it holds no file to compare";
                Skipped.Add(new Skipped(group.Key.Path, $"an empty submission: {why}"));
            }
        }
    }

    public List<Work> Documents { get; } = [];

    public List<Work> Sources { get; } = [];

    public List<Work> Templates { get; } = [];

    public List<Skipped> Skipped { get; }

    private static string PathOfWork(InputEntry entry) => entry.Submission ?? entry.Path;

    private static Skipped SkippedOf(ReadFile file) => (file.Entry.Role, file.Skipped!) switch
    {
        (not Role.Template, Skipped skipped) => skipped,
        (_, { IsNoDocument: true } skipped) => skipped with { Reason = $"{UnusedTemplate}: {skipped.Reason.Split(';')[0]}" },

        // Going on without a template would show its text as shared.
        (_, Skipped skipped) => throw new CommandException($"template {VisibleText.Escape(skipped.Path)}: {skipped.Reason}"),
    };
}
