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

        // Letters of real text go together more often than their shares suggest.
        CandidateRate = PassRate(2 * buckets.PassRate);
        Cost = CostOf(_offsets.Length, CandidateRate);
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
        BucketTables six = new(spellings, statistics.Shares, offsets, 6);
        double sixRate = PassRate(2 * six.FullPassRate());

        // Two columns fewer let several times as many starts pass.
        if (CostOf(4, 3 * sixRate) > CostOf(6, sixRate) && spellings.Lengths.Length > 4 * BucketTables.Buckets)
        {
            return new(six);
        }

        BucketTables four = new(spellings, statistics.Shares, offsets, 4);
        return new(CostOf(4, PassRate(2 * four.FullPassRate())) <= CostOf(6, sixRate) ? four : six);
    }

    public override int FindCandidates(byte* symbols, int length, CandidateMask* masks) => _offsets.Length == 4
        ? Width.Run(new Kernel<Four>(this, symbols, length, masks))
        : Width.Run(new Kernel<Six>(this, symbols, length, masks));

    private static double CostOf(int columns, double candidateRate) => (1.6 * columns / (Width.Bits / 8)) + (CandidateCost * candidateRate);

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
