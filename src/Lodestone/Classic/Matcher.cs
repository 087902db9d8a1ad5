namespace Lodestone.Classic;

/// <summary>
/// One pattern, prepared for one textbook algorithm. Immutable and thread-safe. Matches may overlap.
/// For speed on bytes or characters, use <see cref="Finder"/>.
/// </summary>
/// <typeparam name="T">The element: a character, a byte, a word, or anything else that can be equal.</typeparam>
public abstract class Matcher<T>
    where T : IEquatable<T>
{
    private readonly T[] _pattern;

    private protected Matcher(ReadOnlySpan<T> pattern) =>
        _pattern = pattern.IsEmpty ? throw new ArgumentException("The pattern is empty.", nameof(pattern)) : pattern.ToArray();

    /// <summary>The pattern.</summary>
    public ReadOnlySpan<T> Pattern => _pattern;

    /// <summary>The start of the first match, or -1.</summary>
    /// <param name="text">The text to search.</param>
    /// <param name="observer">Told of each step as it is taken. Without one, the search holds no code for tracing.</param>
    public int IndexOf(ReadOnlySpan<T> text, Action<SearchStep>? observer = null)
    {
        MatchSink sink = Run(text, new MatchSink { StopsAtFirst = true }, observer);
        return sink.Count > 0 ? sink.Latest : -1;
    }

    /// <summary>The number of matches.</summary>
    /// <inheritdoc cref="IndexOf" path="/param"/>
    public long Count(ReadOnlySpan<T> text, Action<SearchStep>? observer = null) => Run(text, default, observer).Count;

    /// <summary>The start of every match, in order.</summary>
    /// <inheritdoc cref="IndexOf" path="/param"/>
    public int[] FindAll(ReadOnlySpan<T> text, Action<SearchStep>? observer = null)
    {
        List<int> starts = [];
        Run(text, new MatchSink { Starts = starts }, observer);
        return [.. starts];
    }

    /// <summary>The algorithm. It is compiled twice from this one source: with tracing, and without.</summary>
    private protected abstract void Search<TMode>(ReadOnlySpan<T> text, Trace<TMode> trace, ref MatchSink sink)
        where TMode : struct;

    private MatchSink Run(ReadOnlySpan<T> text, MatchSink sink, Action<SearchStep>? observer)
    {
        if (observer is null)
        {
            Search(text, default(Trace<Silent>), ref sink);
        }
        else
        {
            Search(text, new Trace<Observed>(observer), ref sink);
        }

        return sink;
    }
}
