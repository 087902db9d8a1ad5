namespace Lodestone.Fingerprints;

/// <summary>Finds the passages that texts share.</summary>
/// <remarks>
/// Every shared run of at least <see cref="PassageOptions.MinWords"/> words is found, and is grown across small edits.
/// Words are compared without regard to case, accents, ligatures, punctuation, spacing or characters of no width. Each
/// Chinese, Japanese or Thai character is a word of its own. The result is the same on every run and in every
/// globalization mode. The work is spread over the processor's cores.
/// </remarks>
public static class PassageFinder
{
    /// <summary>The most characters that all the texts of one comparison may hold together.</summary>
    public static int MaxTotalLength => 1_000_000_000;

    /// <summary>Compares every document with every other. In each pair, A is less than B.</summary>
    /// <param name="documents">The texts.</param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A text is null, or together they exceed <see cref="MaxTotalLength"/>.</exception>
    public static PassageReport Compare(
        IReadOnlyList<string> documents, PassageOptions? options = null, CancellationToken cancellationToken = default) =>
        Run(documents, null, options ?? new(), cancellationToken);

    /// <summary>Compares every document with every source, and with nothing else. In each pair, B is the index of a source.</summary>
    /// <param name="documents">The texts to check.</param>
    /// <param name="sources">The texts to check them against.</param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A text is null, or together they exceed <see cref="MaxTotalLength"/>.</exception>
    public static PassageReport CompareWithSources(
        IReadOnlyList<string> documents,
        IReadOnlyList<string> sources,
        PassageOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(sources);
        return Run(documents, sources, options ?? new(), cancellationToken);
    }

    private static PassageReport Run(
        IReadOnlyList<string> documents, IReadOnlyList<string>? sources, PassageOptions options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(documents);
        long length = TotalLength(documents, nameof(documents)) + TotalLength(sources ?? [], nameof(sources));
        length += TotalLength(options.Templates, nameof(options));
        return length <= MaxTotalLength
            ? new PassageSearch(documents, sources, options, RollingHash.CreateRandom(), cancellationToken).Run()
            : throw new ArgumentException($"The texts hold {length} characters; the limit is {MaxTotalLength}.", nameof(documents));
    }

    private static long TotalLength(IReadOnlyList<string> texts, string parameter) =>
        texts.Select((text, index) => (long?)text?.Length ?? throw new ArgumentException($"Text {index} is null.", parameter)).Sum();
}
