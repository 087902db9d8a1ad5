using Lodestone.Cli.Commands.Find.Reading;

namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>An <c>-e</c> pattern, or the path of an <c>-f</c> file.</summary>
internal readonly record struct PatternSource(string Value, bool IsFile);

/// <summary>Where the patterns are, and how they are written.</summary>
internal sealed record PatternSettings(IReadOnlyList<PatternSource> Sources)
{
    /// <summary>Whether the one source is a table, in which each pattern is followed by its replacement.</summary>
    public bool IsTable { get; init; }

    public bool Hex { get; init; }

    /// <summary>Whether a line break in an argument is part of the pattern.</summary>
    public bool Multiline { get; init; }

    /// <summary>How a file of patterns is read.</summary>
    public ReadSettings Reading { get; init; } = new();

    /// <summary>Whether to warn of a file of patterns whose form could hide matches.</summary>
    public bool Warns { get; init; } = true;
}
