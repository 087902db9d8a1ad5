using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Lodestone.Engines.Sets;

/// <summary>Finds, among the entries of one bucket, which are in byte order, the longest that a text starts with.</summary>
internal static unsafe class BucketSearch<T>
    where T : unmanaged
{
    // How many bytes Scan reads of the text and of each entry.
    private const int Head = 32;

    // The most entries for which Scan beats Bisect.
    private const int FewEntries = 12;

    // What Scan returns when a longer entry agrees with the whole head.
    private const nint Undecided = -2;

    /// <summary>Whether a text starts with an entry. False too where one comparison does not show that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool PlainlyMatches(Entry* entry, T* units, T* text, int textLength) =>
        Vector128.IsHardwareAccelerated && textLength >= Head / sizeof(T) && CommonHead(entry, units, text) >= entry->Length * sizeof(T);

    /// <summary>Returns an index or -1. A scan costs no more than a constant, so only bisection is charged to the steps.</summary>
    [MethodImpl(Compile.Hot)]
    public static nint Find(int low, int high, Entry* entries, T* units, T* text, int textLength, ref long steps)
    {
        bool canScan = Vector128.IsHardwareAccelerated && high - low <= FewEntries && textLength >= Head / sizeof(T);
        nint best = canScan ? Scan(entries, low, high, units, text) : Undecided;
        if (best != Undecided)
        {
            return best;
        }

        // No pattern is longer, and the number of bytes then fits.
        int reach = Math.Min(textLength, (1 << 30) / sizeof(T)) * sizeof(T);
        return Bisect(entries, low, high, units, new(text, reach), ref steps);
    }

    /// <summary>Tries every entry, with no branch on the outcome. Returns an index, -1 or <see cref="Undecided"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Scan(Entry* entries, nint low, nint high, T* units, T* text)
    {
        nint best = -1;
        do
        {
            nint common = CommonHead(entries + low, units, text);
            nint lacking = common - ((nint)entries[low].Length * sizeof(T));
            if (common == Head && lacking < 0)
            {
                return Undecided;
            }

            best = low + ((best - low) & (lacking >> ((8 * sizeof(nint)) - 1)));
        }
        while (++low < high);

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CommonHead(Entry* entry, T* units, T* text) =>
        BitOperations.TrailingZeroCount(~(ulong)EqualBytes((byte*)(units + entry->Offset), (byte*)text));

    /// <summary>The answer is the last entry that sorts no later than the text, or a prefix of that entry; or -1.</summary>
    [MethodImpl(Compile.Hot)]
    private static int Bisect(Entry* entries, int low, int high, T* units, ReadOnlySpan<byte> text, ref long steps)
    {
        int best = -1;
        int bestCommon = 0;
        int cost = 0;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            var pattern = new ReadOnlySpan<byte>(units + entries[middle].Offset, entries[middle].Length * sizeof(T));
            int common = CommonLength(pattern, text);
            cost += 1 + (common >> 5);
            if (common == pattern.Length || (common < text.Length && pattern[common] < text[common]))
            {
                (best, bestCommon, low) = (middle, common, middle + 1);
            }
            else
            {
                high = middle;
            }
        }

        for (; best >= 0 && entries[best].Length * sizeof(T) > bestCommon; cost++)
        {
            best = entries[best].Parent;
        }

        steps -= cost;
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CommonLength(ReadOnlySpan<byte> pattern, ReadOnlySpan<byte> text)
    {
        if (Vector128.IsHardwareAccelerated && text.Length >= Head)
        {
            fixed (byte* left = pattern, right = text)
            {
                int common = BitOperations.TrailingZeroCount(~EqualBytes(left, right));
                if (common < Head)
                {
                    return Math.Min(common, pattern.Length);
                }
            }
        }

        return pattern.CommonPrefixLength(text);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint EqualBytes(byte* left, byte* right) => Vector256.IsHardwareAccelerated
        ? Vector256.Equals(Vector256.Load(left), Vector256.Load(right)).ExtractMostSignificantBits()
        : Vector128.Equals(Vector128.Load(left), Vector128.Load(right)).ExtractMostSignificantBits()
            | (Vector128.Equals(Vector128.Load(left + 16), Vector128.Load(right + 16)).ExtractMostSignificantBits() << 16);
}
