using System.Numerics;
using Lodestone.Engines.Shared;

namespace Lodestone.Streaming;

/// <summary>
/// Searches one window of a stream after another, each as if the text ended with it, and keeps only the matches that
/// more text could not change. What the engine learns of the text is carried from window to window.
/// </summary>
internal sealed class WindowSearch<T>(Finder<T> finder)
    where T : unmanaged, IBinaryInteger<T>
{
    // Longer patterns are seldom dense enough for counting to beat listing.
    private const int LongestCounted = 8;

    private readonly Engine<T> _engine = finder.ChosenEngine;
    private readonly int _longest = Math.Max(1, finder.MaxMatchLength);
    private readonly bool _isSet = finder.PatternCount != 1;
    private SearchState _state;
    private OpenMatches<T>? _openMatches;
    private bool? _everyOccurrenceIsAMatch;

    // Indices in the window: a match that starts at or after the first may be incomplete; one that ends after the
    // second may be undone.
    private int _firstOpenStart;
    private int _lastCertainEnd;

    // A set's overlapping matches at one start can be split between two windows. This is the last one given out.
    private StreamMatch _lastMatch;

    /// <summary>The offset in the stream of the window's first unit.</summary>
    public long Origin { get; private set; }

    /// <summary>No match that is still to be given out starts before this offset.</summary>
    public long SettledOffset { get; private set; }

    public bool IsDone { get; private set; } = true;

    /// <summary>Whether it is known that no occurrence can hide another or be undone by what lies beside it.</summary>
    public bool EveryOccurrenceIsAMatch => _everyOccurrenceIsAMatch ??= !_isSet
        && finder.Options is { Boundary: WordBoundary.None, Case: not CaseMatching.IgnoreUnicode }
        && (finder.Options.Kind == MatchKind.Overlapping || (_longest <= LongestCounted && !MayOverlapItself(finder.GetPattern(0))));

    /// <summary>Turns to a window, in which matches are wanted from offset <paramref name="from"/> on.</summary>
    public void Begin(ReadOnlySpan<T> window, long origin, long from, Sequel sequel)
    {
        bool isLast = sequel == Sequel.End;
        (Origin, SettledOffset, IsDone) = (origin, from, false);
        _firstOpenStart = isLast ? window.Length : window.Length - _longest + 1;
        _lastCertainEnd = isLast ? window.Length : OpenEnd.LastCertainEnd(window, finder.Options);
        _openMatches = sequel == Sequel.Failure ? new(finder, window, (int)(from - origin)) : null;
        _state = new() { Position = (int)(from - origin), Profile = _state.Profile, Direct = _state.Direct, IsMidStream = origin > 0 };
    }

    /// <summary>Finds the next few matches, as indices in the window. None does not mean that it <see cref="IsDone"/>.</summary>
    public ArraySegment<PatternMatch> Next(ReadOnlySpan<T> window, PatternMatch[] room)
    {
        int found = _engine.Fill(window, ref _state, room);
        int end = CountCertain(room.AsSpan(0, found));
        int first = 0;
        while (first < end && WasGivenOut(room[first]))
        {
            first++;
        }

        if (first < end)
        {
            _lastMatch = StreamMatch.Of(room[end - 1], Origin);
            SettledOffset = finder.Options.Kind != MatchKind.Overlapping ? _lastMatch.End : _lastMatch.Offset + (_isSet ? 0 : 1);
        }

        if (found == 0 || end < found)
        {
            End(end < found ? Math.Min(_firstOpenStart, room[end].Index) : _firstOpenStart);
        }

        return new(room, first, end - first);
    }

    /// <summary>Counts the window's matches without listing them. Right only if <see cref="EveryOccurrenceIsAMatch"/>.</summary>
    public long CountOccurrences(ReadOnlySpan<T> window)
    {
        long count = _engine.Count(window, ref _state);
        End(_firstOpenStart);
        return count;
    }

    /// <summary>Gives up the window, and forgets the stream.</summary>
    public void Reset()
    {
        End(0);
        _lastMatch = default;
        _state.Direct = default;
    }

    /// <summary>It cannot if its first unit does not come again, in either case.</summary>
    private static bool MayOverlapItself(ReadOnlySpan<T> pattern) =>
        pattern[1..].ContainsAny(pattern[0], pattern[0] ^ T.CreateTruncating(0x20));

    private void End(int settledIndex)
    {
        SettledOffset = Math.Max(SettledOffset, Origin + settledIndex);
        IsDone = true;
        _state.ReturnScratch();
    }

    /// <summary>How many matches come before the first that is uncertain. Only those near the end of the window can be.</summary>
    private int CountCertain(ReadOnlySpan<PatternMatch> matches)
    {
        if (_openMatches is not null)
        {
            int admitted = 0;
            while (admitted < matches.Length && _openMatches.Admit(matches[admitted]))
            {
                admitted++;
            }

            return admitted;
        }

        int certain = matches.Length;
        for (int index = matches.Length - 1; index >= 0 && matches[index].Index > _lastCertainEnd - _longest; index--)
        {
            // In a set, a match that is still arriving may come before one that is complete. One pattern has no such rival.
            PatternMatch match = matches[index];
            if (match.Index + match.Length > _lastCertainEnd || (_isSet && match.Index >= _firstOpenStart))
            {
                certain = index;
            }
        }

        return certain;
    }

    private bool WasGivenOut(PatternMatch match) => Origin + match.Index == _lastMatch.Offset
        && (match.Length != _lastMatch.Length ? match.Length < _lastMatch.Length : match.PatternIndex <= _lastMatch.PatternIndex);
}
