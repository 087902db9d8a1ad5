using System.Buffers;
using System.Numerics;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Frequent.Kmers;

/// <summary>
/// Shares k-mers out among many tables by their hash. A thread gathers a batch for each table and locks the table only
/// to hand a batch over, so threads seldom meet, and growing one table at a time takes little spare memory.
/// </summary>
internal sealed class KmerCounter<TKmer> : KmerCounter
    where TKmer : unmanaged, IPackedKmer<TKmer>
{
    private const int BatchedInAll = 1 << 15;
    private const byte NoBase = 4;

    // Enough tables that threads seldom want the same one, and no more, so that they soon fill huge pages.
    private readonly int _choiceBits = Math.Min(BitOperations.Log2((uint)Environment.ProcessorCount) + 4, 9);
    private readonly int _batchLength;
    private readonly int _length;
    private readonly bool _canonical;
    private readonly byte[] _codes = new byte[256];

    // Random, so that no file can be made to collide. The result does not depend on it.
    private readonly ulong _seed = (ulong)Random.Shared.NextInt64();
    private readonly KmerTable<TKmer>[] _tables;

    public KmerCounter(int length, bool canonical)
    {
        (_length, _canonical) = (length, canonical);
        for (int letter = 0; letter < _codes.Length; letter++)
        {
            _codes[letter] = "ACGTacgt"u8.IndexOf((byte)letter) is >= 0 and int index ? (byte)(index & 3) : NoBase;
        }

        _tables = [.. Enumerable.Range(0, 1 << _choiceBits).Select(_ => new KmerTable<TKmer>(_seed, _choiceBits))];

        // Not a power of two, which would put the ends of all batches in the same few cache sets.
        _batchLength = (BatchedInAll / _tables.Length) - 8;
    }

    public override void Add(ReadOnlySpan<byte> before, ReadOnlySpan<byte> bases)
    {
        TKmer[] batches = ArrayPool<TKmer>.Shared.Rent(BatchedInAll);
        Span<int> filled = stackalloc int[_tables.Length];
        filled.Clear();
        KmerWindow window = default;
        Gather(before, ref window, batches, filled);
        Gather(bases, ref window, batches, filled);
        for (int table = 0; table < _tables.Length; table++)
        {
            HandOver(table, batches, filled);
        }

        ArrayPool<TKmer>.Shared.Return(batches);
    }

    public override IEnumerable<FrequentSubstring> Top(int wanted)
    {
        var top = new TopKmers<TKmer>(wanted);
        Array.ForEach(_tables, table => table.OfferAll(top));
        return top.BestFirst().Select(row => new FrequentSubstring(Spell(row.Kmer), row.Count));
    }

    public override void Dispose() => Array.ForEach(_tables, table => table.Dispose());

    private void Gather(ReadOnlySpan<byte> bases, ref KmerWindow window, TKmer[] batches, Span<int> filled)
    {
        (TKmer forward, TKmer reverse, int run) = window;
        (byte[] codes, int length, bool canonical, ulong seed) = (_codes, _length, _canonical, _seed);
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

        window = new KmerWindow(forward, reverse, run);
    }

    private void HandOver(int table, TKmer[] batches, Span<int> filled)
    {
        if (filled[table] > 0)
        {
            lock (_tables[table])
            {
                _tables[table].Add(batches.AsSpan(table * _batchLength, filled[table]));
            }

            filled[table] = 0;
        }
    }

    private byte[] Spell(TKmer kmer)
    {
        byte[] text = new byte[_length];
        for (int index = 0; index < text.Length; index++)
        {
            text[^(index + 1)] = "ACGT"u8[(int)kmer.CodeFromEnd(index)];
        }

        return text;
    }

    /// <summary>The last k bases on both strands, and how many bases there have been since the last break.</summary>
    private readonly record struct KmerWindow(TKmer Forward, TKmer Reverse, int Run);
}
