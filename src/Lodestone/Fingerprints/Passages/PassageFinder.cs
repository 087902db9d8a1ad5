namespace Lodestone.Fingerprints;

/// <summary>Finds the passages that texts share.</summary>
/// <remarks>
/// Every shared run of at least <see cref="PassageOptions.MinWords"/> words is found, and is grown across small edits.
/// Words are compared without regard to case, accents, ligatures, punctuation, spacing, invisible characters or look-alike
/// letters of other alphabets. Each Chinese, Japanese or Thai character is a word of its own. The result is the same on
/// every run and in every globalization mode. The work is spread over the processor's cores.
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
        Run(Plain(documents, nameof(documents)), [], [], (options ?? new()) with { SourcesOnly = false }, firstB: 0, cancellationToken);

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
        PassageText[] texts = Plain(documents, nameof(documents));
        options = (options ?? new()) with { SourcesOnly = true };
        return Run(texts, Plain(sources, nameof(sources)), [], options, firstB: texts.Length, cancellationToken);
    }

    /// <summary>
    /// Compares every document with every other and with every source. The texts may hold several files, or source code.
    /// In each pair A is less than B, and B counts through the documents and then the sources.
    /// </summary>
    /// <param name="documents">The texts to check.</param>
    /// <param name="sources">Further texts to check them against. These are not compared with each other.</param>
    /// <param name="templates">Texts that everyone was given, before those of <see cref="PassageOptions.Templates"/>.</param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A text is null, or together they exceed <see cref="MaxTotalLength"/>.</exception>
    public static PassageReport CompareAll(
        IReadOnlyList<PassageText> documents,
        IReadOnlyList<PassageText> sources,
        IReadOnlyList<PassageText> templates,
        PassageOptions? options = null,
        CancellationToken cancellationToken = default) => Run(
            WithoutNull(documents, nameof(documents)),
            WithoutNull(sources, nameof(sources)),
            WithoutNull(templates, nameof(templates)),
            options ?? new(),
            firstB: 0,
            cancellationToken);

    private static PassageReport Run(
        PassageText[] documents, PassageText[] sources, PassageText[] templates, PassageOptions options, int firstB,
            CancellationToken token)
    {
        templates = [.. templates, .. Plain(options.Templates, nameof(options))];
        long length = documents.Concat(sources).Concat(templates).Sum(text => (long)text.Text.Length);
        return length <= MaxTotalLength
            ? new PassageSearch(documents, sources, templates, options, RollingHash.CreateRandom(), token) { FirstB = firstB }.Run()
            : throw new ArgumentException($"The texts hold {length} characters; the limit is {MaxTotalLength}.", nameof(documents));
    }

    private static PassageText[] Plain(IReadOnlyList<string> texts, string parameter) =>
        Array.ConvertAll(WithoutNull(texts, parameter), text => new PassageText(text));

    private static T[] WithoutNull<T>(IReadOnlyList<T> texts, string parameter)
    {
        ArgumentNullException.ThrowIfNull(texts, parameter);
        return [.. texts.Select((text, index) => text ?? throw new ArgumentException($"Text {index} is null.", parameter))];
    }
}
