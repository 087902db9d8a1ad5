using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines;
using Lodestone.Engines.Shared;

namespace Lodestone;

/// <summary>
/// Searches text for prepared patterns, in time linear in the text plus the matches, whatever the input.
/// It is immutable and thread-safe, and a search allocates nothing once warm.
/// </summary>
/// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
public sealed class Finder<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly PatternTable<T> _patterns;
    private readonly Engine<T> _engine;

    // Most words are shorter than the patterns, and need no call to the engine.
    private readonly int _shortest;

    internal Finder(PatternTable<T> patterns, FinderOptions options, EngineOverride forced = EngineOverride.None)
    {
        _patterns = patterns;
        _engine = EngineChoice<T>.For(patterns, options, forced);
        _shortest = _engine.MinMatchLength;
        Options = options;
    }

    /// <summary>The options that it was prepared with.</summary>
    public FinderOptions Options { get; }

    /// <summary>The number of patterns, duplicates included.</summary>
    public int PatternCount => _patterns.Count;

    /// <summary>
    /// The most code units that one match can cover. Under <see cref="CaseMatching.IgnoreUnicode"/> it can exceed the
    /// longest pattern.
    /// </summary>
    public int MaxMatchLength => _engine.MaxMatchLength;

    /// <summary>A description of the engine that was chosen, for logs and bug reports. Its wording may change.</summary>
    public string Engine => _engine.Name;

    /// <summary>About how many bytes the finder holds, patterns included. It grows when a text first calls for a fallback.</summary>
    public long MemoryUsage => _patterns.MemoryUsage + _engine.MemoryUsage;

    internal Engine<T> ChosenEngine => _engine;

    /// <summary>The pattern that has a <see cref="PatternMatch.PatternIndex"/>, as it was given.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such pattern.</exception>
    public ReadOnlySpan<T> GetPattern(int index) => _patterns.Checked(index);

    /// <summary>Whether any pattern occurs in the text.</summary>
    public bool IsMatch(ReadOnlySpan<T> text) => IndexOf(text) >= 0;

    /// <summary>The smallest start of any occurrence, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(ReadOnlySpan<T> text)
    {
        if (text.Length < _shortest)
        {
            return -1;
        }

        return text.Length <= Engine<T>.ShortText ? _engine.IndexInShortText(text) : _engine.IndexOf(text);
    }

    /// <summary>The largest start of any occurrence, or -1.</summary>
    public int LastIndexOf(ReadOnlySpan<T> text) => text.Length < _shortest ? -1 : _engine.LastIndexOf(text, text.Length);

    /// <summary>Gives the first match that <see cref="EnumerateMatches"/> would: where, how long, and which pattern.</summary>
    /// <returns>Whether there is one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryMatch(ReadOnlySpan<T> text, out PatternMatch match)
    {
        match = text.Length < _shortest ? default : _engine.MatchFrom(text, 0);
        return match.Length > 0;
    }

    /// <summary>The number of matches that <see cref="EnumerateMatches"/> would give.</summary>
    public long Count(ReadOnlySpan<T> text) => text.Length < _shortest ? 0 : _engine.Count(text);

    /// <summary>The matches, in order, found as they are asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatchEnumerator<T> EnumerateMatches(ReadOnlySpan<T> text) =>
        new(text.Length < _shortest ? null : _engine, text, Options.Kind == MatchKind.Overlapping);

    /// <summary>The ranges before, between and after the matches, empty ones included: always one more than the matches.</summary>
    /// <exception cref="InvalidOperationException">The finder is one of <see cref="MatchKind.Overlapping"/> matches.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SplitEnumerator<T> EnumerateSplits(ReadOnlySpan<T> text) => Options.Kind != MatchKind.Overlapping
        ? new(_engine, text)
        : throw new InvalidOperationException("Overlapping matches cannot split a text. Use LeftmostLongest or LeftmostFirst.");
}
