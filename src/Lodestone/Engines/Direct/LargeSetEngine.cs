using System.Numerics;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Direct;

/// <summary>
/// The direct search for a set of any size. It has no tables of its own: the block search looks up a few starts at a time,
/// which suits a short text, the beginning of a long one, and the starts before an anchor.
/// </summary>
internal sealed class LargeSetEngine<T> : DirectEngine<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // More offsets would let any long patterns over a small alphabet seem to have anchors.
    private const int Opening = 4;

    // Beyond this many starts, a block repays its set-up.
    private const int ShortRange = 2 * FewStarts;

    private readonly Engine<T> _blocks;

    public LargeSetEngine(DirectPatterns<T> patterns, Engine<T> blocks, EngineOverride forced)
        : base(patterns.Folded, blocks.MaxMatchLength, patterns.Options.Kind, forced)
    {
        _blocks = blocks;
        Anchors = Anchors<T>.For(patterns, Opening, forced);
    }

    public override string Name => Anchors is null ? _blocks.Name : $"{_blocks.Name}, behind anchors";

    public override long MemoryUsage => _blocks.MemoryUsage + (Anchors is null ? 0 : UnitSet<T>.MemoryUsage);

    protected override Engine<T> Blocks => _blocks;

    protected override float AnchorGain => 0.6f;

    protected override float StopCost => 60 + (4 * (Anchors!.Farthest - Anchors.Nearest));

    protected override int ShortestAnchored => 0;

    public override PatternMatch MatchFrom(ReadOnlySpan<T> text, int from)
    {
        if (Anchors is { } anchors && (uint)(text.Length - from) <= ShortText)
        {
            // Most lines have no anchor at all.
            int anchor = anchors.Units.IndexIn(text[from..]);
            if (anchor < 0)
            {
                return default;
            }

            from += Math.Max(0, anchor - anchors.Farthest);
        }

        int starts = text.Length - Shortest + 1;
        if (starts - from > FewStarts || starts <= from)
        {
            return base.MatchFrom(text, from);
        }

        var state = new SearchState { Position = from };
        PatternMatch first = default;
        bool isFound = _blocks.FillFew(text, starts, ref state, new(ref first)) > 0;
        return isFound ? first : state.Position >= starts ? default : base.MatchFrom(text, from);
    }

    public override long Count(ReadOnlySpan<T> text) =>
        Anchors is { } anchors && text.Length <= ShortText && anchors.Units.IndexIn(text) < 0 ? 0 : base.Count(text);

    public override int LastIndexOf(ReadOnlySpan<T> text, int limit) =>
        text.Length <= ShortRange && IndexOf(text) < 0 ? -1 : LastIndexByBlocks(text, limit);

    protected override int FillRange(ReadOnlySpan<T> text, int to, ref SearchState state, Span<PatternMatch> matches)
    {
        if (to - state.Position <= FewStarts)
        {
            return _blocks.FillFew(text, to, ref state, matches);
        }

        // A caller that wants one match often finds it at once.
        bool isWorthTrying = matches.Length == 1 && state.Position < FewStarts;
        int end = to - state.Position <= ShortRange ? to : isWorthTrying ? FewStarts : state.Position;
        int found = 0;
        for (int next = 0; next <= state.Position && state.Position < end && found < matches.Length;)
        {
            next = state.Position + Math.Min(FewStarts, end - state.Position);
            found += _blocks.FillFew(text, next, ref state, matches[found..]);
        }

        return found;
    }

    // With no anchors there is nothing to come back for.
    protected override int PauseFor(int doublings) => Anchors is null ? int.MaxValue : base.PauseFor(2 + doublings);
}
