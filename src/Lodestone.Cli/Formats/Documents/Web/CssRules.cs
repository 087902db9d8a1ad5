namespace Lodestone.Cli.Formats.Documents.Web;

/// <summary>The rules of a page's own style sheets whose selector is one element's name, class or id.</summary>
internal sealed class CssRules
{
    private readonly Dictionary<string, Css> _rules = [];

    /// <summary>Whether some sheet or rule that is not followed may give an element a ground.</summary>
    public bool AreIncomplete { get; set; }

    public void Read(string sheet)
    {
        (int depth, string selectors) = (0, "");
        string text = Css.WithoutComments(sheet);
        for (int start = 0, length; (length = text.AsSpan(start).IndexOfAny('{', '}')) >= 0; start += length + 1)
        {
            string part = text.Substring(start, length);
            bool opens = text[start + length] == '{';
            if (!opens && new Css().Add(part) is { IsEmpty: false } declarations)
            {
                Add(depth == 1 ? selectors : "@", declarations);
            }

            (depth, selectors) = (Math.Max(0, depth + (opens ? 1 : -1)), part);
        }

        AreIncomplete |= text.Contains("@import", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>What the rules say of an element, the more specific overriding the less.</summary>
    public Css For(string element, string classes, string id)
    {
        var all = new Css();
        string[] names = _rules.Count == 0 ? [] : classes.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string[] selectors = [element, .. names.Select(name => $".{name}"), .. names.Select(name => $"{element}.{name}"), $"#{id}"];
        foreach (string selector in selectors)
        {
            if (_rules.TryGetValue(selector, out Css? declarations))
            {
                all.Add(declarations);
            }
        }

        return all;
    }

    private void Add(string selectors, Css declarations)
    {
        foreach (string selector in selectors.Split(',', StringSplitOptions.TrimEntries))
        {
            if (selector.All(unit => char.IsLetterOrDigit(unit) || unit is '.' or '#' or '-' or '_') && selector.Count('.') < 2)
            {
                _rules.TryAdd(selector, new Css());
                _rules[selector].Add(declarations);
            }
            else
            {
                AreIncomplete |= declarations.SetsBackground;
            }
        }
    }
}
