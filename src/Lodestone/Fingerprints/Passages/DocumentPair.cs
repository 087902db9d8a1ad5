namespace Lodestone.Fingerprints;

/// <summary>Two texts and the passages that they share.</summary>
public readonly struct DocumentPair
{
    private readonly int _aTotal;
    private readonly int _bTotal;
    private readonly ArraySegment<Passage> _passages;

    internal DocumentPair((int Index, int Matched, int Total) a, (int Index, int Matched, int Total) b, bool isFlagged)
    {
        (A, AWordCount, _aTotal) = a;
        (B, BWordCount, _bTotal) = b;
        IsFlagged = isFlagged;
    }

    private DocumentPair(DocumentPair pair, ArraySegment<Passage> passages)
    {
        this = pair;
        _passages = passages;
    }

    /// <summary>The index of one document.</summary>
    public int A { get; }

    /// <summary>The index of the other document, or of the source.</summary>
    public int B { get; }

    /// <summary>How many of A's words match inside passages. A word in several passages counts once.</summary>
    public int AWordCount { get; }

    /// <summary>How many of B's words match inside passages.</summary>
    public int BWordCount { get; }

    /// <summary>The fraction of A's words that match inside passages.</summary>
    public double AShare => (double)AWordCount / Math.Max(1, _aTotal);

    /// <summary>The fraction of B's words that match inside passages.</summary>
    public double BShare => (double)BWordCount / Math.Max(1, _bTotal);

    /// <summary>The larger of the two shares, so that a short text inside a long one ranks high.</summary>
    public double Share => Math.Max(AShare, BShare);

    /// <summary>
    /// Whether the pair is worth reading; it is no verdict. Prose must reach <see cref="PassageOptions.FlagShare"/> with more
    /// than a few stock phrases. Code must also stand out from what these programs share with the others.
    /// </summary>
    public bool IsFlagged { get; internal init; }

    /// <summary>The passages, in A's order. They overlap in one text where the other repeats or reorders its words.</summary>
    public IReadOnlyList<Passage> Passages => _passages.Array is null ? ArraySegment<Passage>.Empty : _passages;

    internal DocumentPair With(ArraySegment<Passage> passages) => new(this, passages);
}
