namespace Lodestone.Cli.Files.Walking;

/// <summary>
/// <c>--include</c> and <c>--exclude</c> by grep's rule: the last glob that matches decides. If none does, a name
/// passes unless the first glob is one that includes.
/// </summary>
internal sealed class NameFilter
{
    private readonly List<Rule> _rules = [];

    public void Add(string glob, bool includes) => _rules.Add(new(SystemText.ToBytes(PathText.Comparable(glob)), includes));

    /// <summary>Judges a bare name, or a path, of which the whole or any part after a slash may match.</summary>
    public bool Passes(string path)
    {
        if (_rules.Count == 0)
        {
            return true;
        }

        byte[] bytes = SystemText.ToBytes(PathText.Comparable(path));
        for (int index = _rules.Count - 1; index >= 0; index--)
        {
            for (int start = 0; start < bytes.Length; start++)
            {
                bool startsName = start == 0 || (bytes[start - 1] == '/' && bytes[start] != '/');
                if (startsName && Glob.Matches(_rules[index].Glob, bytes.AsSpan(start)))
                {
                    return _rules[index].Includes;
                }
            }
        }

        return !_rules[0].Includes;
    }

    private sealed record Rule(byte[] Glob, bool Includes);
}
