using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Prefilters;

/// <summary>
/// The vector prefilter for small sets, after Hyperscan's Teddy. Patterns are dealt into eight buckets. For each of a few
/// offsets, the columns, a table says which buckets allow a symbol there. A start is a candidate if one bucket allows all.
/// </summary>
/// <remarks>
/// Invariant: at the start of an occurrence, every column allows its pattern's bucket.
/// <code>
///   bucket 0: "cat", "car"     bucket 1: "dog"     columns at offsets 0 and 2
///   text                   c    o    t         d    o    t
///   column 0               0    .    .    .    1    .    .
///   column 2               0    .    .    .    0    .    .
///   both                   0    .    .    .    .    .    .      "cot" is a candidate, and will fail
/// </code>
/// </remarks>
internal sealed class BucketTables
{
    public const int Buckets = 8;
    public const int MostColumns = 6;

    /// <summary>The offset of each column.</summary>
    public readonly int[] Offsets;

    /// <summary>The <see cref="ByteClasses"/> of each column.</summary>
    public readonly byte[] Tables;

    /// <summary>An estimate of the share of starts that pass, if symbols followed each other at random.</summary>
    public readonly float PassRate;

    private readonly Spellings _spellings;
    private readonly float[] _shares;

    /// <param name="spellings">The patterns.</param>
    /// <param name="shares">The share of the text that each symbol is expected to be.</param>
    /// <param name="offsets">The result of <see cref="RankOffsets"/>.</param>
    /// <param name="columns">How many of them to use.</param>
    public BucketTables(Spellings spellings, float[] shares, int[] offsets, int columns)
    {
        (_spellings, _shares) = (spellings, shares);
        Offsets = new int[columns];
        Array.Copy(offsets, Offsets, columns);
        Tables = new byte[columns * ByteClasses.Size];

        // For each bucket, the share of the text that it allows in each column; and the product of those.
        float[] allowed = new float[Buckets * MostColumns];
        float[] rates = new float[Buckets];

        // Short ones first: they allow anything past their end, which spoils a bucket for longer ones.
        int reach = 0;
        foreach (int offset in Offsets)
        {
            reach = Math.Max(reach, offset + 1);
        }

        for (int length = Math.Min(reach, spellings.FirstOffset + 1); length <= reach; length++)
        {
            for (int member = 0; member < spellings.Lengths.Length; member++)
            {
                if (Math.Min(spellings.Lengths[member], reach) == length)
                {
                    PassRate += Deal(member, allowed, rates);
                }
            }
        }
    }

    /// <summary>
    /// The <see cref="MostColumns"/> offsets at which the patterns have their rarest symbols, the best first. In Cyrillic
    /// UTF-8 those are the odd ones.
    /// </summary>
    public static int[] RankOffsets(Spellings spellings, float[] shares)
    {
        int count = spellings.Lengths.Length;
        float[] scores = new float[spellings.Offsets];
        bool[] isCommon = new bool[spellings.Offsets];
        for (int column = 0; column < scores.Length; column++)
        {
            int offset = spellings.FirstOffset + column;
            int agreeing = 0;
            for (int member = 0; member < count; member++)
            {
                scores[column] += offset < spellings.Lengths[member] ? shares[(byte)spellings.At(member, offset)] : 1;
                agreeing += spellings.At(member, offset) == spellings.At(count / 2, offset) ? 1 : 0;
            }

            isCommon[column] = count >= 4 && 4 * agreeing >= 3 * count;
        }

        // What most patterns have in common, such as https://, tends to come whole: a third column of it would add little.
        int[] ranked = new int[MostColumns];
        for (int rank = 0, commonOnes = 0; rank < MostColumns; rank++)
        {
            int best = 0;
            float least = float.MaxValue;
            for (int column = 0; column < scores.Length; column++)
            {
                float score = scores[column] * (isCommon[column] && 2 * commonOnes > Math.Min(rank, 3) ? 16 : 1);
                (best, least) = score < least ? (column, score) : (best, least);
            }

            ranked[rank] = spellings.FirstOffset + best;
            commonOnes += isCommon[best] ? 1 : 0;
            scores[best] = float.MaxValue;
        }

        return ranked;
    }

    /// <summary><see cref="PassRate"/> with the symbols that a look-up by halves lets in besides the patterns' own.</summary>
    public float FullPassRate()
    {
        Span<float> rates = stackalloc float[Buckets], allowed = stackalloc float[Buckets];
        rates.Fill(1);
        for (int column = 0; column < Offsets.Length; column++)
        {
            allowed.Clear();
            for (int symbol = 0; symbol < 256; symbol++)
            {
                for (int buckets = ByteClasses.ClassesOf(Table(column), (byte)symbol); buckets != 0; buckets &= buckets - 1)
                {
                    allowed[int.TrailingZeroCount(buckets)] += _shares[symbol];
                }
            }

            for (int bucket = 0; bucket < Buckets; bucket++)
            {
                rates[bucket] *= Math.Min(allowed[bucket], 1);
            }
        }

        float total = 0;
        foreach (float rate in rates)
        {
            total += rate;
        }

        return total;
    }

    /// <summary>Puts a pattern into the bucket whose pass rate it raises least, and returns by how much.</summary>
    private float Deal(int member, float[] allowed, float[] rates)
    {
        // In each column: the buckets that allow the pattern's symbol already, and what it would add to the others.
        Span<int> present = stackalloc int[MostColumns];
        Span<float> added = stackalloc float[MostColumns];
        for (int column = 0; column < Offsets.Length; column++)
        {
            bool isPastEnd = Offsets[column] >= _spellings.Lengths[member];
            byte symbol = (byte)_spellings.At(member, Offsets[column]);
            present[column] = isPastEnd ? 0 : ByteClasses.ClassesOf(Table(column), symbol);
            added[column] = isPastEnd ? 1 : _shares[symbol];
        }

        int best = 0;
        float leastGrowth = float.MaxValue;
        for (int bucket = 0; bucket < Buckets; bucket++)
        {
            float rate = 1;
            for (int column = 0; column < Offsets.Length; column++)
            {
                float share = allowed[(bucket * MostColumns) + column] + (added[column] * (~(present[column] >> bucket) & 1));
                rate *= share < 1 ? share : 1;
            }

            (best, leastGrowth) = rate - rates[bucket] < leastGrowth ? (bucket, rate - rates[bucket]) : (best, leastGrowth);
        }

        for (int column = 0; column < Offsets.Length; column++)
        {
            allowed[(best * MostColumns) + column] += added[column] * (~(present[column] >> best) & 1);
            Allow(member, column, best);
        }

        rates[best] += leastGrowth;
        return leastGrowth;
    }

    private Span<byte> Table(int column) => new(Tables, column * ByteClasses.Size, ByteClasses.Size);

    private void Allow(int member, int column, int bucket)
    {
        if (Offsets[column] >= _spellings.Lengths[member])
        {
            foreach (ref byte classes in Table(column))
            {
                classes |= (byte)(1 << bucket);
            }

            return;
        }

        ulong forms = _spellings.At(member, Offsets[column]);
        ByteClasses.Add(Table(column), (byte)forms, bucket);
        for (int form = 1; form < Caseless.MostForms; form++)
        {
            if ((byte)(forms >> (16 * form)) != (byte)forms)
            {
                ByteClasses.Add(Table(column), (byte)(forms >> (16 * form)), bucket);
            }
        }
    }
}
