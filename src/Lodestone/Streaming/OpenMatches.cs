using System.Numerics;
using Lodestone.Engines.Single;
using Lodestone.Text;

namespace Lodestone.Streaming;

/// <summary>
/// The matches that are under way where a text breaks off. A set's match normally just waits until none can be. When no
/// more will come, they tell which of the waiting ones are certain: in "xab", ab is for {"ab", "cde"}, not for {"ab", "abc"}.
/// </summary>
internal sealed class OpenMatches<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly MatchKind _kind;
    private readonly int _lastCertainEnd;
    private readonly int _first;

    // For each start from the first on, the lowest index of a pattern that may yet match there.
    private readonly int[] _lowestOpen;

    // No start before this has a match under way that could still count.
    private int _cleared;

    public OpenMatches(Finder<T> finder, ReadOnlySpan<T> window, int from)
    {
        FinderOptions options = finder.Options;
        (_kind, _first, _cleared) = (options.Kind, from, from);
        _lastCertainEnd = OpenEnd.LastCertainEnd(window, options);
        _lowestOpen = new int[window.Length - from + 1];
        Array.Fill(_lowestOpen, int.MaxValue);

        var boundary = BoundaryRule<T>.For(options);
        int comparable = OpenEnd.Comparable(window, options.Case);
        for (int pattern = finder.PatternCount - 1; pattern >= 0; pattern--)
        {
            ReadOnlySpan<T> units = finder.GetPattern(pattern);
            var matcher = new PrefixMatcher<T>(units, options with { Kind = MatchKind.Overlapping });
            matcher.RestartAt(Math.Max(from, window.Length - (2L * units.Length) - (2 * OpenEnd.Context)));
            while (matcher.TryFindNext(window, 0, comparable, _lastCertainEnd, out _))
            {
                // Only the match that is left under way is wanted.
            }

            do
            {
                int start = (int)matcher.SettledOffset;
                if (start >= from && start < window.Length && boundary.CanStart(window, start))
                {
                    _lowestOpen[start - from] = pattern;
                }
            }
            while (matcher.TryShorten(window, 0));

            matcher.Release();
        }
    }

    /// <summary>Whether the next match of the text as it stands would be the next whatever followed.</summary>
    public bool Admit(PatternMatch match)
    {
        while (_cleared < match.Index && _lowestOpen[_cleared - _first] == int.MaxValue)
        {
            _cleared++;
        }

        // A match that is under way at the same start is the longer one.
        int rival = _lowestOpen[match.Index - _first];
        bool wins = _kind switch
        {
            MatchKind.LeftmostLongest => rival == int.MaxValue,
            MatchKind.LeftmostFirst => rival > match.PatternIndex,
            _ => true,
        };
        bool isCertain = wins && _cleared >= match.Index && match.Index + match.Length <= _lastCertainEnd;
        _cleared = _kind == MatchKind.Overlapping ? _cleared : match.Index + match.Length;
        return isCertain;
    }
}
