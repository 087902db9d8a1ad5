using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Sets;

/// <summary>
/// Joins lists of hits by laying them over one another, in a slot for each start of a block. Unlike a merge it has no
/// branch that the text decides, and it moves a hit only twice however many lists there are.
/// </summary>
internal unsafe struct HitOverlay
{
    private ScratchArray<(int Length, int Pattern)> _slots;
    private ScratchArray<ulong> _taken;
    private int _origin;
    private int _length;

    public readonly bool IsOpen => _length > 0;

    private readonly int Words => (_length + 63) / 64;

    public void Open(int origin, int length)
    {
        (_origin, _length) = (origin, length);
        _slots.Reserve(length);
        _taken.Reserve(Words).AsSpan(0, Words).Clear();
    }

    public void Release()
    {
        _slots.Trim();
        _taken.Trim();
    }

    /// <summary>A hit covers any that was laid at its start before.</summary>
    [MethodImpl(Compile.Hot)]
    public readonly void Lay(ReadOnlySpan<PatternMatch> hits)
    {
        ((int, int)[] slots, ulong[] taken, int origin) = (_slots.Items, _taken.Items, _origin);
        foreach (ref readonly PatternMatch hit in hits)
        {
            int slot = hit.Index - origin;
            slots[slot] = (hit.Length, hit.PatternIndex);
            taken[slot >> 6] |= 1UL << slot;
        }
    }

    /// <summary>Writes the hits on top in order, and returns how many. The room is the block's <see cref="CandidateList"/>.</summary>
    [MethodImpl(Compile.Hot)]
    public int Close(Span<int> room, Span<PatternMatch> hits)
    {
        fixed (int* starts = room)
        {
            CandidateMask* masks = CandidateList.MasksIn(starts, _length);
            CandidateMask* next = masks;
            ReadOnlySpan<ulong> taken = _taken.Items.AsSpan(0, Words);
            for (int word = 0; word < taken.Length; word++)
            {
                next = CandidateMask.Append(next, taken[word], 64 * word);
            }

            hits = hits[..CandidateList.Expand(masks, (int)(next - masks), starts, _length)];
            ((int Length, int Pattern)[] slots, int origin) = (_slots.Items, _origin);
            for (int index = 0; index < hits.Length; index++)
            {
                int slot = starts[index];
                hits[index] = new(origin + slot, slots[slot].Length, slots[slot].Pattern);
            }

            _length = 0;
            return hits.Length;
        }
    }
}
