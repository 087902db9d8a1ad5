using System.Numerics;

namespace Lodestone.Fingerprints.Frequent;

/// <summary>
/// Counts without holding every substring. One pass counts the windows in each bucket of hashes. Further passes tally
/// the hashes in the fullest buckets, until no bucket is left that could hold a leader; where that would take many, a
/// <see cref="RepeatSieve"/> finds far smaller buckets instead. A last pass checks the leaders against the text.
/// A collision can only raise a count, so if the leaders' are true, nothing that was left out is better.
/// </summary>
internal sealed class FrequencySearch
{
    // Each pass of the sieve holds four bytes for each of its windows.
    private const int MostSievePasses = 2;

    private readonly ReadOnlyMemory<byte>[] _texts;
    private readonly SubstringUnit _unit;
    private readonly FrequencyPlan _plan;
    private readonly Workers _workers;
    private readonly WindowRoller _roller;
    private readonly Substring[] _pieces;
    private readonly WindowScanner.Buffers[] _buffers;

    private FrequencySearch(ReadOnlyMemory<byte>[] texts, int length, SubstringUnit unit, FrequencyPlan plan, Workers workers)
    {
        (_texts, _unit, _plan, _workers) = (texts, unit, plan, workers);
        _roller = new WindowRoller(plan.DrawBase(), length);
        _pieces = [.. CutIntoPieces(texts, length, plan.PieceLength)];
        _buffers = PerWorker(() => new WindowScanner.Buffers());
    }

    private long Windows => _pieces.Sum(piece => (long)piece.Length);

    public static FrequentSubstring[] Run(
        ReadOnlyMemory<byte>[] texts, int length, int top, SubstringUnit unit, FrequencyPlan plan, CancellationToken cancellationToken)
    {
        while (true)
        {
            var search = new FrequencySearch(texts, length, unit, plan, new Workers(plan.Workers, cancellationToken));
            HashCount[] leaders = search.FindLeaders(top);
            if (search.AreTrue(leaders))
            {
                return Array.ConvertAll(leaders, leader => new FrequentSubstring(leader.Substring.In(texts), leader.Count));
            }
        }
    }

    private static IEnumerable<Substring> CutIntoPieces(ReadOnlyMemory<byte>[] texts, int length, int pieceLength)
    {
        // Each piece hashes its first window afresh, so it must not be much shorter than one.
        long step = Math.Max(pieceLength, 2L * length);
        for (int text = 0; text < texts.Length; text++)
        {
            int starts = texts[text].Length - length + 1;
            for (long start = 0; start < starts; start += step)
            {
                yield return new Substring(text, (int)start, (int)Math.Min(step, starts - start));
            }
        }
    }

    private HashCount[] FindLeaders(int top)
    {
        var queue = new BucketQueue(CountBuckets(), Windows);
        var leaders = new Leaders(_texts, top);
        CountTable[][] tables = PerWorker(() => PerWorker(() => new CountTable()));

        // A small first round is enough to set a threshold that rules out most buckets.
        long fullBudget = Math.Max(_plan.RoundBudget, top);
        long budget = Math.Min(fullBudget, ((4L * top) + 512) * queue.MostPerBucket);
        for (int round = 0; queue.Take(leaders.Threshold, budget) is BucketSet buckets; round++, budget = fullBudget)
        {
            Challenge(leaders, top, buckets, tables);
            if (round == 0 && Sieve(queue, leaders, fullBudget) is BucketSet allTheRest)
            {
                Challenge(leaders, top, allTheRest, tables);
                break;
            }
        }

        return leaders.BestFirst();
    }

    /// <summary>Counts the substrings in some buckets, and offers them to the leaders.</summary>
    private void Challenge(Leaders leaders, int top, BucketSet buckets, CountTable[][] tables)
    {
        TallyBuckets(buckets, tables);
        Leaders[] challengers = PerWorker(() => new Leaders(_texts, top));
        _workers.Run(_workers.Count, (_, shard) => MergeShard(tables, shard, leaders, challengers[shard]));
        foreach (HashCount entry in challengers.SelectMany(shard => shard.Unordered))
        {
            leaders.Offer(entry);
        }
    }

    /// <summary>Small buckets, inside those that are left, that hold all that can still win. Null if sieving does not pay.</summary>
    private BucketSet? Sieve(BucketQueue queue, Leaders leaders, long budget)
    {
        (long windows, long different) = queue.Left(leaders.Threshold);
        if (different <= budget || leaders.Worst is not HashCount worst)
        {
            return null;
        }

        int passes = windows * MostSievePasses > Windows ? MostSievePasses : 1;
        var sieve = new RepeatSieve(_workers.Count, windows / passes, worst.Count, worst.Substring.In(_texts).Span);
        long most = Math.Max(budget, Windows / 16);
        var kept = new List<uint>();
        for (int pass = 0; pass < passes && kept.Count <= most; pass++)
        {
            BucketSet buckets = queue.Peek(leaders.Threshold, pass, passes);
            _workers.Run(_pieces.Length, (worker, piece) =>
            {
                Span<int> room = stackalloc int[WindowRoller.BlockLength];
                for (WindowScanner scanner = Scan(worker, piece); scanner.NextBlock();)
                {
                    sieve.Add(worker, scanner, buckets.Select(scanner.Hashes, room), _texts[_pieces[piece].Text].Span);
                }
            });
            kept.AddRange(sieve.Sift(_workers, most));
        }

        // About one window in 256 falls into such a bucket by chance.
        int bits = Math.Clamp(BitOperations.Log2((uint)kept.Count) + 9, _plan.BucketBits, 30);
        var small = new BucketSet(bits);
        kept.ForEach(hash => small.Add((int)(hash >> (32 - bits))));
        return kept.Count <= most ? small : null;
    }

    private int[] CountBuckets()
    {
        int[][] totals = PerWorker(() => new int[1 << _plan.BucketBits]);
        _workers.Run(_pieces.Length, (worker, piece) =>
        {
            (int[] own, int bits) = (totals[worker], _plan.BucketBits);
            for (WindowScanner scanner = Scan(worker, piece); scanner.NextBlock();)
            {
                ReadOnlySpan<ulong> hashes = scanner.Hashes;
                for (int index = 0; index < hashes.Length; index++)
                {
                    Prefetch.Slot(ref own[BucketSet.BucketOf(hashes[Math.Min(index + Prefetch.Distance, hashes.Length - 1)], bits)]);
                    own[BucketSet.BucketOf(hashes[index], bits)]++;
                }
            }
        });

        int[] sums = totals[0];
        foreach (int[] own in totals.Skip(1))
        {
            for (int bucket = 0; bucket < sums.Length; bucket++)
            {
                sums[bucket] += own[bucket];
            }
        }

        return sums;
    }

    /// <summary>Each worker counts into shards of its own, so that both this and the merging need no lock.</summary>
    private void TallyBuckets(BucketSet buckets, CountTable[][] tables) => _workers.Run(_pieces.Length, (worker, piece) =>
    {
        CountTable[] shards = tables[worker];
        Span<int> room = stackalloc int[WindowRoller.BlockLength];
        for (WindowScanner scanner = Scan(worker, piece); scanner.NextBlock();)
        {
            foreach (int index in buckets.Select(scanner.Hashes, room))
            {
                ulong hash = scanner.Hashes[index];
                ulong shard = ((ulong)(uint)WindowRoller.Spread(hash) * (uint)shards.Length) >> 32;
                shards[shard].Add(hash, scanner.WindowAt(index), 1);
            }
        }
    });

    private static void MergeShard(CountTable[][] tables, int shard, Leaders leaders, Leaders challengers)
    {
        CountTable merged = tables[0][shard];
        foreach (CountTable[] own in tables.Skip(1))
        {
            merged.Absorb(own[shard]);
        }

        foreach (ref readonly HashCount entry in merged.Slots)
        {
            if (leaders.Admits(entry))
            {
                challengers.Offer(entry);
            }
        }

        merged.Clear();
    }

    private bool AreTrue(HashCount[] leaders)
    {
        // A count of one window cannot hide a collision.
        HashCount[] repeated = Array.FindAll(leaders, leader => leader.Count > 1);
        if (repeated.Length == 0)
        {
            return true;
        }

        int bits = Math.Min(30, BitOperations.Log2((uint)repeated.Length) + 10);
        var buckets = new BucketSet(bits);
        var leaderOfHash = new Dictionary<ulong, int>(repeated.Length);
        foreach (HashCount leader in repeated)
        {
            buckets.Add(BucketSet.BucketOf(leader.Hash, bits));
            leaderOfHash.Add(leader.Hash, leaderOfHash.Count);
        }

        LeaderCheck[] checks = PerWorker(() => new LeaderCheck(_texts, repeated));
        bool collided = false;
        _workers.Run(_pieces.Length, (worker, piece) =>
        {
            Span<int> room = stackalloc int[WindowRoller.BlockLength];
            for (WindowScanner scanner = Scan(worker, piece); !collided && scanner.NextBlock();)
            {
                foreach (int index in buckets.Select(scanner.Hashes, room))
                {
                    bool isLeader = leaderOfHash.TryGetValue(scanner.Hashes[index], out int leader);
                    if (isLeader && !checks[worker].Matches(scanner.WindowAt(index), leader))
                    {
                        collided = true;
                    }
                }
            }
        });
        return !collided;
    }

    private WindowScanner Scan(int worker, int piece) => new(_texts, _pieces[piece], _unit, _roller, _buffers[worker]);

    private T[] PerWorker<T>(Func<T> create) => [.. Enumerable.Range(0, _workers.Count).Select(_ => create())];
}
