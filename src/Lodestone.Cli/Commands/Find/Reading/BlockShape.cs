using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>Where a reader may cut the text into blocks.</summary>
/// <param name="Terminator">The byte that ends a line.</param>
/// <param name="Reach">How many bytes after a match's first can bear on it.</param>
/// <param name="MatchesSpanLines">Whether a pattern holds the terminator, so that a line end is no safe place to cut.</param>
internal readonly record struct BlockShape(byte Terminator, int Reach, bool MatchesSpanLines)
{
    public const int LongestLine = 1 << 30;

    /// <summary>Whether to cut only at line ends, however much memory that takes. Otherwise memory is constant.</summary>
    public bool WholeLines { get; init; }

    /// <summary>Whether NULs are turned into line ends, as grep does in a binary file.</summary>
    public bool NulEndsLine { get; init; }

    /// <summary>The longest line, without its end, that <see cref="WholeLines"/> will hold.</summary>
    public int LineLimit { get; init; } = LongestLine;

    public InputException LineTooLong(string name) =>
        new(name, $"a line is longer than the limit of {LineLimit:N0} bytes for printing; -o prints the matches in a line of any length");
}
