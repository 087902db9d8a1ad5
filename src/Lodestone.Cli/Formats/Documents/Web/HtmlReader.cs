using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Web;

/// <summary>Reads the text that a browser would show. It goes by tokens: building a tree takes quadratic time on deep nesting.</summary>
internal sealed class HtmlReader(DocumentBuilder builder)
{
    // A page hides a few menus and dialogs. More hidden blocks are no longer routine.
    private const int MostRoutineBlocks = 10;

    private static readonly string[] NeverShown = ["script", "style", "iframe", "noembed", "noframes", "title", "template", "rt", "rp"];

    private readonly CssRules _rules = new();
    private int _hiddenBlocks;

    public OpenElements Open { get; } = new();

    /// <summary>Whether places are lines of the HTML. If not, the builder's place is left alone.</summary>
    public bool CountsLines { get; init; } = true;

    /// <summary>The look of text at the place that has been reached.</summary>
    public Look Look => _rules.AreIncomplete ? Open.Look with { Ground = null } : Open.Look;

    public static bool StartsAPage(ReadOnlySpan<char> text) =>
        text.TrimStart().StartsWith("<!doctype html", StringComparison.OrdinalIgnoreCase)
        || text.TrimStart().StartsWith("<html", StringComparison.OrdinalIgnoreCase);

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
            if (token is HtmlTagToken { Type: HtmlTokenType.StartTag } start)
            {
                tokenizer.State = start.IsSelfClosing ? HtmlParseMode.PCData : ModeInside(start.Name);
                TakeStartTag(start);
            }
            else if (token is HtmlTagToken end)
            {
                tokenizer.State = HtmlParseMode.PCData;
                Separate(end.Name, Open.Look);
                Open.Close(end.Name);
            }
            else if (token.Type == HtmlTokenType.Character && Open.Contains("style"))
            {
                _rules.Read(token.Data);
            }
            else if (token.Type == HtmlTokenType.Character && !Array.Exists(NeverShown, Open.Contains))
            {
                TakeText(token.Data, firstLine - 1 + lines.NumberAt(Math.Max(0, token.Position.Index)));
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

    private static bool IsParagraph(string element) => element
        is "p" or "h1" or "h2" or "h3" or "h4" or "h5" or "h6"
        or "blockquote" or "pre" or "table" or "ul" or "ol" or "dl" or "hr" or "figure";

    private static bool IsLine(string element) => element
        is "div" or "li" or "tr" or "dt" or "dd" or "section" or "article" or "aside" or "header" or "footer" or "main" or "nav"
        or "address" or "caption" or "figcaption" or "center" or "details" or "summary" or "form" or "fieldset" or "legend";

    private static bool IsVoid(string element) => element
        is "br" or "hr" or "img" or "input" or "meta" or "link" or "area" or "base" or "col" or "embed" or "source" or "track" or "wbr";

    /// <summary>What an element's name and its attributes from before CSS say, as CSS.</summary>
    private static string? Presentation(HtmlTagToken tag, string attribute, string value) => attribute switch
    {
        "hidden" => "display:none",
        "color" when tag.Name == "font" => $"color:{value}",
        "text" when tag.Name == "body" => $"color:{value}",
        "bgcolor" => $"background-color:{value}",
        "background" => "background-image:url()",
        _ => null,
    };

    private void TakeText(ReadOnlySpan<char> text, int line)
    {
        foreach (Range part in text.Split('\n'))
        {
            builder.Place = CountsLines ? line++ : builder.Place;
            bool endsLine = part.End.Value < text.Length;
            builder.Append(text[part.Start..(part.End.Value + (endsLine ? 1 : 0))], Look);
            if (endsLine && Open.Contains("pre"))
            {
                builder.EndLine();
            }
        }
    }

    private void TakeStartTag(HtmlTagToken tag)
    {
        bool isBlock = IsParagraph(tag.Name) || IsLine(tag.Name);
        Open.CloseBefore(tag.Name, isBlock);
        _rules.AreIncomplete |= tag.Name == "link" && tag.GetAttribute("rel").Contains("stylesheet", StringComparison.OrdinalIgnoreCase);
        string[] selectors = CssRules.SelectorsOf(tag.Name, tag.GetAttribute("class"), tag.GetAttribute("id"));
        Look look = LookInside(tag, selectors, isBlock);
        Separate(tag.Name, look);
        if (!tag.IsSelfClosing && !IsVoid(tag.Name))
        {
            Open.Open(selectors, look);
        }
    }

    private Look LookInside(HtmlTagToken tag, string[] selectors, bool isBlock)
    {
        Look look = Open.Look;
        Css css = _rules.For(selectors, Open);
        if (isBlock || tag.Name is "body" or "html")
        {
            // A block that a style sheet hides is often shown by a script or a further rule.
            css.Add(css.IsEmpty ? null : "display:block;visibility:inherit;opacity:1;overflow:auto;transform:none");
        }

        foreach (var attribute in tag.Attributes)
        {
            css.Add(Presentation(tag, attribute.Name, attribute.Value));
        }

        look = css.Add(_rules.WithVariables(tag.GetAttribute("style"), defines: true)).IsEmpty ? look : css.ApplyTo(look);
        if (look.IsHidden && !Open.Look.IsHidden)
        {
            look = look with { IsRoutinelyHidden = isBlock && ++_hiddenBlocks <= MostRoutineBlocks };
        }

        return tag.Name switch
        {
            "sup" => look with { IsRaised = true },
            "blockquote" or "q" => look with { IsQuoted = true },
            _ => look,
        };
    }

    private void Separate(string element, Look look)
    {
        if (look.IsHidden)
        {
            return;
        }

        if (IsParagraph(element))
        {
            builder.EndParagraph();
        }
        else if (element == "br" || IsLine(element))
        {
            builder.EndLine();
        }
        else if (element is "td" or "th" or "img" or "option" or "button" or "input" or "textarea" or "text")
        {
            builder.Space();
        }
    }
}
