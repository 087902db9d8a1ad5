using Markdig;
using Markdig.Helpers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Lodestone.Cli.Formats.Documents;

/// <summary>Reads the text of Markdown as it would be shown: without link targets, list numbers, tags or front matter.</summary>
internal sealed class MarkdownReader
{
    // Tables and strike-through need no extension, as their markup is only punctuation.
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().UsePreciseSourceLocation().UseFootnotes().UseYamlFrontMatter().Build();

    private readonly DocumentBuilder _builder = new("line");
    private readonly HtmlReader _html;

    private MarkdownReader() => _html = new HtmlReader(_builder);

    public static Document Read(string path, string markdown)
    {
        MarkdownDocument parsed;
        try
        {
            parsed = Markdown.Parse(markdown, Pipeline);
        }
        catch (ArgumentException)
        {
            // The parser refuses very deep nesting. The words are still there to be read.
            return new Document(path, "text", markdown, PlaceMap.OfLines(markdown));
        }

        var reader = new MarkdownReader();
        foreach (LeafBlock block in parsed.Descendants<LeafBlock>())
        {
            reader.TakeBlock(block);
        }

        return reader._builder.ToDocument(path, "markdown");
    }

    private void TakeBlock(LeafBlock block)
    {
        _builder.EndParagraph();
        switch (block)
        {
            case Markdig.Extensions.Yaml.YamlFrontMatterBlock or LinkReferenceDefinition:
                break;
            case HtmlBlock:
                _html.Append(block.Lines.ToString(), block.Line + 1);
                break;
            case CodeBlock:
                foreach (StringLine line in block.Lines.Lines.AsSpan(0, block.Lines.Count))
                {
                    _builder.Place = line.Line + 1;
                    _builder.Append(line.Slice.AsSpan());
                    _builder.EndLine();
                }

                break;
            default:
                foreach (LeafInline inline in block.Inline?.Descendants<LeafInline>() ?? [])
                {
                    TakeInline(inline);
                }

                break;
        }
    }

    private void TakeInline(LeafInline inline)
    {
        _builder.Place = inline.Line + 1;
        switch (inline)
        {
            case { Parent: LinkInline { IsImage: true } }:
                _builder.Space();
                break;
            case LiteralInline { PreviousSibling: HtmlInline { Tag: "<sup>" } } raised:
                _builder.AppendRaised(raised.Content.AsSpan());
                break;
            case LiteralInline literal:
                _builder.Append(literal.Content.AsSpan());
                break;
            case CodeInline code:
                _builder.Append(code.ContentSpan);
                break;
            case HtmlEntityInline entity:
                _builder.Append(entity.Transcoded.AsSpan());
                break;
            case AutolinkInline link:
                _builder.Append(link.Url);
                break;
            case LineBreakInline:
            case HtmlInline tag when tag.Tag.StartsWith("<br", StringComparison.OrdinalIgnoreCase):
                _builder.EndLine();
                break;
        }
    }
}
