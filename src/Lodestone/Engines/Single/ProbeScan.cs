using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Single;

/// <summary>Writes masks behind a branch: the fastest scan while candidates are rare.</summary>
internal readonly struct SparseScan;

/// <summary>Writes masks with no branch: the speed does not depend on the text.</summary>
internal readonly struct DenseScan;

/// <summary>Only the number of candidates, for probes that cover the whole pattern.</summary>
internal readonly struct CountingScan;

/// <summary>
/// The main prefilter for one pattern, after Wojciech Muła's "generic SIMD" search: compares one to four of its units,
/// the probes, at every start of a range, a vector of starts at a time.
/// </summary>
/// <remarks>
/// Invariant: every start that the cursor has passed, and at which all the probes match, is in one of the masks written.
/// <code>
///   pattern "fox", probes x at offset 2 and f at offset 0
///   text                       a fix of a fox
///   text[start + 2] is x       ..1........1
///   text[start] is f           ..1....1...1
///   mask                       ..1........1
/// </code>
/// A probe is an exclusive or, so in a vector it is a lane of zero that passes, and <c>Min</c> joins two vectors for one test.
/// It calls nothing, so its vectors stay in registers, and the first probe's loads are aligned: one that straddles cache
/// lines costs double.
/// Type arguments are tested with <c>typeof</c> here. The compiler drops such a branch before it inlines, and so stays
/// within its inlining budget; past that budget the loop is twenty times slower.
/// </remarks>
internal unsafe struct ProbeScan<T>
    where T : unmanaged
{
    /// <summary>How many masks a scan may write beyond <see cref="MostMasks"/>, since it looks at that only between rounds.</summary>
    public const int SpareMasks = 6;

    /// <summary>The fewest starts that a text must have.</summary>
    public const int FewestStarts = 64;

    private const int PrefetchDistance = 4096;

    // Beyond the second-level cache, Zen 5 runs three probes at 45 GB/s with 256-bit loads and at 27 with 512-bit ones.
    private const int FarBytes = 3 << 20;

    public T* Text;

    /// <summary>The number of starts at which the pattern fits in the text.</summary>
    public int Starts;

    /// <summary>The range to scan. A scan takes what it has done off one end.</summary>
    public int From, To;

    public CandidateMask* Masks;
    public int MostMasks;

    /// <summary>Returns the number of masks, in the order of the scan, or for a <see cref="CountingScan"/> of candidates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Run<TMode, TFold, TBackward>(in SearchProfile profile)
    {
        Debug.Assert(0 <= From && From < To && To <= Starts && Starts >= FewestStarts, "Every load must lie inside the text.");
        ref ProbeScan<T> scan = ref Unsafe.AsRef(in this);
        return profile.ProbeCount switch
        {
            1 => Width.Run(new Kernel<TMode, One, TFold, TBackward>(ref scan, in profile)),
            2 => Width.Run(new Kernel<TMode, Two, TFold, TBackward>(ref scan, in profile)),
            3 => Width.Run(new Kernel<TMode, Three, TFold, TBackward>(ref scan, in profile)),
            _ => Width.Run(new Kernel<TMode, Four, TFold, TBackward>(ref scan, in profile)),
        };
    }

    private readonly ref struct Kernel<TMode, TCount, TFold, TBackward>(ref ProbeScan<T> scan, in SearchProfile profile) : IKernel
    {
        private readonly ref ProbeScan<T> _scan = ref scan;
        private readonly ref readonly SearchProfile _profile = ref profile;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector> =>
            typeof(TVector) == typeof(Bits512) && typeof(TCount) != typeof(One) && _scan.Starts > FarBytes / sizeof(T)
                ? Scan<Bits256>(ref _scan, in _profile.Probes)
                : Scan<TVector>(ref _scan, in _profile.Probes);

        [MethodImpl(Compile.Hot)]
        private static int Scan<TVector>(ref ProbeScan<T> scan, in ProbeArray chosen)
            where TVector : struct, IVector<TVector>
        {
            var probes = new VectorProbes<T, TCount, TFold, TVector>(in chosen, scan.Text);
            nint lanes = TVector.Size / sizeof(T);
            CandidateMask* next = scan.Masks;
            CandidateMask* full = next + scan.MostMasks;
            nint count = 0;

            // The cursor is the edge between the starts done and those left. A round covers the near and the far vector beyond it.
            bool backward = typeof(TBackward) == typeof(Yes);
            nint cursor = backward ? scan.To : scan.From;
            nint end = backward ? scan.From : scan.To;
            nint near = backward ? -lanes : 0;
            nint far = backward ? -2 * lanes : lanes;
            nint round = backward ? -2 * lanes : 2 * lanes;
            nint last = end - round;

            // Empty text is passed in leaps of one or two rounds, with one test for each.
            nint leap = typeof(TVector) == typeof(Bits512) ? round : 2 * round;
            nint lastLeap = end - leap;
            do
            {
                var edge = EdgeStep.From<T, TBackward>(probes.First, cursor, end, lanes, scan.Starts);
                ulong bits = edge.Trim(TVector.ZeroLanes<T>(probes.At(edge.Inside)));
                cursor += backward ? -edge.Count : edge.Count;
                if (typeof(TMode) == typeof(CountingScan))
                {
                    count += BitOperations.PopCount(bits);
                    for (; backward ? cursor >= last : cursor <= last; cursor += round)
                    {
                        count += BitOperations.PopCount(TVector.ZeroLanes<T>(probes.At(cursor, near)))
                            + BitOperations.PopCount(TVector.ZeroLanes<T>(probes.At(cursor, far)));
                    }

                    continue;
                }

                next = CandidateMask.Append(next, bits, edge.First);
                while (next < full && (backward ? cursor >= last : cursor <= last))
                {
                    if (typeof(TMode) == typeof(SparseScan))
                    {
                        for (; backward ? cursor >= lastLeap : cursor <= lastLeap; cursor += leap)
                        {
                            Width.Prefetch((byte*)(probes.First + cursor) + (backward ? -PrefetchDistance : PrefetchDistance));
                            TVector least = TVector.Min<T>(probes.At(cursor, near), probes.At(cursor, far));
                            if (typeof(TVector) != typeof(Bits512))
                            {
                                TVector nextRound = TVector.Min<T>(probes.At(cursor, round + near), probes.At(cursor, round + far));
                                least = TVector.Min<T>(least, nextRound);
                            }

                            Width.Prefetch((byte*)(probes.First + cursor) + (backward ? -PrefetchDistance - 64 : PrefetchDistance + 64));
                            if (TVector.AnyZero<T>(least))
                            {
                                break;
                            }
                        }
                    }

                    for (nint stop = cursor + leap; cursor != stop && (backward ? cursor >= last : cursor <= last); cursor += round)
                    {
                        if (typeof(TMode) == typeof(DenseScan))
                        {
                            Width.Prefetch((byte*)(probes.First + cursor) + (backward ? -PrefetchDistance : PrefetchDistance));
                        }

                        next = CandidateMask.Append(next, TVector.ZeroLanes<T>(probes.At(cursor, near)), cursor + near);
                        next = CandidateMask.Append(next, TVector.ZeroLanes<T>(probes.At(cursor, far)), cursor + far);
                    }
                }
            }
            while (cursor != end && next < full);

            (backward ? ref scan.To : ref scan.From) = (int)cursor;
            return (int)(count + (next - scan.Masks));
        }
    }
}
