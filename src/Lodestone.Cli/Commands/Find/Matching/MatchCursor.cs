using System.Runtime.CompilerServices;

namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>A query's matches in a span, in order, the empty ones aside. Mostly it is just the finder's enumerator.</summary>
internal ref struct MatchCursor
{
    private readonly Query _query;
    private readonly ReadOnlySpan<byte> _text;
    private readonly List<PatternMatch>? _listed;
    private readonly bool _isPlain;
    private MatchEnumerator<byte> _found;
    private PatternMatch? _ahead;
    private int _nextListed;
    private int _from;

    public MatchCursor(Query query, ReadOnlySpan<byte> text)
    {
        _query = query;
        _text = text;
        _listed = query.Classic?.FindAll(text);
        _isPlain = _listed is null && !query.WholeLines;
        _found = query.Finder.EnumerateMatches(text);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNext(out PatternMatch match)
    {
        if (!_isPlain)
        {
            return TryNextFiltered(out match);
        }

        bool found = _found.MoveNext();
        match = _found.Current;
        return found;
    }

    /// <summary>No further match starts before this index.</summary>
    public void AdvanceTo(int index)
    {
        _from = Math.Max(_from, index);
        _found.AdvanceTo(index);
    }

    public void Dispose() => _found.Dispose();

    private bool TryNextFiltered(out PatternMatch match)
    {
        PatternMatch? next = _ahead?.Index >= _from ? _ahead : NextAccepted();
        _ahead = null;
        match = next.GetValueOrDefault();
        if (next is null || _query.Overlaps)
        {
            return next is not null;
        }

        // Candidates overlap here but matches may not: the longest at this start wins, and hides those inside it.
        bool hasRivals = _query.Finder.Options.Kind == MatchKind.Overlapping;
        while (hasRivals && (_ahead = NextAccepted()) is PatternMatch rival && rival.Index == match.Index)
        {
            match = rival.Length > match.Length ? rival : match;
        }

        _from = match.Index + match.Length;
        return true;
    }

    private PatternMatch? NextAccepted()
    {
        while (_listed is null ? _found.MoveNext() : _nextListed < _listed.Count)
        {
            PatternMatch candidate = _listed is null ? _found.Current : _listed[_nextListed++];
            if (candidate.Index < _from)
            {
                continue;
            }

            if (_query.WholeLines && !_query.StartsLine(_text, candidate.Index))
            {
                int lineEnd = _text[candidate.Index..].IndexOf(_query.Terminator);
                AdvanceTo(lineEnd < 0 ? _text.Length : candidate.Index + lineEnd + 1);
            }
            else if (!_query.WholeLines || _query.EndsLine(_text, candidate.Index + candidate.Length))
            {
                return candidate;
            }
        }

        return null;
    }
}
