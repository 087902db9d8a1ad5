using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Web;

/// <summary>The elements that are open at a place in a page, each with its look. Every step takes constant time on average.</summary>
internal sealed class OpenElements
{
    // How far down an element is sought whose end tag may be left out.
    private const int DeepestImpliedEnd = 32;
    private const int MostSelectorsOfParent = 32;

    private readonly List<(string Name, string[] Selectors, Look Look)> _stack = [];
    private readonly Dictionary<string, int> _counts = [];

    public Look Look => _stack.Count == 0 ? Look.Plain : _stack[^1].Look;

    public int Depth => _stack.Count;

    /// <summary>Whether one has a name, or answers to another simple selector.</summary>
    public bool Contains(string selector) => _counts.GetValueOrDefault(selector) > 0;

    public bool EndsWith(string selector) => _stack.Count > 0 && _stack[^1].Selectors.Take(MostSelectorsOfParent).Contains(selector);

    /// <summary>The first of the selectors is the element's name.</summary>
    public void Open(string[] selectors, Look look)
    {
        _stack.Add((selectors[0], selectors, look));
        Array.ForEach(selectors, selector => _counts[selector] = _counts.GetValueOrDefault(selector) + 1);
    }

    /// <summary>Closes the innermost element of a name, if there is one, with all inside it.</summary>
    public void Close(string name)
    {
        // A tag's name may hold any character, and so look like a selector.
        if (Contains(name) && name.AsSpan().IndexOfAny('.', '#') < 0)
        {
            CloseTo(_stack.FindLastIndex(element => element.Name == name));
        }
    }

    public void CloseTo(int depth)
    {
        for (; _stack.Count > depth; _stack.RemoveAt(_stack.Count - 1))
        {
            Array.ForEach(_stack[^1].Selectors, selector => _counts[selector]--);
        }
    }

    /// <summary>Closes what the start of an element ends, as the next item of a list ends the last.</summary>
    public void CloseBefore(string name, bool isBlock)
    {
        for (int at = _stack.Count - 1; at >= Math.Max(0, _stack.Count - DeepestImpliedEnd); at--)
        {
            string open = _stack[at].Name;
            if (Ends(name, open) || (isBlock && open == "p"))
            {
                CloseTo(at);
            }
            else if (open is "ul" or "ol" or "dl" or "table" or "select" or "ruby" or "template" or "button")
            {
                return;
            }
        }
    }

    private static bool Ends(string starting, string open) => open switch
    {
        "li" or "tr" or "option" => starting == open,
        "td" or "th" => starting is "td" or "th" or "tr",
        "dt" or "dd" => starting is "dt" or "dd",
        "rt" or "rp" => starting is "rt" or "rp" or "rb",
        _ => false,
    };
}
