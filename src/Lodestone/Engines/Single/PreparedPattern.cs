using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Single;

/// <summary>
/// One pattern, prepared for a <see cref="SingleSearch{T, TFold, TBackward}"/>. It is a struct so that a one-off search
/// can keep it on the stack. What it works out on first need, threads may work out twice.
/// </summary>
internal unsafe struct PreparedPattern<T, TFold>
    where T : unmanaged, IBinaryInteger<T>
    where TFold : struct, IFlag
{
    public readonly Needle<T, TFold> Needle;

    /// <summary>The three rarest units, or repeats where the pattern has fewer.</summary>
    public readonly ProbeArray Probes;

    public readonly BoundaryRule<T> Boundary;
    public readonly EngineOverride Forced;

    /// <summary>How far past a match's start the search goes on.</summary>
    public readonly int Step;

    /// <summary>How many of the probes a search begins with.</summary>
    public readonly int ProbeCount;

    private AlignedWordFilter<T, TFold>? _alignedWords;
    private WordSkips<TFold>? _wordSkips;
    private long _twoWay;

    // 0 until it is known, then 1 or -1.
    private int _matchesCanHide;

    public PreparedPattern(in Needle<T, TFold> needle, MatchKind kind, BoundaryRule<T> boundary, EngineOverride forced)
    {
        Needle = needle;
        Boundary = boundary;
        Forced = forced;
        Step = kind == MatchKind.Overlapping ? 1 : needle.Length;

        ReadOnlySpan<T> units = needle.Units;
        int first = Rarity.Rarest(units, -1, -1);
        int second = Rarity.Rarest(units, first, -1);
        Probes[0] = needle.ProbeAt(first);
        Probes[1] = needle.ProbeAt(second);
        Probes[2] = needle.ProbeAt(Rarity.Rarest(units, first, second));

        // Two probes, unless together they are expected more than once in about 2,000 units.
        bool needsThird = Rarity.FrequencyAmong(units, first) * Rarity.FrequencyAmong(units, second) > Rarity.Scale;
        ProbeCount = Math.Min(units.Length, needsThird ? 3 : 2);
    }

    public SkipTable<T, TFold>? Skips { get; set; }

    /// <summary>Whether a search may allocate tables for the pattern.</summary>
    public bool KeepsTables { get; set; }

    public readonly long MemoryUsage =>
        (Skips?.MemoryUsage ?? 0) + (_alignedWords?.MemoryUsage ?? 0) + (_wordSkips is null ? 0 : WordSkips<TFold>.MemoryUsage);

    /// <summary>Null unless one suits the pattern. Made on first need: only a long text has one.</summary>
    public AlignedWordFilter<T, TFold>? AlignedWords
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (_alignedWords is null && KeepsTables)
            {
                _alignedWords = AlignedWordFilter<T, TFold>.For(Needle.Units);
            }

            return _alignedWords is { IsEmpty: false } filter ? filter : null;
        }
    }

    /// <summary>The same for narrower vectors, and for bytes alone.</summary>
    public WordSkips<TFold>? WordSkips
    {
        get
        {
            if (_wordSkips is null && KeepsTables)
            {
                _wordSkips = WordSkips<TFold>.For(MemoryMarshal.AsBytes(Needle.Units));
            }

            return _wordSkips is { IsEmpty: false } skips ? skips : null;
        }
    }

    /// <summary>Whether a match can hide an occurrence that overlaps it. For small patterns only.</summary>
    public bool MatchesCanHide
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (_matchesCanHide == 0)
            {
                _matchesCanHide = Step > 1 && HasBorder(Needle.Units) ? 1 : -1;
            }

            return _matchesCanHide > 0;
        }
    }

    /// <summary>Worked out on first need: most searches never have one.</summary>
    public TwoWay TwoWay
    {
        get
        {
            long packed = Volatile.Read(ref _twoWay);
            if (packed == 0)
            {
                packed = TwoWay.For(Needle.Units).Packed;
                Volatile.Write(ref _twoWay, packed);
            }

            return TwoWay.Unpack(packed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void ResetProfile(out SearchProfile profile)
    {
        profile = default;
        (profile.Probes, profile.ProbeCount) = (Probes, ProbeCount);
    }

    /// <summary>Lists the matches that start before <paramref name="to"/> while there is room or, given none, counts them.</summary>
    [MethodImpl(Compile.Hot)]
    public int Search<TBackward>(ReadOnlySpan<T> text, int to, ref SearchState state, Span<PatternMatch> matches)
        where TBackward : struct, IFlag
    {
        Unsafe.SkipInit(out SearchRoom room);
        fixed (T* first = &MemoryMarshal.GetReference(text))
        {
            return new SingleSearch<T, TFold, TBackward>(ref this, first, text.Length, to, ref state, matches, &room).Run();
        }
    }

    /// <summary>The first or the last occurrence in a range of starts, or -1.</summary>
    [MethodImpl(Compile.Hot)]
    public int Find<TBackward>(ReadOnlySpan<T> text, int from, int to)
        where TBackward : struct, IFlag
    {
        SearchState state = default;
        state.Position = from;
        PatternMatch match = default;
        return from < to && Search<TBackward>(text, to, ref state, new Span<PatternMatch>(ref match)) > 0 ? match.Index : -1;
    }

    private static bool HasBorder(ReadOnlySpan<T> pattern)
    {
        int shift = 1;
        while (!pattern.StartsWith(pattern[shift..]))
        {
            shift++;
        }

        return shift < pattern.Length;
    }
}
