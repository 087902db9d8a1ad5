namespace Lodestone.Fingerprints;

/// <summary>What a <see cref="PassageFinder"/> comparison found.</summary>
public sealed class PassageReport
{
    internal PassageReport(IReadOnlyList<DocumentPair> pairs, long pairCount, long flaggedCount) =>
        (Pairs, PairCount, FlaggedCount) = (pairs, pairCount, flaggedCount);

    /// <summary>
    /// The pairs that share a passage: by falling <see cref="DocumentPair.Share"/>, then by falling words matched, then by index.
    /// </summary>
    public IReadOnlyList<DocumentPair> Pairs { get; }

    /// <summary>How many pairs there would be without <see cref="PassageOptions.MaxPairs"/>.</summary>
    public long PairCount { get; }

    /// <summary>How many of those are flagged.</summary>
    public long FlaggedCount { get; }

    /// <summary>What was compared of each document, in the order given.</summary>
    public IReadOnlyList<ComparedText> Documents { get; internal init; } = [];

    /// <summary>What was compared of each source, in the order given.</summary>
    public IReadOnlyList<ComparedText> Sources { get; internal init; } = [];

    /// <summary>What was read of each template. One that <see cref="ComparedText.IsTooShort"/> has left nothing out.</summary>
    public IReadOnlyList<ComparedText> Templates { get; internal init; } = [];
}

/// <summary>How much of one text took part in a comparison, and what it shares with all the others.</summary>
public sealed class ComparedText
{
    internal ComparedText(int words, IReadOnlyList<Range> leftOut) => (WordCount, LeftOut) = (words, leftOut);

    /// <summary>The number of its words, less those left out. Its shares are fractions of this.</summary>
    public int WordCount { get; }

    /// <summary>The characters left out as template text, as common phrases or code, or at the caller's wish, in order.</summary>
    public IReadOnlyList<Range> LeftOut { get; }

    /// <summary>Whether too few words count for a passage, so that sharing nothing says nothing.</summary>
    public bool IsTooShort { get; internal init; }

    /// <summary>The fraction of its words that match in any pair, kept or not.</summary>
    public double Share { get; internal init; }

    /// <summary>The characters of the words that match in any pair, in order.</summary>
    public IReadOnlyList<Range> Matched { get; internal init; } = [];

    /// <summary>
    /// Whether it is a document that is in a flagged pair, or whose prose is pieced together from several texts: half of it
    /// matches, or its whole sentences that do reach <see cref="PassageOptions.FlagShare"/>.
    /// </summary>
    public bool IsFlagged { get; internal init; }

    /// <summary>Its words with look-alike letters of another alphabet, if they are too many for an accident.</summary>
    public IReadOnlyList<Range> LookAlikeWords { get; internal init; } = [];

    /// <summary>Its words with an invisible character inside or in place of a space, if they are too many for an accident.</summary>
    public IReadOnlyList<Range> InvisiblyMarkedWords { get; internal init; } = [];
}
