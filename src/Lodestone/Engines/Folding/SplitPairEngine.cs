using System.Numerics;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Folding;

/// <summary>
/// For UTF-16 patterns that start with the second half of a surrogate pair, in a set that has cased pairs too. Folding
/// the text's pairs changes such halves, which must match exactly. So the inner engine lists every occurrence of every
/// form that such a pattern can take after folding, and this one holds their first units against the text as it was.
/// </summary>
internal sealed class SplitPairEngine<T> : Engine<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // What the second half of a pair can become when the pair is folded. Only the second plane has cased pairs.
    private static readonly ILookup<int, int> FoldedHalves = Enumerable.Range(0x10000, 0x10000)
        .Where(character => CaseFolding.Fold(character) != character)
        .ToLookup(LowHalf, character => LowHalf(CaseFolding.Fold(character)));

    private readonly PatternTable<T> _patterns;
    private readonly MatchKind _kind;
    private readonly List<int> _originals = [];
    private readonly Engine<T> _overlapping;

    public SplitPairEngine(PatternTable<T> patterns, MatchKind kind, Func<PatternTable<T>, Engine<T>> prepareOverlapping)
    {
        (_patterns, _kind) = (patterns, kind);
        List<T> forms = [];
        List<int> offsets = [0];
        for (int index = 0; index < patterns.Count; index++)
        {
            int first = Unit.ValueOf(patterns[index][0]);
            foreach (int half in FoldedHalves[first].Append(first).Distinct())
            {
                forms.Add(Unit.From<T>(half));
                forms.AddRange(patterns[index][1..]);
                offsets.Add(forms.Count);
                _originals.Add(index);
            }
        }

        _overlapping = prepareOverlapping(new([.. forms, .. new T[PatternTable<T>.Padding]], [.. offsets], _originals.Count));
    }

    public override string Name => _overlapping.Name;

    public override long MemoryUsage => _overlapping.MemoryUsage + (4L * _originals.Count);

    public override int MaxMatchLength => _overlapping.MaxMatchLength;

    public override int Fill(ReadOnlySpan<T> text, ref SearchState state, Span<PatternMatch> matches)
    {
        if (!Next(text, ref state, out PatternMatch best))
        {
            return 0;
        }

        if (_kind != MatchKind.Overlapping)
        {
            bool more;
            PatternMatch rival;
            while ((more = Next(text, ref state, out rival)) && rival.Index == best.Index)
            {
                bool isBetter = _kind == MatchKind.LeftmostLongest ? rival.Length > best.Length : rival.PatternIndex < best.PatternIndex;
                best = isBetter ? rival : best;
            }

            if (more)
            {
                state.MoveBackTo(rival.Index);
                state.Reported = 0;
            }

            state.MoveOnTo(best.Index + best.Length);
        }

        matches[0] = best;
        return 1;
    }

    public override int LastIndexOf(ReadOnlySpan<T> text, int limit)
    {
        int reach = Math.Max(256, MaxMatchLength);
        for (int to = limit; to > 0; to -= reach, reach = (int)Math.Min(2L * reach, int.MaxValue))
        {
            SearchState state = default;
            state.Position = Math.Max(0, to - reach);
            int last = -1;
            while (Next(text, ref state, out PatternMatch match) && match.Index < to)
            {
                last = match.Index;
            }

            state.ReturnScratch();
            if (last >= 0)
            {
                return last;
            }
        }

        return -1;
    }

    private static int LowHalf(int codePoint) => 0xDC00 | (codePoint & 0x3FF);

    private bool Next(ReadOnlySpan<T> text, ref SearchState state, out PatternMatch match)
    {
        match = default;
        while (_overlapping.Fill(text, ref state, new Span<PatternMatch>(ref match)) > 0)
        {
            match = match with { PatternIndex = _originals[match.PatternIndex] };
            T first = _patterns[match.PatternIndex][0];
            if (text[match.Index] == first || !char.IsLowSurrogate((char)int.CreateTruncating(first)))
            {
                return true;
            }
        }

        return false;
    }
}
