using System.Runtime.InteropServices;
using Lodestone.Fingerprints;

namespace Lodestone.Classic;

/// <summary>
/// Rabin–Karp for many patterns of one length: one rolling hash, looked up among the patterns' hashes, so the time
/// does not grow with their number. Immutable and thread-safe. Matches may overlap.
/// </summary>
/// <typeparam name="T">The element.</typeparam>
public sealed class RabinKarpSetMatcher<T>
    where T : IEquatable<T>
{
    private readonly T[][] _patterns;
    private readonly int _length;
    private readonly Dictionary<Fingerprint, List<int>> _patternsByHash = [];

    // Null for an empty set.
    private readonly WindowHasher<T>? _hasher;

    /// <summary>Hashes the patterns.</summary>
    /// <param name="patterns">Strings or arrays, which are copied. Duplicates each match; an empty set matches nothing.</param>
    /// <param name="hash">The base and the modulus, single or double. By default, a random base modulo 2⁶¹ − 1.</param>
    /// <param name="mode">Whether a hit is verified.</param>
    /// <exception cref="ArgumentException">A pattern is null or empty, or differs in length from the first.</exception>
    public RabinKarpSetMatcher(IEnumerable<IEnumerable<T>> patterns, RollingHash? hash = null, RabinKarpMode mode = RabinKarpMode.LasVegas)
    {
        ArgumentNullException.ThrowIfNull(patterns);
        _patterns = [.. patterns.Select(pattern => pattern?.ToArray() ?? [])];
        if (_patterns.Length == 0)
        {
            return;
        }

        _length = _patterns[0].Length;
        int odd = Array.FindIndex(_patterns, pattern => pattern.Length == 0 || pattern.Length != _length);
        if (odd >= 0)
        {
            throw new ArgumentException(
                _patterns[odd].Length == 0
                    ? $"Pattern {odd} is empty."
                    : $"Pattern {odd} has length {_patterns[odd].Length}, and pattern 0 has {_length}. "
                        + "For mixed lengths, use Finder.CreateAny.",
                nameof(patterns));
        }

        var codes = new SymbolCodes<T>([.. _patterns.SelectMany(pattern => pattern)]);
        _hasher = new WindowHasher<T>(hash ?? RollingHash.CreateRandom(), _length, codes, mode);
        for (int index = 0; index < _patterns.Length; index++)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(_patternsByHash, _hasher.Compute(_patterns[index]), out _) ??= []).Add(index);
        }
    }

    /// <inheritdoc cref="Matcher{T}.IndexOf"/>
    public int IndexOf(ReadOnlySpan<T> text, Action<SearchStep>? observer = null)
    {
        MatchSink sink = Run(text, new MatchSink { StopsAtFirst = true }, observer);
        return sink.Count > 0 ? sink.Latest : -1;
    }

    /// <inheritdoc cref="Matcher{T}.Count"/>
    public long Count(ReadOnlySpan<T> text, Action<SearchStep>? observer = null) => Run(text, default, observer).Count;

    /// <summary>Every match, by start and then by the pattern's index.</summary>
    /// <inheritdoc cref="Matcher{T}.IndexOf" path="/param"/>
    public PatternMatch[] FindAll(ReadOnlySpan<T> text, Action<SearchStep>? observer = null)
    {
        List<int> starts = [], patterns = [];
        Run(text, new MatchSink { Starts = starts, Patterns = patterns }, observer);
        return [.. starts.Zip(patterns, (start, pattern) => new PatternMatch(start, _length, pattern))];
    }

    private MatchSink Run(ReadOnlySpan<T> text, MatchSink sink, Action<SearchStep>? observer) =>
        observer is null ? Search(text, default(Trace<Silent>), sink) : Search(text, new Trace<Observed>(observer), sink);

    private MatchSink Search<TMode>(ReadOnlySpan<T> text, Trace<TMode> trace, MatchSink sink)
        where TMode : struct
    {
        Fingerprint window = default;
        for (int start = 0; _hasher is not null && start <= text.Length - _length; start++)
        {
            window = _hasher.Roll(window, text, start);
            trace.HashRoll(start, window, _patternsByHash.TryGetValue(window, out List<int>? candidates));
            foreach (int index in CollectionsMarshal.AsSpan(candidates))
            {
                if (_hasher.Accepts(text, start, _patterns[index], trace, index) && !sink.Add(start, trace, index))
                {
                    return sink;
                }
            }

            trace.Shift(start, 1, ShiftRule.NextPosition);
        }

        return sink;
    }
}
