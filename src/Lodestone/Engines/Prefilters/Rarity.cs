using System.Runtime.CompilerServices;
using Lodestone.Text;

namespace Lodestone.Engines.Prefilters;

/// <summary>A first estimate of which units of a pattern are rare. A search corrects it when the text disagrees.</summary>
internal static class Rarity
{
    /// <summary>A frequency is a number of units among so many.</summary>
    public const int Scale = 2000;

    /// <summary>The four bases and N.</summary>
    public const int FewSymbols = 5;

    // Probes that are farther apart than this read the text as two streams, of which only one is prefetched.
    private const int Spread = 512;

    // Roughly how many of 2,000 bytes have this value, in the kind of text where it is most at home: English, source code,
    // Cyrillic or CJK in UTF-8, or binary data. From published letter frequencies and the layout of UTF-8.
    private static ReadOnlySpan<byte> Frequencies =>
    [
        255, 20, 10, 8, 10, 6, 4, 4, 10, 60, 60, 2, 3, 30, 2, 8, // control codes
        6, 2, 2, 2, 2, 2, 2, 2, 3, 2, 2, 4, 2, 2, 2, 2,
        255, 3, 12, 6, 2, 3, 4, 6, 20, 20, 18, 4, 32, 24, 34, 14, // space to /
        36, 22, 16, 12, 10, 9, 9, 7, 9, 8, 10, 18, 5, 14, 10, 3, // 0 to ?
        2, 20, 9, 18, 15, 24, 11, 8, 8, 18, 2, 4, 14, 14, 15, 14, // @ to O
        15, 2, 18, 22, 22, 8, 5, 6, 4, 4, 2, 7, 5, 7, 1, 60, // P to _
        2, 115, 24, 48, 58, 175, 36, 30, 66, 105, 3, 12, 60, 38, 102, 108, // ` to o
        36, 3, 92, 96, 130, 42, 17, 25, 12, 27, 3, 5, 3, 5, 1, 1, // p to DEL
        52, 55, 62, 30, 14, 16, 14, 18, 18, 14, 12, 22, 28, 14, 12, 22, // continuation bytes, among them р to я
        12, 10, 8, 8, 14, 10, 10, 10, 10, 10, 14, 10, 14, 10, 10, 10,
        10, 10, 8, 8, 12, 10, 10, 10, 12, 12, 8, 8, 8, 10, 12, 10,
        78, 18, 44, 18, 30, 82, 12, 17, 72, 14, 36, 44, 36, 66, 105, 28, // among them а to п
        4, 2, 20, 80, 40, 40, 4, 4, 2, 2, 4, 4, 10, 4, 240, 200, // first of two bytes
        255, 240, 10, 10, 4, 200, 200, 255, 255, 240, 40, 40, 4, 4, 4, 4,
        240, 120, 120, 150, 110, 160, 130, 110, 100, 90, 90, 140, 150, 90, 4, 70, // first of three bytes
        30, 2, 2, 2, 2, 2, 2, 2, 3, 2, 2, 2, 3, 3, 6, 100,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FrequencyOf<T>(T unit)
        where T : unmanaged
    {
        int value = Unit.ValueOf(unit);
        return typeof(T) == typeof(byte) || value < 0x80 ? Frequencies[value]
            : value is >= 'а' and <= 'я' ? 2 * Frequencies[0x80 | (value & 0x3F)]
            : value is >= 0x2000 and < 0x3100 or >= 0xFF00 ? 30 // punctuation and kana
            : 8;
    }

    /// <summary>The frequency of a pattern's unit. One that a long pattern repeats, as digests do, is as common in the text.</summary>
    public static int FrequencyAmong<T>(ReadOnlySpan<T> pattern, int offset)
        where T : unmanaged, IEquatable<T>
    {
        int repeats = pattern.Length is >= 24 and <= Spread ? pattern.Count(pattern[offset]) - 1 : 0;
        return Math.Max(FrequencyOf(pattern[offset]), Scale * repeats / pattern.Length);
    }

    /// <summary>Whether a pattern's beginning has no more symbols than DNA has, so that no few of its units are rare together.</summary>
    public static bool HasFewSymbols<T>(ReadOnlySpan<T> pattern)
        where T : IEquatable<T>
    {
        int symbols = 0;
        for (int offset = 0; offset < Math.Min(pattern.Length, 64) && symbols <= FewSymbols; offset++)
        {
            symbols += pattern[..offset].Contains(pattern[offset]) ? 0 : 1;
        }

        return symbols <= FewSymbols;
    }

    /// <summary>
    /// The offset of the rarest unit, given up to two offsets that are taken (or -1). Their neighbours and repeats tend
    /// to occur with them, and so count as more common. Among equals, the first choice is early in the pattern, the second
    /// late and the third near the middle: then a ruled line or an indent that is too short passes no probes.
    /// </summary>
    public static int Rarest<T>(ReadOnlySpan<T> pattern, int taken, int alsoTaken)
        where T : unmanaged
    {
        // The least of frequency and offset packed together, which needs no branch that the pattern decides.
        long least = long.MaxValue;
        int favourite = taken < 0 ? 0 : alsoTaken < 0 ? Spread - 1 : Math.Min(pattern.Length, Spread) / 2;
        for (int offset = 0; offset < pattern.Length; offset++)
        {
            int penalty = (taken < 0 ? 0 : Penalty(pattern, offset, taken)) + (alsoTaken < 0 ? 0 : Penalty(pattern, offset, alsoTaken));
            least = Least(least, (FrequencyOf(pattern[offset]) << penalty) + (penalty >> 3 << 20), offset ^ favourite);
        }

        return (int)least ^ favourite;
    }

    /// <summary>The offset of the rarest of a few units.</summary>
    public static int RarestIn<T>(ReadOnlySpan<T> pattern, int from, int count)
        where T : unmanaged
    {
        long least = long.MaxValue;
        for (int offset = from; offset < from + count; offset++)
        {
            least = Least(least, FrequencyOf(pattern[offset]), offset);
        }

        return (int)least;
    }

    // In bits. A taken offset gets the most, so it is chosen again only when there is no other.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Penalty<T>(ReadOnlySpan<T> pattern, int offset, int taken)
        where T : unmanaged =>
        (2 * Unsafe.BitCast<bool, byte>(Unit.ValueOf(pattern[offset]) == Unit.ValueOf(pattern[taken])))
        + Unsafe.BitCast<bool, byte>((uint)(offset - taken + 1) <= 2) + (5 * Unsafe.BitCast<bool, byte>(offset == taken));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Least(long least, int frequency, int offset)
    {
        long difference = (((long)frequency << 32) | (uint)offset) - least;
        return least + (difference & (difference >> 63));
    }
}
