using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Sets;

/// <summary>
/// Picks among the patterns at one start: a hit and the chain of patterns that are prefixes of it. Whether a prefix
/// ends at a boundary is nearly always decided inside the hit's own pattern, so it is settled here, once, and a search
/// tests only the few prefixes that end within a character of the hit's end. That keeps {a, aa, aaa, …} linear.
/// </summary>
internal sealed class PrefixChains<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly PatternTable<T> _patterns;
    private readonly BoundaryRule<T> _boundary;
    private readonly bool _lowestWins;
    private readonly int[]? _nextDuplicate;

    // The longest pattern that is a proper prefix of each, or -1. For {a, ab, abc} it is [-1, 0, 1].
    private readonly int[] _parent;

    // The best of the prefixes that are known to end at a boundary, or -1.
    private readonly int[] _settled;

    // For overlapping matches only.
    private readonly Link[] _links;

    public PrefixChains(PatternTable<T> patterns, PatternGroup<T>[] groups, MatchKind kind, BoundaryRule<T> boundary, int[]? nextDuplicate)
    {
        (_patterns, _boundary, _nextDuplicate) = (patterns, boundary, nextDuplicate);
        _lowestWins = kind == MatchKind.LeftmostFirst;
        _parent = new int[patterns.Count];
        Array.Fill(_parent, -1);
        for (int group = 0; group < groups.Length; group++)
        {
            foreach ((int pattern, int parent) in groups[group].Dictionary.Parents())
            {
                _parent[pattern] = parent;
                for (int shorter = group - 1; shorter >= 0 && _parent[pattern] < 0; shorter--)
                {
                    _parent[pattern] = groups[shorter].Dictionary.LongestPrefixOf(patterns[pattern]);
                }
            }
        }

        // A chain is no longer than its pattern, so walking all of them is linear.
        _settled = new int[patterns.Count];
        _links = nextDuplicate is null ? [] : new Link[patterns.Count];
        for (int pattern = 0; pattern < patterns.Count; pattern++)
        {
            int best = -1;
            int links = 0;
            bool isPlain = nextDuplicate is not null && boundary.AllowsAll;
            for (int prefix = pattern; prefix >= 0; prefix = _parent[prefix], links++)
            {
                isPlain = isPlain && nextDuplicate![prefix] == 0;
                int length = patterns.LengthOf(prefix);
                if (length <= patterns.LengthOf(pattern) - Unsettled && boundary.CanEnd(patterns[pattern], length))
                {
                    best = Better(best, prefix);
                }
            }

            _settled[pattern] = best;
            int next = _parent[pattern] < 0 ? pattern : _parent[pattern];
            if (isPlain && links <= byte.MaxValue && patterns.LengthOf(pattern) <= ushort.MaxValue)
            {
                _links[pattern] = new(next, (ushort)patterns.LengthOf(next), (byte)links);
            }
        }
    }

    public long MemoryUsage => (4L * (_parent.Length + _settled.Length + (_nextDuplicate?.Length ?? 0))) + (8L * _links.Length);

    // How near to a pattern's end a prefix must end for the text beyond to matter.
    private int Unsettled => _boundary.AllowsAll ? 0 : BoundaryRule<T>.Reach;

    /// <summary>The pattern that wins at a hit's start, or -1 if none there meets the boundary rule.</summary>
    public int Winner(ReadOnlySpan<T> text, PatternMatch hit) =>
        _boundary.CanStart(text, hit.Index) ? Best(text, hit.Index, hit.PatternIndex) : -1;

    /// <summary>Lists a hit's occurrences quickly. Returns 0 if they do not fit or take <see cref="ListOccurrences"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ListPlainly(PatternMatch hit, Span<PatternMatch> matches)
    {
        Link link = _links[hit.PatternIndex];
        int count = link.PlainCount;
        if ((uint)(count - 1) >= (uint)matches.Length)
        {
            return 0;
        }

        // Two links whether or not there are two, since a loop would be mispredicted at each hit. The last repeats itself.
        matches[count - 1] = hit;
        matches[count - 2 - ((count - 2) >> 31)] = new(hit.Index, link.NextLength, link.Next);
        int index = count - 3;
        do
        {
            link = _links[link.Next];
            matches[index & ~(index >> 31)] = new(hit.Index, link.NextLength, link.Next);
        }
        while (--index >= 0);

        return count;
    }

    /// <summary><see cref="ListPlainly(PatternMatch, Span{PatternMatch})"/> for as many hits as it takes.</summary>
    [MethodImpl(Compile.Hot)]
    public (int Taken, int Listed) ListPlainly(ReadOnlySpan<PatternMatch> hits, Span<PatternMatch> matches)
    {
        (int taken, int listed) = (0, 0);
        for (; taken < hits.Length && ListPlainly(hits[taken], matches[listed..]) is > 0 and int count; taken++)
        {
            listed += count;
        }

        return (taken, listed);
    }

    /// <summary>Lists every occurrence at a hit's start, by length and then index.</summary>
    public void ListOccurrences(ReadOnlySpan<T> text, PatternMatch hit, HitQueue queue)
    {
        queue.BeginOccurrences(hit.Index);
        for (int pattern = Winner(text, hit); pattern >= 0; pattern = _parent[pattern] < 0 ? -1 : Best(text, hit.Index, _parent[pattern]))
        {
            int first = queue.Occurrences.Length;
            int twin = pattern;
            do
            {
                queue.AddOccurrence(twin);
                twin = _nextDuplicate![twin];
            }
            while (twin != 0);

            queue.Occurrences[first..].Reverse();
        }

        queue.Occurrences.Reverse();
    }

    private int Best(ReadOnlySpan<T> text, int start, int longest)
    {
        int best = -1;
        int settledLength = _patterns.LengthOf(longest) - Unsettled;
        for (int prefix = longest; prefix >= 0 && _patterns.LengthOf(prefix) > settledLength; prefix = _parent[prefix])
        {
            if (_boundary.CanEnd(text, start + _patterns.LengthOf(prefix)))
            {
                best = Better(best, prefix);
            }
        }

        return Better(best, _settled[longest]);
    }

    // -1 is no pattern, and as an unsigned number it loses to any.
    private int Better(int longer, int shorter) => longer < 0 || (_lowestWins && (uint)shorter < (uint)longer) ? shorter : longer;

    /// <summary>
    /// A pattern's parent, or itself if it has none, and how many patterns its chain has. That is 0 where a boundary or a
    /// duplicate has a say in what occurs.
    /// </summary>
    private readonly record struct Link(int Next, ushort NextLength, byte PlainCount);
}
