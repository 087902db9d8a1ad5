using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Direct;

/// <summary>
/// A set whose patterns are one unit each, such as the characters that HTML escapes. No match can hide another, so each
/// bit of a <see cref="UnitSet{T}"/>'s mask is one, and there is nothing to budget for.
/// </summary>
internal sealed class UnitSetEngine<T> : Engine<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // How far a search that has a match goes on for more.
    private const int LongestScan = 1 << 16;

    // Below 512 bits, matches this near each other are listed a window at a time, if there is room for so many.
    private const int DenseGap = 1024;
    private const int DenseRoom = 32;
    private const int LongestWindow = 4096;

    private readonly UnitSet<T> _units;
    private readonly BoundaryRule<T> _boundary;

    // By a unit's high and then its low byte: one more than the lowest index of a pattern that equals it, or 0.
    private readonly int[]?[] _patterns;

    // Up to this length, a text takes the shortest loop that this processor has. -1 if the set does not suit that.
    private readonly int _longestQuick;

    private UnitSetEngine(ReadOnlySpan<T> units, int[]?[] patterns, WordBoundary boundary)
    {
        _units = new(units, isPrefilter: false);
        _patterns = patterns;
        _boundary = new(boundary, wholeCharacters: false);
        MatchesUnits = _units.IsExact && _boundary.AllowsAll;
        _longestQuick = MatchesUnits && (Width.Bits == 512 || _units.HasAsciiLookUp) ? UnitSet<T>.LongestShort : -1;
    }

    public override string Name => "vector look-up of single units";

    public override long MemoryUsage =>
        UnitSet<T>.MemoryUsage + (8L * _patterns.Length) + (1024L * _patterns.Count(page => page is not null));

    public override int MaxMatchLength => 1;

    /// <summary>Null if one unit can be several overlapping matches.</summary>
    public static UnitSetEngine<T>? For(DirectPatterns<T> patterns)
    {
        PatternTable<T> table = patterns.Folded;
        var units = new T[Math.Min(Caseless.MostForms * (long)table.Count, 1 << 16)];
        int[]?[] pages = new int[]?[1];
        int count = 0;
        for (int index = 0; index < table.Count; index++)
        {
            ulong forms = Caseless.FormsAt(table[index], 0, patterns.Options.Case);
            for (int form = 0; form < Caseless.MostForms; form++)
            {
                int unit = (ushort)(forms >> (16 * form));
                if (unit >> 8 >= pages.Length)
                {
                    Array.Resize(ref pages, (unit >> 8) + 1);
                }

                ref int pattern = ref (pages[unit >> 8] ??= new int[256])[(byte)unit];
                if (pattern == 0)
                {
                    pattern = index + 1;
                    units[count++] = Unit.From<T>(unit);
                }
                else if (pattern != index + 1 && patterns.Options.Kind == MatchKind.Overlapping)
                {
                    return null;
                }
            }
        }

        return new(units.AsSpan(0, count), pages, patterns.Options.Boundary);
    }

    [MethodImpl(Compile.Hot)]
    public override int IndexInShortText(ReadOnlySpan<T> text) => text.Length <= _longestQuick ? FindQuickly<No>(text) : IndexOfAny(text);

    public override int IndexOf(ReadOnlySpan<T> text) => IndexFrom(text, 0);

    public override PatternMatch MatchFrom(ReadOnlySpan<T> text, int from)
    {
        int start = from == 0 && text.Length <= ShortText ? IndexInShortText(text) : IndexFrom(text, from);
        return start < 0 ? default : new(start, 1, PatternOf(text[start]));
    }

    public override CandidateMask NextUnits(ReadOnlySpan<T> text, int from) => _units.NextMask(text, from);

    [MethodImpl(Compile.Hot)]
    public override int LastIndexOf(ReadOnlySpan<T> text, int limit) =>
        limit <= _longestQuick ? FindQuickly<Yes>(text[..limit]) : LastIndexBefore(text, limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindQuickly<TBackward>(ReadOnlySpan<T> text)
        where TBackward : struct, IFlag =>
        Width.Bits == 512 ? _units.FindInShortText<No, TBackward>(text) : _units.FindInShortText<Yes, TBackward>(text);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int LastIndexBefore(ReadOnlySpan<T> text, int limit)
    {
        int last = _units.LastIndexIn(text[..limit]);
        while (!MatchesUnits && last >= 0 && !IsMatchAt(text, last))
        {
            last = _units.LastIndexIn(text[..last]);
        }

        return last;
    }

    public override long Count(ReadOnlySpan<T> text) => MatchesUnits ? _units.CountIn(text) : base.Count(text);

    [MethodImpl(Compile.Hot)]
    public override int Fill(ReadOnlySpan<T> text, ref SearchState state, Span<PatternMatch> matches)
    {
        ReadOnlySpan<T> searched = text;
        int position = state.Position;
        int found = 0;
        while (position < searched.Length)
        {
            CandidateMask mask = _units.NextMask(searched, position);
            bool isDense = Width.Bits < 512 && mask.Bits != 0 && mask.Start - position < DenseGap;
            if (isDense && MatchesUnits && matches.Length - found >= DenseRoom)
            {
                state.Position = mask.Start;
                found += FillDensely(text, ref state, matches[found..]);
                position = state.Position;
                if (2 * found >= matches.Length)
                {
                    break;
                }

                searched = Limited(text, matches[0]);
                continue;
            }

            position = mask.Bits == 0 ? searched.Length : mask.Start + Math.Min(UnitSet<T>.MaskLength, searched.Length - mask.Start);
            for (ulong bits = mask.Bits; bits != 0;)
            {
                int start = mask.Start + CandidateMask.Take<No>(ref bits);
                if (!MatchesUnits && !IsMatchAt(text, start))
                {
                    continue;
                }

                matches[found++] = new(start, 1, PatternOf(text[start]));
                if (found == matches.Length)
                {
                    state.Position = start + 1;
                    return found;
                }
            }

            searched = found > 0 ? Limited(text, matches[0]) : text;
        }

        state.Position = position;
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<T> Limited(ReadOnlySpan<T> text, PatternMatch first) =>
        text.Length - first.Index > LongestScan ? text[..(first.Index + LongestScan)] : text;

    /// <summary>Lists a window with no branch on its matches. The next window is as long as would have filled the room.</summary>
    [MethodImpl(Compile.Hot)]
    private unsafe int FillDensely(ReadOnlySpan<T> text, ref SearchState state, Span<PatternMatch> matches)
    {
        int from = state.Position;
        int length = Math.Min(Math.Clamp(state.Direct.Window, FewStarts, LongestWindow), text.Length - from);
        int* starts = stackalloc int[CandidateList.RoomFor(LongestWindow)];
        CandidateMask* masks = CandidateList.MasksIn(starts, length);
        ReadOnlySpan<T> window = text.Slice(from, length);
        int count = CandidateList.Expand(masks, _units.List(window, 0, masks), starts, length);
        int found = Math.Min(count, matches.Length);
        for (int index = 0; index < found; index++)
        {
            matches[index] = new(from + starts[index], 1, PatternOf(window[starts[index]]));
        }

        state.Position = from + (found < count ? starts[found] : length);
        state.Direct.Window = (int)Math.Min(LongestWindow, (long)length * matches.Length / (count + 1));
        return found;
    }

    [MethodImpl(Compile.Hot)]
    private int IndexOfAny(ReadOnlySpan<T> text)
    {
        int candidate = text.Length <= UnitSet<T>.LongestShort ? _units.FindInShortText<No, No>(text) : _units.IndexIn(text);
        return MatchesUnits || candidate < 0 ? candidate : IndexFrom(text, candidate);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int IndexFrom(ReadOnlySpan<T> text, int from)
    {
        for (int gap; (gap = _units.IndexIn(text[from..])) >= 0; from += gap + 1)
        {
            if (MatchesUnits || IsMatchAt(text, from + gap))
            {
                return from + gap;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsMatchAt(ReadOnlySpan<T> text, int start) =>
        PatternOf(text[start]) >= 0 && (_boundary.AllowsAll || _boundary.Allows(text, start, 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PatternOf(T unit)
    {
        int value = Unit.ValueOf(unit);
        return (uint)(value >> 8) < (uint)_patterns.Length && _patterns[value >> 8] is { } page ? page[(byte)value] - 1 : -1;
    }
}
