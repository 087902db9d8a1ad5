using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Sets;
using Lodestone.Engines.Shared;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Folding;

/// <summary>
/// Spares a few patterns most of the folding, which takes longer than their search. A <see cref="BucketFilter"/> that
/// knows every case of each letter runs on the text as it is, and only the surroundings of its candidates are copied, with
/// a unit between them that no pattern has.
/// </summary>
internal sealed unsafe class CaselessPrefilter<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // Beyond this, the surroundings of a few false candidates are most of the text.
    private const int LongestSnippet = 4096;

    private readonly BucketFilter _filter;
    private readonly CaselessKeys _keys;
    private readonly int _snippet;

    private readonly OtherLengths _otherLengths;

    private CaselessPrefilter(BucketFilter filter, CaselessKeys keys, int snippet, OtherLengths otherLengths) =>
        (_filter, _keys, _snippet, _otherLengths) = (filter, keys, snippet, otherLengths);

    /// <summary>Less text than this is quicker to fold whole.</summary>
    public int ShortestRange { get; private init; }

    /// <summary>A whole character on either side of a match, and room for the one that an edge cuts.</summary>
    public static int Margin => 2 * BoundaryRule<T>.Reach;

    private static T Separator => T.AllBitsSet;

    /// <summary>Null for patterns that it cannot serve, or would not speed up.</summary>
    public static CaselessPrefilter<T>? For(FoldedPatterns<T> patterns, EngineOverride forced)
    {
        PatternTable<T> table = patterns.Table;
        int snippet = patterns.MaxMatchLength + (2 * Margin);
        bool isForced = forced == EngineOverride.VectorFilter;
        bool canRun = Width.Bits > 0 && table.Count is > 0 and <= BucketFilter.MaxPatterns && snippet <= LongestSnippet;
        if (!canRun || !(isForced || forced == EngineOverride.None) || patterns.HasBrokenCharacters
            || table.Units.AsSpan(0, table.TotalLength).Contains(Separator))
        {
            return null;
        }

        int[] members = [.. Enumerable.Range(0, table.Count)];
        var window = new KeyWindow(0, Math.Min(table.ShortestLength(), KeyWindow.MaxLength));
        Spellings spellings = BucketFilter.Spell(table, members, patterns.Rule, window);
        var filter = BucketFilter.Of(spellings, SymbolStatistics.Of(table, members, window));
        return isForced || filter.CandidateRate < 0.025
            ? new(filter, new(spellings), snippet, patterns.OtherLengths) { ShortestRange = isForced ? 0 : 256 }
            : null;
    }

    /// <summary>
    /// Copies into the window the surroundings of every possible match that starts from <paramref name="from"/> and before
    /// <paramref name="to"/>. False if the whole range has to be folded after all.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public bool CopyCandidates(ReadOnlySpan<T> text, int from, int to, Scratch scratch)
    {
        FoldedWindow window = FoldedWindow.In(scratch);
        int length = to - from;
        ReadOnlySpan<byte> symbols = HitQueue.In(scratch).SymbolsOf(text[from..], length);
        fixed (byte* first = symbols)
        fixed (int* candidates = window.CandidateRoom(CandidateList.RoomFor(length)))
        {
            CandidateMask* masks = CandidateList.MasksIn(candidates, length);
            int count = CandidateList.Expand(masks, _filter.FindCandidates(first, length, masks), candidates, length);
            count = _keys.Keep(first, candidates, count);
            if (count > 1 && (long)count * _snippet > (length * 2 / 3) + (ShortestRange > 0 ? 256 : 1 << 20))
            {
                window.PrefilterPause = 8;
                return false;
            }

            int origin = Math.Max(0, from - Margin);
            if (_otherLengths.MayOccur(text, origin, to, _snippet))
            {
                return false;
            }

            // An empty first segment, so that there is one whatever the count.
            Span<T> copy = window.Begin<T>(count * (_snippet + 1));
            window.BeginSegment(0, origin);
            int written = 0;
            int copiedTo = -1;
            for (int index = 0; index < count; index++)
            {
                int start = Math.Max(0, from + candidates[index] - Margin);
                int end = start + Math.Min(_snippet, text.Length - start);
                if (start > copiedTo)
                {
                    if (written > 0)
                    {
                        copy[written++] = Separator;
                    }

                    window.BeginSegment(written, copiedTo = start);
                }

                text[copiedTo..end].CopyTo(copy[written..]);
                (written, copiedTo) = (written + end - copiedTo, end);
            }

            window.Length = written;
            return true;
        }
    }
}
