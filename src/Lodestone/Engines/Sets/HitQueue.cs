using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Sets;

/// <summary>
/// The hits of the block of text last scanned. A hit is the longest pattern that equals the text at some start;
/// every other pattern that does is a prefix of it.
/// </summary>
internal sealed class HitQueue : IScratchPart
{
    // When one list of hits is so many times as long as another, the branches of a merge are predictable.
    private const int Lopsided = 12;

    private ScratchArray<PatternMatch> _hits;
    private ScratchArray<PatternMatch> _incoming;
    private ScratchArray<int> _candidates;
    private ScratchArray<byte> _symbols;
    private ScratchArray<int> _occurrences;
    private int _occurrenceCount;
    private int _occurrenceStart = -1;
    private int _batchStart;
    private int _blockStart;
    private HitOverlay _overlay;

    public int Count { get; private set; }

    /// <summary>The first hit not yet looked at.</summary>
    public int Next { get; set; }

    /// <summary>Every start before this has been scanned.</summary>
    public int ScannedTo { get; private set; }

    /// <summary>Starts small, so that an early match costs little, and doubles.</summary>
    public int BlockLength { get; set; }

    public ReadOnlySpan<PatternMatch> Hits => _hits.Items.AsSpan(0, Count);

    public static HitQueue In(Scratch scratch) => (HitQueue)(scratch.Search ??= new HitQueue());

    public Span<int> CandidateRoom(int length) => _candidates.Reserve(length);

    /// <summary>The symbols of a block at the start of some text, readable for <see cref="KeyWindow.Overhang"/> past its end.</summary>
    public ReadOnlySpan<byte> SymbolsOf<T>(ReadOnlySpan<T> text, int length)
        where T : unmanaged
    {
        int needed = length + KeyWindow.Overhang;
        if (typeof(T) == typeof(byte) && text.Length >= needed)
        {
            return MemoryMarshal.AsBytes(text[..needed]);
        }

        // What lies past the text's end can only make candidates that are turned down.
        Span<byte> symbols = _symbols.Reserve(Symbols.RoomFor(needed));
        Symbols.Write(text[..Math.Min(needed, text.Length)], symbols);
        return symbols[..needed];
    }

    /// <summary>Room for one source's hits, which <see cref="Add"/> then takes in.</summary>
    public Span<PatternMatch> HitRoom(int length) => _incoming.Reserve(length).AsSpan(0, length);

    public void BeginBlock(int start, int end) => (Count, Next, _batchStart, _blockStart, ScannedTo) = (0, 0, 0, start, end);

    public void BeginBatch() => _batchStart = Next;

    public void Rewind() => Next = _batchStart;

    /// <summary>Takes in the first hits of <see cref="HitRoom"/>. Where starts tie, the newcomer is the longer pattern.</summary>
    public void Add(int count)
    {
        if (Count == 0)
        {
            (_hits, _incoming, Count) = (_incoming, _hits, count);
        }
        else if (!_overlay.IsOpen && Lopsided * Math.Min(count, Count) <= Math.Max(count, Count))
        {
            Merge(count);
        }
        else
        {
            if (!_overlay.IsOpen)
            {
                _overlay.Open(_blockStart, ScannedTo - _blockStart);
                _overlay.Lay(Hits);
            }

            _overlay.Lay(_incoming.Items.AsSpan(0, count));
            Count += count;
        }
    }

    /// <summary>Puts the hits of several sources in order.</summary>
    public void EndBlock()
    {
        if (_overlay.IsOpen)
        {
            Count = _overlay.Close(CandidateRoom(CandidateList.RoomFor(ScannedTo - _blockStart)), _hits.Reserve(Count));
        }
    }

    /// <summary>Whether <see cref="Occurrences"/> already lists the patterns at this start.</summary>
    public bool HasOccurrencesAt(int start) => _occurrenceStart == start;

    /// <summary>The overlapping matches at one start, kept because there can be more of them than fit in a batch.</summary>
    public Span<int> Occurrences => _occurrences.Items.AsSpan(0, _occurrenceCount);

    public void BeginOccurrences(int start) => (_occurrenceStart, _occurrenceCount) = (start, 0);

    public void AddOccurrence(int pattern) =>
        _occurrences.Reserve(_occurrenceCount + 1, _occurrenceCount)[_occurrenceCount++] = pattern;

    /// <summary>Forgets the text, for a search that moves to another one.</summary>
    public void Clear()
    {
        BeginBlock(0, 0);
        BeginOccurrences(-1);
    }

    public void Reset(int keptBytes)
    {
        Clear();
        BlockLength = 0;
        _hits.Trim(keptBytes);
        _incoming.Trim(keptBytes);
        _occurrences.Trim(keptBytes);
        if (keptBytes == 0)
        {
            _candidates.Trim();
            _symbols.Trim();
            _overlay.Release();
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Merge(int count)
    {
        // From the back, in place. A tie leaves the shorter pattern as a gap, closed at the end.
        PatternMatch[] hits = _hits.Reserve(Count + count, Count);
        PatternMatch[] incoming = _incoming.Items;
        int old = Count;
        int write = Count + count;
        for (int left = count; left > 0;)
        {
            if (old > 0 && hits[old - 1].Index > incoming[left - 1].Index)
            {
                hits[--write] = hits[--old];
                continue;
            }

            hits[--write] = incoming[--left];
            old -= old > 0 && hits[old - 1].Index == incoming[left].Index ? 1 : 0;
        }

        int merged = Count + count - write;
        hits.AsSpan(write, merged).CopyTo(hits.AsSpan(old));
        Count = old + merged;
    }
}
