using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints.Duplicates;

/// <summary>
/// Finds the <paramref name="top"/> pairs of sources that share most, without a look at pairs that cannot be among them. After
/// <paramref name="mostSteps"/>, it seeks the partners of the remaining sources only among a few holders of each chunk.
/// </summary>
internal sealed class SharingRanking(HolderTree tree, int top, long mostSteps)
{
    private const int SampledHolders = 8;
    private const int SampledPartners = 4;

    private readonly PriorityQueue<SharingPair, (long, int, int)> _worstFirst = new();

    // What the source in hand shares with each earlier one, and those for which that is not 0.
    private readonly long[] _shared = new long[tree.SourceCount];
    private readonly List<int> _partners = [];
    private long _steps;

    public RankedPairs Find(CancellationToken cancellationToken)
    {
        // No pair shares more than its second source shares with all earlier ones, which rules out most sources unseen.
        long[] bounds = [.. Enumerable.Range(0, tree.SourceCount).Select(source => tree.SharedSetsOf(source).Sum(set => set.Bytes))];
        bool isExact = true;
        foreach (int second in Enumerable.Range(0, tree.SourceCount).OrderByDescending(source => bounds[source]))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (IsTooLittle(bounds[second], second))
            {
                break;
            }

            isExact = _steps <= mostSteps;
            if (isExact)
            {
                SumShares(second);
            }
            else
            {
                SumLikelyShares(second);
            }

            foreach (int first in _partners)
            {
                Offer(new SharingPair(first, second, _shared[first]));
                _shared[first] = 0;
            }

            _partners.Clear();
        }

        return new([.. _worstFirst.UnorderedItems.Select(item => item.Element).OrderByDescending(Rank)], isExact);
    }

    private static (long, int, int) Rank(SharingPair pair) => (pair.SharedBytes, -pair.B, -pair.A);

    private bool IsTooLittle(long bytes, int second) =>
        _worstFirst.Count == top && (top == 0 || Rank(new(0, second, bytes)).CompareTo(Rank(_worstFirst.Peek())) < 0);

    private void Offer(SharingPair pair)
    {
        if (_worstFirst.Count < top)
        {
            _worstFirst.Enqueue(pair, Rank(pair));
        }
        else
        {
            _worstFirst.EnqueueDequeue(pair, Rank(pair));
        }
    }

    /// <summary>
    /// The most widely held chunks are set aside for as long as they are too little for a top pair. A partner must then
    /// hold one of the others, so a header that every file has does not make every file a partner.
    /// </summary>
    private void SumShares(int second)
    {
        Holders[] sets = [.. tree.SharedSetsOf(second).OrderByDescending(set => set.Count)];
        int aside = 0;
        for (long bytes = 0; aside < sets.Length && IsTooLittle(bytes + sets[aside].Bytes, second); aside++)
        {
            bytes += sets[aside].Bytes;
        }

        CreditHolders(sets[aside..], addsPartners: true);
        ILookup<bool, Holders> byPartnersAreFew = sets[..aside]
            .ToLookup(set => (long)_partners.Count * 2 * BitOperations.Log2((uint)set.Count) < set.Count);
        CreditHolders([.. byPartnersAreFew[false]], addsPartners: false);
        foreach (Holders set in byPartnersAreFew[true])
        {
            CreditPartners(set);
        }
    }

    /// <summary>The true shares of those few that have most among each chunk's latest holders. A rare chunk has no others.</summary>
    private void SumLikelyShares(int second)
    {
        Holders[] sets = [.. tree.SharedSetsOf(second)];
        int[] unseen = CreditHolders(sets, addsPartners: true, SampledHolders);
        foreach ((int rank, int partner) in _partners.OrderByDescending(partner => _shared[partner]).Index())
        {
            _shared[partner] = rank < SampledPartners ? ShareIfEnough(partner) : 0;
        }

        _partners.RemoveAll(partner => _shared[partner] == 0);

        long ShareIfEnough(int partner)
        {
            // Only a set whose sample stopped short of the partner is in doubt.
            int[] doubtful = [.. Enumerable.Range(0, sets.Length).Where(set => tree[unseen[set]].Source >= partner)];
            return IsTooLittle(_shared[partner] + doubtful.Sum(set => sets[set].Bytes), second)
                ? 0
                : _shared[partner] + doubtful.Where(set => tree.Holds(unseen[set], partner)).Sum(set => sets[set].Bytes);
        }
    }

    /// <summary>
    /// A step for each holder, from the latest. The sets take turns, so that their cache misses overlap. Returns, for each,
    /// the set of the holders that it did not come to.
    /// </summary>
    private int[] CreditHolders(Holders[] sets, bool addsPartners, int most = int.MaxValue)
    {
        int[] earlier = Array.ConvertAll(sets, set => set.Parent);
        int[] unfinished = [.. Enumerable.Range(0, sets.Length)];
        for (int count = sets.Length; count > 0 && most-- > 0;)
        {
            _steps += count;
            int kept = 0;
            foreach (int set in unfinished.AsSpan(0, count))
            {
                ref Holders holders = ref tree[earlier[set]];
                earlier[set] = holders.Parent;
                Prefetch.Slot(ref tree[holders.Parent]);
                Credit(holders.Source, sets[set].Bytes, addsPartners);
                unfinished[kept] = set;
                kept += holders.Parent == 0 ? 0 : 1;
            }

            count = kept;
        }

        return earlier;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Credit(int source, long bytes, bool addsPartner)
    {
        if (_shared[source] == 0 && addsPartner)
        {
            _partners.Add(source);
        }

        _shared[source] += _shared[source] != 0 || addsPartner ? bytes : 0;
    }

    /// <summary>A search among the holders for each partner.</summary>
    private void CreditPartners(Holders set)
    {
        _steps += (long)_partners.Count * BitOperations.Log2((uint)set.Count);
        foreach (int partner in _partners)
        {
            _shared[partner] += tree.Holds(set.Parent, partner) ? set.Bytes : 0;
        }
    }
}
