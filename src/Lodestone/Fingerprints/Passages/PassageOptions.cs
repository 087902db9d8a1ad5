namespace Lodestone.Fingerprints;

/// <summary>The settings of a <see cref="PassageFinder"/> comparison.</summary>
public sealed record PassageOptions
{
    /// <summary>
    /// The fewest documents on which <see cref="IgnoreCommon"/> acts. In a smaller set, half may be one group that copied.
    /// </summary>
    public static int FewestDocumentsForCommon => 10;

    /// <summary>
    /// The shortest run of equal words that starts a passage, from 2 to 100. A character of a script without spaces counts
    /// as half a word here. The default is 5: people who write on one subject often hit on the same three or four words.
    /// </summary>
    public int MinWords
    {
        get;
        init => field = value is >= 2 and <= 100
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "MinWords is from 2 to 100.");
    } = 5;

    /// <summary>Texts that everyone was given. Words that match one of them are left out: they neither match nor count.</summary>
    public IReadOnlyList<string> Templates
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = [];

    /// <summary>Whether to leave out, too, every run of <see cref="MinWords"/> words that more than half of the documents hold.</summary>
    public bool IgnoreCommon { get; init; }

    /// <summary>Whether <see cref="PassageFinder.CompareAll"/> compares the documents with the sources alone.</summary>
    public bool SourcesOnly { get; init; }

    /// <summary>
    /// The <see cref="DocumentPair.Share"/> from which a pair or a document may be flagged, from 0 to 1. The default
    /// is 0.06: one sentence in an answer of 200 words.
    /// </summary>
    public double FlagShare
    {
        get;
        init => field = Fraction(value);
    } = ProseEvidence.UsualFlagShare;

    /// <summary>The <see cref="DocumentPair.Share"/> below which a pair is dropped, from 0 (the default) to 1.</summary>
    public double MinShare
    {
        get;
        init => field = Fraction(value);
    }

    /// <summary>How many of the highest-ranked pairs to keep; all by default. The rest are counted but take no memory.</summary>
    public int MaxPairs
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "MaxPairs must be positive.");
    } = int.MaxValue;

    /// <summary>
    /// Is told, each time a document is finished, how many pairs have been found so far; from any thread and in no fixed order.
    /// </summary>
    public IProgress<long>? Progress { get; init; }

    private static double Fraction(double value) =>
        value is >= 0 and <= 1 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A share is from 0 to 1.");
}
