using System.Collections;

namespace Lodestone.Fingerprints;

/// <summary>Gathers pairs from several threads and keeps the best, in memory that follows the number wanted.</summary>
internal sealed class PairRanking(int wanted)
{
    private readonly Lock _gate = new();
    private readonly List<DocumentPair[]> _batches = [];
    private long _held;
    private DocumentPair? _worstKept;

    public long PairCount { get; private set; }

    public long FlaggedCount { get; private set; }

    /// <summary>A pair that as many as are wanted equal or beat, once there is one. Those after it need not be added.</summary>
    public DocumentPair? Bar
    {
        get
        {
            lock (_gate)
            {
                return _worstKept;
            }
        }
    }

    /// <summary>Adds some pairs, and counts those and the ones that were passed over.</summary>
    /// <returns>The new <see cref="PairCount"/>.</returns>
    public long Add(DocumentPair[] pairs, int found, int flagged)
    {
        lock (_gate)
        {
            PairCount += found;
            FlaggedCount += flagged;
            _batches.Add(pairs);
            _held += pairs.Length;
            if (_held - wanted > wanted / 2)
            {
                DocumentPair[] kept = [.. Best()];
                _batches.Clear();
                _batches.Add(kept);
                (_held, _worstKept) = (kept.Length, kept[^1]);
            }

            return PairCount;
        }
    }

    /// <summary>Flags further pairs, kept or not, once all have been added.</summary>
    public void Flag(HashSet<(int A, int B)> pairs)
    {
        FlaggedCount += pairs.Count;
        foreach (DocumentPair[] batch in pairs.Count == 0 ? [] : _batches)
        {
            foreach (ref DocumentPair pair in batch.AsSpan())
            {
                pair = pairs.Contains((pair.A, pair.B)) ? pair with { IsFlagged = true } : pair;
            }
        }
    }

    public IReadOnlyList<DocumentPair> Best()
    {
        // Keys sort faster than the pairs, which are larger and hold a reference.
        var ranks = new Rank[_held];
        int filled = 0;
        for (int batch = 0; batch < _batches.Count; batch++)
        {
            for (int index = 0; index < _batches[batch].Length; index++)
            {
                ranks[filled++] = new Rank(_batches[batch][index], batch, index);
            }
        }

        ranks.AsSpan().Sort();
        Array.Resize(ref ranks, Math.Min(ranks.Length, wanted));
        return new RankedPairs([.. _batches], ranks);
    }

    public static bool RanksBefore(DocumentPair x, DocumentPair y) => new Rank(x, 0, 0).CompareTo(new Rank(y, 0, 0)) < 0;

    /// <summary>The pairs in order, but left where they are: a sorted copy would double their memory.</summary>
    private sealed class RankedPairs(DocumentPair[][] batches, Rank[] ranks) : IReadOnlyList<DocumentPair>
    {
        public int Count => ranks.Length;

        public DocumentPair this[int index] =>
            (uint)index < (uint)Count ? PairOf(ranks[index]) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<DocumentPair> GetEnumerator() => ranks.Select(PairOf).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        private DocumentPair PairOf(Rank rank) => batches[rank.Batch][rank.Index];
    }

    /// <summary>What orders a pair, and where the pair is kept.</summary>
    private readonly struct Rank(DocumentPair pair, int batch, int index) : IComparable<Rank>
    {
        private readonly double _share = pair.Share;
        private readonly int _words = pair.AWordCount + pair.BWordCount;
        private readonly int _a = pair.A;
        private readonly int _b = pair.B;

        public int Batch => batch;

        public int Index => index;

        public int CompareTo(Rank other) =>
            _share != other._share ? (_share > other._share ? -1 : 1)
            : _words != other._words ? other._words - _words
            : _a != other._a ? _a - other._a
            : _b - other._b;
    }
}
