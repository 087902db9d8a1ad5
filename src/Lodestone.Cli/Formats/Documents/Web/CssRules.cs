namespace Lodestone.Cli.Formats.Documents.Web;

/// <summary>The rules of a page's own style sheets whose selector is an element's name, class or id, perhaps inside other such.</summary>
internal sealed class CssRules
{
    // These keep the work for each element and each declaration constant.
    private const int MostNestedRules = 16;
    private const int MostAncestors = 4;
    private const int LongestVariable = 100;

    private readonly Dictionary<string, Css> _rules = [];
    private readonly Dictionary<string, List<(string[] Ancestors, Css Declarations)>> _nestedRules = [];
    private readonly Dictionary<string, string> _variables = [];

    /// <summary>Whether some sheet or rule that is not followed may give an element a ground.</summary>
    public bool AreIncomplete { get; set; }

    /// <summary>The simple selectors that an element answers to, from the least specific.</summary>
    public static string[] SelectorsOf(string element, string classes, string id)
    {
        string[] names = classes.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return [element, .. names.Select(name => $".{name}"), .. names.Select(name => $"{element}.{name}"), $"#{id}"];
    }

    public void Read(string sheet)
    {
        (int depth, string selectors) = (0, "");
        string text = Css.WithoutComments(sheet);
        for (int start = 0, length; (length = text.AsSpan(start).IndexOfAny('{', '}')) >= 0; start += length + 1)
        {
            string part = text.Substring(start, length);
            bool opens = text[start + length] == '{';
            if (!opens && new Css().Add(WithVariables(part, defines: depth == 1)) is { IsEmpty: false } declarations)
            {
                Add(depth == 1 ? selectors : "@", declarations);
            }

            (depth, selectors) = (Math.Max(0, depth + (opens ? 1 : -1)), part);
        }

        AreIncomplete |= text.Contains("@import", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Declarations with each var() filled in. A variable keeps its first value: later ones are mostly another theme's.</summary>
    public string WithVariables(string declarations, bool defines)
    {
        if (!declarations.Contains("--", StringComparison.Ordinal))
        {
            return declarations;
        }

        string[] each = declarations.Split(';');
        for (int index = 0; index < each.Length; index++)
        {
            if (each[index].Split(':', 2, StringSplitOptions.TrimEntries) is [string property, string value])
            {
                value = ValueOf(value);
                each[index] = $"{property}:{value}";
                if (defines && property is ['-', '-', ..] && value.Length <= LongestVariable)
                {
                    _variables.TryAdd(property, value);
                }
            }
        }

        return string.Join(';', each);
    }

    /// <summary>What the rules say of an element that is about to open, the more specific overriding the less.</summary>
    public Css For(string[] selectors, OpenElements open)
    {
        var all = new Css();
        foreach (Css declarations in selectors.Select(_rules.GetValueOrDefault).OfType<Css>())
        {
            all.Add(declarations);
        }

        foreach ((string[] ancestors, Css declarations) in selectors.SelectMany(selector => _nestedRules.GetValueOrDefault(selector) ?? []))
        {
            bool isInside = ancestors is [.. var outer, string parent, ">"]
                ? open.EndsWith(parent) && outer.All(open.Contains)
                : ancestors.All(open.Contains);
            if (isInside)
            {
                all.Add(declarations);
            }
        }

        return all;
    }

    private static bool IsSimple(string selector) =>
        selector.All(unit => char.IsLetterOrDigit(unit) || unit is '.' or '#' or '-' or '_') && selector.Count('.') < 2;

    private string ValueOf(string value) => value.StartsWith("var(", StringComparison.OrdinalIgnoreCase) && value.EndsWith(')')
        && value[4..^1].Split(',', 2, StringSplitOptions.TrimEntries) is [string name, .. string[] fallback]
            ? _variables.GetValueOrDefault(name) ?? fallback.FirstOrDefault() ?? value
            : value;

    private void Add(string selectors, Css declarations)
    {
        foreach (string selector in selectors.Split(',', StringSplitOptions.TrimEntries))
        {
            if (IsSimple(selector))
            {
                _rules.TryAdd(selector, new Css());
                _rules[selector].Add(declarations);
                continue;
            }

            // Which of several such rules wins is not worked out, so a ground that one sets is still in doubt.
            AreIncomplete |= declarations.SetsBackground;
            string spaced = selector.Replace(">", " > ", StringComparison.Ordinal);
            string[] steps = spaced.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (steps is [.. var ancestors, string last] && ancestors.Length is > 0 and <= MostAncestors && IsSimple(last))
            {
                _nestedRules.TryAdd(last, []);
                _nestedRules[last].AddRange(_nestedRules[last].Count < MostNestedRules ? [(ancestors, declarations)] : []);
            }
        }
    }
}
