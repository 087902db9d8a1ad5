using System.Text;

namespace Lodestone.Fingerprints;

/// <summary>
/// Decides whether an invisible character inside a word stands for a space. As with hyphens, the texts are the dictionary:
/// a word comes apart if no text has it whole, and its pieces are words or it is far too long to be one.
/// </summary>
internal sealed class HiddenGaps(WordSplitter splitter, Vocabulary vocabulary)
{
    private const int LongestWord = 30;
    private const double ShortestMeanWord = 2.5;

    // A compound with soft hyphens comes apart too, but into few words.
    private const int MostPartsOfACompound = 4;

    private bool[] _isPlain = [];

    /// <summary>Learns the words that stand somewhere with nothing invisible inside.</summary>
    public void Learn(Word[][] words, List<int>[] gapped)
    {
        _isPlain = new bool[vocabulary.Limit];
        for (int text = 0; text < words.Length; text++)
        {
            for (int at = 0, next = 0; at < words[text].Length; at++)
            {
                bool hasGap = next < gapped[text].Count && gapped[text][next] == at;
                next += hasGap ? 1 : 0;
                _isPlain[words[text][at].Number] |= !hasGap;
            }
        }
    }

    /// <summary>The words of a text once its gaps are judged. Words whose gaps no honest writer makes go into a list.</summary>
    public Word[] Mend(string text, Word[] words, List<int> gapped, List<Range> telling)
    {
        var mended = new List<Word>(words.Length);
        int copied = 0;
        foreach (int at in gapped)
        {
            mended.AddRange(words.AsSpan(copied..at));
            copied = at + 1;
            Word word = words[at];
            List<Word> parts = _isPlain[word.Number] ? [word] : TakeApart(text, word);
            mended.AddRange(parts);

            // Persian and the scripts of India are spelled with joiners.
            bool isTelling = parts.Count > MostPartsOfACompound || HasGapButSoftHyphens(word.In(text));
            if (isTelling && Letters.IsEuropean(text[word.Start]))
            {
                telling.AddRange(parts.Select(part => part.Start..part.End));
            }
        }

        return [.. mended, .. words.AsSpan(copied)];
    }

    private static bool HasGapButSoftHyphens(ReadOnlySpan<char> word)
    {
        foreach (Rune rune in word.EnumerateRunes())
        {
            if (rune.Value != Hyphenation.SoftHyphen && Letters.IsInvisible(rune.Value))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsKnown(string spelling) => vocabulary.Find(spelling) is int word && word < _isPlain.Length && _isPlain[word];

    private List<Word> TakeApart(string text, Word word)
    {
        List<Word> fragments = splitter.SplitAtGaps(text, word);
        var parts = new List<Word>();
        (int letters, int knownLetters) = (0, 0);
        for (int at = 0; at < fragments.Count;)
        {
            (int count, string spelling) = LongestKnown(fragments, at);
            parts.Add(new Word(vocabulary.Add(spelling, WordKind.Word), fragments[at].Start, fragments[at + count - 1].End));
            letters += spelling.Length;
            knownLetters += IsKnown(spelling) ? spelling.Length : 0;
            at += count;
        }

        bool areWords = letters >= ShortestMeanWord * parts.Count && (2 * knownLetters > letters || letters > LongestWord);
        return areWords || knownLetters == letters ? parts : [word];
    }

    /// <summary>The most fragments from one on that spell a known word, or else that one alone.</summary>
    private (int Count, string Spelling) LongestKnown(List<Word> fragments, int first)
    {
        string spelling = vocabulary.SpellingOf(fragments[first].Number);
        (int, string) longest = (1, spelling);
        for (int next = first + 1; next < fragments.Count && spelling.Length < LongestWord; next++)
        {
            spelling += vocabulary.SpellingOf(fragments[next].Number);
            longest = IsKnown(spelling) ? (next + 1 - first, spelling) : longest;
        }

        return longest;
    }
}
