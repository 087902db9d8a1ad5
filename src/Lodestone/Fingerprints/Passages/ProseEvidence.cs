namespace Lodestone.Fingerprints;

/// <summary>
/// Decides when shared prose is worth a flag. People who write on one subject hit on its stock phrases, so a few short
/// passages weigh little or nothing, while a sentence weighs all its words.
/// </summary>
internal sealed class ProseEvidence(Corpus corpus, double flagShare)
{
    public const double UsualFlagShare = 0.06;

    // In different words: a formula or a term that repeats itself is no more telling for that.
    private const int LongestStockPhrase = 8;
    private const int ShortestSentence = 12;

    // Three stock phrases are forgiven. Many short passages are evidence again.
    private const int MostWordsForgiven = 3 * LongestStockPhrase;

    // A passage this long is a sentence, whatever its words.
    private const int LongestPassageWeighed = 4 * ShortestSentence;

    // In a very short text one stock phrase is a large share.
    private const int FewestFlaggedWords = 10;

    // Stock phrases shared with a whole class add up, but not to this.
    private const double ShareBeyondChance = 0.5;

    /// <summary>Whether one side of a pair may be flagged, if its passages weigh enough.</summary>
    public bool IsLargeEnough(int matched, int total) => matched > 0 && (double)matched / total >= flagShare;

    /// <summary>Whether one side of a pair is flagged, given the sum of what the pair's passages weigh.</summary>
    public bool Flags(int matched, int total, int weight)
    {
        int evidence = Math.Max(matched - MostWordsForgiven, Math.Min(matched, weight));
        bool weighsEnough = matched >= FewestFlaggedWords && (double)evidence / total >= Math.Min(flagShare, UsualFlagShare);
        return IsLargeEnough(matched, total) && (weighsEnough || matched >= ShareBeyondChance * total);
    }

    /// <summary>Whether a text is flagged for what it shares with all others together.</summary>
    public bool FlagsInAll(int matched, int inSentences, int total) =>
        IsLargeEnough(inSentences, total) || (IsLargeEnough(matched, total) && matched >= ShareBeyondChance * total);

    /// <summary>What a passage weighs, in words; and whether that is all of its words, as for a sentence.</summary>
    public (int Weight, bool IsSentence) Weigh(ReadOnlySpan<Run> runs, int words)
    {
        if (words <= LongestStockPhrase || words > LongestPassageWeighed)
        {
            return words <= LongestStockPhrase ? (0, false) : (words, true);
        }

        Span<int> seen = stackalloc int[2 * ShortestSentence];
        (int count, int halves) = (0, 0);
        foreach (Run run in runs)
        {
            foreach (int word in corpus.Words.AsSpan(run.Own.Start..run.Own.End))
            {
                if (!Vocabulary.IsToken(word) && !seen[..count].Contains(word))
                {
                    seen[count++] = word;
                    halves += Corpus.Halves(word);
                }

                if (halves >= 2 * ShortestSentence)
                {
                    return (words, true);
                }
            }
        }

        // From nothing for a stock phrase up to the whole for a sentence.
        return (Math.Max(0, (halves / 2) - LongestStockPhrase) * ShortestSentence / (ShortestSentence - LongestStockPhrase), false);
    }
}
