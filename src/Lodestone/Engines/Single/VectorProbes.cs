using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Single;

/// <summary>The first <typeparamref name="TCount"/> of some <see cref="Probe"/>s, held in registers.</summary>
internal readonly unsafe struct VectorProbes<T, TCount, TFold, TVector>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
{
    private readonly T* _first, _second, _third, _fourth;
    private readonly TVector _firstValue, _secondValue, _thirdValue, _fourthValue;
    private readonly TVector _firstCase, _secondCase, _thirdCase, _fourthCase;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorProbes(in ProbeArray probes, T* text)
    {
        _first = Load(in probes[0], text, out _firstValue, out _firstCase);
        if (typeof(TCount) != typeof(One))
        {
            _second = Load(in probes[1], text, out _secondValue, out _secondCase);
        }

        if (typeof(TCount) == typeof(Three) || typeof(TCount) == typeof(Four))
        {
            _third = Load(in probes[2], text, out _thirdValue, out _thirdCase);
        }

        if (typeof(TCount) == typeof(Four))
        {
            _fourth = Load(in probes[3], text, out _fourthValue, out _fourthCase);
        }
    }

    /// <summary>How many starts <see cref="InRound"/> takes: a vector of 512 bits, or up to 64 starts in narrower ones.</summary>
    public static nint Round
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TVector.Size / sizeof(T) * (typeof(TVector) == typeof(Bits512) ? 1 : IsPairEnough ? 2 : 4);
    }

    private static bool IsPairEnough
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TVector) == typeof(Bits256) && typeof(T) == typeof(byte);
    }

    /// <summary>Where the first probe reads for the start 0.</summary>
    public T* First => _first;

    /// <summary>
    /// Zero in the lane of each start at which all the probes match. The vector begins <paramref name="ahead"/>, which is
    /// a constant, past <paramref name="start"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector At(nint start, nint ahead = 0)
    {
        TVector differences = Compare(_first + start, ahead, _firstValue, _firstCase);
        if (typeof(TCount) != typeof(One))
        {
            differences |= Compare(_second + start, ahead, _secondValue, _secondCase);
        }

        if (typeof(TCount) == typeof(Three) || typeof(TCount) == typeof(Four))
        {
            differences |= Compare(_third + start, ahead, _thirdValue, _thirdCase);
        }

        return typeof(TCount) == typeof(Four) ? differences | Compare(_fourth + start, ahead, _fourthValue, _fourthCase) : differences;
    }

    /// <summary><see cref="At"/> for a lone vector, in a form that the compiler folds into each load's address.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector AtOne(nint start) => At(0, start);

    /// <summary>
    /// The mask of those among a <see cref="Round"/> of starts, or the <paramref name="count"/> that are left, at which the probes match.
    /// A narrow vector that would pass the text's last start is moved back to end there, so a line takes no branch on its length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong InRound(nint start, nint count, T* text, nint length, nint starts)
    {
        nint lanes = TVector.Size / sizeof(T);
        if ((typeof(TVector) == typeof(Bits512) ? count : starts) < lanes)
        {
            return CandidateMask.Before(AtMost(start, count, text, length), count);
        }

        if (typeof(TVector) == typeof(Bits512))
        {
            return TVector.ZeroLanes<T>(At(start));
        }

        nint last = starts - lanes;
        nint first = CandidateMask.Least(start, last);
        nint second = CandidateMask.Least(start + lanes, last);
        nint third = CandidateMask.Least(start + (2 * lanes), last);
        nint fourth = CandidateMask.Least(start + (3 * lanes), last);
        TVector a = AtOne(first), b = AtOne(second);
        TVector c = IsPairEnough ? a : AtOne(third), d = IsPairEnough ? b : AtOne(fourth);
        if (!TVector.AnyZero<T>(IsPairEnough ? TVector.Min<T>(a, b) : TVector.Min<T>(TVector.Min<T>(a, b), TVector.Min<T>(c, d))))
        {
            return 0;
        }

        ulong bits = TVector.ZeroLanes<T>(a) | (TVector.ZeroLanes<T>(b) << (int)(second - first));
        if (!IsPairEnough)
        {
            bits |= (TVector.ZeroLanes<T>(c) << (int)(third - first)) | (TVector.ZeroLanes<T>(d) << (int)(fourth - first));
        }

        return CandidateMask.Before(bits >> (int)(start - first), CandidateMask.Least(count, 64));
    }

    /// <summary>
    /// The mask of those among <paramref name="count"/> starts, fewer than a vector has and perhaps none, at which the
    /// first three probes match. Nothing outside the text is read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong AtFew(nint start, nint count, T* text, nint length) =>
        typeof(TVector) != typeof(Bits512) && count == 0 ? 0 : CandidateMask.Before(AtMost(start, count, text, length), count);

    /// <summary><see cref="AtFew"/>, but the bits from <paramref name="count"/> on have no particular value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong AtMost(nint start, nint count, T* text, nint length)
    {
        T* end = text + length;
        TVector ending = TVector.Ending(text, end);
        TVector differences = Compare(LoadFew(_first + start, count, end, ending), _firstValue, _firstCase);
        if (typeof(TCount) != typeof(One))
        {
            differences |= Compare(LoadFew(_second + start, count, end, ending), _secondValue, _secondCase);
        }

        if (typeof(TCount) == typeof(Three))
        {
            differences |= Compare(LoadFew(_third + start, count, end, ending), _thirdValue, _thirdCase);
        }

        return TVector.ZeroLanes<T>(differences);
    }

    // At 512 bits a load can stop anywhere, so that one mask serves all the probes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector LoadFew(T* units, nint count, T* end, TVector ending) =>
        TVector.LoadBefore<T>(units, typeof(TVector) == typeof(Bits512) ? count : ((nint)end - (nint)units) >> (sizeof(T) - 1), ending);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T* Load(in Probe probe, T* text, out TVector value, out TVector caseBits)
    {
        value = TVector.Repeat(probe.Value);
        caseBits = typeof(TFold) == typeof(Yes) ? TVector.Repeat(probe.CaseBits) : default;
        return text + probe.Offset;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Compare(T* units, nint ahead, TVector value, TVector caseBits) =>
        typeof(TFold) == typeof(Yes)
            ? (TVector.Load(units + ahead) | caseBits) ^ value
            : TVector.LoadXor(units, ahead * sizeof(T), value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Compare(TVector units, TVector value, TVector caseBits) =>
        typeof(TFold) == typeof(Yes) ? (units | caseBits) ^ value : units ^ value;
}
