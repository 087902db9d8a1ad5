using System.Numerics;
using Lodestone.Engines.Direct;
using Lodestone.Engines.Folding;
using Lodestone.Engines.Sets;
using Lodestone.Engines.Shared;
using Lodestone.Engines.Single;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines;

/// <summary>The one place that chooses an engine. Each choice is a small method, so that the JIT loads only what is chosen.</summary>
internal static class EngineChoice<T>
    where T : unmanaged, IBinaryInteger<T>
{
    public static Engine<T> For(PatternTable<T> patterns, FinderOptions options, EngineOverride forced)
    {
        if (options.Case != CaseMatching.Exact)
        {
            return IgnoringCase(patterns, options, forced);
        }

        return patterns.Count == 1
            ? ForOne<No>(patterns, options.Kind, new(options.Boundary, wholeCharacters: false), forced)
            : ForSet(patterns, null, options, forced);
    }

    private static Engine<T> IgnoringCase(PatternTable<T> patterns, FinderOptions options, EngineOverride forced)
    {
        var folded = new FoldedPatterns<T>(patterns, options.Case);
        if (folded.HasBrokenCharacters)
        {
            return ForBrokenCharacters(patterns, folded, options, forced);
        }

        if (folded.Rule == CaseMatching.Exact)
        {
            return For(patterns, options with { Case = CaseMatching.Exact }, forced);
        }

        return folded.Rule == CaseMatching.IgnoreAscii && patterns.Count == 1
            ? ForOne<Yes>(folded.Table, options.Kind, new(options.Boundary, wholeCharacters: false), forced)
            : ForSet(folded.Table, folded, options with { Case = folded.Rule }, forced);
    }

    /// <summary>A direct search in front of the block search. One pattern whose case reaches beyond ASCII counts as a set.</summary>
    private static Engine<T> ForSet(PatternTable<T> table, FoldedPatterns<T>? folded, FinderOptions options, EngineOverride forced)
    {
        int longest = folded?.MaxMatchLength ?? table.LongestLength();
        bool mayBeDirect = forced is EngineOverride.None or EngineOverride.Restless or EngineOverride.RestlessLargeSet;
        if (!mayBeDirect || longest is 0 or > DirectEngine<T>.LongestPattern)
        {
            return Blocks();
        }

        var direct = new DirectPatterns<T>(table, options, longest) { OtherLengths = folded?.OtherLengths ?? default };
        if (longest == 1 && forced == EngineOverride.None && ForUnits(direct) is { } units)
        {
            return units;
        }

        return table.Count <= SmallSetVerifier<T>.MostPatterns && Width.Bits > 0 && forced != EngineOverride.RestlessLargeSet
            ? SmallSetPlan.Prepare(direct, Blocks, forced)
            : ForLargeSet(direct, Blocks(), forced);

        Engine<T> Blocks() => ByBlocks(table, folded, options.Kind, new(options.Boundary, wholeCharacters: false), forced);
    }

    private static UnitSetEngine<T>? ForUnits(DirectPatterns<T> patterns) => UnitSetEngine<T>.For(patterns);

    private static LargeSetEngine<T> ForLargeSet(DirectPatterns<T> patterns, Engine<T> blocks, EngineOverride forced) =>
        new(patterns, blocks, forced);

    /// <summary>Only such patterns can match inside a character, which no direct search looks out for.</summary>
    private static Engine<T> ForBrokenCharacters(
        PatternTable<T> patterns, FoldedPatterns<T> folded, FinderOptions options, EngineOverride forced)
    {
        var boundary = BoundaryRule<T>.For(options);
        if (folded.SplitsCasedPairs)
        {
            return new SplitPairEngine<T>(patterns, options.Kind, forms =>
            {
                var foldedForms = new FoldedPatterns<T>(forms, options.Case);
                return ByBlocks(foldedForms.Table, foldedForms, MatchKind.Overlapping, boundary, forced);
            });
        }

        return ByBlocks(folded.Table, folded.Rule == CaseMatching.Exact ? null : folded, options.Kind, boundary, forced);
    }

    private static Engine<T> ByBlocks(
        PatternTable<T> table, FoldedPatterns<T>? folded, MatchKind kind, BoundaryRule<T> boundary, EngineOverride forced)
    {
        Engine<T> exact = table.Count == 1 ? ForOne<No>(table, kind, boundary, forced) : new SetEngine<T>(table, kind, boundary, forced);
        return folded is null ? exact : new FoldingEngine<T>(folded, exact, kind, CaselessPrefilter<T>.For(folded, forced));
    }

    private static Engine<T> ForOne<TFold>(PatternTable<T> table, MatchKind kind, BoundaryRule<T> boundary, EngineOverride forced)
        where TFold : struct, IFlag
    {
        ReadOnlySpan<T> pattern = table[0];
        int first = Unit.ValueOf(pattern[0]);
        bool isRun = pattern.Length > 1 && first == Unit.ValueOf(pattern[1]) && first == Unit.ValueOf(pattern[^1]);
        return pattern.Length switch
        {
            1 => Shaped<One, ShortShape>(),
            2 => isRun ? Shaped<Two, RunShape>() : Shaped<Two, ShortShape>(),
            _ when pattern.Length > Needle<T, TFold>.LongestShort => Shaped<Three, LongShape>(),
            _ => isRun ? Shaped<Three, RunShape>() : Shaped<Three, ShortShape>(),
        };

        Engine<T> Shaped<TProbes, TShape>() => new SingleEngine<T, TFold, TProbes, TShape>(table, kind, boundary, forced);
    }
}
