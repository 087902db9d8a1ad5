using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone.Engines.Shared;

/// <summary>Patterns end to end, unchanging. Pattern i is <c>units[offsets[i]..offsets[i + 1]]</c>.</summary>
internal readonly struct PatternTable<T>(T[] units, int[] offsets, int count)
    where T : unmanaged, IBinaryInteger<T>
{
    public const int MaxCount = 100_000_000;
    public const int MaxBytes = 1 << 30;

    /// <summary>Units of no particular value after the last pattern, so that a load may run past any pattern's end.</summary>
    public const int Padding = 64;

    public T[] Units => units;

    public int Count => count;

    public int TotalLength => offsets[count];

    public long MemoryUsage => ((long)units.Length * Unsafe.SizeOf<T>()) + (4L * offsets.Length);

    public ReadOnlySpan<T> this[int index] => units.AsSpan(offsets[index], LengthOf(index));

    /// <summary>Throws unless a pattern can be searched for alone.</summary>
    public static void Check(ReadOnlySpan<T> pattern)
    {
        if (pattern.IsEmpty)
        {
            throw Empty(0, nameof(pattern));
        }

        CheckSize(1, pattern.Length, nameof(pattern), nameof(pattern));
    }

    public static PatternTable<T> Of(ReadOnlySpan<T> pattern)
    {
        Check(pattern);
        var copy = new T[pattern.Length + Padding];
        pattern.CopyTo(copy);
        return new(copy, [0, pattern.Length], 1);
    }

    public static ArgumentException Empty(int index, string parameter) => new($"The pattern at index {index} is empty.", parameter);

    public static void CheckSize(int count, long totalLength, string countParameter, string lengthParameter)
    {
        if (count > MaxCount)
        {
            throw new ArgumentOutOfRangeException(countParameter, "A set holds at most 100,000,000 patterns.");
        }

        if (totalLength * Unsafe.SizeOf<T>() > MaxBytes)
        {
            throw new ArgumentOutOfRangeException(lengthParameter, "The patterns may take at most 1 GiB (1,073,741,824 bytes) in all.");
        }
    }

    /// <summary>Patterns of the same lengths with other contents.</summary>
    public PatternTable<T> WithUnits(T[] other) => new(other, offsets, count);

    public int OffsetOf(int index) => offsets[index];

    public int LengthOf(int index) => offsets[index + 1] - offsets[index];

    public ReadOnlySpan<T> Checked(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count);
        return this[index];
    }

    public int ShortestLength()
    {
        int shortest = int.MaxValue;
        for (int index = 0; index < count; index++)
        {
            shortest = Math.Min(shortest, LengthOf(index));
        }

        return shortest;
    }

    public int LongestLength()
    {
        int longest = 0;
        for (int index = 0; index < count; index++)
        {
            longest = Math.Max(longest, LengthOf(index));
        }

        return longest;
    }
}
