using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Single;

// Keeping the prefilters worth their cost: skips and aligned words run only while they pay, and poor probes are changed.
internal unsafe ref partial struct SingleSearch<T, TFold, TBackward>
{
    // A stop costs two mispredictions and a start of the probe kernel.
    private const float StopCost = 150;

    /// <summary>Skips as far as it can, and returns how many starts must be probed next.</summary>
    [MethodImpl(Compile.Hot)]
    private int Skip(SkipTable<T, TFold> skips, ref SearchProfile profile)
    {
        float scanCost = AlignedWordsFor(profile) is null ? ProbeSelection.CostOf(profile) : AlignedWordFilter<T, TFold>.Cost;
        float gain = (scanCost - skips.Cost) * sizeof(T);
        if (gain <= 0 && _pattern.Forced != EngineOverride.HashedGrams)
        {
            return LongestScan;
        }

        (int passed, float saved) = skips.Pass<TBackward>(_scan.Text, _from, _to, gain);
        Advance(passed);
        profile.Skips.Book(saved, StopCost, 8192 + (4 * skips.Stride));
        return skips.Stride;
    }

    [MethodImpl(Compile.Hot)]
    private int Skip(WordSkips<TFold> words, ref SearchProfile profile)
    {
        int passed = words.Pass<TBackward>((byte*)_scan.Text, _from, _to);
        Advance(passed);

        // Probes of so few symbols take more than twice as long, though they may not yet have learnt that.
        profile.AlignedWords.Book(WordSkips<TFold>.Cost * 2 * passed, StopCost, pause: 16384);
        return WordSkips<TFold>.LongestRound;
    }

    /// <summary>The skips by words, if they are to run next. A pattern long enough skips faster by its table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly WordSkips<TFold>? WordSkipsFor(in SearchProfile profile)
    {
        bool canRun = typeof(T) == typeof(byte) && Width.Bits is 128 or 256 && _length >= WordSkips<TFold>.ShortestPattern;
        bool isFastest = canRun && (_pattern.Skips is null || _pattern.Skips.Cost > WordSkips<TFold>.Cost);
        return isFastest && _scan.Starts >= 512 && profile.AlignedWords.IsOn ? _pattern.WordSkips : null;
    }

    /// <summary>The aligned-word filter, if it is to scan next. A short text does not repay making it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly AlignedWordFilter<T, TFold>? AlignedWordsFor(in SearchProfile profile)
    {
        bool canRun = Width.Bits == 512 && _length >= AlignedWordFilter<T, TFold>.ShortestPattern;
        return canRun && _scan.Starts >= 512 && profile.AlignedWords.IsOn ? _pattern.AlignedWords : null;
    }

    [MethodImpl(Compile.Hot)]
    private void BookAlignedWords(int masks, int falseCandidates, int scanned, ref SearchProfile profile)
    {
        // Its false candidates say nothing about the probes, which may not yet have learnt how poor they are here.
        _falseCharged = Math.Min(_falseCount, _falseCharged + falseCandidates);
        const float Cost = AlignedWordFilter<T, TFold>.Cost;
        float gain = Math.Max(ProbeSelection.CostOf(profile) - Cost, Cost);

        // Where even true candidates are dense, it mispredicts branches that a dense scan does not have.
        int mispredictions = profile.IsDense ? Math.Max(masks, falseCandidates) : falseCandidates;
        profile.AlignedWords.Book(gain * sizeof(T) * scanned, ProbeSelection.FalseCandidateCost * mispredictions, pause: 16384);
    }

    /// <summary>Charges the probes with the latest false candidates, and changes them if those call for it.</summary>
    [MethodImpl(Compile.Hot)]
    private void ChargeProbes(int distance, bool isUrgent = false)
    {
        ref SearchProfile profile = ref _state.Profile;
        int uncharged = _falseCount - _falseCharged;
        bool arePoor = ProbeSelection.Charge(ref profile, uncharged, (float)distance * sizeof(T));
        if ((arePoor || isUrgent) && uncharged > 0)
        {
            var sample = new ReadOnlySpan<int>(_room->Sample, Math.Min(_falseCount, ProbeSelection.SampleSize));
            ProbeSelection.Reselect(ref profile, _pattern.Needle, _scan.Text, sample);
        }

        (_falseCharged, _chargedAt) = (_falseCount, Cursor);
    }
}
