using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Single;

// The quick scan: the probes of ProbeScan, with each candidate verified as soon as it is met.
//
// Invariant: no start between the beginning of the range and the current vector is an occurrence.
//
//   pattern "fox", probes x at offset 2 and f at offset 0
//   text              a fix, a fox
//   x two units on    ..1......1
//   f here            ..1......1     candidates: 2, which "fix" fails, and 9
internal sealed unsafe partial class SingleEngine<T, TFold, TCount, TShape>
{
    /// <summary>True only for an occurrence, and for most of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlainlyAt(T* start) => typeof(TShape) != typeof(LongShape) && _isPlain && _pattern.Needle.EndsMatch(start);

    /// <summary>The whole comparison, for a plain pattern.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAt(T* start) =>
        _pattern.Needle.EndsMatch(start) && (typeof(TShape) != typeof(LongShape) || _pattern.Needle.MiddleMatches(start));

    /// <summary>One unit is usually found in the nearest vector, and then the time is all in the few steps up to that.</summary>
    private readonly ref struct NearestVector<TBackward>(SingleEngine<T, TFold, TCount, TShape> engine, ReadOnlySpan<T> text) : IKernel
        where TBackward : struct, IFlag
    {
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            bool backward = typeof(TBackward) == typeof(Yes);
            int lanes = TVector.Size / sizeof(T);
            if (_text.Length < lanes || !engine._isPlain)
            {
                return backward ? engine.ScanBackward(_text, _text.Length, engine._reach) : engine.ScanForward(_text, 0, engine._reach);
            }

            int first = backward ? _text.Length - lanes : 0;
            ref T nearest = ref Unsafe.Add(ref MemoryMarshal.GetReference(_text), (uint)first);
            TVector units = Unsafe.ReadUnaligned<TVector>(ref Unsafe.As<T, byte>(ref nearest));
            ulong bits = TVector.EqualLanes<T>(units, TVector.Repeat(engine._pattern.Probes[0].Value));
            if (bits != 0)
            {
                return first + CandidateMask.Take<TBackward>(ref bits);
            }

            return backward ? engine.ScanBackward(_text, first, engine._reach) : engine.ScanForward(_text, lanes, engine._reach);
        }
    }

    /// <summary>Counts a pattern of one unit.</summary>
    private readonly ref struct UnitCount(SingleEngine<T, TFold, TCount, TShape> engine, ReadOnlySpan<T> text) : IKernel
    {
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                var probe = new VectorProbes<T, One, TFold, TVector>(in engine._pattern.Probes, units);
                nint lanes = TVector.Size / sizeof(T);
                nint first = 0;
                int count = 0;
                for (; first + lanes <= _text.Length; first += lanes)
                {
                    count += BitOperations.PopCount(TVector.ZeroLanes<T>(probe.At(first)));
                }

                return count + BitOperations.PopCount(probe.AtFew(first, _text.Length - first, units, _text.Length));
            }
        }
    }

    /// <summary>Marks a pattern of one unit among the next 64.</summary>
    private readonly ref struct UnitMask(SingleEngine<T, TFold, TCount, TShape> engine, ReadOnlySpan<T> text, int from) : IKernel<ulong>
    {
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                var probe = new VectorProbes<T, One, TFold, TVector>(in engine._pattern.Probes, units + from);
                nint count = CandidateMask.Least(_text.Length - from, FewStarts);
                nint lanes = TVector.Size / sizeof(T);
                ulong bits = 0;
                for (nint first = 0; first < (typeof(TVector) == typeof(Bits512) ? FewStarts : count); first += lanes)
                {
                    bits |= probe.AtMost(first, count - first, units, _text.Length) << (int)first;
                }

                return CandidateMask.Before(bits, count);
            }
        }
    }

    /// <summary>Up to 64 starts, by masked loads. It has no branch on their number, which among lines is a coin toss.</summary>
    private readonly ref struct FewStartsScan<TProbes, TBackward>(
        SingleEngine<T, TFold, TCount, TShape> engine, ReadOnlySpan<T> text, int from, int to) : IKernel
        where TBackward : struct, IFlag
    {
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            nint count = to - from;
            if (count <= 0)
            {
                return -1;
            }

            nint start;
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                var probes = new VectorProbes<T, TProbes, TFold, TVector>(in engine._pattern.Probes, units + from);
                ulong bits = probes.AtMost(0, count, units, _text.Length);
                if (typeof(T) == typeof(char))
                {
                    bits |= probes.AtMost(32, count - 32, units, _text.Length) << 32;
                }

                bits = CandidateMask.Before(bits, count);
                if (typeof(TCount) == typeof(One) && typeof(TBackward) == typeof(No) && engine.MatchesUnits)
                {
                    // No branch: whether a word has the unit is often a coin toss.
                    int index = BitOperations.TrailingZeroCount(bits);
                    return (from + index) | -(index >> 6);
                }

                if (bits == 0)
                {
                    return -1;
                }

                start = from + CandidateMask.Take<TBackward>(ref bits);
                if (engine.IsPlainlyAt(units + start))
                {
                    return (int)start;
                }
            }

            return typeof(TBackward) == typeof(Yes)
                ? engine.ScanBackward(_text, (int)start + 1, engine._reach)
                : engine.ScanForward(_text, (int)start, engine._reach);
        }
    }

    /// <summary>
    /// A short text and a plain pattern, two vectors at a time. It makes no call, and so few steps need few registers saved.
    /// Its last vector is moved back to end with the range, over starts that had no candidate.
    /// </summary>
    private readonly ref struct ShortScan<TProbes, TBackward>(
        SingleEngine<T, TFold, TCount, TShape> engine, ReadOnlySpan<T> text, int from, int to) : IKernel
        where TBackward : struct, IFlag
    {
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            bool backward = typeof(TBackward) == typeof(Yes);
            nint lanes = TVector.Size / sizeof(T);
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                var probes = new VectorProbes<T, TProbes, TFold, TVector>(in engine._pattern.Probes, units);

                // Where the first and the last vector of what is left begin.
                nint low = from;
                nint high = to - lanes;
                while (true)
                {
                    nint first = low;
                    ulong bits;
                    if (low > high)
                    {
                        bits = high + lanes > low ? probes.AtFew(low, high + lanes - low, units, _text.Length) : 0;
                    }
                    else
                    {
                        bits = NearestMask(in probes, low, high, out first);
                    }

                    if (bits == 0)
                    {
                        return -1;
                    }

                    nint start = first + CandidateMask.Take<TBackward>(ref bits);
                    if (typeof(TCount) == typeof(One) || engine.IsAt(units + start))
                    {
                        return (int)start;
                    }

                    (low, high) = backward ? (low, start - lanes) : (start + 1, high);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ulong NearestMask<TVector>(in VectorProbes<T, TProbes, TFold, TVector> probes, nint low, nint high, out nint first)
            where TVector : struct, IVector<TVector>
        {
            bool backward = typeof(TBackward) == typeof(Yes);
            nint step = (backward ? -TVector.Size : TVector.Size) / sizeof(T);
            nint last = backward ? low : high;
            nint far;
            TVector nearer, farther;
            for (first = backward ? high : low; ; first = far + step)
            {
                far = first + step;
                if (backward ? far <= last : far >= last)
                {
                    first = backward ? -CandidateMask.Least(-first, -last) : CandidateMask.Least(first, last);
                    far = last;
                    nearer = probes.AtOne(first);
                    farther = probes.AtOne(far);
                    if (!TVector.AnyZero<T>(TVector.Min<T>(nearer, farther)))
                    {
                        return 0;
                    }

                    break;
                }

                nearer = probes.AtOne(first);
                farther = probes.AtOne(far);
                if (TVector.AnyZero<T>(TVector.Min<T>(nearer, farther)))
                {
                    break;
                }
            }

            // No branch on which of the two it was.
            ulong bits = TVector.ZeroLanes<T>(nearer);
            nint isFar = -Unsafe.BitCast<bool, byte>(bits == 0);
            first += (far - first) & isFar;
            return bits | (TVector.ZeroLanes<T>(farther) & (ulong)isFar);
        }
    }

    /// <summary>Finds the first or the last occurrence in a range of starts.</summary>
    private readonly ref struct QuickScan<TBackward>(
        SingleEngine<T, TFold, TCount, TShape> engine, ReadOnlySpan<T> text, int from, int to, int reach) : IKernel
        where TBackward : struct, IFlag
    {
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                bool backward = typeof(TBackward) == typeof(Yes);
                if (typeof(TShape) == typeof(RunShape) && engine._isPlain && from < to)
                {
                    // A predicted branch lets the caller go on, where a vector's mask would have to be waited for.
                    int nearest = backward ? to - 1 : from;
                    if (engine._pattern.Needle.EndsMatch(units + nearest))
                    {
                        return nearest;
                    }
                }

                var probes = new VectorProbes<T, TCount, TFold, TVector>(in engine._pattern.Probes, units);
                nint lanes = TVector.Size / sizeof(T);
                nint first = backward ? to : from - lanes;
                nint left = to - from;
                nint leftAtHandover = left - reach;
                while (left > 0)
                {
                    ulong bits;
                    if (left < lanes)
                    {
                        first = backward ? from : first + lanes;
                        bits = probes.AtFew(first, left, units, _text.Length);
                    }
                    else if (left > leftAtHandover)
                    {
                        first += backward ? -lanes : lanes;
                        bits = TVector.ZeroLanes<T>(probes.At(first));
                    }
                    else
                    {
                        return backward
                            ? engine.SearchRest<Yes>(_text, from, (int)first)
                            : engine.SearchRest<No>(_text, (int)(first + lanes), to);
                    }

                    for (left -= lanes; bits != 0;)
                    {
                        nint start = first + CandidateMask.Take<TBackward>(ref bits);
                        if (typeof(TCount) != typeof(One) && !engine._pattern.Needle.EndsMatch(units + start))
                        {
                            continue;
                        }

                        if (!engine._isPlain)
                        {
                            return engine.Settle<TBackward>(_text, (int)start, from, to);
                        }

                        if (typeof(TShape) != typeof(LongShape) || engine._pattern.Needle.MiddleMatches(units + start))
                        {
                            return (int)start;
                        }

                        // Many of these call for the full search, which can change its probes.
                        leftAtHandover += lanes / 2;
                    }
                }

                return -1;
            }
        }
    }
}
