using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Documents.Content;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>The files of one run, gathered into the works that are compared.</summary>
internal sealed class DocumentSet
{
    public const string UnusedTemplate = "a template that was not used";

    // So few, of which only one has several files, may be a class in one folder with a list of marks beside it.
    private const int FewSubmissions = 3;

    public DocumentSet(ReadFile[] files, Reading reading)
    {
        Skipped = [.. files.Where(file => file.Skipped is not null).Select(SkippedOf)];
        foreach (IGrouping<(Role Role, string Owner), ReadFile> group in files.GroupBy(file => (file.Entry.Role, OwnerOf(file.Entry))))
        {
            string path = group.First().Entry.Submission ?? group.Key.Owner;
            Document[] documents = [.. group.Select(file => file.Document).OfType<Document>()];
            bool isSubmission = group.Any(file => file.Entry.Submission is not null);
            if (documents.Length > 0)
            {
                List<Work> works = group.Key.Role switch { Role.Template => Templates, Role.Source => Sources, _ => Documents };
                works.Add(new Work(path, documents, isSubmission, reading));
            }
            else if (isSubmission && !group.Any(file => file.Skipped?.Path == path))
            {
                bool hasFiles = group.Any(file => file.Skipped is not null);
                string why = hasFiles ? "none of its files could be read" : "it holds no file to compare";
                Skipped.Add(new Skipped(path, $"an empty submission: {why}"));
            }
        }

        if (Documents.Count <= FewSubmissions && Documents.MaxBy(work => work.Files.Length) is { IsSubmission: true } largest
            && largest.Files.Length >= FewSubmissions && Documents.TrueForAll(work => work == largest || work.Files.Length == 1))
        {
            string doubt = $"its {largest.Files.Length:N0} files were taken as one student's work; if it is the class, give it by itself";
            largest.Notices.Add(new Notice(largest.Path, doubt, IsDisguise: false));
        }
    }

    public List<Work> Documents { get; } = [];

    public List<Work> Sources { get; } = [];

    public List<Work> Templates { get; } = [];

    public List<Skipped> Skipped { get; }

    /// <summary>Moodle gives one student an entry for each way of handing in: Ann_17_assignsubmission_file_ and the like.</summary>
    private static string OwnerOf(InputEntry entry) =>
        entry.Submission is string path && Path.GetFileName(path).IndexOf("_assignsubmission_", StringComparison.Ordinal) is > 0 and int at
            ? path[..(path.Length - Path.GetFileName(path).Length + at)]
            : entry.Submission ?? entry.Path;

    private static Skipped SkippedOf(ReadFile file) => (file.Entry.Role, file.Skipped!) switch
    {
        (not Role.Template, Skipped skipped) => skipped,
        (_, { IsNoDocument: true } skipped) => skipped with { Reason = $"{UnusedTemplate}: {skipped.Reason.Split(';')[0]}" },

        // Going on without a template would show its text as shared.
        (_, Skipped skipped) => throw new CommandException($"template {VisibleText.EscapePath(skipped.Path)}: {skipped.Reason}"),
    };
}
