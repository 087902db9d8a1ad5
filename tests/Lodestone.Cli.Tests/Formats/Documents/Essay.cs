using System.Text;
using Lodestone.Cli.Formats.Documents;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Tests.Formats.Documents;

/// <summary>One sentence, to be written in many ways and read back.</summary>
internal static class Essay
{
    public const string Sentence = "the needle turns north because our planet is itself a magnet";

    /// <summary>The sentence with each word put in place of the @ of a pattern.</summary>
    public static string Each(string pattern) =>
        string.Concat(Sentence.Split(' ').Select(word => pattern.Replace("@", word, StringComparison.Ordinal)));

    public static Document Read(string name, string content) => Read(name, Encoding.UTF8.GetBytes(content));

    public static Document Read(string name, byte[] content) => DocumentReader.Read(name, content, null);

    public static void Refuses(string reason, string name, byte[] content) =>
        Assert.Contains(reason, Assert.Throws<UnreadableDocumentException>(() => Read(name, content)).Message, StringComparison.Ordinal);

    /// <summary>Asserts that a document shows the sentence and nothing else, and whether it was disguised.</summary>
    public static void IsShownBy(Document document, bool isDisguised)
    {
        string[] words = document.Text.Split([' ', '\n', UnseenText.Gap[0]], StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal((Sentence, isDisguised, null), (string.Join(' ', words), document.Disguise is not null, document.Warning));
    }
}
