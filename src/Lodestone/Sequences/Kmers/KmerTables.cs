using System.Buffers;
using System.Numerics;
using Lodestone.Fingerprints;

namespace Lodestone.Sequences.Kmers;

/// <summary>
/// Shares k-mers out among many tables by their hash. A thread gathers a batch for each table and locks the table only
/// to hand a batch over, so threads seldom meet, and growing one table at a time takes little spare memory.
/// </summary>
internal sealed class KmerTables<TKmer> : IKmerTables
    where TKmer : unmanaged, IPackedKmer<TKmer>
{
    private const int BatchedInAll = 1 << 15;
    private const byte NoBase = 4;
    private const int LowCounts = 1 << 12;

    // Processes that count the parts of one input must agree on which k-mer belongs to which.
    private const ulong SeedOfParts = 0x243F_6A88_85A3_08D3;

    // Enough tables that threads seldom want the same one, and no more, so that they soon fill huge pages.
    private readonly int _choiceBits = Math.Min(BitOperations.Log2((uint)Environment.ProcessorCount) + 4, 9);
    private readonly int _batchLength;
    private readonly int _length;
    private readonly KmerOptions _options;
    private readonly byte[] _codes = new byte[256];

    // Random, so that no file can be made to collide. The result does not depend on it.
    private readonly ulong _seed = (ulong)Random.Shared.NextInt64();
    private readonly KmerTable<TKmer>[] _tables;

    public KmerTables(int length, KmerOptions options)
    {
        (_length, _options) = (length, options);
        for (int letter = 0; letter < _codes.Length; letter++)
        {
            _codes[letter] = "ACGTacgt"u8.IndexOf((byte)letter) is >= 0 and int index ? (byte)(index & 3) : NoBase;
        }

        var budget = new MemoryBudget(options.MaxMemory);
        _tables = [.. Enumerable.Range(0, 1 << _choiceBits).Select(_ => new KmerTable<TKmer>(_seed, _choiceBits, budget))];

        // Not a power of two, which would put the ends of all batches in the same few cache sets.
        _batchLength = (BatchedInAll / _tables.Length) - 8;
    }

    public void Add(ReadOnlySpan<byte> sequence)
    {
        TKmer[] batches = ArrayPool<TKmer>.Shared.Rent(BatchedInAll);
        Span<int> filled = stackalloc int[_tables.Length];
        filled.Clear();
        Gather(sequence, batches, filled);
        for (int table = 0; table < _tables.Length; table++)
        {
            HandOver(table, batches, filled);
        }

        ArrayPool<TKmer>.Shared.Return(batches);
    }

    public FrequentSubstring[] Top(int wanted)
    {
        var top = new TopKmers<TKmer>(wanted);
        WithEachTable(table => table.OfferAll(top));
        return [.. top.BestFirst().Select(row => Spell(row, buffer: null))];
    }

    public IEnumerable<FrequentSubstring> EnumerateCounts(long minCount, byte[]? buffer)
    {
        var runs = new SortedRun<TKmer>[_tables.Length];
        new Workers(Environment.ProcessorCount, default).Run(runs.Length, (_, table) => runs[table] = new(_tables[table], minCount));
        for (var merge = new RunMerge<TKmer>(runs); merge.TryTake(out CountedKmer<TKmer> row);)
        {
            yield return Spell(row, buffer);
        }
    }

    public (long Count, long Kmers)[] Histogram()
    {
        long[] low = new long[LowCounts];
        var high = new Dictionary<long, long>();
        WithEachTable(table => table.AddToHistogram(low, high));
        return
        [
            .. low.Select((kmers, count) => (Count: (long)count, Kmers: kmers)).Where(row => row is { Count: > 0, Kmers: > 0 }),
            .. high.OrderBy(row => row.Key).Select(row => (row.Key, row.Value)),
        ];
    }

    public void Dispose() => WithEachTable(table => table.Dispose());

    private void WithEachTable(Action<KmerTable<TKmer>> use)
    {
        foreach (KmerTable<TKmer> table in _tables)
        {
            lock (table)
            {
                use(table);
            }
        }
    }

    private void Gather(ReadOnlySpan<byte> bases, TKmer[] batches, Span<int> filled)
    {
        // The last k bases on both strands, and how many bases there have been since the last break.
        (TKmer forward, TKmer reverse, int run) = (default(TKmer), default(TKmer), 0);
        (byte[] codes, int length, bool canonical, ulong seed) = (_codes, _length, _options.Canonical, _seed);
        int topBits = 2 * (((length - 1) % 32) + 1);
        foreach (byte letter in bases)
        {
            uint code = codes[letter];
            if (code == NoBase)
            {
                run = 0;
                continue;
            }

            forward = forward.Append(code, topBits);
            reverse = reverse.Prepend(3 - code, topBits);
            if (++run >= length)
            {
                TKmer kmer = canonical ? TKmer.First(forward, reverse) : forward;
                int table = (int)(kmer.Hash(seed) >> (64 - _choiceBits));
                batches[(table * _batchLength) + filled[table]] = kmer;
                if (++filled[table] == _batchLength)
                {
                    HandOver(table, batches, filled);
                }
            }
        }
    }

    private void HandOver(int table, TKmer[] batches, Span<int> filled)
    {
        Span<TKmer> batch = batches.AsSpan(table * _batchLength, filled[table]);
        filled[table] = 0;
        batch = _options.PartCount > 1 ? KeepOwnPart(batch) : batch;
        if (!batch.IsEmpty)
        {
            lock (_tables[table])
            {
                _tables[table].Add(batch);
            }
        }
    }

    private Span<TKmer> KeepOwnPart(Span<TKmer> kmers)
    {
        (ulong part, ulong parts, int kept) = ((ulong)_options.Part, (ulong)_options.PartCount, 0);
        foreach (TKmer kmer in kmers)
        {
            // A k-mer of another part is written over by the next, since a branch on that could not be predicted.
            kmers[kept] = kmer;
            kept += Math.BigMul(kmer.Hash(SeedOfParts), parts, out _) == part ? 1 : 0;
        }

        return kmers[..kept];
    }

    private FrequentSubstring Spell(CountedKmer<TKmer> row, byte[]? buffer)
    {
        Memory<byte> text = (buffer ?? new byte[_length]).AsMemory(0, _length);
        row.Kmer.Spell(text.Span);
        return new FrequentSubstring(text, row.Count);
    }
}
