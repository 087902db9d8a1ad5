using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone;

/// <summary>The ranges before, between and after the matches in a span, for <c>foreach</c>. Empty ones are included.</summary>
/// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
public ref struct SplitEnumerator<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly ReadOnlySpan<T> _text;

    // Separators of one unit come a mask at a time from this engine. Any others come as matches.
    private readonly Engine<T>? _units;
    private ulong _separators;
    private int _maskStart;
    private MatchEnumerator<T> _matches;
    private int _start;
    private int _end;
    private int _nextStart;
    private bool _hasMore;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal SplitEnumerator(Engine<T> engine, ReadOnlySpan<T> text)
    {
        _text = text;
        _units = engine.MatchesUnits ? engine : null;
        _matches = new(engine, text, overlapping: false);
        _hasMore = true;
    }

    /// <summary>The range that <see cref="MoveNext"/> last found.</summary>
    public readonly Range Current => _start.._end;

    /// <summary>Returns a copy of this enumerator, for <c>foreach</c>.</summary>
    public readonly SplitEnumerator<T> GetEnumerator() => this;

    /// <summary>Finds the next range, or returns false if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (!_hasMore)
        {
            return false;
        }

        _start = _nextStart;
        int end;
        if (_units is null)
        {
            _hasMore = _matches.MoveNext();
            end = _matches.Current.Index;
            _nextStart = end + _matches.Current.Length;
        }
        else
        {
            if (_separators == 0)
            {
                CandidateMask mask = _units.NextUnits(_text, _start);
                (_separators, _maskStart) = (mask.Bits, mask.Start);
                _hasMore = _separators != 0;
            }

            end = _maskStart + CandidateMask.Take<No>(ref _separators);
            _nextStart = end + 1;
        }

        _end = _hasMore ? end : _text.Length;
        return true;
    }

    /// <summary>Ends the search and returns its scratch memory to the pool.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        _hasMore = false;
        _matches.Dispose();
    }
}
