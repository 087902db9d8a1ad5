using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Folding;

/// <summary>
/// A case-folded copy of a range of the text, and the way between its positions and the text's. The copy is a row of
/// segments, in each of which the two move in step. A new one begins after text that was left out, or a character that shrank.
/// </summary>
internal sealed class FoldedWindow : IScratchPart
{
    private ScratchArray<byte> _bytes;
    private ScratchArray<int> _candidates;
    private ScratchArray<Segment> _segments;
    private int _segmentCount;

    /// <summary>The units in the copy.</summary>
    public int Length { get; set; }

    /// <summary>Matches that start in the text before this lie in the copy whole, with their surroundings.</summary>
    public int Limit { get; set; }

    /// <summary>Starts small, so that an early match costs little, and doubles.</summary>
    public int Stride { get; set; }

    /// <summary>How many more windows are folded whole, because the prefilter did not pay.</summary>
    public int PrefilterPause { get; set; }

    public static FoldedWindow In(Scratch scratch) => (FoldedWindow)(scratch.Folding ??= new FoldedWindow());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Units<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(_bytes.Items.AsSpan())[..Length];

    /// <summary>Starts a copy of this many units, with no segments yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Begin<T>(int length)
        where T : unmanaged
    {
        (Length, _segmentCount) = (length, 0);
        _bytes.Reserve(checked(length * Unsafe.SizeOf<T>()));
        return Units<T>();
    }

    public Span<int> CandidateRoom(int length) => _candidates.Reserve(length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginSegment(int folded, int text) =>
        _segments.Reserve(_segmentCount + 1, _segmentCount)[_segmentCount++] = new(folded, text);

    /// <summary>Notes that the three-byte character at <paramref name="index"/> of a copy that is otherwise whole now has two.</summary>
    public void Shrink(int index) => BeginSegment(index + 3 - _segmentCount, _segments.Items[0].Text + index + 3);

    /// <summary>Takes out the spare bytes that <see cref="Shrink"/> was told of.</summary>
    public void CloseGaps()
    {
        for (int segment = 1; segment < _segmentCount; segment++)
        {
            int target = _segments.Items[segment].Folded;
            int end = segment + 1 < _segmentCount ? _segments.Items[segment + 1].Folded + segment : Length;
            _bytes.Items.AsSpan((target + segment)..end).CopyTo(_bytes.Items.AsSpan(target));
        }

        Length -= _segmentCount - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ToText(int folded)
    {
        Segment segment = _segments.Items[_segmentCount == 1 ? 0 : SegmentAt(folded, inText: false)];
        return segment.Text + folded - segment.Folded;
    }

    /// <summary>A position that the copy lacks maps to the next one that it has.</summary>
    [MethodImpl(Compile.Hot)]
    public int ToFolded(int position)
    {
        int index = SegmentAt(position, inText: true);
        Segment segment = _segments.Items[index];
        int end = index + 1 < _segmentCount ? _segments.Items[index + 1].Folded : Length;
        return Math.Clamp(segment.Folded + position - segment.Text, 0, end);
    }

    /// <summary>A search steps back only within its window.</summary>
    public void Rewind()
    {
    }

    public void Reset(int keptBytes)
    {
        (Limit, Stride, PrefilterPause) = (0, 0, 0);
        _bytes.Trim(keptBytes);
        _segments.Trim(keptBytes);
        _candidates.Trim(keptBytes);
    }

    [MethodImpl(Compile.Hot)]
    private int SegmentAt(int position, bool inText)
    {
        Segment[] segments = _segments.Items;
        int low = 0;
        for (int high = _segmentCount - 1; low < high;)
        {
            int middle = (low + high + 1) >>> 1;
            (low, high) = (inText ? segments[middle].Text : segments[middle].Folded) <= position ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    private readonly record struct Segment(int Folded, int Text);
}
