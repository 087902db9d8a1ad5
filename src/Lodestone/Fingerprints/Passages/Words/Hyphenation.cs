namespace Lodestone.Fingerprints;

/// <summary>
/// Mends words that a hyphen breaks at the end of a line. "exam-/ple" is one word and "well-/known" two, and the texts
/// themselves are the dictionary: the halves stay apart only if each is used as a word and their sum is not.
/// </summary>
internal static class Hyphenation
{
    public const char SoftHyphen = '\u00AD';

    public static void Mend(IReadOnlyList<string> texts, Word[][] words, Vocabulary vocabulary)
    {
        bool[] isUsedWhole = new bool[vocabulary.Limit];
        var broken = new List<int>();
        for (int text = 0; text < words.Length; text++)
        {
            if (NoteWholeWords(texts[text], words[text], isUsedWhole))
            {
                broken.Add(text);
            }
        }

        foreach (int text in broken)
        {
            words[text] = Join(texts[text], words[text], vocabulary, isUsedWhole);
        }
    }

    /// <returns>Whether any word is broken.</returns>
    private static bool NoteWholeWords(string text, Word[] words, bool[] isUsedWhole)
    {
        bool any = false;
        bool breakBefore = false;
        for (int at = 0; at < words.Length; at++)
        {
            bool breakAfter = IsBrokenAfter(text, words, at);
            isUsedWhole[words[at].Number] |= !breakBefore && !breakAfter;
            any |= breakAfter;
            breakBefore = breakAfter;
        }

        return any;
    }

    private static Word[] Join(string text, Word[] words, Vocabulary vocabulary, bool[] isUsedWhole)
    {
        var mended = new List<Word>(words.Length);
        for (int at = 0; at < words.Length; at++)
        {
            Word word = words[at];
            if (IsBrokenAfter(text, words, at))
            {
                Word next = words[at + 1];
                int sum = vocabulary.Add(vocabulary.SpellingOf(word.Number) + vocabulary.SpellingOf(next.Number), WordKind.Word);
                bool isCompound = isUsedWhole[word.Number] && isUsedWhole[next.Number] && !(sum < isUsedWhole.Length && isUsedWhole[sum]);
                if (!isCompound || text[word.End] == SoftHyphen)
                {
                    word = new Word(sum, word.Start, next.End);
                    at++;
                }
            }

            mended.Add(word);
        }

        return [.. mended];
    }

    private static bool IsBrokenAfter(string text, Word[] words, int at)
    {
        int end = words[at].End;
        if (at + 1 == words.Length || words[at + 1].Start <= end || text[end] is not ('-' or '\u2010' or SoftHyphen))
        {
            return false;
        }

        ReadOnlySpan<char> between = text.AsSpan((end + 1)..words[at + 1].Start);
        return between.IsWhiteSpace() && between.ContainsAny('\n', '\r', '\f')
            && !Vocabulary.IsHalfAWord(words[at].Number) && !Vocabulary.IsHalfAWord(words[at + 1].Number);
    }
}
