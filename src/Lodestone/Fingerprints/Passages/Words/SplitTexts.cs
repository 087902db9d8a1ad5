namespace Lodestone.Fingerprints;

/// <summary>The words of some texts as a reader sees them, and the disguises that were seen through.</summary>
internal sealed class SplitTexts
{
    // Slips of the keyboard and text pasted from the web leave a few odd words in honest work.
    private const int FewestDisguisedWords = 3;
    private const double LeastDisguisedShare = 0.02;
    private const int DisguisedWordsInAnyLength = 20;

    public SplitTexts(IReadOnlyList<PassageText> texts, Vocabulary vocabulary, CancellationToken cancellationToken)
    {
        var splitter = new WordSplitter(vocabulary);
        Words = new Word[texts.Count][];
        LookAlikeWords = new Range[texts.Count][];
        InvisiblyMarkedWords = new Range[texts.Count][];
        string[] characters = new string[texts.Count];
        var oddities = new Oddities[texts.Count];
        for (int text = 0; text < texts.Count; text++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            List<Range> reversed = [];
            characters[text] = Overrides.Undo(texts[text].Text, reversed);
            (Words[text], oddities[text]) = splitter.Split(characters[text], texts[text].Tokens);
            oddities[text].Marked.AddRange(reversed);
        }

        var gaps = new HiddenGaps(splitter, vocabulary);
        if (Array.Exists(oddities, found => found.Gapped.Count > 0))
        {
            gaps.Learn(Words, Array.ConvertAll(oddities, found => found.Gapped));
        }

        for (int text = 0; text < texts.Count; text++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            (List<int> gapped, List<Range> marked) = (oddities[text].Gapped, oddities[text].Marked);
            Word[] words = Words[text] = gapped.Count == 0 ? Words[text] : gaps.Mend(characters[text], Words[text], gapped, marked);
            List<int> respelled = oddities[text].MayHoldLookAlikes ? LookAlikes.Mend(characters[text], words, splitter) : [];
            List<Range> lookAlikes = respelled.ConvertAll(at => words[at].Start..words[at].End);
            LookAlikeWords[text] = IfDeliberate(lookAlikes, characters[text], words.Length);
            InvisiblyMarkedWords[text] = IfDeliberate(marked, characters[text], words.Length);
        }

        Hyphenation.Mend(characters, Words, vocabulary);
    }

    public Word[][] Words { get; }

    public Range[][] LookAlikeWords { get; }

    public Range[][] InvisiblyMarkedWords { get; }

    private static Range[] IfDeliberate(List<Range> odd, string text, int wordCount)
    {
        int different = odd.Select(word => text[word]).Distinct().Take(DisguisedWordsInAnyLength).Count();
        bool isDense = different >= FewestDisguisedWords && odd.Count >= LeastDisguisedShare * wordCount;
        return isDense || different == DisguisedWordsInAnyLength ? [.. odd.OrderBy(word => word.Start.Value)] : [];
    }
}
