namespace Lodestone.Fingerprints;

/// <summary>Finds what so many of the documents hold that it says nothing about any two.</summary>
internal sealed class CommonText(Corpus corpus, PhraseIndex index, int documentCount)
{
    public const int FewestPrograms = 5;

    // Well over half, so that even a large group that copied does not make its code the class's.
    private const double ShareOfPrograms = 0.8;

    // A longer program that is all common is the starter code, handed back. A shorter one is a tiny exercise, and is kept whole.
    private const int LongestTinyProgram = 100;

    /// <summary>The phrases that more than half of the documents hold.</summary>
    public IEnumerable<(int Text, WordRange Words)> Phrases()
    {
        bool[] isCommon = FindCommon([.. Enumerable.Repeat(true, documentCount)], (documentCount / 2) + 1);
        return Enumerable.Range(0, documentCount).SelectMany(text => RunsOf(text, isCommon, codeOnly: false).Select(run => (text, run)));
    }

    /// <summary>The code that nearly all of the documents hold, in them and in the sources.</summary>
    public IEnumerable<(int Text, WordRange Words)> Code(int textCount)
    {
        // Copies of one program have one vote between them.
        var byContent = EqualityComparer<int>.Create((a, b) => WordsOf(a).SequenceEqual(WordsOf(b)), text => WordsOf(text).Length);
        var seen = new HashSet<int>(byContent);
        bool[] votes = [.. Enumerable.Range(0, documentCount).Select(text => corpus.HasCode(text) && seen.Add(text))];
        if (seen.Count < FewestPrograms)
        {
            return [];
        }

        bool[] isCommon = FindCommon(votes, Math.Max(FewestPrograms, (int)Math.Ceiling(ShareOfPrograms * seen.Count)));
        return Enumerable.Range(0, textCount).Where(corpus.HasCode).SelectMany(text =>
        {
            List<WordRange> runs = RunsOf(text, isCommon, codeOnly: true);
            int length = corpus.Counted(text).Code;
            bool isKeptWhole = length <= LongestTinyProgram && length - runs.Sum(run => run.Length) < 2 * corpus.MinWords;
            return isKeptWhole ? [] : runs.Select(run => (text, run));
        });
    }

    private ReadOnlySpan<int> WordsOf(int text) => corpus.Words.AsSpan(corpus.Extent(text).Start..corpus.Extent(text).End);

    private bool[] FindCommon(bool[] votes, int needed)
    {
        bool[] isCommon = new bool[index.Count];
        for (int phrase = 0; phrase < isCommon.Length; phrase++)
        {
            int holders = 0;
            for (ReadOnlySpan<int> positions = index.Positions(phrase); holders < needed && holders + positions.Length >= needed;)
            {
                int text = corpus.TextAt(positions[0]);
                holders += text < votes.Length && votes[text] ? 1 : 0;
                positions = positions[Sorted.CountBelow(positions, corpus.Extent(text).End)..];
            }

            isCommon[phrase] = holders == needed;
        }

        return isCommon;
    }

    private List<WordRange> RunsOf(int text, bool[] isCommon, bool codeOnly)
    {
        var runs = new List<WordRange>();
        WordRange extent = corpus.Extent(text);
        for (int at = extent.Start; at < extent.End; at++)
        {
            if (index.PhraseAt(at) is not (not PhraseIndex.None and int phrase) || !isCommon[phrase])
            {
                continue;
            }

            var words = new WordRange(at, corpus.PhraseEnd(at, extent.End));
            if (codeOnly && corpus.Code.Count(words) < words.Length)
            {
                continue;
            }

            if (runs.Count > 0 && runs[^1].End >= at)
            {
                runs[^1] = runs[^1] with { End = words.End };
            }
            else
            {
                runs.Add(words);
            }
        }

        return runs;
    }
}
