using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Direct;

/// <summary>
/// The short road for a set: it verifies each candidate as it meets it, on the text as it lies, with no scratch and no
/// set-up. <see cref="Anchors{T}"/> let it leap over long text. Where it would be the slower, or is over budget, the block
/// search takes the next range, and that keeps the linear guarantee.
/// </summary>
internal abstract class DirectEngine<T> : Engine<T>
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>Longer patterns are left to the block search alone, so that verifying one start takes bounded time.</summary>
    public const int LongestPattern = 4096;

    // How many starts are taken on at a time, and how far a search that has a match goes on for more.
    private const int LongestRange = 1 << 16;

    // The first pause, in units. Each further one doubles it, up to a point.
    private const int FirstPause = 1 << 14;

    protected readonly int Shortest;
    protected readonly bool IsOverlapping;

    /// <summary>Null if the patterns have none.</summary>
    protected Anchors<T>? Anchors;

    private readonly bool _isRestless;

    protected DirectEngine(PatternTable<T> patterns, int maxMatchLength, MatchKind kind, EngineOverride forced)
    {
        Shortest = patterns.ShortestLength();
        MaxMatchLength = maxMatchLength;
        IsOverlapping = kind == MatchKind.Overlapping;
        _isRestless = forced != EngineOverride.None;
    }

    public sealed override int MaxMatchLength { get; }

    public sealed override int MinMatchLength => Shortest;

    /// <summary>The block search for the same patterns.</summary>
    protected abstract Engine<T> Blocks { get; }

    /// <summary>The cycles that the anchors save on each unit that they pass.</summary>
    protected abstract float AnchorGain { get; }

    /// <summary>The cycles that it takes to look at the starts before one anchor.</summary>
    protected abstract float StopCost { get; }

    /// <summary>Fewer starts than this are quicker to search than to try the anchors on.</summary>
    protected abstract int ShortestAnchored { get; }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public sealed override int Fill(ReadOnlySpan<T> text, ref SearchState state, Span<PatternMatch> matches)
    {
        int starts = text.Length - Shortest + 1;
        int found = 0;
        while (state.Position < starts && found < matches.Length)
        {
            if (state.Position < state.BlocksUntil || state.Direct.Pause > 0)
            {
                // A batch is all from one search, so that an enumerator can step back within it.
                found = found > 0 ? found : FillByBlocks(text, starts, ref state, matches);
                if (found > 0)
                {
                    break;
                }

                continue;
            }

            int to = state.Position + Math.Min(starts - state.Position, _isRestless ? 150 : LongestRange);
            ref PrefilterAccount account = ref state.Direct.Anchors;
            if (Anchors is not null && (_isRestless || (account.IsOn && starts >= ShortestAnchored)))
            {
                found += FillNearAnchors(text, ref to, ref state, matches[found..]);
            }
            else
            {
                to = account.IsOn ? to : state.Position + account.Wait(to - state.Position);
                found += FillRange(text, to, ref state, matches[found..]);
            }

            if ((state.Position < to && found < matches.Length) || (_isRestless && state.Position % 3 == 0))
            {
                int doublings = Math.Min(state.Direct.Handovers++, 8);
                state.Direct.Pause = _isRestless ? 1 + (state.Position % 300) : PauseFor(doublings);
                state.Direct.Debt = 0;
            }

            if (found > 0 && state.Position - matches[0].Index > LongestRange)
            {
                break;
            }
        }

        return found;
    }

    /// <summary>
    /// Lists the matches that start before <paramref name="to"/> and moves the position past them. To stop short with room
    /// left is to hand over to the block search.
    /// </summary>
    protected abstract int FillRange(ReadOnlySpan<T> text, int to, ref SearchState state, Span<PatternMatch> matches);

    /// <summary><see cref="FillRange"/> for the starts before each of some anchors. It is done unless it has stopped short.</summary>
    protected virtual int FillAtAnchors(
        ReadOnlySpan<T> text, ReadOnlySpan<CandidateMask> masks, int to, ref SearchState state, Span<PatternMatch> matches, out bool isDone)
    {
        (int nearest, int farthest) = (Anchors!.Nearest, Anchors.Farthest);
        int found = 0;
        isDone = false;
        foreach (CandidateMask mask in masks)
        {
            for (ulong bits = mask.Bits; bits != 0;)
            {
                int anchor = mask.Start + CandidateMask.Take<No>(ref bits);
                int stop = Math.Min(anchor - nearest + 1, to);
                state.MoveOnTo(Math.Min(anchor - farthest, to));
                found += state.Position < stop ? FillRange(text, stop, ref state, matches[found..]) : 0;
                if (state.Position < stop || found == matches.Length)
                {
                    return found;
                }
            }
        }

        isDone = true;
        return found;
    }

    /// <summary>For how many units the block search takes over, when that has been doubled so often.</summary>
    protected virtual int PauseFor(int doublings) => FirstPause << doublings;

    /// <summary>The block search's <see cref="Engine{T}.LastIndexOf"/>, less the end of the text that has no anchor.</summary>
    protected int LastIndexByBlocks(ReadOnlySpan<T> text, int limit)
    {
        if (Anchors is { } anchors)
        {
            int anchor = anchors.Units.LastIndexIn(text[..(int)Math.Min(text.Length, (long)limit + anchors.Farthest)]);
            limit = Math.Min(limit, anchor - anchors.Nearest + 1);
        }

        return limit > 0 ? Blocks.LastIndexOf(text, limit) : -1;
    }

    /// <summary>
    /// <see cref="FillRange"/> for just the starts that anchors allow. It leaps to the first anchor, lists those in a window
    /// from there with no branch, and gives the anchors up if they are too many. It may take on less than the whole range.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private unsafe int FillNearAnchors(ReadOnlySpan<T> text, ref int to, ref SearchState state, Span<PatternMatch> matches)
    {
        Anchors<T> anchors = Anchors!;
        ref DirectProfile profile = ref state.Direct;
        int from = state.Position + anchors.Nearest;
        ReadOnlySpan<T> searched = text[..(int)Math.Min(text.Length, (long)to + anchors.Farthest)];
        Unsafe.SkipInit(out AnchorMasks room);
        room[0] = anchors.Units.NextMask(searched, from);
        if (room[0].Bits == 0)
        {
            profile.Anchors.Book(AnchorGain * (to - state.Position), 0, FirstPause);
            state.MoveOnTo(to);
            return 0;
        }

        // The window grows while anchors come so often that the leaps would be mispredicted.
        int first = room[0].Start;
        int widest = (AnchorMasks.Capacity - 2) * Math.Min(2 * UnitSet<T>.MaskLength, FewStarts);
        int listFrom = first + Math.Min(UnitSet<T>.MaskLength, searched.Length - first);
        int end = listFrom + Math.Min(profile.Window, searched.Length - listFrom);
        profile.Window = first - from > widest / 2 || matches.Length == 1 ? 0 : Math.Min((2 * profile.Window) + 256, widest);
        int listed = end > listFrom ? anchors.Units.List(searched[..end], listFrom, (CandidateMask*)&room + 1) : 0;
        ReadOnlySpan<CandidateMask> masks = new(&room, 1 + listed);
        int count = 0;
        foreach (CandidateMask mask in masks)
        {
            count += BitOperations.PopCount(mask.Bits);
        }

        float gain = (AnchorGain * (end - from)) - (StopCost * count);
        profile.Anchors.Book(gain > 0 ? gain : 0, gain > 0 ? 0 : -gain, FirstPause);
        profile.Debt = Math.Max(0, profile.Debt - (end - from));
        if (!profile.Anchors.IsOn && !_isRestless)
        {
            state.MoveOnTo(Math.Min(first - anchors.Farthest, to));
            to = state.Position;
            return 0;
        }

        int found = FillAtAnchors(text, masks, to, ref state, matches, out bool isDone);
        if (isDone)
        {
            to = end == searched.Length ? to : end - anchors.Farthest;
            state.MoveOnTo(to);
        }

        return found;
    }

    /// <summary>
    /// Lets the block search see the text up to a little past its range, and keeps the matches that start inside that.
    /// None means that the range is done.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FillByBlocks(ReadOnlySpan<T> text, int starts, ref SearchState state, Span<PatternMatch> matches)
    {
        int resumeAt = state.Position;
        if (resumeAt >= state.BlocksUntil)
        {
            // The enumerator may have been moved past the end of the last range.
            state.ReturnScratch();
            int length = Math.Min(state.Direct.Pause, starts - resumeAt);
            state.Direct.Pause -= length;
            state.Direct.Anchors.Wait(length);
            state.BlocksUntil = resumeAt + length;
        }

        int until = state.BlocksUntil;
        int end = (int)Math.Min(text.Length, (long)until + MaxMatchLength + BoundaryRule<T>.Reach);
        int count = Blocks.Fill(text[..end], ref state, matches);
        int found = count;
        while (found > 0 && matches[found - 1].Index >= until)
        {
            found--;
        }

        if (found == 0 || found < count || state.Position >= until)
        {
            resumeAt = found > 0 && !IsOverlapping ? matches[found - 1].Index + matches[found - 1].Length : resumeAt;
            (state.Position, state.Reported) = (Math.Max(until, resumeAt), 0);
            state.ReturnScratch();
        }

        return found;
    }
}

/// <summary>Room for the masks of a window of anchors, and for one that is written in vain.</summary>
[InlineArray(Capacity + 1)]
internal struct AnchorMasks
{
    public const int Capacity = 64;

    private CandidateMask _first;
}
