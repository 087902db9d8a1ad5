using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Single;

/// <summary>
/// Changes a search's probes when false candidates have cost more than another probe would. Looking for "shell" by s and
/// h in a text full of "shall", it finds that the e rules out all the latest false candidates, and takes it on.
/// Costs are in cycles on Zen 5, measured with the text in the second-level cache.
/// </summary>
internal static unsafe class ProbeSelection
{
    /// <summary>How many false candidates are looked at together.</summary>
    public const int SampleSize = 8;

    public const int FalseCandidateCost = 32;

    private const int MostProbes = ProbeArray.Capacity;
    private const int MostReselections = 48;

    // A false candidate that matched this much means repetitive text, where other probes can rule out all that these let by.
    private const int DeepMismatch = 12;

    private static float ProbeCost => Width.Bits == 512 ? 1.1f / 64 : 0.7f / Math.Max(Width.Bits / 8, 4);

    /// <summary>Cycles for each byte of text that the probes take.</summary>
    public static float CostOf(in SearchProfile profile) =>
        (profile.ProbeCount * ProbeCost) + (profile.ProbeCount == MostProbes ? profile.WasteRate : 0) - (0.4f / 64);

    /// <summary>Books false candidates met over some bytes. True if they call for other probes: a mere patch of them does not.</summary>
    public static bool Charge(ref SearchProfile profile, int falseCandidates, float bytes)
    {
        int waste = FalseCandidateCost * falseCandidates;
        float remedy = bytes * (profile.HasSwapped ? ProbeCost : ProbeCost / 2);
        profile.WasteRate = waste / (bytes + 256);
        profile.Excess = Math.Max(0, profile.Excess + waste - remedy);
        return profile.Excess > 24 * FalseCandidateCost && profile.Reselections < MostReselections;
    }

    /// <summary>Takes on the probe that best rules out a sample of false candidates.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Reselect<T, TFold>(ref SearchProfile profile, in Needle<T, TFold> needle, T* text, ReadOnlySpan<int> sample)
        where T : unmanaged, IBinaryInteger<T>
        where TFold : struct, IFlag
    {
        ref ProbeArray probes = ref profile.Probes;
        bool hasRoom = profile.ProbeCount < Math.Min(MostProbes, needle.Length);
        bool maySwap = hasRoom && !profile.HasSwapped && profile.WasteRate < 8 * ProbeCost && needle.Length > MostProbes;
        Probe best = needle.ProbeAt(BestOffset(needle, text, sample, profile.Reselections++, out int deepest));
        (profile.Excess, profile.WasteRate, profile.HasSwapped) = (0, 0, maySwap);
        if (maySwap)
        {
            // Free to try. If the probe that goes was the better one, the next sample brings it back.
            probes[profile.ProbeCount - 1] = best;
        }
        else if (hasRoom)
        {
            probes[profile.ProbeCount++] = best;
        }
        else if (profile.ProbeCount == MostProbes && (deepest >= DeepMismatch || needle.Length > 8 * DeepMismatch))
        {
            (probes[0], probes[1], probes[2], probes[3]) = (probes[1], probes[2], probes[3], best);
        }
        else
        {
            profile.Reselections += MostReselections / 2;
        }
    }

    /// <summary>The offset that rules out most of the sample, of those where one first differs and a spread of others.</summary>
    [MethodImpl(Compile.Hot)]
    private static int BestOffset<T, TFold>(in Needle<T, TFold> needle, T* text, ReadOnlySpan<int> sample, int round, out int deepest)
        where T : unmanaged, IBinaryInteger<T>
        where TFold : struct, IFlag
    {
        const int Spread = 16;
        int length = needle.Length;
        int gap = (length + Spread - 1) / Spread;
        long best = -1;
        deepest = 0;
        for (int index = 0; index < sample.Length && length > DeepMismatch; index++)
        {
            int offset = needle.FirstDifference(text + sample[index], 0, length);
            if (offset == length)
            {
                // The newest in the sample may be a match after all.
                continue;
            }

            deepest = Math.Max(deepest, offset);
            best = gap > 1 ? Math.Max(best, Score(needle, text, sample, offset)) : best;
        }

        for (int offset = round % gap; offset < length; offset += gap)
        {
            best = Math.Max(best, Score(needle, text, sample, offset));
        }

        return (int)best;
    }

    /// <summary>Candidates ruled out, then rarity, then the offset itself, packed so that more is better.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Score<T, TFold>(in Needle<T, TFold> needle, T* text, ReadOnlySpan<int> sample, int offset)
        where T : unmanaged, IBinaryInteger<T>
        where TFold : struct, IFlag
    {
        long ruledOut = 0;
        foreach (int start in sample)
        {
            ruledOut += Unsafe.BitCast<bool, byte>(!needle.IsAt(text + start, offset));
        }

        long rarity = 1023 - Rarity.FrequencyOf(needle.Units[offset]);
        return (ruledOut << 48) | (rarity << 32) | (uint)offset;
    }
}
