using Lodestone.Fingerprints.Frequent;

namespace Lodestone.Fingerprints;

/// <summary>Finds the most frequent substrings of one length.</summary>
public static class FrequentSubstrings
{
    /// <summary>The most bytes that the texts of one search may hold together.</summary>
    public static int MaxTotalLength => 2_000_000_000;

    /// <summary>Counts overlapping substrings exactly, on all cores.</summary>
    /// <param name="texts">The texts. Counts are summed over them; no substring spans two.</param>
    /// <param name="length">The length of a substring.</param>
    /// <param name="top">How many substrings to give, at most.</param>
    /// <param name="unit">What <paramref name="length"/> counts.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <returns>The substrings by falling count, and those of equal count in the order of their bytes.</returns>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A number is not positive, or the texts exceed <see cref="MaxTotalLength"/>.
    /// </exception>
    public static IReadOnlyList<FrequentSubstring> Find(
        IReadOnlyList<ReadOnlyMemory<byte>> texts,
        int length,
        int top,
        SubstringUnit unit = SubstringUnit.Byte,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(texts);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(top);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)unit, (uint)SubstringUnit.Utf8Character, nameof(unit));
        long total = texts.Sum(text => (long)text.Length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(total, MaxTotalLength, nameof(texts));
        return FrequencySearch.Run([.. texts], length, top, unit, FrequencyPlan.For(total), cancellationToken);
    }
}
