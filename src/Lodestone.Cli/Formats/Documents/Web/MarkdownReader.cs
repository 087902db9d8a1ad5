using Lodestone.Cli.Formats.Documents.Content;
using Markdig;
using Markdig.Helpers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Lodestone.Cli.Formats.Documents.Web;

/// <summary>Reads the text of Markdown as it would be shown: without link targets, list numbers, tags or front matter.</summary>
/// <param name="builder">Takes the text.</param>
/// <param name="countsLines">Whether places are lines of the Markdown. If not, the builder's place is left alone.</param>
internal sealed class MarkdownReader(DocumentBuilder builder, bool countsLines)
{
    // Tables and strike-through need no extension, as their markup is only punctuation.
    private static readonly MarkdownPipeline Pipeline =
        new MarkdownPipelineBuilder().UsePreciseSourceLocation().UseFootnotes().UseYamlFrontMatter().Build();

    private readonly HtmlReader _html = new(builder) { CountsLines = countsLines };

    public static Document Read(string path, string markdown)
    {
        var builder = new DocumentBuilder("line");
        return new MarkdownReader(builder, countsLines: true).TryAppend(markdown)
            ? builder.ToDocument(path, "markdown")
            : new Document(path, "text", markdown, PlaceMap.OfLines(markdown));
    }

    /// <summary>Adds the text, unless it nests too deeply for the parser. Then its words are still there to be read as they are.</summary>
    public bool TryAppend(string markdown)
    {
        MarkdownDocument parsed;
        try
        {
            parsed = Markdown.Parse(markdown, Pipeline);
        }
        catch (ArgumentException)
        {
            return false;
        }

        foreach (LeafBlock block in parsed.Descendants<LeafBlock>())
        {
            TakeBlock(block);
        }

        return true;
    }

    private void TakeBlock(LeafBlock block)
    {
        builder.EndParagraph();
        switch (block)
        {
            case Markdig.Extensions.Yaml.YamlFrontMatterBlock or LinkReferenceDefinition:
                break;
            case HtmlBlock:
                _html.Append(block.Lines.ToString(), block.Line + 1);
                break;
            case Markdig.Syntax.CodeBlock:
                foreach (StringLine line in block.Lines.Lines.AsSpan(0, block.Lines.Count))
                {
                    MoveTo(line.Line);
                    builder.Append(line.Slice.AsSpan(), _html.Look);
                    builder.EndLine();
                }

                break;
            default:
                // A tag that is left open, as in List<String>, ends with its paragraph.
                int depth = _html.Open.Depth;
                _html.Open.Open([""], _html.Open.Look with { IsQuoted = block.Parent is QuoteBlock });
                foreach (LeafInline inline in block.Inline?.Descendants<LeafInline>() ?? [])
                {
                    TakeInline(inline);
                }

                _html.Open.CloseTo(depth);
                break;
        }
    }

    private void TakeInline(LeafInline inline)
    {
        MoveTo(inline.Line);
        switch (inline)
        {
            case { Parent: LinkInline { IsImage: true } }:
                builder.Space();
                break;
            case LiteralInline literal:
                builder.Append(literal.Content.AsSpan(), _html.Look);
                break;
            case CodeInline code:
                builder.Append(code.ContentSpan, _html.Look);
                break;
            case HtmlEntityInline entity:
                builder.Append(entity.Transcoded.AsSpan(), _html.Look);
                break;
            case AutolinkInline link:
                builder.Append(link.Url, _html.Look);
                break;
            case LineBreakInline:
                builder.EndLine();
                break;
            case HtmlInline tag:
                _html.Append(tag.Tag, inline.Line + 1);
                break;
        }
    }

    private void MoveTo(int line) => builder.Place = countsLines ? line + 1 : builder.Place;
}
