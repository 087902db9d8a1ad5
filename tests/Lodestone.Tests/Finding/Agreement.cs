using System.Numerics;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;

namespace Lodestone.Tests.Finding;

/// <summary>Holds every span method of every engine against the <see cref="Definition"/>.</summary>
internal sealed class Agreement : IDisposable
{
    private readonly GuardedMemory _memory = new();
    private readonly GuardedMemory _patternMemory = new();

    [ThreadStatic]
    private static long _searches;

    /// <summary>How many searches this thread has held against the definition.</summary>
    public static long Searches => _searches;

    public static IEnumerable<FinderOptions> AllOptions =>
        from kind in Enum.GetValues<MatchKind>()
        from rule in Enum.GetValues<CaseMatching>()
        from boundary in Enum.GetValues<WordBoundary>()
        select new FinderOptions { Kind = kind, Case = rule, Boundary = boundary };

    public static Finder<T> Create<T>(IEnumerable<T[]> patterns, FinderOptions options, EngineOverride engine)
        where T : unmanaged, IBinaryInteger<T>
    {
        var list = new PatternList<T>();
        foreach (T[] pattern in patterns)
        {
            list.Add(pattern);
        }

        return new Finder<T>(list.Snapshot(), options, engine);
    }

    public static List<PatternMatch> Collect<T>(MatchEnumerator<T> enumerator)
        where T : unmanaged, IBinaryInteger<T>
    {
        List<PatternMatch> matches = [];
        foreach (PatternMatch match in enumerator)
        {
            matches.Add(match);
        }

        return matches;
    }

    public static void CheckMethods<T>(Finder<T> finder, ReadOnlySpan<T> text, List<PatternMatch> occurrences, List<PatternMatch> expected)
        where T : unmanaged, IBinaryInteger<T>
    {
        List<PatternMatch> actual = Collect(finder.EnumerateMatches(text));
        if (!CollectionsMarshal.AsSpan(actual).SequenceEqual(CollectionsMarshal.AsSpan(expected)))
        {
            Assert.Equal(expected, actual);
        }

        Assert.Equal(expected.Count, finder.Count(text));
        Assert.Equal(occurrences.Count > 0, finder.IsMatch(text));
        Assert.Equal(occurrences.Count > 0 ? occurrences[0].Index : -1, finder.IndexOf(text));
        Assert.Equal(occurrences.Count > 0 ? occurrences[^1].Index : -1, finder.LastIndexOf(text));
        Assert.Equal((expected.Count > 0, expected.FirstOrDefault()), (finder.TryMatch(text, out PatternMatch first), first));
        _searches += 6;
    }

    /// <summary>The searches that need no finder.</summary>
    public static void CheckOneOff<T>(
        ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, FinderOptions options, List<PatternMatch> occurrences, int count)
        where T : unmanaged
    {
        _searches += 3;
        (int, int, long) expected = occurrences.Count > 0 ? (occurrences[0].Index, occurrences[^1].Index, count) : (-1, -1, 0);
        if (typeof(T) == typeof(byte))
        {
            ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(text), wanted = MemoryMarshal.AsBytes(pattern);
            (int first, int last) = (Finder.IndexOf(bytes, wanted, options), Finder.LastIndexOf(bytes, wanted, options));
            Assert.Equal(expected, (first, last, Finder.Count(bytes, wanted, options)));
        }
        else
        {
            ReadOnlySpan<char> chars = MemoryMarshal.Cast<T, char>(text), wanted = MemoryMarshal.Cast<T, char>(pattern);
            (int first, int last) = (Finder.IndexOf(chars, wanted, options), Finder.LastIndexOf(chars, wanted, options));
            Assert.Equal(expected, (first, last, Finder.Count(chars, wanted, options)));
        }
    }

    public void Check<T>(IReadOnlyList<T[]> patterns, IReadOnlyList<T[]> texts, FinderOptions options)
        where T : unmanaged, IBinaryInteger<T>
    {
        (EngineOverride Engine, Finder<T> Finder)[] finders = [.. Enum.GetValues<EngineOverride>().Select(engine => (engine, Create(patterns, options, engine)))];
        foreach (T[] text in texts)
        {
            List<PatternMatch> occurrences = Definition.Occurrences(patterns, text, options);
            List<PatternMatch> expected = Definition.Select(occurrences, options.Kind, from: 0);
            foreach ((EngineOverride engine, Finder<T> finder) in finders)
            {
                try
                {
                    Assert.DoesNotContain(occurrences, match => match.Length > finder.MaxMatchLength);
                    CheckMethods(finder, _memory.AtStart<T>(text), occurrences, expected);
                    CheckMethods(finder, _memory.AtEnd<T>(text), occurrences, expected);
                    CheckAdvancing(finder, text, occurrences);
                    if (engine == EngineOverride.None)
                    {
                        CheckCutting(finder, text, expected);
                    }

                    if (engine == EngineOverride.None && patterns is [T[] pattern])
                    {
                        CheckOneOff(_memory.AtStart<T>(text), _patternMemory.AtEnd<T>(pattern), options, occurrences, expected.Count);
                        CheckOneOff(_memory.AtEnd<T>(text), _patternMemory.AtStart<T>(pattern), options, occurrences, expected.Count);
                    }
                }
                catch (Exception error)
                {
                    string Hex(T[] units) => Convert.ToHexString(MemoryMarshal.AsBytes(units.AsSpan(0, Math.Min(units.Length, 200))));
                    Assert.Fail($"{typeof(T).Name}, {options}, {engine}: {finder.Engine}\n{patterns.Count} patterns {string.Join(' ', patterns.Take(8).Select(Hex))}\ntext of {text.Length}: {Hex(text)}\n{error}");
                }
            }
        }
    }

    public void Dispose()
    {
        _memory.Dispose();
        _patternMemory.Dispose();
    }

    /// <summary>Splitting, and replacing each match by its pattern's index.</summary>
    private static void CheckCutting<T>(Finder<T> finder, T[] text, List<PatternMatch> matches)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (finder.Options.Kind == MatchKind.Overlapping)
        {
            return;
        }

        List<Range> splits = [];
        foreach (Range split in finder.EnumerateSplits(text))
        {
            splits.Add(split);
        }

        IEnumerable<int> starts = matches.Select(match => match.Index + match.Length).Prepend(0);
        Assert.True(splits.SequenceEqual(starts.Zip(matches.Select(match => match.Index).Append(text.Length), (start, end) => start..end)));
        if (finder is Finder<char> chars && new string(text as char[]) is string whole)
        {
            string[] labels = [.. Enumerable.Range(0, finder.PatternCount).Select(index => $"<{index}>")];
            IEnumerable<string> inserted = matches.Select(match => labels[match.PatternIndex]).Append("");
            string expected = string.Concat(splits.Zip(inserted, (split, label) => whole[split] + label));
            Assert.Equal(expected, chars.Replace(whole, labels));
            Assert.Equal(expected, chars.Replace(whole, (_, match) => labels[match.PatternIndex]));
            Assert.Equal(string.Join('#', splits.Select(split => whole[split])), chars.Replace(whole, "#"));
        }
    }

    /// <summary>Skips ahead now and then, and now and then goes on with a copy after the original has run to its end.</summary>
    private static void CheckAdvancing<T>(Finder<T> finder, T[] text, List<PatternMatch> occurrences)
        where T : unmanaged, IBinaryInteger<T>
    {
        var random = new Random(text.Length);
        MatchKind kind = finder.Options.Kind;
        var expected = new Queue<PatternMatch>(Definition.Select(occurrences, kind, from: 0));
        MatchEnumerator<T> enumerator = finder.EnumerateMatches(text);
        int passed = 0;
        for (int changes = 0; changes < 6; changes++)
        {
            if (random.Next(3) == 0)
            {
                MatchEnumerator<T> copy = enumerator;
                Assert.Equal(expected.Count, Collect(enumerator).Count);
                enumerator = copy;
            }
            else if (Math.Min(text.Length, passed + random.Next(2 + (text.Length >> random.Next(2, 12)))) is int index && index > passed)
            {
                enumerator.AdvanceTo(index);
                (passed, expected) = (index, new(Definition.Select(occurrences, kind, index)));
            }

            for (int steps = random.Next(1 << random.Next(7)); steps > 0 && expected.TryDequeue(out PatternMatch next); steps--)
            {
                Assert.True(enumerator.MoveNext());
                Assert.Equal(next, enumerator.Current);
                passed = next.Index + (kind == MatchKind.Overlapping ? 0 : next.Length);
            }
        }

        Assert.True(expected.SequenceEqual(Collect(enumerator)));
    }
}
