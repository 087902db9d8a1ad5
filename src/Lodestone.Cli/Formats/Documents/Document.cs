using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Documents;

/// <summary>The text that a reader sees in a file.</summary>
/// <param name="Path">The file's name as it was given.</param>
/// <param name="Format">One of text, markdown, html, docx and pdf.</param>
/// <param name="Text">For plain text the whole file, decoded; for the others, what is left without the markup.</param>
/// <param name="Places">The way back from the text to the file.</param>
internal sealed record Document(string Path, string Format, string Text, PlaceMap Places)
{
    /// <summary>The code page that the file was read in, if that was a guess.</summary>
    public string? GuessedEncoding { get; init; }

    /// <summary>What part of the file could not be read, if any.</summary>
    public string? Warning { get; init; }
}

/// <summary>A file was read but gave no text to trust. Unlike an <see cref="InputException"/>, that is a finding and not an error.</summary>
internal sealed class UnreadableDocumentException(string reason) : Exception(reason);
