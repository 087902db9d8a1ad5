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

    public bool Colors { get; init; }

    /// <summary>Whether a match on its own is printed in hexadecimal.</summary>
    public bool Hex { get; init; }

    /// <summary>The byte that follows a match on its own.</summary>
    public byte Terminator { get; init; } = (byte)'\n';

    /// <summary>The line between groups of lines, if any.</summary>
    public string? GroupSeparator { get; init; }

    /// <summary>Whether somebody is waiting to see each line.</summary>
    public bool IsPrompt { get; init; }
}
