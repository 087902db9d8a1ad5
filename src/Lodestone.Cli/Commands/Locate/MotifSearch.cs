using System.Buffers;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>Searches files for motifs, and turns offsets in blocks into places in records.</summary>
internal sealed class MotifSearch(IReadOnlyList<Motif> motifs, LocateSettings settings, RowWriter rows, HiddenMatchAdvice advice)
{
    private readonly Dictionary<SequenceType, PreparedMotifs> _searches = [];

    /// <summary>Prints the matches in one file's blocks.</summary>
    public void Locate(string file, IEnumerable<RecordBlock> blocks)
    {
        PreparedMotifs? search = null;
        RecordBlock block = null!;
        int record = 0;

        // The index in the block, negative if before it, that the matcher calls offset 0.
        long origin = 0;
        MotifFound found = (offset, motif, text) =>
        {
            long index = origin + offset;
            while (record + 1 < block.RecordCount && block.StartOf(record + 1) <= index)
            {
                record++;
            }

            rows.Write(new Row(block.NameOf(record), motif, index - block.StartOf(record), text), file, search!.SequenceType);
        };

        foreach (RecordBlock next in blocks)
        {
            (block, record, origin) = (next, 0, next.StartOf(0));
            search ??= SearchFor(file, Nucleotides.GuessType(block.Bases));
            advice.CheckBases(file, block.Bases, search.Triggers);

            // No motif holds a separator, so whole records are searched as one text. Finishing that text leaves only
            // matches of the open record to come, and the next block names that record again.
            int whole = block.Bases.LastIndexOf(RecordBlock.Separator) + 1;
            if (whole > 0)
            {
                search.Matcher.Feed(block.Bases[..whole], found);
                search.Matcher.Finish(found);
                origin = whole;
            }

            search.Matcher.Feed(block.Bases[whole..], found);
        }

        if (search is null)
        {
            advice.NoteEmpty(file);
        }
    }

    private PreparedMotifs SearchFor(string file, SequenceType alphabet)
    {
        if (!_searches.TryGetValue(alphabet, out PreparedMotifs? search))
        {
            advice.CheckAlphabet(file, alphabet, motifs);
            StrandMotif[] sought = StrandMotif.For(motifs, alphabet, settings);
            IMotifMatcher matcher = settings.Degenerate
                ? new DegenerateMatcher(sought, settings.IgnoreCase)
                : new LiteralMatcher(sought, settings.IgnoreCase);
            _searches[alphabet] = search = new PreparedMotifs(alphabet, matcher, advice.TriggersFor(sought, alphabet));
        }

        return search;
    }

    private sealed record PreparedMotifs(
        SequenceType SequenceType, IMotifMatcher Matcher, List<(SearchValues<byte> Letters, string Advice)> Triggers);
}
