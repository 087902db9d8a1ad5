using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Sets;

/// <summary>
/// Aho–Corasick over the bytes of the reversed patterns. Run backwards, it names the longest pattern that starts at
/// each position without ever rescanning, which a forward automaton cannot do for leftmost matches: {a, aᵐb} on aⁿ.
/// Nodes are numbered breadth first, so a node's children are a run of numbers and a node costs 13 bytes.
/// </summary>
internal sealed class ReverseAutomaton
{
    public const int Root = 0;

    private readonly int[] _fromRoot = new int[256];
    private readonly byte[] _labels;
    private readonly int[] _firstChild;
    private readonly int[] _longest;
    private readonly int[] _failure;

    private ReverseAutomaton(byte[] labels, int[] firstChild, int[] longest)
    {
        (_labels, _firstChild, _longest) = (labels, firstChild, longest);
        _failure = new int[labels.Length];
        for (int child = firstChild[Root]; child < firstChild[Root + 1]; child++)
        {
            _fromRoot[labels[child]] = child;
        }

        for (int node = 1; node < labels.Length; node++)
        {
            longest[node] = longest[node] >= 0 ? longest[node] : longest[_failure[node]];
            for (int child = firstChild[node]; child < firstChild[node + 1]; child++)
            {
                _failure[child] = Step(_failure[node], labels[child]);
            }
        }
    }

    public long MemoryUsage => (13L * _labels.Length) + (4 * _fromRoot.Length);

    public static ReverseAutomaton Of<T>(PatternTable<T> patterns)
        where T : unmanaged, IBinaryInteger<T>
    {
        List<byte> labels = [0];
        List<int> firstChild = [];
        List<int> longest = [-1];

        // The patterns still going at this depth, node after node, and how many of them each node has.
        int[] members = [.. Enumerable.Range(0, patterns.Count)];
        int[] nextMembers = new int[patterns.Count];
        var sizes = new Queue<int>([patterns.Count]);
        int[] slots = new int[256];
        for (int depth = 0; sizes.Count > 0; depth++)
        {
            int read = 0;
            int write = 0;
            for (int nodes = sizes.Count; nodes > 0; nodes--)
            {
                int node = firstChild.Count;
                firstChild.Add(labels.Count);
                Span<int> group = members.AsSpan(read, sizes.Dequeue());
                read += group.Length;
                foreach (int pattern in group)
                {
                    int label = ByteFromEnd(patterns, pattern, depth);
                    if (label < 0)
                    {
                        longest[node] = longest[node] >= 0 ? longest[node] : pattern;
                    }
                    else if (slots[label]++ == 0)
                    {
                        labels.Add((byte)label);
                        longest.Add(-1);
                    }
                }

                // A stable counting sort by label, which keeps the lowest of equal patterns first.
                ReadOnlySpan<byte> children = CollectionsMarshal.AsSpan(labels)[firstChild[node]..];
                foreach (byte label in children)
                {
                    sizes.Enqueue(slots[label]);
                    (slots[label], write) = (write, write + slots[label]);
                }

                foreach (int pattern in group)
                {
                    if (ByteFromEnd(patterns, pattern, depth) is >= 0 and int label)
                    {
                        nextMembers[slots[label]++] = pattern;
                    }
                }

                foreach (byte label in children)
                {
                    slots[label] = 0;
                }
            }

            (members, nextMembers) = (nextMembers, members);
        }

        firstChild.Add(labels.Count);
        return new([.. labels], [.. firstChild], [.. longest]);
    }

    /// <summary>The longest pattern that the bytes read so far start with, or -1.</summary>
    public int LongestAt(int node) => _longest[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Step(int node, byte label)
    {
        for (; node != Root; node = _failure[node])
        {
            int first = _firstChild[node];
            int count = _firstChild[node + 1] - first;
            if (count > 0 && _labels[first] == label)
            {
                return first;
            }

            if (count > 1 && _labels.AsSpan(first, count).IndexOf(label) is >= 0 and int index)
            {
                return first + index;
            }
        }

        return _fromRoot[label];
    }

    private static int ByteFromEnd<T>(PatternTable<T> patterns, int pattern, int depth)
        where T : unmanaged, IBinaryInteger<T>
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(patterns[pattern]);
        return depth < bytes.Length ? bytes[bytes.Length - 1 - depth] : -1;
    }
}
