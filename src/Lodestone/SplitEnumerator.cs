using System.Numerics;
using Lodestone.Engines.Shared;

namespace Lodestone;

/// <summary>The ranges before, between and after the matches in a span, for <c>foreach</c>. Empty ones are included.</summary>
/// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
public ref struct SplitEnumerator<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly int _length;
    private MatchEnumerator<T> _matches;
    private int _nextStart;
    private bool _hasMore;

    internal SplitEnumerator(Engine<T> engine, ReadOnlySpan<T> text)
    {
        _matches = new(engine, text, overlapping: false);
        _length = text.Length;
        _hasMore = true;
    }

    /// <summary>The range that <see cref="MoveNext"/> last found.</summary>
    public Range Current { readonly get; private set; }

    /// <summary>Returns a copy of this enumerator, for <c>foreach</c>.</summary>
    public readonly SplitEnumerator<T> GetEnumerator() => this;

    /// <summary>Finds the next range, or returns false if there is none.</summary>
    public bool MoveNext()
    {
        if (!_hasMore)
        {
            return false;
        }

        _hasMore = _matches.MoveNext();
        PatternMatch match = _matches.Current;
        Current = _nextStart..(_hasMore ? match.Index : _length);
        _nextStart = match.Index + match.Length;
        return true;
    }

    /// <summary>Ends the search and returns its scratch memory to the pool.</summary>
    public void Dispose()
    {
        _hasMore = false;
        _matches.Dispose();
    }
}
