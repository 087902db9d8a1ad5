using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Sets;

/// <summary>Patterns of like length: a prefilter that finds candidates, and a dictionary that verifies them.</summary>
internal sealed class PatternGroup<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // The dictionary turns fewer starts down sooner than the prefilter can begin.
    private const int FewestFiltered = 17;

    private readonly SetFilter _filter;

    // Takes the other's place for each block that it suits.
    private readonly AlphabetFilter? _alphabet;

    public PatternGroup(PatternTable<T> patterns, int[] members, int[]? nextDuplicate, EngineOverride forced)
    {
        Shortest = int.MaxValue;
        int longest = 0;
        foreach (int pattern in members)
        {
            Shortest = Math.Min(Shortest, patterns.LengthOf(pattern));
            longest = Math.Max(longest, patterns.LengthOf(pattern));
        }

        var window = KeyWindow.For(patterns, members, Shortest);
        KeyReach = window.Offset + window.Length + 8;
        (_filter, _alphabet) = FilterChoice.For(patterns, members, window, forced);
        Dictionary = new PrefixDictionary<T>(patterns, members, window, longest, nextDuplicate);
    }

    public int Shortest { get; }

    /// <summary>How many symbols from a start on can bear on it: the window and the word after it.</summary>
    public int KeyReach { get; }

    public PrefixDictionary<T> Dictionary { get; }

    public string Name => _alphabet is null ? _filter.Name : $"{_alphabet.Name} or {_filter.Name}";

    public long MemoryUsage => _filter.MemoryUsage + Dictionary.MemoryUsage;

    /// <summary>The mask of candidates among up to 64 starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe ulong CandidatesAmong(byte* symbols, int length)
    {
        if (length < FewestFiltered)
        {
            return Dictionary.TaggedAmong(symbols, length);
        }

        Unsafe.SkipInit(out FewMasks room);
        var masks = (CandidateMask*)&room;
        // On so few starts, a try that fails costs as much as a filter with a stride.
        if (_alphabet is not null && (_filter.ReadsEveryStart || !_filter.IsReady))
        {
            ulong passing = Joined(masks, _alphabet.FindCandidates(symbols, length, masks), length);
            if (2 * BitOperations.PopCount(passing) <= length || !_filter.IsReady)
            {
                return Dictionary.TaggedOf(symbols, passing);
            }
        }

        return Joined(masks, _filter.FindCandidates(symbols, length, masks), length);
    }

    /// <summary>Adds to the queue the hits among <paramref name="length"/> starts. It stops short if the steps run out.</summary>
    public unsafe void FindHits(ReadOnlySpan<T> text, int from, ReadOnlySpan<byte> symbols, int length, HitQueue queue, ref long steps)
    {
        fixed (byte* first = symbols)
        fixed (int* candidates = queue.CandidateRoom(Math.Max(CandidateList.RoomFor(length), 2 * length)))
        {
            CandidateMask* masks = CandidateList.MasksIn(candidates, length);
            SetFilter filter = _alphabet is not null && _alphabet.Suits(first, length, masks) ? _alphabet : _filter;
            int count = CandidateList.Expand(masks, filter.FindCandidates(first, length, masks), candidates, length);
            if (count > 0)
            {
                queue.Add(Dictionary.LookUp(text, from, first, candidates, queue.HitRoom(count), ref steps));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe ulong Joined(CandidateMask* masks, int count, int length)
    {
        ulong bits = 0;
        for (int index = count - 1; index >= 0; index--)
        {
            bits |= masks[index].Bits << masks[index].Start;
        }

        return CandidateMask.Before(bits, length);
    }

    /// <summary>A mask covers at least eight starts, and one more is written in vain.</summary>
    [InlineArray(9)]
    private struct FewMasks
    {
        private CandidateMask _first;
    }
}
