namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>Notes which patterns have been seen, in time and memory that go with the matches and not with the patterns.</summary>
internal sealed class PatternChecklist(PatternSet patterns)
{
    private readonly HashSet<int> _seen = [];

    public bool IsComplete => _seen.Count == patterns.NonEmpty.Count + (patterns.HasEmpty ? 1 : 0);

    /// <summary>Notes a pattern's index, or <see cref="BlockHit.EmptyPattern"/>.</summary>
    public void Add(int pattern) => _seen.Add(pattern);

    /// <summary>Starts anew, and says whether one line holds every pattern. The query's matches must overlap.</summary>
    public bool IsCompletedBy(ReadOnlySpan<byte> line, Query query)
    {
        _seen.Clear();
        if (patterns.HasEmpty && query.EmptyMatches(line, 0, line.Length))
        {
            Add(BlockHit.EmptyPattern);
        }

        var cursor = new MatchCursor(query, line);
        while (!IsComplete && cursor.TryNext(out PatternMatch match))
        {
            Add(match.PatternIndex);
        }

        cursor.Dispose();
        return IsComplete;
    }
}
