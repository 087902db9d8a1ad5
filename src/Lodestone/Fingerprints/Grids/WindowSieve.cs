using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints.Grids;

/// <summary>
/// Tells, in two bytes for each window, nearly all the hashes that were added only once. It is two Bloom filters that share
/// their words: the low half of a word has three bits of each hash that was added, and the high half of each that was added again.
/// </summary>
internal sealed class WindowSieve(int windows)
{
    private const int WindowsPerWord = 4;

    private readonly ulong[] _words = new ulong[(windows / WindowsPerWord) + 1];

    /// <summary>About how many different hashes <see cref="MayRepeat"/>.</summary>
    public int Repeats { get; private set; }

    public void Clear()
    {
        Array.Clear(_words);
        Repeats = 0;
    }

    /// <summary>Adds the hashes at these indexes.</summary>
    public void Add(ReadOnlySpan<ulong> hashes, ReadOnlySpan<int> indexes)
    {
        for (int i = 0; i < indexes.Length; i++)
        {
            Prefetch.Slot(ref WordOf(hashes[indexes[Math.Min(i + Prefetch.Distance, indexes.Length - 1)]]));
            ulong hash = hashes[indexes[i]];
            ref ulong word = ref WordOf(hash);
            ulong bits = BitsOf(hash);
            if ((word & bits) != bits)
            {
                word |= bits;
            }
            else if (((word >> 32) & bits) != bits)
            {
                word |= bits << 32;
                Repeats++;
            }
        }
    }

    /// <summary>Keeps, in place, the indexes of the hashes that may have been added more than once.</summary>
    public Span<int> KeepRepeats(scoped ReadOnlySpan<ulong> hashes, Span<int> indexes)
    {
        int count = 0;
        for (int i = 0; i < indexes.Length; i++)
        {
            Prefetch.Slot(ref WordOf(hashes[indexes[Math.Min(i + Prefetch.Distance, indexes.Length - 1)]]));
            if (MayRepeat(hashes[indexes[i]]))
            {
                indexes[count++] = indexes[i];
            }
        }

        return indexes[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong BitsOf(ulong hash) => (1u << (int)hash) | (1u << (int)(hash >> 5)) | (1u << (int)(hash >> 10));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayRepeat(ulong hash) => (~(WordOf(hash) >> 32) & BitsOf(hash)) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong WordOf(ulong hash) => ref _words[WindowRoller.SlotOf(hash, _words.Length)];
}
