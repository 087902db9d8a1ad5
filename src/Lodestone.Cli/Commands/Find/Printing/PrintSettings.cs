using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Which files have their names printed before each line.</summary>
internal enum NamesShown
{
    /// <summary>Those met in a folder, and not one that the user named.</summary>
    Found,
    All,
    None,
}

/// <summary>How output looks.</summary>
internal sealed record PrintSettings
{
    public NamesShown Names { get; init; }

    public string StandardInputName { get; init; } = InputFile.StandardInputName;

    public bool NullAfterName { get; init; }

    public bool LineNumbers { get; init; }

    public bool ByteOffsets { get; init; }

    /// <summary>Whether the column of a line's first match is printed.</summary>
    public bool Column { get; init; }

    /// <summary>Whether a line is printed once for each of its matches.</summary>
    public bool LineForEachMatch { get; init; }

    /// <summary>Whether a line that has matches is cut down to them.</summary>
    public bool OnlyMatches { get; init; }

    /// <summary>Whether a file's name stands above its lines, with an empty line between files.</summary>
    public bool Heading { get; init; }

    /// <summary>Whether numbers are padded, and a tab comes before the text.</summary>
    public bool InitialTab { get; init; }

    /// <summary>The most bytes that a printed line may have, with its end.</summary>
    public int MaxColumns { get; init; } = int.MaxValue;

    /// <summary>What stands in for each match, if anything.</summary>
    public Replacement? Replacement { get; init; }

    public Palette? Colors { get; init; }

    /// <summary>Whether a match on its own is printed in hexadecimal.</summary>
    public bool Hex { get; init; }

    /// <summary>The byte that follows a match on its own.</summary>
    public byte Terminator { get; init; } = (byte)'\n';

    /// <summary>The line between groups of lines, if any.</summary>
    public string? GroupSeparator { get; init; }

    /// <summary>Whether somebody is waiting to see each line.</summary>
    public bool IsPrompt { get; init; }
}
