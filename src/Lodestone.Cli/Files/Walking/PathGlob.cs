namespace Lodestone.Cli.Files.Walking;

/// <summary>A glob over a path. Only <c>**</c>, as a whole part, crosses a slash; each other part is a <see cref="Glob"/>.</summary>
internal sealed class PathGlob
{
    public const int MostAlternatives = 1024;

    private readonly byte[][] _parts;
    private readonly int _lastByte;

    private PathGlob(string glob)
    {
        _parts = Array.ConvertAll(glob.Split('/'), SystemText.ToBytes);
        _lastByte = _parts[^1] is [.., byte last and not ((byte)'*' or (byte)'?' or (byte)']')] ? last : -1;
        string name = glob[(glob.LastIndexOf('/') + 1)..];
        LiteralName = name.AsSpan().ContainsAny(@"*?[\") ? null : name;
    }

    /// <summary>The one file name that this can match, if there is only one.</summary>
    public string? LiteralName { get; }

    /// <summary>A glob for each choice among the braces.</summary>
    /// <param name="glob">The text.</param>
    /// <param name="allowsOpenBracket">Whether a bracket that is never closed is an ordinary character.</param>
    /// <exception cref="FormatException">The glob is malformed.</exception>
    public static List<PathGlob> Parse(string glob, bool allowsOpenBracket)
    {
        int at = 0;
        List<string> choices = Sequence(depth: 0);
        return at == glob.Length ? choices.ConvertAll(choice => new PathGlob(choice)) : throw new FormatException("a '}' has no '{'");

        List<string> Sequence(int depth)
        {
            List<string> heads = [""];
            while (!EndsSequence(depth))
            {
                int start = at;
                while (!EndsSequence(depth) && glob[at] != '{')
                {
                    at += ItemLength(glob.AsSpan(at), allowsOpenBracket);
                }

                List<string> tails = at > start ? [glob[start..at]] : Alternatives(depth + 1);
                heads = (long)heads.Count * tails.Count <= MostAlternatives
                    ? [.. heads.SelectMany(head => tails.Select(tail => head + tail))]
                    : throw TooMany();
            }

            return heads;
        }

        bool EndsSequence(int depth) => at == glob.Length || glob[at] == '}' || (glob[at] == ',' && depth > 0);

        List<string> Alternatives(int depth)
        {
            List<string> all = [];
            while (at < glob.Length && glob[at] != '}')
            {
                at++;

                // As in ripgrep, an empty choice is no choice.
                all.AddRange(depth + all.Count <= MostAlternatives ? Sequence(depth).Where(choice => choice.Length > 0) : throw TooMany());
            }

            return at++ == glob.Length ? throw new FormatException("a '{' has no '}'") : all.Count > 0 ? all : [""];
        }

        static FormatException TooMany() => new($"its braces give more than the limit of {MostAlternatives:N0} choices");
    }

    public bool Matches(ReadOnlySpan<byte> path) => (_lastByte < 0 || (!path.IsEmpty && path[^1] == _lastByte))
        && (_parts is [[(byte)'*', (byte)'*'], byte[] name]
            ? Glob.Matches(name, path[(path.LastIndexOf((byte)'/') + 1)..])
            : MatchesParts(path));

    /// <summary>The length of the character, escape or bracket that starts a glob.</summary>
    private static int ItemLength(ReadOnlySpan<char> glob, bool allowsOpenBracket)
    {
        if (glob[0] != '[')
        {
            return glob[0] != '\\' ? 1 : glob.Length > 1 ? 2 : throw new FormatException("it ends with a backslash");
        }

        int first = glob is [_, '!' or '^', ..] ? 2 : 1;
        int close = first < glob.Length ? glob[(first + 1)..].IndexOf(']') : -1;
        if (close < 0)
        {
            return allowsOpenBracket ? 1 : throw new FormatException("a '[' has no ']'");
        }

        ReadOnlySpan<char> members = glob.Slice(first, close + 1);
        for (int at = 0; at + 2 < members.Length; at++)
        {
            if (members[at + 1] == '-' && members[at] > members[at += 2])
            {
                throw new FormatException($"the range {members.Slice(at - 2, 3)} runs backwards");
            }
        }

        return first + close + 2;
    }

    private bool MatchesParts(ReadOnlySpan<byte> path)
    {
        // Only the latest ** ever needs to take more.
        (int part, int afterStars, int starsEnd) = (0, -1, 0);
        for (int start = 0; start <= path.Length;)
        {
            if (part < _parts.Length && _parts[part] is [(byte)'*', (byte)'*'])
            {
                (afterStars, starsEnd) = (++part, start);
            }
            else if (part < _parts.Length && Glob.Matches(_parts[part], path[start..PartEnd(path, start)]))
            {
                (part, start) = (part + 1, PartEnd(path, start) + 1);
            }
            else if (afterStars >= 0)
            {
                starsEnd = PartEnd(path, starsEnd) + 1;
                (part, start) = (afterStars, starsEnd);
            }
            else
            {
                return false;
            }
        }

        return part == _parts.Length;

        static int PartEnd(ReadOnlySpan<byte> path, int start) =>
            path[start..].IndexOf((byte)'/') is int length and >= 0 ? start + length : path.Length;
    }
}
