using System.Runtime.InteropServices;

namespace Lodestone.Fingerprints.Duplicates;

/// <summary>A set of sources that hold some chunk: its parent set and one later source.</summary>
internal struct Holders
{
    public int Parent;
    public int Source;
    public int Count;

    /// <summary>An ancestor, spaced as in a skew-binary number, so that any other is a logarithmic number of steps away.</summary>
    public int Jump;
    public int LatestChild;

    /// <summary>The bytes of the chunks that, among the sources up to <see cref="Source"/>, exactly these hold.</summary>
    public long Bytes;
}

/// <summary>The sets of sources that hold a chunk, by number. Set 0 is empty, and is the root.</summary>
internal sealed class HolderTree
{
    private readonly List<Holders> _sets = [new Holders { Source = -1 }];

    // The sets that source s made are those from _firstSets[s] to just before _firstSets[s + 1].
    private readonly List<int> _firstSets = [1];

    /// <summary>The number of ended sources, which is also the number of the one being added.</summary>
    public int SourceCount => _firstSets.Count - 1;

    public ref Holders this[int set] => ref CollectionsMarshal.AsSpan(_sets)[set];

    /// <summary>Gives the set that holds a chunk once the source being added holds it too.</summary>
    public int AddHolder(int set, int chunkLength)
    {
        Holders parent = this[set];
        if (parent.Source == SourceCount)
        {
            return set;
        }

        if (parent.LatestChild < _firstSets[^1])
        {
            Holders far = this[parent.Jump];
            int jump = parent.Count - far.Count == far.Count - this[far.Jump].Count ? far.Jump : set;
            this[set].LatestChild = _sets.Count;
            _sets.Add(new Holders { Parent = set, Source = SourceCount, Count = parent.Count + 1, Jump = jump });
        }

        int child = this[set].LatestChild;
        this[child].Bytes += chunkLength;
        return child;
    }

    public void EndSource() => _firstSets.Add(_sets.Count);

    /// <summary>The sets in which a source is the latest, but not the only one.</summary>
    public IEnumerable<Holders> SharedSetsOf(int source) =>
        _sets.Take(_firstSets[source].._firstSets[source + 1]).Where(set => set.Count > 1);

    public bool Holds(int set, int source)
    {
        // Sources fall on the way to the root.
        while (this[set].Source > source)
        {
            set = this[this[set].Jump].Source >= source ? this[set].Jump : this[set].Parent;
        }

        return this[set].Source == source;
    }
}
