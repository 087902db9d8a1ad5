namespace Lodestone.Cli.Files.Walking;

/// <summary>Rules in the syntax of .gitignore. The last one that matches a path decides.</summary>
internal sealed class RuleList
{
    private readonly List<Rule> _withWildcards = [];
    private Dictionary<string, List<Rule>>? _byName;
    private int _count;

    public bool IsEmpty => _count == 0;

    /// <summary>Whether some rule has no "!".</summary>
    public bool HasPlainRule { get; private set; }

    /// <summary>Adds a line, unless it is blank or a comment.</summary>
    /// <exception cref="FormatException">The glob is malformed. The message quotes it.</exception>
    public void Add(string line, bool allowsOpenBracket)
    {
        string glob = line.EndsWith(@"\ ", StringComparison.Ordinal) ? line : line.TrimEnd();
        bool isNegated = glob.StartsWith('!');
        glob = isNegated ? glob[1..] : glob;
        bool foldersOnly = glob.EndsWith('/');
        glob = foldersOnly ? glob[..^1] : glob;
        if (glob.Length == 0 || line[0] == '#')
        {
            return;
        }

        // A slash anywhere but at the end ties a rule to its file's folder.
        glob = glob[0] == '/' ? glob[1..] : glob.Contains('/', StringComparison.Ordinal) ? glob : $"**/{glob}";
        try
        {
            foreach (PathGlob choice in PathGlob.Parse(glob, allowsOpenBracket))
            {
                ListFor(choice.LiteralName).Add(new Rule(choice, _count++, isNegated, foldersOnly));
            }
        }
        catch (FormatException error)
        {
            throw new FormatException($"bad glob '{InputException.Visible(line)}': {error.Message}");
        }

        HasPlainRule |= !isNegated;
    }

    /// <summary>True if a plain rule decides, false if one with "!" does, and null if none matches.</summary>
    public bool? Match(ReadOnlySpan<byte> path, string name, bool isFolder)
    {
        Rule? named = _byName?.GetValueOrDefault(name) is List<Rule> rules ? LastMatch(rules, path, isFolder, after: -1) : null;
        return !(LastMatch(_withWildcards, path, isFolder, named?.Place ?? -1) ?? named)?.IsNegated;
    }

    private static Rule? LastMatch(List<Rule> rules, ReadOnlySpan<byte> path, bool isFolder, int after)
    {
        for (int index = rules.Count - 1; index >= 0 && rules[index] is Rule rule && rule.Place > after; index--)
        {
            if ((isFolder || !rule.FoldersOnly) && rule.Glob.Matches(path))
            {
                return rule;
            }
        }

        return null;
    }

    private List<Rule> ListFor(string? name)
    {
        if (name is null)
        {
            return _withWildcards;
        }

        _byName ??= [];
        return _byName.TryGetValue(name, out List<Rule>? rules) ? rules : _byName[name] = [];
    }

    private sealed record Rule(PathGlob Glob, int Place, bool IsNegated, bool FoldersOnly);
}
