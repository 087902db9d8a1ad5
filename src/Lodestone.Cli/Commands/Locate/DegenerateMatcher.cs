namespace Lodestone.Cli.Commands.Locate;

/// <summary>Motifs of IUPAC codes: finds all their anchors with one set of patterns, and checks each motif around its own.</summary>
internal sealed class DegenerateMatcher : IMotifMatcher
{
    // Shared out among the motifs, so that a large set of them does not make a far larger set of patterns.
    private const int SpellingsInAll = 1 << 18;

    private readonly StrandMotif[] _motifs;
    private readonly DegenerateMotif[] _checks;
    private readonly List<int> _motifOfSpelling = [];
    private readonly Finder<byte> _anchors;
    private readonly bool _ignoreCase;
    private readonly int _longest;
    private readonly int _latestAnchorStart;

    // Anchors lie at different depths in their motifs, so matches are found out of order and wait here.
    private readonly PriorityQueue<int, (int Start, int Length, int Motif)> _waiting = new();

    // The text from the first start that has not been tried yet, as it is and normalized.
    private byte[] _window = [];
    private byte[] _normal = [];
    private int _length;
    private long _origin;

    public DegenerateMatcher(StrandMotif[] motifs, bool ignoreCase)
    {
        (_motifs, _ignoreCase) = (motifs, ignoreCase);
        int mostSpellings = Math.Clamp(SpellingsInAll / motifs.Length, 4, 64);
        _checks = Array.ConvertAll(motifs, motif => new DegenerateMotif(motif.Letters, ignoreCase, mostSpellings));
        var spellings = new PatternList<byte>();
        for (int motif = 0; motif < motifs.Length; motif++)
        {
            _checks[motif].SpellAnchor(spellings);
            _motifOfSpelling.AddRange(Enumerable.Repeat(motif, spellings.Count - _motifOfSpelling.Count));
        }

        _anchors = Finder.CreateAny(spellings, new FinderOptions { Kind = MatchKind.Overlapping });
        _longest = _checks.Max(check => check.Length);
        _latestAnchorStart = _checks.Max(check => check.AnchorStart);
    }

    public void Feed(ReadOnlySpan<byte> bases, MotifFound found)
    {
        if (_length + bases.Length > _window.Length)
        {
            Array.Resize(ref _window, Math.Max(_length + bases.Length, (int)Math.Min(2L * _window.Length, (2L * _longest) + bases.Length)));
            _normal = new byte[_window.Length];
        }

        bases.CopyTo(_window.AsSpan(_length));
        _length += bases.Length;

        // The last motif's length is searched again next time, so wait until there is as much that is new.
        if (_length >= 2 * _longest)
        {
            int tried = _length - _longest + 1;
            Search(tried, found);
            _window.AsSpan(tried.._length).CopyTo(_window);
            (_origin, _length) = (_origin + tried, _length - tried);
        }
    }

    public void Finish(MotifFound found)
    {
        Search(_length, found);
        (_origin, _length) = (0, 0);
    }

    /// <summary>Reports the matches in the window that start before an index.</summary>
    private void Search(int startLimit, MotifFound found)
    {
        Span<byte> text = _normal.AsSpan(0, _length);
        DegenerateMotif.Normalize(_window.AsSpan(0, _length), text, _ignoreCase);
        foreach (PatternMatch anchor in _anchors.EnumerateMatches(text))
        {
            int motif = _motifOfSpelling[anchor.PatternIndex];
            DegenerateMotif check = _checks[motif];
            int start = anchor.Index - check.AnchorStart;
            if (start >= 0 && start < startLimit && check.Length <= text.Length - start && check.Matches(text.Slice(start, check.Length)))
            {
                _waiting.Enqueue(motif, (start, check.Length, motif));
                ReportBefore(anchor.Index - _latestAnchorStart, found);
            }
        }

        ReportBefore(startLimit, found);
    }

    private void ReportBefore(int index, MotifFound found)
    {
        while (_waiting.TryPeek(out int motif, out (int Start, int Length, int) match) && match.Start < index)
        {
            _waiting.Dequeue();
            found(_origin + match.Start, _motifs[motif], _window.AsSpan(match.Start, match.Length));
        }
    }
}
