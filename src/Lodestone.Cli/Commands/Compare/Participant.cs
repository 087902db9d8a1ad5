using Lodestone.Cli.Formats.Documents.Content;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>A document or a source, with what was compared of it. <paramref name="Index"/> is the one that pairs give.</summary>
internal sealed record Participant(int Index, Work Work, ComparedText Compared, bool IsSource)
{
    public string Path => Work.Path;

    /// <summary>All that reading and matching have to say about its files.</summary>
    public List<Notice> Notices { get; } =
    [
        .. Disguised(Work, Compared.LookAlikeWords, "look-alike letters of another alphabet"),

        // Hidden text leaves an invisible character behind, and has been named already.
        .. Disguised(Work, Compared.InvisiblyMarkedWords, "invisible characters")
            .Where(notice => !Work.Notices.Exists(other => other.IsDisguise && other.Path == notice.Path)),
        .. Work.Notices,
    ];

    /// <summary>The notices as one text, or null if there are none.</summary>
    public string? Warning => Document.Join(Notices.Select(notice => notice.Path == Path ? $"{notice}" : $"{notice.Path}: {notice}"));

    private static IEnumerable<Notice> Disguised(Work work, IReadOnlyList<Range> words, string means) =>
        from word in words
        group word.Start.Value by work.FileAt(word.Start.Value).Index into inFile
        let file = work.Files[inFile.Key]
        let place = $"{file.Places.Unit} {work.PlaceAt(inFile.First())}"
        select new Notice(file.Path, $"{means}, in {Findings.Count(inFile.Count(), "word")} from {place} on", IsDisguise: true);
}
