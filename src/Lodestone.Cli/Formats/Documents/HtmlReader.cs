using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;

namespace Lodestone.Cli.Formats.Documents;

/// <summary>Reads the text that a browser would show. It goes by tokens: building a tree takes quadratic time on deep nesting.</summary>
internal sealed class HtmlReader(DocumentBuilder builder)
{
    // The element whose content is being passed over, and how many of that name are open.
    private string? _unseen;
    private int _unseenDepth;
    private bool _isPreformatted;
    private bool _isRaised;

    public static bool StartsAPage(ReadOnlySpan<char> text) =>
        text.TrimStart().StartsWith("<!doctype html", StringComparison.OrdinalIgnoreCase) || text.TrimStart().StartsWith("<html", StringComparison.OrdinalIgnoreCase);

    public static Document Read(string path, string html)
    {
        var builder = new DocumentBuilder("line");
        new HtmlReader(builder).Append(html, firstLine: 1);
        return builder.ToDocument(path, "html");
    }

    /// <summary>Adds the text of a page, or of the next piece of one.</summary>
    public void Append(string html, int firstLine)
    {
        using var source = new TextSource(html);
        using var tokenizer = new HtmlTokenizer(source, HtmlEntityProvider.Resolver);
        PlaceMap lines = PlaceMap.OfLines(html);
        for (HtmlToken token; (token = tokenizer.Get()).Type != HtmlTokenType.EndOfFile;)
        {
            if (token is HtmlTagToken tag)
            {
                tokenizer.State = tag.Type == HtmlTokenType.StartTag && !tag.IsSelfClosing ? ModeInside(tag.Name) : HtmlParseMode.PCData;
                TakeTag(tag);
            }
            else if (token.Type == HtmlTokenType.Character && _unseen is null)
            {
                builder.Place = firstLine - 1 + lines.NumberAt(Math.Max(0, token.Position.Index));
                TakeText(token.Data);
            }
        }
    }

    private static HtmlParseMode ModeInside(string element) => element switch
    {
        "script" => HtmlParseMode.Script,
        "style" or "iframe" or "noembed" or "noframes" => HtmlParseMode.Rawtext,
        "title" or "textarea" => HtmlParseMode.RCData,
        _ => HtmlParseMode.PCData,
    };

    private static bool IsUnseen(HtmlTagToken tag) => !tag.IsSelfClosing && tag.Name switch
    {
        "script" or "style" or "iframe" or "noembed" or "noframes" or "title" or "template" or "rt" or "rp" => true,

        // Only elements that must be closed: a hidden one left open would take the rest of the page with it.
        "div" or "span" or "section" or "aside" or "nav" or "header" or "footer" or "ul" or "table" => tag.Attributes.Any(attribute =>
            attribute.Name == "hidden"
            || (attribute.Name == "style" && attribute.Value.Replace(" ", "", StringComparison.Ordinal).Contains("display:none", StringComparison.OrdinalIgnoreCase))),
        _ => false,
    };

    private void TakeText(ReadOnlySpan<char> text)
    {
        for (int end; (end = text.IndexOf('\n')) >= 0; text = text[(end + 1)..])
        {
            builder.Append(text[..(end + 1)]);
            builder.Place++;
            if (_isPreformatted)
            {
                builder.EndLine();
            }
        }

        if (_isRaised)
        {
            builder.AppendRaised(text);
        }
        else
        {
            builder.Append(text);
        }
    }

    private void TakeTag(HtmlTagToken tag)
    {
        bool opens = tag.Type == HtmlTokenType.StartTag;
        if (_unseen is not null)
        {
            _unseenDepth += tag.Name != _unseen || tag.IsSelfClosing ? 0 : opens ? 1 : -1;
            bool endsRuby = !opens && tag.Name == "ruby" && _unseen is "rt" or "rp";
            _unseen = _unseenDepth == 0 || endsRuby ? null : _unseen;
        }
        else if (opens && IsUnseen(tag))
        {
            (_unseen, _unseenDepth) = (tag.Name, 1);
        }
        else
        {
            _isPreformatted = tag.Name == "pre" ? opens : _isPreformatted;
            _isRaised = tag.Name == "sup" ? opens : _isRaised;
            Separate(tag.Name);
        }
    }

    private void Separate(string element)
    {
        switch (element)
        {
            case "p" or "h1" or "h2" or "h3" or "h4" or "h5" or "h6" or "blockquote" or "pre" or "table" or "ul" or "ol" or "dl" or "hr" or "figure":
                builder.EndParagraph();
                break;
            case "br" or "div" or "li" or "tr" or "dt" or "dd" or "section" or "article" or "aside" or "header" or "footer" or "main" or "nav"
                or "address" or "caption" or "figcaption" or "center" or "details" or "summary" or "form" or "fieldset" or "legend":
                builder.EndLine();
                break;
            case "td" or "th" or "img" or "option" or "button" or "input" or "textarea" or "text":
                builder.Space();
                break;
        }
    }
}
