using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Sets;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Folding;

/// <summary>
/// Ignores case by folding the text, a cache-sized window at a time, and running an exact engine for the folded patterns
/// on the copy. So no filter needs to know about case, and no pattern is expanded into its variants.
/// </summary>
internal sealed class FoldingEngine<T>(FoldedPatterns<T> patterns, Engine<T> exact, MatchKind kind, CaselessPrefilter<T>? prefilter)
    : Engine<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private const int FirstStride = 256;
    private const int LargestStride = 16384;

    private readonly TextFolder<T> _folder = new(patterns.CharactersToFold);
    private readonly OtherLengths _otherLengths = patterns.OtherLengths;
    private readonly long _patternBytes = patterns.Table.MemoryUsage;

    public override string Name => $"case folding{(prefilter is null ? "" : " around candidates")}, then {exact.Name}";

    public override long MemoryUsage => _patternBytes + exact.MemoryUsage;

    public override int MaxMatchLength { get; } = patterns.MaxMatchLength;

    [MethodImpl(Compile.Hot)]
    public override int Fill(ReadOnlySpan<T> text, ref SearchState state, Span<PatternMatch> matches)
    {
        while (state.Position < text.Length)
        {
            Scratch scratch = state.ClaimScratch();
            FoldedWindow window = FoldedWindow.In(scratch);
            if (state.Position >= window.Limit)
            {
                window.Stride = state.IsMidStream ? LargestStride : window.Stride;
                int stride = Math.Min(NextStride(window), text.Length - state.Position);
                Fold(text, state.Position, state.Position + stride, scratch);
                HitQueue.In(scratch).Clear();
                (state.KnownEnd, state.LinearUntil) = (0, 0);
            }

            int found = FillFromWindow(window, ref state, matches);
            if (found > 0)
            {
                return found;
            }
        }

        return 0;
    }

    /// <summary>Folds the few starts, with the longest match and a margin, onto the stack.</summary>
    [MethodImpl(Compile.Hot)]
    public override int FillFew(ReadOnlySpan<T> text, int to, ref SearchState state, Span<PatternMatch> matches)
    {
        int origin = Math.Max(0, state.Position - CaselessPrefilter<T>.Margin);
        int length = (int)Math.Min(text.Length, (long)to + MaxMatchLength + CaselessPrefilter<T>.Margin) - origin;
        Unsafe.SkipInit(out FewUnits copy);
        if (length > FewUnits.Capacity || _otherLengths.MayOccur(text, origin, origin + length, 0))
        {
            return 0;
        }

        _folder.FoldFew(text.Slice(origin, length), copy);
        state.Position -= origin;
        int found = exact.FillFew(copy[..length], to - origin, ref state, matches);
        state.Position += origin;
        foreach (ref PatternMatch match in matches[..found])
        {
            match = match with { Index = match.Index + origin };
        }

        return found;
    }

    public override int LastIndexOf(ReadOnlySpan<T> text, int limit)
    {
        SearchState state = default;
        Scratch scratch = state.ClaimScratch();
        FoldedWindow window = FoldedWindow.In(scratch);
        int last = -1;
        for (int to = limit; to > 0 && last < 0;)
        {
            int from = Math.Max(0, to - NextStride(window));
            Fold(text, from, to, scratch);
            int found = exact.LastIndexOf(window.Units<T>(), window.ToFolded(to));
            last = found >= window.ToFolded(from) ? window.ToText(found) : -1;
            to = from;
        }

        state.ReturnScratch();
        return last;
    }

    [MethodImpl(Compile.Hot)]
    private int FillFromWindow(FoldedWindow window, ref SearchState state, Span<PatternMatch> matches)
    {
        int resumeAt = state.Position;
        state.Position = window.ToFolded(state.Position);
        int limit = window.ToFolded(window.Limit);
        int count = exact.Fill(window.Units<T>(), ref state, matches);
        int found = 0;
        for (; found < count && matches[found].Index < limit; found++)
        {
            PatternMatch match = matches[found];
            int start = window.ToText(match.Index);
            resumeAt = window.ToText(match.Index + match.Length);
            matches[found] = new(start, resumeAt - start, match.PatternIndex);
        }

        if (found == count && count > 0 && state.Position < limit)
        {
            state.Position = window.ToText(state.Position);
        }
        else
        {
            // What starts past the limit may have been cut short; the next window finds it again.
            state.Position = kind == MatchKind.Overlapping ? window.Limit : Math.Max(window.Limit, resumeAt);
            state.Reported = 0;
        }

        return found;
    }

    // Windows overlap by the longest match, so they advance by at least as much.
    private int NextStride(FoldedWindow window)
    {
        int doubled = Math.Clamp(2 * Math.Min(window.Stride, LargestStride), FirstStride, LargestStride);
        return window.Stride = Math.Max(doubled, MaxMatchLength);
    }

    [MethodImpl(Compile.Hot)]
    private void Fold(ReadOnlySpan<T> text, int from, int to, Scratch scratch)
    {
        FoldedWindow window = FoldedWindow.In(scratch);
        window.Limit = to;
        bool mayPrefilter = prefilter is not null && to - from >= prefilter.ShortestRange && --window.PrefilterPause < 0;
        if (mayPrefilter && prefilter!.CopyCandidates(text, from, to, scratch))
        {
            _folder.FoldInPlace(window);
            return;
        }

        int origin = Math.Max(0, from - CaselessPrefilter<T>.Margin);
        int end = (int)Math.Min(text.Length, (long)to + MaxMatchLength + CaselessPrefilter<T>.Margin);
        _folder.Fold(text[origin..end], origin, window);
    }

    [InlineArray(Capacity)]
    private struct FewUnits
    {
        public const int Capacity = 512;

        private T _first;
    }
}
