namespace Lodestone.Fingerprints;

/// <summary>What a <see cref="PassageFinder"/> comparison found.</summary>
public sealed class PassageReport
{
    internal PassageReport(
        IReadOnlyList<DocumentPair> pairs, long pairCount, long flaggedCount, ComparedText[] documents, ComparedText[] sources) =>
        (Pairs, PairCount, FlaggedCount, Documents, Sources) = (pairs, pairCount, flaggedCount, documents, sources);

    /// <summary>
    /// The pairs that share a passage: by falling <see cref="DocumentPair.Share"/>, then by falling words matched, then by index.
    /// </summary>
    public IReadOnlyList<DocumentPair> Pairs { get; }

    /// <summary>How many pairs there would be without <see cref="PassageOptions.MaxPairs"/>.</summary>
    public long PairCount { get; }

    /// <summary>How many of those are flagged.</summary>
    public long FlaggedCount { get; }

    /// <summary>What was compared of each document, in the order given.</summary>
    public IReadOnlyList<ComparedText> Documents { get; }

    /// <summary>What was compared of each source, in the order given.</summary>
    public IReadOnlyList<ComparedText> Sources { get; }
}

/// <summary>How much of one text took part in a comparison.</summary>
public sealed class ComparedText
{
    internal ComparedText(int words, IReadOnlyList<Range> leftOut) => (WordCount, LeftOut) = (words, leftOut);

    /// <summary>The number of its words, less those left out. Its shares are fractions of this.</summary>
    public int WordCount { get; }

    /// <summary>The characters left out as template text or as common phrases, in order.</summary>
    public IReadOnlyList<Range> LeftOut { get; }
}
