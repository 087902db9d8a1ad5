using System.Numerics;

namespace Lodestone.Sequences.Motifs;

/// <summary>A stretch of a motif that is searched for in every spelling with up to <paramref name="Errors"/> mismatches.</summary>
internal readonly record struct Seed(int Start, int Length, int Errors);

/// <summary>
/// Chooses seeds so that every match holds one. By the pigeonhole principle, if a motif is cut into pieces whose allowed errors,
/// plus one for each piece, add up to more than N, a match with N mismatches has a piece within its allowance. N + 1 exact pieces
/// are the plainest cut; fewer and longer ones with an error or two take more spellings, but turn up far less often by chance.
/// </summary>
/// <param name="mismatches">N.</param>
/// <param name="mostSpellings">For all the seeds of one motif. One for each of N + 1 pieces is always allowed.</param>
internal sealed class SeedPlanner(int mismatches, int mostSpellings)
{
    public const int LongestSeed = 32;

    private const int MostErrors = 2;

    // What a seed that is found at every base would cost on a genome, in units of preparing one spelling.
    private const double CostOfCertainty = 4e6;

    // A piece with an error needs about a third more bases to be as rare as an exact one.
    private const double WeightOfError = 0.3;

    /// <summary>The cheapest seeds for a motif, which is given as a set of bases for each letter.</summary>
    public Seed[] Plan(ReadOnlySpan<byte> sets)
    {
        (Seed[] Seeds, double Cost) best = Plan(sets, mismatches + 1);
        for (int errors = 1; errors <= Math.Min(MostErrors, mismatches); errors++)
        {
            (Seed[] Seeds, double Cost) other = Plan(sets, (mismatches / (errors + 1)) + 1);
            best = other.Cost < best.Cost ? other : best;
        }

        return best.Seeds;
    }

    /// <summary>N + 1 seeds without errors.</summary>
    public Seed[] PlanExact(ReadOnlySpan<byte> sets) => Plan(sets, mismatches + 1).Seeds;

    private static double BitsOf(byte set) => BitOperations.PopCount(set) switch { 1 => 2, 2 => 1, 3 => 0.415, _ => 0.001 };

    /// <summary>The stretch of a piece that costs least. Any stretch has at most as many errors as its piece.</summary>
    private static (Seed Seed, double Cost) BestIn(ReadOnlySpan<byte> sets, Seed piece, int mostSpellings)
    {
        (Seed Seed, double Cost) best = (default, double.PositiveInfinity);
        int end = piece.Start + piece.Length;
        bool isPlain = !sets[piece.Start..end].ContainsAnyExcept([(byte)1, (byte)2, (byte)4, (byte)8]);
        for (int start = piece.Start; start < (isPlain ? piece.Start + 1 : end) && best.Seed.Length < LongestSeed; start++)
        {
            // The spellings with no error, one and two.
            (double exact, double one, double two, double chance) = (1, 0, 0, 1);
            for (int length = 1; length <= LongestSeed && start + length <= end; length++)
            {
                int right = BitOperations.PopCount(sets[start + length - 1]);
                (exact, one, two) = (exact * right, (one * right) + (exact * (4 - right)), (two * right) + (one * (4 - right)));
                double spellings = exact + (piece.Errors > 0 ? one : 0) + (piece.Errors > 1 ? two : 0);
                if (spellings > mostSpellings)
                {
                    break;
                }

                chance /= 4;
                double cost = spellings * (1 + (chance * CostOfCertainty));
                best = cost < best.Cost ? (piece with { Start = start, Length = length }, cost) : best;
            }
        }

        return best;
    }

    /// <summary>Cuts a motif into pieces that are about equally rare, and takes a seed from each.</summary>
    private (Seed[] Seeds, double Cost) Plan(ReadOnlySpan<byte> sets, int pieces)
    {
        double bitsLeft = 0;
        foreach (byte set in sets)
        {
            bitsLeft += BitsOf(set);
        }

        var seeds = new Seed[pieces];
        (int start, int errorsLeft, double cost) = (0, mismatches + 1 - pieces, 0);
        for (int left = pieces; left > 0; left--)
        {
            int errors = errorsLeft / left;
            double bitsAfter = bitsLeft * (1 - ((1 + (WeightOfError * errors)) / (left + (WeightOfError * errorsLeft))));
            int end = start;
            do
            {
                bitsLeft -= BitsOf(sets[end++]);
            }
            while (end <= sets.Length - left && (left == 1 || bitsLeft - (BitsOf(sets[end]) / 2) > bitsAfter));

            // Four spellings are enough for any one letter, so there always is a seed.
            (seeds[^left], double costOfSeed) = BestIn(sets, new Seed(start, end - start, errors), Math.Max(4, mostSpellings / pieces));
            (start, errorsLeft, cost) = (end, errorsLeft - errors, cost + costOfSeed);
        }

        return (seeds, cost);
    }
}
