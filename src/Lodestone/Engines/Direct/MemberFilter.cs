using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Direct;

/// <summary>
/// Tells which of up to 64 patterns may lie at a candidate. It reads the text at the four offsets that best tell the
/// patterns apart, and looks up for each unit a word with a bit for every pattern that allows it there.
/// </summary>
/// <remarks>
/// Invariant: a pattern that occurs at the start keeps its bit. One that ends before an offset allows anything there.
/// For "cat", "car" and "cow", t at offset 2 leaves only "cat".
/// </remarks>
internal sealed class MemberFilter<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Columns = 4;
    private const int Classes = 64;
    private const int FarthestOffset = 160;

    private readonly ulong[] _tables = new ulong[Columns * Classes];
    private readonly ColumnOffsets _offsets;

    /// <param name="patterns">The patterns.</param>
    /// <param name="ranked">The pattern that each bit stands for.</param>
    public MemberFilter(DirectPatterns<T> patterns, int[] ranked)
    {
        // For each pattern, those that the columns so far cannot tell from it.
        ulong[] alike = new ulong[ranked.Length];
        for (int rank = 0; rank < alike.Length; rank++)
        {
            alike[rank] = ulong.MaxValue;
        }

        int offsets = Math.Min(patterns.MaxMatchLength, FarthestOffset);
        bool[] isTaken = new bool[offsets];
        ulong[] table = new ulong[Classes];
        for (int column = 0; column < Columns; column++)
        {
            int best = 0;
            int fewest = int.MaxValue;
            for (int offset = 0; offset < offsets && fewest > ranked.Length; offset++)
            {
                int pairs = isTaken[offset] ? int.MaxValue : Tabulate(patterns, ranked, offset, table, alike, isChosen: false);
                (best, fewest) = pairs < fewest ? (offset, pairs) : (best, fewest);
            }

            Tabulate(patterns, ranked, best, table, alike, isChosen: true);
            Array.Copy(table, 0, _tables, column * Classes, Classes);
            (_offsets[column], isTaken[best]) = (best, true);
        }
    }

    public long MemoryUsage => 8L * _tables.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong At(ReadOnlySpan<T> text, nint start) =>
        Column(text, start, 0) & Column(text, start, 1) & Column(text, start, 2) & Column(text, start, 3);

    /// <summary>Writes the table of an offset, and counts the pairs of patterns that would still be alike with it.</summary>
    private static int Tabulate(DirectPatterns<T> patterns, int[] ranked, int offset, ulong[] table, ulong[] alike, bool isChosen)
    {
        Array.Clear(table);
        Span<byte> classOf = stackalloc byte[SmallSetVerifier<T>.MostPatterns];
        ulong ended = 0;
        for (int rank = 0; rank < ranked.Length; rank++)
        {
            ReadOnlySpan<T> pattern = patterns.Folded[ranked[rank]];
            if (offset >= pattern.Length)
            {
                ended |= 1UL << rank;
                continue;
            }

            // To judge an offset, the pattern's own spelling is enough.
            ulong forms = Caseless.FormsAt(pattern, offset, isChosen ? patterns.Options.Case : CaseMatching.Exact);
            classOf[rank] = (byte)(forms % Classes);
            for (int form = isChosen ? Caseless.MostForms - 1 : 0; form >= 0; form--)
            {
                table[(forms >> (16 * form)) % Classes] |= 1UL << rank;
            }
        }

        int pairs = 0;
        for (int rank = 0; rank < ranked.Length; rank++)
        {
            bool hasEnded = ((ended >> rank) & 1) != 0;
            ulong stillAlike = alike[rank] & (hasEnded ? ended : table[classOf[rank]] | ended);
            pairs += BitOperations.PopCount(stillAlike);
            alike[rank] = isChosen ? stillAlike : alike[rank];
        }

        for (int symbol = 0; symbol < Classes && isChosen; symbol++)
        {
            table[symbol] |= ended;
        }

        return pairs;
    }

    // Past the text's end any unit will do: a pattern that reaches so far does not occur, and the others allow all.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Column(ReadOnlySpan<T> text, nint start, int column)
    {
        T unit = Unsafe.Add(ref MemoryMarshal.GetReference(text), CandidateMask.Least(start + _offsets[column], text.Length - 1));
        return Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_tables), (column * Classes) + (Unit.ValueOf(unit) & (Classes - 1)));
    }

    [InlineArray(Columns)]
    private struct ColumnOffsets
    {
        private int _first;
    }
}
