using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone.Engines.Shared;

/// <summary>A way to search. It is shared between threads; all that one search learns lives in its <see cref="SearchState"/>.</summary>
internal abstract class Engine<T>
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>The most starts that <see cref="FillFew"/> takes on.</summary>
    public const int FewStarts = 64;

    /// <summary>Up to this many units, a search that adapts to the text does not repay setting it up.</summary>
    public static int ShortText => 2048 / Unsafe.SizeOf<T>();

    public abstract string Name { get; }

    /// <summary>Bytes held beyond the patterns as they were given.</summary>
    public abstract long MemoryUsage { get; }

    public abstract int MaxMatchLength { get; }

    /// <summary>No match is shorter.</summary>
    public virtual int MinMatchLength => 1;

    /// <summary>Whether every match is one unit that matches wherever it lies, so that <see cref="NextUnits"/> can be used.</summary>
    public bool MatchesUnits { get; protected init; }

    /// <summary>A mask that has the next match from a position on and perhaps some that follow it, or an empty one at the end.</summary>
    public virtual CandidateMask NextUnits(ReadOnlySpan<T> text, int from) => throw new NotSupportedException();

    /// <summary>
    /// Writes the next matches and returns how many: 0 only when there are no more. Once it has one, it looks only a
    /// little further.
    /// </summary>
    public abstract int Fill(ReadOnlySpan<T> text, ref SearchState state, Span<PatternMatch> matches);

    /// <summary>
    /// <see cref="Fill"/> with no scratch, for the few starts up to <paramref name="to"/>. It moves the position past them
    /// unless it runs out of room, or meets something that takes <see cref="Fill"/>.
    /// </summary>
    public virtual int FillFew(ReadOnlySpan<T> text, int to, ref SearchState state, Span<PatternMatch> matches) => 0;

    /// <summary>The largest start below <paramref name="limit"/> of any occurrence, or -1.</summary>
    public abstract int LastIndexOf(ReadOnlySpan<T> text, int limit);

    /// <summary>The first match of a search that begins at a position, or one of no length if there is none.</summary>
    public virtual PatternMatch MatchFrom(ReadOnlySpan<T> text, int from)
    {
        var state = new SearchState { Position = from };
        PatternMatch first = default;
        bool isFound = Fill(text, ref state, new Span<PatternMatch>(ref first)) > 0;
        state.ReturnScratch();
        return isFound ? first : default;
    }

    public virtual int IndexOf(ReadOnlySpan<T> text) => MatchFrom(text, 0) is { Length: > 0 } first ? first.Index : -1;

    /// <summary>For up to <see cref="ShortText"/> units. The caller chooses, since one more jump would add a tenth to the time.</summary>
    public virtual int IndexInShortText(ReadOnlySpan<T> text) => IndexOf(text);

    public virtual long Count(ReadOnlySpan<T> text)
    {
        SearchState state = default;
        long count = Count(text, ref state);
        state.ReturnScratch();
        return count;
    }

    /// <summary>The number of matches that a search has still to give.</summary>
    public virtual long Count(ReadOnlySpan<T> text, ref SearchState state)
    {
        Unsafe.SkipInit(out MatchBatch batch);
        long count = 0;
        for (int found; (found = Fill(text, ref state, batch)) > 0;)
        {
            count += found;
        }

        return count;
    }
}

/// <summary>Matches found ahead of their reader, so that frequent ones do not each pay for starting a kernel.</summary>
[InlineArray(Capacity)]
internal struct MatchBatch
{
    public const int Capacity = 128;

    private PatternMatch _first;
}
