using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints.Frequent;

/// <summary>
/// For text in which nothing is frequent, so that no bucket can be ruled out by its total. It keeps four bytes of each window's hash,
/// sorted into bins that are counted in the cache. Equal windows have equal marks, so a mark's count is an upper bound, and a tight one.
/// Most windows then tie with the worst leader, so one bit of the mark says whether the window sorts early enough to win a tie.
/// </summary>
internal sealed class RepeatSieve
{
    private const int WindowsInBin = 16 << 10;
    private const int MostBinBits = 12;
    private const int ChunkLength = 256;
    private const int ChunksInSlab = 256;
    private const int MostBytesCompared = 64;

    private readonly int _binBits;
    private readonly int _worstCount;
    private readonly byte[] _worstStart;
    private readonly Bins[] _bins;

    /// <param name="workers">How many threads take part.</param>
    /// <param name="windows">About how many windows are added between two sifts.</param>
    /// <param name="worstCount">The count of the worst leader.</param>
    /// <param name="worstText">Its text.</param>
    public RepeatSieve(int workers, long windows, int worstCount, ReadOnlySpan<byte> worstText)
    {
        _binBits = Math.Clamp(BitOperations.Log2((ulong)(windows / WindowsInBin)), 1, MostBinBits);
        (_worstCount, _worstStart) = (worstCount, worstText[..Math.Min(worstText.Length, MostBytesCompared)].ToArray());
        _bins = [.. Enumerable.Range(0, workers).Select(_ => new Bins(1 << _binBits))];
    }

    /// <summary>Adds some of the windows of a scanner's block, which lie in <paramref name="text"/>.</summary>
    public void Add(int worker, in WindowScanner scanner, ReadOnlySpan<int> indexes, ReadOnlySpan<byte> text)
    {
        (Bins bins, int binBits, byte first) = (_bins[worker], _binBits, _worstStart[0]);
        ReadOnlySpan<ulong> hashes = scanner.Hashes;
        foreach (int index in indexes)
        {
            Substring window = scanner.WindowAt(index);
            bool winsTie = text[window.Start] <= first
                && text.Slice(window.Start, Math.Min(window.Length, _worstStart.Length)).SequenceCompareTo(_worstStart) <= 0;
            ulong spread = WindowRoller.Spread(hashes[index]);
            bins.Add((int)(spread >> (64 - binBits)), ((uint)(spread >> (32 - binBits)) & ~1u) | (winsTie ? 1u : 0));
        }
    }

    /// <summary>Gives the top 32 bits of each spread hash that could displace the worst leader, and forgets all windows.</summary>
    /// <param name="workers">The threads.</param>
    /// <param name="most">Once there are more than this, the rest may be left out.</param>
    public IEnumerable<uint> Sift(Workers workers, long most)
    {
        List<uint>[] kept = Array.ConvertAll(_bins, _ => new List<uint>());
        ulong[][] tables = Array.ConvertAll(_bins, _ => Array.Empty<ulong>());
        workers.Run(1 << _binBits, (worker, bin) =>
        {
            if (kept[worker].Count <= most)
            {
                SiftBin(bin, ref tables[worker], kept[worker]);
            }
        });
        Array.ForEach(_bins, bins => bins.Clear());
        return kept.SelectMany(own => own);
    }

    private void SiftBin(int bin, ref ulong[] room, List<uint> kept)
    {
        // A slot holds a mark in its high half and a count in its low half.
        int bits = BitOperations.Log2((uint)_bins.Sum(bins => bins.CountOf(bin)) | 1) + 2;
        room = room.Length >= 1 << bits ? room : new ulong[1 << bits];
        Span<ulong> slots = room.AsSpan(0, 1 << bits);
        slots.Clear();
        uint worstCount = (uint)_worstCount;
        foreach (ArraySegment<uint> chunk in _bins.SelectMany(bins => bins.ChunksOf(bin)))
        {
            foreach (uint mark in chunk.AsSpan())
            {
                int index = (int)(mark >> 1) & (slots.Length - 1);
                while ((slots[index] != 0) & (slots[index] >> 32 != mark))
                {
                    index = (index + 1) & (slots.Length - 1);
                }

                uint count = (uint)slots[index] + 1;
                slots[index] = ((ulong)mark << 32) | count;
                if (count + (mark & 1) == worstCount + 1)
                {
                    kept.Add(((uint)bin << (32 - _binBits)) | (mark >> _binBits));
                }
            }
        }
    }

    /// <summary>One worker's marks. A bin is a list of chunks, which are cut from slabs, so that no bin is ever copied to grow.</summary>
    private sealed class Bins(int count)
    {
        private readonly List<uint[]> _slabs = [];
        private readonly List<int>[] _chunks = [.. Enumerable.Range(0, count).Select(_ => new List<int>())];

        // Where each bin's next mark goes. At a multiple of the chunk's length, it needs a new chunk.
        private readonly (uint[] Slab, int Index)[] _ends = new (uint[], int)[count];
        private int _chunksUsed;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int bin, uint mark)
        {
            ref (uint[] Slab, int Index) end = ref _ends[bin];
            if ((end.Index & (ChunkLength - 1)) == 0)
            {
                end = NewChunk(bin);
            }

            end.Slab[end.Index++] = mark;
        }

        public int CountOf(int bin) => (_chunks[bin].Count * ChunkLength) - RoomIn(bin);

        public IEnumerable<ArraySegment<uint>> ChunksOf(int bin) => _chunks[bin].Select(chunk => new ArraySegment<uint>(
            _slabs[chunk / ChunksInSlab], chunk % ChunksInSlab * ChunkLength, ChunkLength - (chunk == _chunks[bin][^1] ? RoomIn(bin) : 0)));

        public void Clear()
        {
            Array.ForEach(_chunks, chunks => chunks.Clear());
            Array.Clear(_ends);
            _chunksUsed = 0;
        }

        private int RoomIn(int bin) => -_ends[bin].Index & (ChunkLength - 1);

        private (uint[] Slab, int Index) NewChunk(int bin)
        {
            int chunk = _chunksUsed++;
            if (chunk / ChunksInSlab == _slabs.Count)
            {
                _slabs.Add(GC.AllocateUninitializedArray<uint>(ChunksInSlab * ChunkLength));
            }

            _chunks[bin].Add(chunk);
            return (_slabs[chunk / ChunksInSlab], chunk % ChunksInSlab * ChunkLength);
        }
    }
}
