using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Single;

/// <summary>A pattern of up to 16 bytes, whose ends are all of it.</summary>
internal readonly struct ShortShape;

/// <summary>A short pattern that looks like padding or a ruled line, whose next match often lies right beside the last.</summary>
internal readonly struct RunShape;

/// <summary>A pattern with a middle between its ends.</summary>
internal readonly struct LongShape;

/// <summary>
/// The entry points for one pattern. A short text, and the beginning of a long one, get a quick scan with
/// <typeparamref name="TCount"/> fixed probes, which has no set-up to pay for. The rest gets a full search.
/// <typeparamref name="TShape"/> keeps the code for other shapes out of the scan, where it would cost registers.
/// </summary>
internal sealed unsafe partial class SingleEngine<T, TFold, TCount, TShape> : Engine<T>
    where T : unmanaged, IBinaryInteger<T>
    where TFold : struct, IFlag
{
    // Up to this many bytes, the quick scan compares the whole pattern by itself and goes on if it differs.
    private const int ModestPattern = 128;

    private const int Unlimited = int.MaxValue;

    // How many starts the quick scan takes on before it hands over to the full search.
    private readonly int _reach;

    // Whether the quick scan can tell a match by itself.
    private readonly bool _isPlain;

    // How many probes the scan of a short text takes, or 0 if that is left to the general scan.
    private readonly int _shortScanProbes;

    private PreparedPattern<T, TFold> _pattern;

    public SingleEngine(PatternTable<T> pattern, MatchKind kind, BoundaryRule<T> boundary, EngineOverride forced)
    {
        int length = pattern.TotalLength;
        var needle = new Needle<T, TFold>(pattern.Units, TFold.IsSet ? new T[length + 8] : pattern.Units, length);
        _pattern = new(needle, kind, boundary, forced) { KeepsTables = true };
        int reach = 8192;
        if (length >= SkipTable<T, TFold>.ShortestPattern / sizeof(T) && forced != EngineOverride.VectorFilter)
        {
            _pattern.Skips = new(needle.Units);
            reach = _pattern.Skips.Stride > 128 ? 512 : reach;
        }

        _reach = forced == EngineOverride.None ? reach / sizeof(T) : 0;
        _isPlain = length <= ModestPattern / sizeof(T) && boundary.AllowsAll;
        _shortScanProbes = _isPlain && _reach > 0 && typeof(TShape) != typeof(RunShape) ? _pattern.ProbeCount : 0;
        MatchesUnits = length == 1 && _shortScanProbes > 0;
    }

    public override string Name
    {
        get
        {
            string skips = _pattern.Skips is null ? "" : $" and skips of {_pattern.Skips.Stride}";
            return $"vector probes{skips}{(TFold.IsSet ? ", ignoring ASCII case" : "")}";
        }
    }

    public override long MemoryUsage => 128 + _pattern.MemoryUsage + (TFold.IsSet ? 2L * Length * sizeof(T) : 0);

    public override int MaxMatchLength => Length;

    public override int MinMatchLength => Length;

    private int Length => _pattern.Needle.Length;

    /// <summary>For one exact unit in a short text the platform has the leaner loops, though none with masked loads.</summary>
    private bool IsExactUnit
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TCount) == typeof(One) && typeof(TFold) == typeof(No) && MatchesUnits;
    }

    private T OnlyUnit
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unit.From<T>((int)_pattern.Probes[0].Value);
    }

    /// <summary>Whether the quick scan is linear by itself: it is where comparing the pattern takes bounded time.</summary>
    private bool MayScanAll => _reach > 0 && Length <= ModestPattern / sizeof(T);

    [MethodImpl(Compile.Hot)]
    public override int IndexOf(ReadOnlySpan<T> text) => typeof(TCount) == typeof(One) && typeof(TFold) == typeof(No)
        ? Width.Run(new NearestVector<No>(this, text))
        : Width.Run(new QuickScan<No>(this, text, 0, text.Length - Length + 1, _reach));

    [MethodImpl(Compile.Hot)]
    public override int IndexInShortText(ReadOnlySpan<T> text) =>
        IsExactUnit && (Width.Bits < 512 || text.Length > FewStarts) ? text.IndexOf(OnlyUnit) : ScanShortText(text, 0);

    [MethodImpl(Compile.Hot)]
    public override CandidateMask NextUnits(ReadOnlySpan<T> text, int from)
    {
        ulong bits = Width.Run<UnitMask, ulong>(new(this, text, from));
        return bits != 0 || text.Length - from <= FewStarts ? new(bits, from) : NextUnitsPastGap(text, from + FewStarts);
    }

    [MethodImpl(Compile.Hot)]
    public override int LastIndexOf(ReadOnlySpan<T> text, int limit)
    {
        int starts = Math.Min(limit, text.Length - Length + 1);
        if (text.Length <= (typeof(TCount) == typeof(One) ? 2 * FewStarts : ShortText))
        {
            return LastInShortText(text, starts);
        }

        return typeof(TCount) == typeof(One) && typeof(TFold) == typeof(No) && limit == text.Length
            ? Width.Run(new NearestVector<Yes>(this, text))
            : ScanBackward(text, starts, _reach);
    }

    [MethodImpl(Compile.Hot)]
    public override PatternMatch MatchFrom(ReadOnlySpan<T> text, int from)
    {
        int start = text.Length <= ShortText ? ScanShortText(text, from) : ScanForward(text, from, _reach);
        return start < 0 ? default : new(start, Length, 0);
    }

    public override long Count(ReadOnlySpan<T> text) =>
        text.Length <= ShortText && _isPlain && _reach > 0 ? CountInShortText(text) : base.Count(text);

    [MethodImpl(Compile.Hot)]
    private int CountInShortText(ReadOnlySpan<T> text)
    {
        if (typeof(TCount) == typeof(One))
        {
            return IsExactUnit && Width.Bits < 512 ? text.Count(OnlyUnit) : Width.Run(new UnitCount(this, text));
        }

        int count = 0;
        for (int start = 0; (start = ScanShortText(text, start)) >= 0; start += _pattern.Step)
        {
            count++;
        }

        return count;
    }

    public override long Count(ReadOnlySpan<T> text, ref SearchState state) => Fill(text, ref state, []);

    /// <summary>Given no room at all, it counts the matches.</summary>
    public override int Fill(ReadOnlySpan<T> text, ref SearchState state, Span<PatternMatch> matches)
    {
        int starts = text.Length - Length + 1;
        int from = state.Position;
        if (from >= starts)
        {
            return 0;
        }

        bool isQuick = MayScanAll && (text.Length <= ShortText ? _isPlain : state.IsCold(starts - from));
        if (typeof(TCount) == typeof(One) && isQuick && MatchesUnits && !matches.IsEmpty)
        {
            return ListUnits(text, ref state, matches);
        }

        return isQuick ? ListByQuickScan(text, ref state, matches) : _pattern.Search<No>(text, starts, ref state, matches);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ScanShortText<TBackward>(ReadOnlySpan<T> text, int from, int to)
        where TBackward : struct, IFlag
    {
        if (Width.Bits == 512 && to - from <= FewStarts)
        {
            return typeof(TCount) == typeof(One)
                ? Width.Run(new FewStartsScan<One, TBackward>(this, text, from, to))
                : Width.Run(new FewStartsScan<Two, TBackward>(this, text, from, to));
        }

        if (IsExactUnit)
        {
            ReadOnlySpan<T> range = from < to ? text[from..to] : [];
            int index = typeof(TBackward) == typeof(Yes) ? range.LastIndexOf(OnlyUnit) : range.IndexOf(OnlyUnit);
            return index < 0 ? -1 : from + index;
        }

        if (_shortScanProbes != 2)
        {
            return ScanWithAllProbes<TBackward>(text, from, to);
        }

        return Width.Run(new ShortScan<Two, TBackward>(this, text, from, to));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ScanShortText(ReadOnlySpan<T> text, int from) => ScanShortText<No>(text, from, text.Length - Length + 1);

    [MethodImpl(Compile.Hot)]
    private int ScanWithAllProbes<TBackward>(ReadOnlySpan<T> text, int from, int to)
        where TBackward : struct, IFlag
    {
        if (_shortScanProbes == 0)
        {
            return typeof(TBackward) == typeof(Yes) ? ScanBackward(text, to, _reach) : ScanForward(text, from, _reach);
        }

        return Width.Run(new ShortScan<TCount, TBackward>(this, text, from, to));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private CandidateMask NextUnitsPastGap(ReadOnlySpan<T> text, int from)
    {
        int gap = IsExactUnit ? text[from..].IndexOf(OnlyUnit) : IndexOf(text[from..]);
        return gap < 0 ? default : NextUnits(text, from + gap);
    }

    private int ListUnits(ReadOnlySpan<T> text, ref SearchState state, Span<PatternMatch> matches)
    {
        int found = 0;
        int position = state.Position;
        while (position < text.Length && found < matches.Length)
        {
            CandidateMask mask = NextUnits(text, position);
            position = mask.Bits == 0 ? text.Length : mask.Start + Math.Min(FewStarts, text.Length - mask.Start);
            for (ulong bits = mask.Bits; bits != 0;)
            {
                int start = mask.Start + CandidateMask.Take<No>(ref bits);
                if (found == matches.Length)
                {
                    position = start;
                    break;
                }

                matches[found++] = new(start, 1, 0);
            }
        }

        state.Position = position;
        return found;
    }

    private int ListByQuickScan(ReadOnlySpan<T> text, ref SearchState state, Span<PatternMatch> matches)
    {
        int starts = text.Length - Length + 1;
        int found = 0;
        while (state.Position < starts && (matches.IsEmpty || found < matches.Length))
        {
            int start = text.Length <= ShortText ? NextInShortText(text, state.Position) : ScanForward(text, state.Position, Unlimited);
            state.Position = start < 0 ? starts : start + _pattern.Step;
            if (start >= 0 && found++ < matches.Length)
            {
                matches[found - 1] = new(start, Length, 0);
            }
        }

        return found;
    }

    /// <summary>Where the quick scan has come to the end of its reach.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int SearchRest<TBackward>(ReadOnlySpan<T> text, int from, int to)
        where TBackward : struct, IFlag
    {
        if (!MayScanAll || !ColdStart.Covers(to - from))
        {
            return _pattern.Find<TBackward>(text, from, to);
        }

        return TBackward.IsSet ? ScanBackward(text, to, Unlimited) : ScanForward(text, from, Unlimited);
    }

    /// <summary>
    /// Ends a quick scan at a start whose ends match, for a long pattern or one with a boundary rule. So the scan compares
    /// a long pattern only once, and needs no budget.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Settle<TBackward>(ReadOnlySpan<T> text, int start, int from, int to)
        where TBackward : struct, IFlag
    {
        fixed (T* units = text)
        {
            bool isEqual = _pattern.Needle.IsShort || _pattern.Needle.FirstDifference(units + start, 0, Length) == Length;
            if (isEqual && (_pattern.Boundary.AllowsAll || _pattern.Boundary.Allows(text, start, Length)))
            {
                return start;
            }
        }

        return TBackward.IsSet ? _pattern.Find<Yes>(text, from, start) : _pattern.Find<No>(text, start + 1, to);
    }

    [MethodImpl(Compile.Hot)]
    private int ScanForward(ReadOnlySpan<T> text, int from, int reach) =>
        Width.Run(new QuickScan<No>(this, text, from, text.Length - Length + 1, reach));

    [MethodImpl(Compile.Hot)]
    private int NextInShortText(ReadOnlySpan<T> text, int from) => ScanShortText(text, from);

    [MethodImpl(Compile.Hot)]
    private int LastInShortText(ReadOnlySpan<T> text, int to) => ScanShortText<Yes>(text, 0, to);

    [MethodImpl(Compile.Hot)]
    private int ScanBackward(ReadOnlySpan<T> text, int to, int reach) => Width.Run(new QuickScan<Yes>(this, text, 0, to, reach));
}
