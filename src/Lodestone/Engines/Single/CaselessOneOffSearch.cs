using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Single;

/// <summary>
/// One search with no finder, ignoring the case of a pattern that is not all ASCII. Three probes, each blind to the bits
/// in which its unit's cases differ, give candidates, which are verified character by character. A
/// <see cref="PrefixMatcher{T}"/> takes the rest when that is over budget, or where a match could differ in length.
/// </summary>
internal ref struct CaselessOneOffSearch<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // Up to this many starts are verified sooner than probes are chosen.
    private const int FewestProbed = 8;

    // The starts that are searched at a time, at least.
    private const int Piece = 2048;

    // Units that verifying may compare for each unit that the search advances, and before it has advanced at all.
    private const int Allowance = 2;
    private const int Reserve = 512;

    private readonly ReadOnlySpan<T> _text;
    private readonly ReadOnlySpan<T> _pattern;
    private readonly FinderOptions _options;
    private readonly BoundaryRule<T> _boundary;
    private readonly OtherLengths _otherLengths;
    private readonly ProbeArray _probes;
    private long _work;

    private CaselessOneOffSearch(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, FinderOptions options)
    {
        _text = text;
        _pattern = pattern;
        _options = options;
        _boundary = BoundaryRule<T>.For(options);
        _otherLengths = OtherLengths.Of(pattern);
        _probes[0] = ProbeAt(OneOffScan<T>.TellingOffset(pattern, 0));
        _probes[1] = ProbeAt(OneOffScan<T>.TellingOffset(pattern, pattern.Length / 2));
        _probes[2] = ProbeAt(pattern.Length - 1);
    }

    private enum Goal
    {
        First,
        Last,
        Count,
    }

    private readonly int PieceLength => (int)Math.Min(Piece + (2L * _pattern.Length), _text.Length);

    /// <summary>The first or the last occurrence, or -1.</summary>
    public static int Find<TBackward>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, FinderOptions options)
        where TBackward : struct, IFlag
    {
        int starts = text.Length - pattern.Length + 1;
        if (typeof(T) == typeof(byte) || starts > FewestProbed || options.Boundary != WordBoundary.None)
        {
            return FindByProbes<TBackward>(text, pattern, options);
        }

        for (int done = 0; done < starts; done++)
        {
            int start = TBackward.IsSet ? starts - 1 - done : done;
            if (Caseless.StartsWith(text[start..], pattern, out _))
            {
                return start;
            }
        }

        return -1;
    }

    public static int Count(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, FinderOptions options) =>
        new CaselessOneOffSearch<T>(text, pattern, options).Search(0, text.Length, Goal.Count);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int FindByProbes<TBackward>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, FinderOptions options)
        where TBackward : struct, IFlag
    {
        var search = new CaselessOneOffSearch<T>(text, pattern, options);
        return TBackward.IsSet ? search.LastIndexOf() : search.Search(0, text.Length, Goal.First);
    }

    /// <summary>Forwards through ranges from the end, which double.</summary>
    private int LastIndexOf()
    {
        int last = -1;
        for (long to = _text.Length, length = 64L + _pattern.Length; to > 0 && last < 0; to -= length, length *= 2)
        {
            last = Search((int)Math.Max(0, to - length), (int)to, Goal.Last);
        }

        return last;
    }

    private readonly Probe ProbeAt(int offset) =>
        Probe.Of<T>(offset, (uint)Unit.ValueOf(_pattern[offset]), (uint)Caseless.DifferingBits(_pattern, offset));

    /// <summary>A start or -1, or a count.</summary>
    private int Search(int from, int to, Goal goal)
    {
        int step = goal == Goal.Count && _options.Kind != MatchKind.Overlapping ? _pattern.Length : 1;
        int result = goal == Goal.Count ? 0 : -1;
        _work = (long)Allowance * from;
        while (from < to)
        {
            int pieceEnd = from + Math.Min(PieceLength, to - from);
            if (_otherLengths.MayOccur(_text, from, pieceEnd, _pattern.Length))
            {
                return SearchLinearly(from, to, goal, result);
            }

            int starts = Math.Min(pieceEnd, _text.Length - _pattern.Length + 1);
            while (OneOffScan<T>.FindCandidate(_text, _pattern, in _probes, from, starts) is >= 0 and int start)
            {
                if (_work > ((long)Allowance * start) + Reserve + _pattern.Length)
                {
                    return SearchLinearly(start, to, goal, result);
                }

                bool isMatch = IsMatchAt(start);
                result = !isMatch ? result : goal == Goal.Count ? result + 1 : start;
                from = start + (isMatch ? step : 1);
                if (isMatch && goal == Goal.First)
                {
                    return result;
                }
            }

            from = Math.Max(from, pieceEnd);
        }

        return result;
    }

    private bool IsMatchAt(int start)
    {
        bool isEqual = Caseless.StartsWith(_text[start..], _pattern, out int length);
        _work += length;
        return isEqual && _boundary.Allows(_text, start, length);
    }

    private readonly int SearchLinearly(int from, int to, Goal goal, int result)
    {
        // A match is at most half as long again as its pattern, and a character after it may bear on it.
        ReadOnlySpan<T> window = _text[..(int)Math.Min(_text.Length, to + (2L * _pattern.Length) + 8)];
        var matcher = new PrefixMatcher<T>(_pattern, goal == Goal.Count ? _options : _options with { Kind = MatchKind.Overlapping });
        matcher.RestartAt(from);
        while (matcher.TryFindNext(window, 0, window.Length, window.Length, out PatternMatch match) && match.Index < to)
        {
            result = goal == Goal.Count ? result + 1 : match.Index;
            if (goal == Goal.First)
            {
                break;
            }
        }

        matcher.Release();
        return result;
    }
}
