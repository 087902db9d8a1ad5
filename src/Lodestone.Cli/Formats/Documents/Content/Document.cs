using Lodestone.Cli.Formats.Code;

namespace Lodestone.Cli.Formats.Documents.Content;

/// <summary>The text that a reader sees in a file.</summary>
/// <param name="Path">The file's name as it was given.</param>
/// <param name="Format">One of text, markdown, html, notebook, docx, odt, rtf and pdf, or the name of a programming language.</param>
/// <param name="Text">For plain text and code the whole file, decoded; for the others, what is left without the markup.</param>
/// <param name="Places">The way back from the text to the file.</param>
internal sealed record Document(string Path, string Format, string Text, PlaceMap Places)
{
    /// <summary>The code page that the file was read in, if that was a guess.</summary>
    public string? GuessedEncoding { get; init; }

    /// <summary>What part of the file could not be read, if any.</summary>
    public string? Warning { get; init; }

    /// <summary>What was left out because no reader would see it, if that looks deliberate.</summary>
    public string? Disguise { get; init; }

    /// <summary>The parts of the text that are source code, in order.</summary>
    public IReadOnlyList<CodeBlock> Code { get; init; } = [];

    /// <summary>The parts of the text that its markup sets off as quotations.</summary>
    public IReadOnlyList<Range> BlockQuotes { get; init; } = [];

    /// <summary>Several warnings as one, or null for none.</summary>
    public static string? Join(params IEnumerable<string?> warnings) =>
        string.Join("; ", warnings.OfType<string>()) is { Length: > 0 } all ? all : null;
}

internal readonly record struct CodeBlock(Range Range, Language Language);

/// <summary>A file gave no text to trust. Unlike a file that cannot be opened, that is a finding and not an error.</summary>
internal sealed class UnreadableDocumentException(string reason) : Exception(reason)
{
    /// <summary>Whether the file is no document at all, as against one whose text could not be had.</summary>
    public bool IsNoDocument { get; init; }

    public static UnreadableDocumentException Encrypted() => new("encrypted; save it without a password");

    public static UnreadableDocumentException NoTextDocument() =>
        new("a spreadsheet or slides, not a text document; save it as PDF") { IsNoDocument = true };
}
