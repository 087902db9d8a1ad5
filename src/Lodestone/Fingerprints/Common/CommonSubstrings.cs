using Lodestone.Fingerprints.Common;

namespace Lodestone.Fingerprints;

/// <summary>Finds the longest substring that several texts share.</summary>
public static class CommonSubstrings
{
    /// <summary>Finds it exactly, on all cores. Of several that are equally long, the one that comes first in the texts is given.</summary>
    /// <param name="texts">Two texts or more.</param>
    /// <param name="minTexts">How many of them must hold the substring, from 2; all of them if null.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="ArgumentOutOfRangeException">There are too few texts, or <paramref name="minTexts"/> is below 2.</exception>
    public static CommonSubstring FindLongest(
        IReadOnlyList<ReadOnlyMemory<byte>> texts, int? minTexts = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(texts);
        return FindLongestInParts([.. texts.Select(text => new[] { text })], minTexts, cancellationToken);
    }

    /// <summary>As <see cref="FindLongest"/>, for texts in parts, such as a genome's chromosomes. No substring spans two parts.</summary>
    /// <param name="texts">Two texts or more, each a list of its parts.</param>
    /// <param name="minTexts">How many of them must hold the substring, from 2; all of them if null.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="ArgumentOutOfRangeException">There are too few texts, or <paramref name="minTexts"/> is below 2.</exception>
    /// <exception cref="ArgumentException">A text is null.</exception>
    public static CommonSubstring FindLongestInParts(
        IReadOnlyList<IReadOnlyList<ReadOnlyMemory<byte>>> texts, int? minTexts = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(texts);
        ArgumentOutOfRangeException.ThrowIfLessThan(texts.Count, 2, nameof(texts));
        int quorum = minTexts ?? texts.Count;
        ArgumentOutOfRangeException.ThrowIfLessThan(quorum, 2, nameof(minTexts));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(quorum, texts.Count, nameof(minTexts));
        long total = texts.Select((parts, index) =>
            parts?.Sum(part => (long)part.Length) ?? throw new ArgumentException($"Text {index} is null.", nameof(texts))).Sum();
        return new CommonSearch(texts, quorum, CommonPlan.For(total), cancellationToken).Run();
    }
}
