using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Sets;

/// <summary>Runs <see cref="BucketTables"/> of four or six columns over a block's symbols, with no branch on what it finds.</summary>
internal sealed unsafe class BucketFilter : SetFilter
{
    /// <summary>Past this many, the buckets allow nearly everything.</summary>
    public const int MaxPatterns = 192;

    private readonly int[] _offsets;
    private readonly byte[] _tables;

    private BucketFilter(BucketTables buckets)
    {
        (_offsets, _tables) = (buckets.Offsets, buckets.Tables);

        // Letters of real text go together more often than their shares suggest. What look-ups by halves let in besides does not.
        CandidateRate = PassRate((ByteClasses.IsOneLookUp ? 2 : 0.7) * buckets.PassRate());
        Cost = ScanCost(_offsets.Length) + (CandidateCost * CandidateRate);
    }

    /// <summary>An estimate of the share of starts that pass.</summary>
    public double CandidateRate { get; }

    public override double Cost { get; }

    public override string Name => $"vector buckets on {_offsets.Length} symbols";

    public override long MemoryUsage => _tables.Length;

    /// <summary>The patterns at the offsets that the columns are chosen from.</summary>
    public static Spellings Spell<T>(PatternTable<T> patterns, int[] members, CaseMatching rule, KeyWindow window)
        where T : unmanaged, IBinaryInteger<T> =>
        Spellings.Of(patterns, members, rule, window.Offset, Math.Max(BucketTables.MostColumns, window.Length));

    public static BucketFilter Of(Spellings spellings, SymbolStatistics statistics)
    {
        int[] offsets = BucketTables.RankOffsets(spellings, statistics.Shares);
        var six = new BucketFilter(new(spellings, statistics.Shares, offsets, 6));

        // Two columns fewer let several times as many starts pass.
        if (ScanCost(4) + (3 * CandidateCost * six.CandidateRate) > six.Cost && spellings.Lengths.Length > 4 * BucketTables.Buckets)
        {
            return six;
        }

        var four = new BucketFilter(new(spellings, statistics.Shares, offsets, 4));
        return four.Cost <= six.Cost ? four : six;
    }

    public override int FindCandidates(byte* symbols, int length, CandidateMask* masks) => _offsets.Length == 4
        ? Width.Run(new Kernel<Four>(this, symbols, length, masks))
        : Width.Run(new Kernel<Six>(this, symbols, length, masks));

    private static double ScanCost(int columns) => 1.6 * columns / (Width.Bits / 8);

    private readonly struct Kernel<TColumns>(BucketFilter filter, byte* symbols, int length, CandidateMask* masks) : IKernel
    {
        [MethodImpl(Compile.Hot)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            var columns = new BucketColumns<byte, TColumns, TVector>(filter._tables, filter._offsets);
            byte* first = symbols;
            CandidateMask* next = masks;
            for (nint start = 0, end = length; start < end; start += TVector.Size)
            {
                next = CandidateMask.Append(next, TVector.NonZeroBytes(columns.At(first + start)), start);
            }

            return (int)(next - masks);
        }
    }
}
