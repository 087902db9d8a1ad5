namespace Lodestone.Fingerprints.Common;

/// <summary>
/// Searches for the length. Each length that proves possible also cuts the texts down to the excerpts in which its
/// common windows lie, since any longer answer lies there too; so after the first success the rounds are short.
/// A hash collision can make a length look possible but never impossible, and each success is checked byte by byte.
/// </summary>
internal sealed class CommonSearch(
    IReadOnlyList<IReadOnlyList<ReadOnlyMemory<byte>>> texts, int quorum, CommonPlan plan, CancellationToken cancellationToken)
{
    // Below this length few samples can be skipped, so a round is dear and its length is worth choosing well.
    private const int ShortLength = 32;
    private const int TrialFraction = 32;

    private readonly SharedGramFilter _filter = new(quorum, plan, new Workers(plan.Workers, cancellationToken));

    public CommonSubstring Run()
    {
        Excerpt[][] whole = [.. texts.Select(PartsOf).Where(parts => parts.Length > 0)];
        Excerpt[][] live = whole;
        if (live.Length < quorum)
        {
            return new CommonSubstring(default, []);
        }

        // Copies of one file need no hashing at all.
        ReadOnlyMemory<byte> best = Extend([.. live.Select(excerpts => excerpts[0])]);
        int limit = LongestPossible(live);

        // One round shows that texts are unrelated, where the descent would take many.
        int related = 4 * plan.MaxStride;
        bool areUnrelated = best.Length < related && limit / 16 > related
            && !_filter.MayShare(live, related, plan.MaxStride, plan.DrawBase());
        limit = areUnrelated ? related - 1 : limit;
        (bool hopeful, bool tried) = (true, false);
        while (best.Length < limit)
        {
            // Guesses come from above, as a failure is cheaper than a success far below the answer. After that
            // every other guess is just one byte longer than the best, for an extended match is often the answer.
            int descent = limit / 4;
            if ((descent < ShortLength || areUnrelated) && live == whole && !tried)
            {
                (descent, tried) = (Math.Min(limit, LengthInFraction(whole)), true);
            }

            int length = descent > best.Length ? descent
                : (hopeful = !hopeful) ? limit - ((limit - best.Length) / 2)
                : best.Length + 1;
            ulong radix = plan.DrawBase();
            if (Narrow(live, length, radix) is not var (kept, first))
            {
                limit = length - 1;
            }
            else if (Locate(kept, first, radix) is var places && places.Count >= quorum)
            {
                (live, best) = (kept, Extend(places));
                limit = Math.Min(limit, LongestPossible(live));
            }
        }

        return new CommonSubstring(best, best.IsEmpty ? [] : [.. Locate(live, best, Mersenne.RandomBase()).Select(place => place.Start)]);
    }

    /// <summary>Excerpts that hold all common windows of this length, and the first such window; or null if there is none.</summary>
    private (Excerpt[][] Kept, ReadOnlyMemory<byte> First)? Narrow(Excerpt[][] live, int length, ulong radix)
    {
        int stride = Math.Min(plan.MaxStride, length / 4);
        Excerpt[][] likely = stride > 1 ? _filter.Apply(live, length, stride, radix) : live;

        // For long windows the samples are nearly exact, and a common window near the start saves hashing all the others.
        int margin = 2 * stride;
        Excerpt[] text = stride == plan.MaxStride && likely.Length > 0 ? likely[0] : [];
        int wide = Array.FindIndex(text, excerpt => excerpt.Length - length > margin);
        if (wide >= 0)
        {
            Excerpt[] start = [.. text[..wide], text[wide].Slice(0, length + margin)];
            Excerpt[][] opening = _filter.Apply([start, .. likely[1..]], length, stride: 1, radix);
            if (opening is [[Excerpt found, ..], ..] && found.Start.TextIndex == text[0].Start.TextIndex)
            {
                return (likely, found.Bytes[..length]);
            }
        }

        Excerpt[][] kept = _filter.Apply(likely, length, stride: 1, radix);
        return kept.Length == 0 ? null : (kept, kept[0][0].Bytes[..length]);
    }

    private static Excerpt[] PartsOf(IReadOnlyList<ReadOnlyMemory<byte>> parts, int text) =>
        [.. parts.Select((bytes, part) => new Excerpt(new(text, part, 0), bytes)).Where(part => part.Length > 0)];

    /// <summary>
    /// The answer for a fraction of each text. That length is sure to succeed, and is too near the answer to leave much standing.
    /// </summary>
    private int LengthInFraction(Excerpt[][] whole)
    {
        if (whole.Sum(text => text.Sum(excerpt => (long)excerpt.Length)) <= plan.PieceLength)
        {
            return 0;
        }

        static ReadOnlyMemory<byte> FractionOf(Excerpt part) => part.Bytes.Slice(part.Length / 2, part.Length / TrialFraction);
        ReadOnlyMemory<byte>[][] fractions = [.. whole.Select(text => Array.ConvertAll(text, FractionOf))];
        return new CommonSearch(fractions, quorum, plan, cancellationToken).Run().Text.Length;
    }

    private int LongestPossible(Excerpt[][] live) => ReachedByQuorum(live.Select(excerpts => excerpts.Max(excerpt => excerpt.Length)));

    /// <summary>The longest start of the first excerpt that enough of the excerpts share.</summary>
    private ReadOnlyMemory<byte> Extend(List<Excerpt> places)
    {
        ReadOnlyMemory<byte> first = places[0].Bytes;
        IEnumerable<int> agreed = places.Skip(1).Select(place => first.Span.CommonPrefixLength(place.Bytes.Span));
        return first[..ReachedByQuorum(agreed.Append(first.Length))];
    }

    private int ReachedByQuorum(IEnumerable<int> lengths) => lengths.OrderDescending().ElementAt(quorum - 1);

    /// <summary>For each text that holds the substring, the rest of the excerpt from its first occurrence on.</summary>
    private List<Excerpt> Locate(Excerpt[][] live, ReadOnlyMemory<byte> substring, ulong radix)
    {
        var search = new LongSubstringSearch(substring, radix);
        var places = new List<Excerpt>();
        foreach (Excerpt[] excerpts in live)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (Excerpt excerpt in excerpts)
            {
                if (search.IndexIn(excerpt.Bytes.Span) is int index and >= 0)
                {
                    places.Add(excerpt.From(index));
                    break;
                }
            }
        }

        return places;
    }
}
