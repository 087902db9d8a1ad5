using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Sets;

// The same prefilters and dictionaries on a few starts, with the stack for scratch and each candidate verified at once.
internal sealed partial class SetEngine<T>
{
    // Steps of a dictionary look-up that one call may take before it leaves the text to the blocks.
    private const int FewSteps = 512;

    public override int FillFew(ReadOnlySpan<T> text, int to, ref SearchState state, Span<PatternMatch> matches) =>
        to - state.Position == 1 && _chains is null ? FillOne(text, ref state, matches) : FillSeveral(text, to, ref state, matches);

    /// <summary>The symbols that bear on some starts, in a room that is aligned so that loads are served from its stores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe byte* WriteSymbols(ReadOnlySpan<T> text, int from, int to, FewStartsRoom* room)
    {
        byte* symbols = (byte*)(((nint)room->Symbols + 63) & -64);
        ReadOnlySpan<T> units = text.Slice(from, Math.Min(text.Length - from, to - from + _keyReach));
        if (units.Length <= 64 && Width.Bits == 512)
        {
            Symbols.WriteFew(units, symbols);
        }
        else
        {
            Symbols.Write(units, new(symbols, FewStartsRoom.SymbolCount));
        }

        return symbols;
    }

    /// <summary>One start, as before most anchors, needs no prefilter. With no chains, its hit is the match.</summary>
    [MethodImpl(Compile.Hot)]
    private unsafe int FillOne(ReadOnlySpan<T> text, ref SearchState state, Span<PatternMatch> matches)
    {
        int start = state.Position;
        Unsafe.SkipInit(out FewStartsRoom room);
        fixed (T* units = &text[start])
        {
            bool isInPlace = typeof(T) == typeof(byte) && text.Length - start >= KeyWindow.Overhang;
            byte* symbols = isInPlace ? (byte*)units : WriteSymbols(text, start, start + 1, &room);
            long steps = FewSteps;
            for (int group = _groups.Length - 1; group >= 0; group--)
            {
                if (_groups[group].Dictionary.TryLookUp(text, start, symbols, ref steps, out matches[0]))
                {
                    state.Position += matches[0].Length;
                    return 1;
                }
            }

            state.Position += steps < 0 ? 0 : 1;
            return 0;
        }
    }

    [MethodImpl(Compile.Hot)]
    private unsafe int FillSeveral(ReadOnlySpan<T> text, int to, ref SearchState state, Span<PatternMatch> matches)
    {
        int from = state.Position;
        Unsafe.SkipInit(out FewStartsRoom room);
        byte* symbols = WriteSymbols(text, from, to, &room);
        PatternGroup<T>[] groups = _groups;
        ulong candidates = 0;
        for (int group = 0; group < groups.Length; group++)
        {
            int starts = Math.Min(to, text.Length - groups[group].Shortest + 1) - from;
            candidates |= room.Candidates[group] = starts > 0 ? groups[group].CandidatesAmong(symbols, starts) : 0;
        }

        int found = 0;
        for (long steps = FewSteps; candidates != 0;)
        {
            int bit = CandidateMask.Take<No>(ref candidates);
            state.MoveOnTo(from + bit);

            // The groups go from short to long, so the last that has a pattern here has the hit.
            PatternMatch hit = default;
            for (int group = groups.Length - 1; group >= 0 && hit.Length == 0; group--)
            {
                if (((room.Candidates[group] >> bit) & 1) != 0)
                {
                    groups[group].Dictionary.TryLookUp(text, from + bit, symbols + bit, ref steps, out hit);
                }
            }

            int listed = hit.Length == 0 ? 0 : ListAt(text, hit, ref state, matches[found..]);
            found += Math.Max(listed, 0);
            if (listed < 0 || steps < 0 || found == matches.Length)
            {
                return found;
            }

            candidates = CandidateMask.From(candidates, state.Position - from);
        }

        state.MoveOnTo(to);
        return found;
    }

    /// <summary>Lists the matches of a hit at the position, and moves past them. Returns -1 if that takes a queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListAt(ReadOnlySpan<T> text, PatternMatch hit, ref SearchState state, Span<PatternMatch> matches)
    {
        int winner = _chains is null ? hit.PatternIndex : _chains.Winner(text, hit);
        if (winner < 0)
        {
            return 0;
        }

        if (_kind != MatchKind.Overlapping)
        {
            matches[0] = _chains is null ? hit : new(hit.Index, _patterns.LengthOf(winner), winner);
            state.Position += matches[0].Length;
            return 1;
        }

        int listed = state.Reported == 0 ? _chains!.ListPlainly(hit, matches) : 0;
        state.Position += listed > 0 ? 1 : 0;
        return listed > 0 ? listed : -1;
    }
}

/// <summary>Stack memory for <see cref="SetEngine{T}.FillFew"/>.</summary>
internal unsafe struct FewStartsRoom
{
    public const int SymbolCount = 64 + KeyWindow.Overhang;

    public fixed byte Symbols[SymbolCount + 64];

    /// <summary>The mask of each group.</summary>
    public fixed ulong Candidates[LengthGroups.MostGroups];
}
