using System.Runtime.ExceptionServices;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Documents;
using Lodestone.Cli.Formats.Documents.Content;
using Lodestone.Cli.Shell;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>A file that was not compared. It is an error only if the file could not even be opened and read.</summary>
internal sealed record Skipped(string Path, string Reason, bool IsError = false)
{
    /// <summary>Whether it is empty, a picture or the like, so that no text was lost with it.</summary>
    public bool IsNoDocument { get; init; }
}

/// <summary>What came of a file: a document, or the reason for none, or neither if it was passed over.</summary>
internal sealed record ReadFile(InputEntry Entry, Document? Document = null, Skipped? Skipped = null);

/// <summary>Reads files on all cores, and the files in zips in their place.</summary>
internal sealed class InputReader(CompareSettings settings, Terminal terminal)
{
    private const int MaxNameLength = 4096;

    private long _length;

    public ReadFile[] Read(List<InputEntry> entries)
    {
        using var progress = new Progress(terminal, "Reading", entries.Count);
        return InParallel(entries, entry =>
        {
            ReadFile[] files = ReadFromDisk(entry);
            progress.Advance(1);
            return files;
        });
    }

    private static ReadFile[] InParallel<T>(List<T> items, Func<T, ReadFile[]> read)
    {
        var results = new ReadFile[items.Count][];
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, items.Count, options, at => results[at] = read(items[at]));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return [.. results.SelectMany(files => files)];
    }

    private static ReadFile[] Skip(InputEntry entry, string reason, bool isError = false, bool isNoDocument = false) =>
        [new ReadFile(entry, Skipped: new Skipped(entry.Path, reason, isError) { IsNoDocument = isNoDocument })];

    private static int LimitFor(string path) => PathFilter.IsZipName(path) ? ZipFiles.MaxBytes : DocumentReader.MaxFileBytes;

    /// <summary>Whether a class was zipped with its folder: all lies in one, which bears the zip's name or holds no loose file.</summary>
    private static bool IsWrapped(string zip, List<ZipMember> members)
    {
        string[][] paths = [.. members.Select(member => member.Name.Split('/'))];
        if (paths.Length == 0 || !Array.TrueForAll(paths, path => path.Length > 1 && path[0] == paths[0][0]))
        {
            return false;
        }

        return paths[0][0] == Path.GetFileNameWithoutExtension(zip)
            || Array.TrueForAll(paths, path => path.Length > 2 || path[1].Length == 0 || PathFilter.IsZipName(path[1]));
    }

    private ReadFile[] ReadFromDisk(InputEntry entry)
    {
        if (entry.IsPassedOver || entry.Outcome != WalkOutcome.File)
        {
            return entry.IsPassedOver ? [new ReadFile(entry)] : Skip(entry, entry.Reason!, isError: entry.Outcome == WalkOutcome.Fault);
        }

        try
        {
            byte[] content = terminal.ReadAll(entry.Path, LimitFor(entry.Path));
            return ReadContent(entry, content, allowance: null, depth: 0);
        }
        catch (InputException error)
        {
            return Skip(entry, error.Cause, isError: true);
        }
    }

    /// <param name="entry">The file.</param>
    /// <param name="content">Its bytes.</param>
    /// <param name="allowance">If it lies in a zip, how many bytes it may unpack to.</param>
    /// <param name="depth">How many zips it lies in.</param>
    private ReadFile[] ReadContent(InputEntry entry, byte[] content, long? allowance, int depth)
    {
        if (DocumentReader.IsArchive(entry.Path, content))
        {
            return depth < ZipFiles.MaxDepth
                ? ReadZip(entry, content, allowance ?? ZipFiles.AllowanceFor(content.Length), depth)
                : Skip(entry, $"zips nest deeper than the limit of {ZipFiles.MaxDepth}");
        }

        if (HtmlReport.IsOne(content))
        {
            return Skip(entry, "a report that lode compare wrote", isNoDocument: true);
        }

        try
        {
            Document document = DocumentReader.Read(entry.Path, content, settings.Encoding, allowance ?? UnpackBudget.MaxBytes);

            // The files of a submission are joined by a few characters more.
            int limit = PassageFinder.MaxTotalLength;
            return Interlocked.Add(ref _length, document.Text.Length + Work.Separator.Length) <= limit
                ? [new ReadFile(entry, document)]
                : throw new CommandException($"the files hold more than the limit of {limit:N0} characters; compare fewer at a time");
        }
        catch (UnreadableDocumentException error)
        {
            return Skip(entry, error.Message, isNoDocument: error.IsNoDocument);
        }
    }

    private ReadFile[] ReadZip(InputEntry entry, byte[] content, long allowance, int depth)
    {
        try
        {
            using var zip = new ZipFiles(content, allowance);
            List<ZipMember> members = [.. zip.Members.Where(member => !member.Name.Split('/').Any(PathFilter.IsClutter))];
            members.RemoveAll(member => member.Name is "" or "/");
            if (members.Count == 0 || members.Exists(member => entry.Below.Length + member.Name.Length > MaxNameLength))
            {
                string tooLong = $"a name in the zip is longer than the limit of {MaxNameLength:N0} characters";
                return Skip(entry, members.Count == 0 ? "empty: the zip holds no file" : tooLong, isNoDocument: members.Count == 0);
            }

            // The zip stays in the list, since it is a submission even if nothing in it is wanted.
            ReadFile[] files = InParallel(Place(entry, members), found => ReadMember(zip, found.Member, found.Entry, depth + 1));
            return [new ReadFile(entry), .. files];
        }
        catch (InvalidDataException error)
        {
            return Skip(entry, error.Message);
        }
    }

    /// <summary>The members that are wanted, in the order of their names, each with a path that no other has.</summary>
    private List<(ZipMember Member, InputEntry Entry)> Place(InputEntry zip, List<ZipMember> members)
    {
        int studentDepth = IsWrapped(zip.Path, members) ? 1 : 0;
        var placed = new List<(ZipMember, InputEntry)>();
        var uses = new Dictionary<string, int>();
        foreach (ZipMember member in members.OrderBy(member => member.Name, StringComparer.Ordinal))
        {
            int use = uses[member.Name] = uses.GetValueOrDefault(member.Name) + 1;
            bool isRepeat = use > 1 && !member.Name.EndsWith('/');
            string name = isRepeat ? $"{Path.ChangeExtension(member.Name, null)} ({use}){Path.GetExtension(member.Name)}" : member.Name;
            InputEntry entry = zip with { Path = $"{zip.Path}/{name}", Below = zip.Below.Length == 0 ? name : $"{zip.Below}/{name}" };
            if (InputList.Placed(entry, studentDepth, settings) is InputEntry wanted)
            {
                placed.Add((member, wanted));
            }
        }

        return placed;
    }

    private ReadFile[] ReadMember(ZipFiles zip, ZipMember member, InputEntry entry, int depth)
    {
        try
        {
            byte[]? content = entry.IsPassedOver ? null : zip.Unpack(member, LimitFor(member.Name));
            return content is null ? [new ReadFile(entry)] : ReadContent(entry, content, member.Allowance - content.Length, depth);
        }
        catch (InvalidDataException error)
        {
            return Skip(entry, error.Message);
        }
    }
}
