using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Single;

/// <summary>Stack memory for a <see cref="SingleSearch{T, TFold, TBackward}"/>.</summary>
internal unsafe struct SearchRoom
{
    public const int MostMasks = 128;

    /// <summary>Room for all the matches of one mask, and a few that are written in vain.</summary>
    public const int MostUnwanted = 72;

    public fixed long Masks[2 * (MostMasks + ProbeScan<byte>.SpareMasks)];

    /// <summary>The latest false candidates, in a ring.</summary>
    public fixed int Sample[ProbeSelection.SampleSize];

    /// <summary>Where a search that only counts writes its matches, of three numbers each.</summary>
    public fixed int Unwanted[3 * MostUnwanted];
}

/// <summary>
/// The full search for one pattern, over a range of starts. Each round, a prefilter scans some starts, its candidates are
/// verified, and the false ones may change the probes. <see cref="TwoWay"/> takes over while verifying is over budget.
/// Backwards it stops at the first match.
/// </summary>
/// <remarks>
/// Invariant: every match outside the starts from <c>_from</c> to <c>_to</c> has been reported, and verifying has compared
/// at most <see cref="Allowance"/> units for each start passed, plus a reserve of twice the pattern's length.
/// </remarks>
internal unsafe ref partial struct SingleSearch<T, TFold, TBackward>
    where T : unmanaged, IBinaryInteger<T>
    where TFold : struct, IFlag
    where TBackward : struct, IFlag
{
    // How many starts are scanned at a time, and how far a search that has a match goes on for more.
    private const int LongestScan = 1 << 16;

    // Units that verifying may compare for each unit that the search advances.
    private const int Allowance = 4;

    private readonly ref PreparedPattern<T, TFold> _pattern;
    private readonly ReadOnlySpan<T> _text;
    private readonly Span<PatternMatch> _matches;
    private readonly ref SearchState _state;
    private readonly SearchRoom* _room;
    private readonly int _length;
    private ProbeScan<T> _scan;
    private int _from;
    private int _to;
    private int _found;
    private int _falseCount;

    // The false candidates that have been charged to the probes, and where the cursor then stood.
    private int _falseCharged;
    private int _chargedAt;

    // The place in the text at which the latest long comparison failed.
    private int _lastMismatch;

    /// <summary>Given no room for matches, it counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SingleSearch(
        ref PreparedPattern<T, TFold> pattern,
        T* text,
        int textLength,
        int to,
        ref SearchState state,
        Span<PatternMatch> matches,
        SearchRoom* room)
    {
        _pattern = ref pattern;
        _text = new(text, textLength);
        _matches = matches;
        _state = ref state;
        _room = room;
        _length = pattern.Needle.Length;
        _scan.Text = text;
        _scan.Starts = textLength - _length + 1;
        _scan.Masks = (CandidateMask*)room->Masks;
        (_from, _to) = (state.Position, to);
        _chargedAt = Cursor;
    }

    private readonly int Cursor => TBackward.IsSet ? _to : _from;

    private readonly bool IsCounting => _matches.IsEmpty;

    private readonly bool IsFull => _found == _matches.Length && _found > 0;

    /// <summary>Returns the number of matches.</summary>
    [MethodImpl(Compile.Hot)]
    public int Run()
    {
        ref SearchProfile profile = ref _state.Profile;
        while (_from < _to && !IsFull)
        {
            if (profile.ProbeCount == 0 || profile.Age > SearchProfile.Lifetime)
            {
                _pattern.ResetProfile(out profile);
            }

            int before = Cursor;
            bool isHandedOver = TBackward.IsSet ? _state.LinearUntil > 0 : _from < _state.LinearUntil;
            if (isHandedOver || _pattern.Forced == EngineOverride.Linear)
            {
                RunFallback();
            }
            else
            {
                RunRound(ref profile);
            }

            int advance = Math.Min(Math.Abs(Cursor - before), SearchProfile.Lifetime);
            profile.Age += advance;
            profile.Skips.Wait(advance);
            profile.AlignedWords.Wait(advance);
            if (_found > 0 && !IsCounting)
            {
                // Lazy: the caller may want no more. The distance pays for the comparison that resuming repeats.
                _to = (int)Math.Min(_to, _matches[0].Index + LongestScan + (4L * _length));
            }
        }

        _state.Position = _from;
        return _found;
    }

    // From here on, mispredicted branches cost more than the stores that avoid them.
    private static bool IsDense(int candidates, int distance) => candidates * (1024L / sizeof(T)) > distance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(int distance)
    {
        _from += TBackward.IsSet ? 0 : distance;
        _to -= TBackward.IsSet ? distance : 0;
        _state.Debt = Math.Max(0, _state.Debt - ((long)Allowance * distance));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunRound(ref SearchProfile profile)
    {
        int wanted = WordSkipsFor(profile) is { } words ? Skip(words, ref profile)
            : _pattern.Skips is { } skips && profile.Skips.IsOn ? Skip(skips, ref profile)
            : LongestScan;
        int reach = Math.Min(wanted, _to - _from);
        if (reach == 0)
        {
            return;
        }

        (_scan.From, _scan.To) = TBackward.IsSet ? (_to - reach, _to) : (_from, _from + reach);
        if (_scan.Starts < ProbeScan<T>.FewestStarts)
        {
            CandidateMask.Append(_scan.Masks, (1UL << reach) - 1, _scan.From);
            Verify(1, reach);
            return;
        }

        if (IsCounting && profile.IsDense && TryProbeEveryUnit(ref profile))
        {
            _scan.MostMasks = 1;
            int count = _scan.Run<CountingScan, TFold, TBackward>(profile);
            _found += count;
            profile.IsDense = IsDense(count, reach);
            Advance(reach);
            return;
        }

        _scan.MostMasks = MasksWanted(profile);
        AlignedWordFilter<T, TFold>? alignedWords = AlignedWordsFor(profile);
        int falseBefore = _falseCount;
        int masks = alignedWords is not null ? alignedWords.Scan<TBackward>(ref _scan)
            : profile.IsDense ? _scan.Run<DenseScan, TFold, TBackward>(profile)
            : _scan.Run<SparseScan, TFold, TBackward>(profile);
        int scanned = reach - (_scan.To - _scan.From);
        if (masks >= ProbeSelection.SampleSize || scanned > 8192)
        {
            profile.IsDense = IsDense(masks, scanned);
        }

        Report(masks, scanned, isExact: profile.ProbeCount == _length);
        if (alignedWords is not null)
        {
            BookAlignedWords(masks, _falseCount - falseBefore, scanned, ref profile);
        }
        else if (_falseCount - _falseCharged >= ProbeSelection.SampleSize)
        {
            ChargeProbes(Math.Abs(Cursor - _chargedAt));
        }
    }

    /// <summary>No more masks than can be used, unless most turn out false; few at first, so that poor probes go early.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int MasksWanted(in SearchProfile profile)
    {
        int usable = IsCounting ? _found : (_matches.Length - _found) >> profile.MatchesPerMaskLog2;
        int fewest = IsCounting ? ProbeSelection.SampleSize : 1;
        return Math.Clamp(Math.Max(usable, _falseCount / 4), fewest, SearchRoom.MostMasks);
    }

    /// <summary>Whether matches can be counted without looking at each. If so, puts a probe on every unit.</summary>
    private readonly bool TryProbeEveryUnit(ref SearchProfile profile)
    {
        if (_length > ProbeArray.Capacity || !_pattern.Boundary.AllowsAll || _pattern.MatchesCanHide)
        {
            return false;
        }

        for (profile.ProbeCount = 0; profile.ProbeCount < _length; profile.ProbeCount++)
        {
            profile.Probes[profile.ProbeCount] = _pattern.Needle.ProbeAt(profile.ProbeCount);
        }

        return true;
    }
}
