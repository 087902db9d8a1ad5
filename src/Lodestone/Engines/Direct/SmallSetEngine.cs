using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Direct;

/// <summary>
/// The direct search for up to 64 patterns. <see cref="BucketTables"/> that know every case of each letter give the
/// candidates, and the <see cref="SmallSetVerifier{T}"/> tries the patterns there. The block search is built
/// only when a text calls for it.
/// </summary>
/// <remarks>
/// Invariant: every match that starts before the position has been reported, and false candidates have cost at most the
/// allowance for each start passed, plus a reserve.
/// </remarks>
internal sealed unsafe class SmallSetEngine<T, TColumns> : DirectEngine<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // Up to this many units are searched with no anchors, and with the reserve for a budget.
    private const int ShortRange = 2048;

    // Up to this many units do not repay setting up blocks.
    private const int LongText = 8192;

    // The starts that are checked at a time for forms of other lengths, which stay in the nearest cache.
    private const int CheckedRange = 4096;

    // In cycles: what candidates may cost before any distance has paid for them, and what a match costs beyond the block
    // search's. Each start pays an eighth of a cycle, which is about what the block search takes longer for.
    private const int Reserve = 2048;
    private const int MatchCost = 12;
    private const int AllowanceShift = 3;

    // Where the block search would take long to set up, each start pays so many cycles.
    private const int LenientAllowance = 4;

    private readonly byte[] _tables;
    private readonly int[] _offsets;
    private readonly SmallSetVerifier<T> _verifier;
    private readonly OtherLengths _otherLengths;
    private readonly Func<Engine<T>> _prepareBlocks;

    // How far past a start the columns read.
    private readonly int _lastOffset;

    // Long patterns let the block search read only part of the text. At 512 bits that wins where few symbols blunt the columns.
    private readonly bool _blocksTakeStrides;

    private Engine<T>? _blocks;

    public SmallSetEngine(DirectPatterns<T> patterns, BucketTables buckets, Func<Engine<T>> prepareBlocks, EngineOverride forced)
        : base(patterns.Folded, patterns.MaxMatchLength, patterns.Options.Kind, forced)
    {
        (_tables, _offsets, _prepareBlocks) = (buckets.Tables, buckets.Offsets, prepareBlocks);
        _verifier = new(patterns);
        _otherLengths = patterns.OtherLengths;
        foreach (int offset in _offsets)
        {
            _lastOffset = Math.Max(_lastOffset, offset);
        }

        _blocksTakeStrides = typeof(TColumns) == typeof(Six) && Shortest >= 20
            && (Width.Bits < 512 || Rarity.HasFewSymbols(patterns.Folded[0]));
        Anchors = Anchors<T>.For(patterns, opening: int.MaxValue, forced);
    }

    public override string Name => $"direct vector buckets on {_offsets.Length} symbols{(Anchors is null ? "" : ", behind anchors")}";

    public override long MemoryUsage =>
        _tables.Length + _verifier.MemoryUsage + (Anchors is null ? 0 : UnitSet<T>.MemoryUsage) + (_blocks?.MemoryUsage ?? 0);

    protected override Engine<T> Blocks => Volatile.Read(ref _blocks) ?? PrepareBlocks();

    protected override float AnchorGain => (_offsets.Length - 0.5f) * sizeof(T) / UnitSet<T>.MaskLength;

    protected override float StopCost => HasCloseAnchors ? 8 + (10 * (Anchors!.Farthest - Anchors.Nearest + 1)) : 70;

    private bool HasCloseAnchors => Anchors!.Farthest - Anchors.Nearest < 6 && !IsOverlapping;

    protected override int ShortestAnchored => ShortRange;

    [MethodImpl(Compile.Hot)]
    public override int IndexInShortText(ReadOnlySpan<T> text)
    {
        if (typeof(T) == typeof(byte) && !_otherLengths.IsEmpty)
        {
            return IndexOf(text);
        }

        CandidateMask mask = Width.Run<Kernel, CandidateMask>(new(this, text, 0, text.Length - Shortest + 1));
        return mask.Bits != 0 && MatchAmong(text, mask) is { Length: > 0 } match ? match.Index : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override PatternMatch MatchFrom(ReadOnlySpan<T> text, int from)
    {
        if (text.Length - from > ShortRange || _otherLengths.MayOccur(text, from, text.Length, 0))
        {
            return base.MatchFrom(text, from);
        }

        CandidateMask mask = NextCandidates(text, from, text.Length - Shortest + 1);
        return mask.Bits == 0 ? default : MatchAmong(text, mask);
    }

    public override long Count(ReadOnlySpan<T> text) => text.Length <= ShortRange && MatchFrom(text, 0).Length == 0 ? 0 : base.Count(text);

    public override int LastIndexOf(ReadOnlySpan<T> text, int limit)
    {
        int to = Math.Min(limit, text.Length - Shortest + 1);
        int nearEnd = Math.Max(0, to - ShortRange);
        if (to > 0 && _otherLengths.MayOccur(text, nearEnd, to, MaxMatchLength))
        {
            return LastIndexByBlocks(text, to);
        }

        for (int cost = 0; to > nearEnd && cost <= Reserve;)
        {
            int from = Math.Max(nearEnd, to - UnitSet<T>.MaskLength);
            for (ulong bits = NextCandidates(text, from, to).Bits; bits != 0;)
            {
                int start = from + CandidateMask.Take<Yes>(ref bits);
                ulong members = _verifier.MembersAt(text, start);
                if (_verifier.Next(text, start, ref members, ref cost).Length > 0)
                {
                    return start;
                }

                cost += SmallSetVerifier<T>.FalseCandidateCost;
            }

            to = from;
        }

        return to > 0 ? LastIndexByBlocks(text, to) : -1;
    }

    protected override int FillRange(ReadOnlySpan<T> text, int to, ref SearchState state, Span<PatternMatch> matches)
    {
        bool isUnderWay = state.Position >= LongText || state.IsMidStream;
        if (_blocksTakeStrides && isUnderWay && to - state.Position >= LongText && !state.IsCold(text.Length))
        {
            return 0;
        }

        int found = 0;
        while (state.Position < to && found < matches.Length)
        {
            int from = state.Position;
            int end = _otherLengths.IsEmpty ? to : from + Math.Min(to - from, CheckedRange);
            if (_otherLengths.MayOccur(text, from, end, MaxMatchLength))
            {
                break;
            }

            found += List(text, end, ref state, matches[found..]);
            if (state.Position < end)
            {
                break;
            }
        }

        return found;
    }

    /// <summary>A few starts before each anchor need no prefilter.</summary>
    protected override int FillAtAnchors(
        ReadOnlySpan<T> text, ReadOnlySpan<CandidateMask> masks, int to, ref SearchState state, Span<PatternMatch> matches, out bool isDone)
    {
        int first = Math.Max(state.Position, masks[0].Start - Anchors!.Farthest);
        return HasCloseAnchors && !_otherLengths.MayOccur(text, first, masks[^1].Start, FewStarts + MaxMatchLength)
            ? ListAtAnchors(text, masks, to, ref state, matches, out isDone)
            : base.FillAtAnchors(text, masks, to, ref state, matches, out isDone);
    }

    [MethodImpl(Compile.Hot)]
    private int ListAtAnchors(
        ReadOnlySpan<T> text, ReadOnlySpan<CandidateMask> masks, int to, ref SearchState state, Span<PatternMatch> matches, out bool isDone)
    {
        (int nearest, int farthest) = (Anchors!.Nearest, Anchors.Farthest);
        int start = state.Position;
        int found = 0;
        isDone = false;
        foreach (CandidateMask mask in masks)
        {
            for (ulong bits = mask.Bits; bits != 0;)
            {
                int anchor = mask.Start + CandidateMask.Take<No>(ref bits);
                start = Math.Max(start, anchor - farthest);
                for (int end = Math.Min(anchor - nearest + 1, to); start < end;)
                {
                    if (end - start > 1)
                    {
                        // Which of several starts has the pattern is a coin toss, and the columns tell it with no branch.
                        start += BitOperations.TrailingZeroCount(NextCandidates(text, start, end).Bits | (1UL << (end - 1 - start)));
                    }

                    if (found == matches.Length || state.Direct.Debt > Reserve)
                    {
                        state.Position = start;
                        return found;
                    }

                    PatternMatch match = matches[found] = _verifier.MatchAt(text, start, ref state.Direct.Debt);
                    found += Unsafe.BitCast<bool, byte>(match.Length > 0);
                    start += Math.Max(match.Length, 1);
                }
            }
        }

        (state.Position, isDone) = (start, true);
        return found;
    }

    private Engine<T> PrepareBlocks()
    {
        Engine<T> blocks = _prepareBlocks();
        return Interlocked.CompareExchange(ref _blocks, blocks, null) ?? blocks;
    }

    /// <summary>The first match in a short text, given its first candidates.</summary>
    [MethodImpl(Compile.Hot)]
    private PatternMatch MatchAmong(ReadOnlySpan<T> text, CandidateMask mask)
    {
        int starts = text.Length - Shortest + 1;
        for (int cost = 0; cost <= Reserve;)
        {
            for (ulong bits = mask.Bits; bits != 0;)
            {
                if (_verifier.MatchAt(text, mask.Start + CandidateMask.Take<No>(ref bits), ref cost) is { Length: > 0 } match)
                {
                    return match;
                }

                cost += SmallSetVerifier<T>.FalseCandidateCost;
            }

            int next = mask.Start + UnitSet<T>.MaskLength;
            if (next >= starts || (mask = NextCandidates(text, next, starts)).Bits == 0)
            {
                return default;
            }
        }

        return base.MatchFrom(text, mask.Start);
    }

    /// <summary><see cref="FillRange"/> for text that has no form of another length.</summary>
    [MethodImpl(Compile.Hot)]
    private int List(ReadOnlySpan<T> text, int to, ref SearchState state, Span<PatternMatch> matches)
    {
        bool isLenient = text.Length <= LongText || state.IsCold(text.Length);
        int found = 0;
        while (state.Position < to)
        {
            int from = state.Position;
            CandidateMask mask = NextCandidates(text, from, to);
            int end = mask.Bits == 0 ? to : mask.Start + Math.Min(UnitSet<T>.MaskLength, to - mask.Start);
            ref int debt = ref state.Direct.Debt;
            debt = Math.Max(0, debt - (isLenient ? LenientAllowance * (end - from) : (end - from) >> AllowanceShift));
            for (ulong bits = mask.Bits; bits != 0;)
            {
                int start = mask.Start + CandidateMask.Take<No>(ref bits);
                state.MoveOnTo(start);
                if (debt > Reserve)
                {
                    return found;
                }

                if (IsOverlapping)
                {
                    found += ListAll(text, ref state, ref debt, matches[found..]);
                }
                else if (_verifier.MatchAt(text, start, ref debt) is { Length: > 0 } match)
                {
                    matches[found++] = match;
                    state.Position = start + match.Length;
                    debt += MatchCost;
                    bits = CandidateMask.From(bits, state.Position - mask.Start);
                }
                else
                {
                    debt += SmallSetVerifier<T>.FalseCandidateCost;
                }

                if (found == matches.Length)
                {
                    return found;
                }
            }

            state.MoveOnTo(end);
        }

        return found;
    }

    /// <summary>Lists the overlapping matches at the position that have not been given out, and moves on if none is left.</summary>
    [MethodImpl(Compile.Hot)]
    private int ListAll(ReadOnlySpan<T> text, ref SearchState state, ref int debt, Span<PatternMatch> matches)
    {
        int found = 0;
        int met = 0;
        ulong members = _verifier.MembersAt(text, state.Position);
        do
        {
            if (_verifier.Next(text, state.Position, ref members, ref debt) is { Length: > 0 } match && ++met > state.Reported)
            {
                state.Reported = met;
                matches[found++] = match;
                if (found == matches.Length && members != 0)
                {
                    return found;
                }
            }
            else if (met == 0)
            {
                break;
            }
        }
        while (members != 0);

        debt += met == 0 ? SmallSetVerifier<T>.FalseCandidateCost : MatchCost;
        state.MoveOnTo(state.Position + 1);
        return found;
    }

    /// <summary>The first mask in a range of starts that is not empty, or an empty one.</summary>
    [MethodImpl(Compile.Hot)]
    private CandidateMask NextCandidates(ReadOnlySpan<T> text, int from, int to) =>
        Width.Run<Kernel, CandidateMask>(new(this, text, from, to));

    private readonly ref struct Kernel(SmallSetEngine<T, TColumns> engine, ReadOnlySpan<T> text, int from, int to) : IKernel<CandidateMask>
    {
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public CandidateMask Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                var columns = new BucketColumns<T, TColumns, TVector>(engine._tables, engine._offsets);
                nint start = from;
                nint end = to;

                // While every column's load lies inside the text.
                nint stop = CandidateMask.Least(end, _text.Length - engine._lastOffset - TVector.Size + 1);
                for (; start < stop; start += TVector.Size)
                {
                    TVector buckets = columns.At(units + start);
                    if (TVector.NonZeroBytes(buckets) != 0)
                    {
                        return Trimmed(TVector.NonZeroBytes(BucketColumns<T, TColumns, TVector>.InOrder(buckets)), start, end);
                    }
                }

                for (; start < end; start += TVector.Size)
                {
                    TVector ending = TVector.Ending(units, units + _text.Length);
                    ulong bits = TVector.NonZeroBytes(columns.AtEnd(units + start, _text.Length - start, ending));
                    if (start + TVector.Size >= end)
                    {
                        return new(CandidateMask.Before(bits, end - start), start);
                    }

                    if (bits != 0)
                    {
                        return new(bits, start);
                    }
                }

                return default;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static CandidateMask Trimmed(ulong bits, nint start, nint end) =>
            new(CandidateMask.Before(bits, CandidateMask.Least(end - start, 64)), start);
    }
}
