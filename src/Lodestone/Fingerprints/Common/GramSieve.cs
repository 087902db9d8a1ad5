using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints.Common;

/// <summary>
/// A Bloom filter of hashes, with six bits of one word for each. It takes a twelfth of a <see cref="GramTable"/>'s room, and
/// passes about one other hash in 250. Threads may add to it together.
/// </summary>
internal sealed class GramSieve(long expected)
{
    private const int HashesPerWord = 4;

    private readonly ulong[] _words = new ulong[Math.Min((expected / HashesPerWord) + 1, Array.MaxLength)];

    public void Add(ReadOnlySpan<ulong> hashes, int first, int stride)
    {
        for (int index = first; index < hashes.Length; index += stride)
        {
            Prefetch.Slot(ref WordOf(hashes[index]));
        }

        for (int index = first; index < hashes.Length; index += stride)
        {
            Interlocked.Or(ref WordOf(hashes[index]), BitsOf(hashes[index]));
        }
    }

    /// <summary>Marks the grams that pass, given their hashes and the number of the first.</summary>
    public void MarkPassing(ReadOnlySpan<ulong> hashes, int first, GramBatch batch)
    {
        foreach (ulong hash in hashes)
        {
            Prefetch.Slot(ref WordOf(hash));
        }

        for (int index = 0; index < hashes.Length; index++)
        {
            if ((BitsOf(hashes[index]) & ~WordOf(hashes[index])) == 0)
            {
                batch.Mark(first + index);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong BitsOf(ulong hash)
    {
        ulong mixed = hash * 0xC2B2_AE3D_27D4_EB4F;
        ulong three = (1UL << (int)(mixed >> 58)) | (1UL << (int)(mixed >> 52)) | (1UL << (int)(mixed >> 46));
        return three | (1UL << (int)(mixed >> 40)) | (1UL << (int)(mixed >> 34)) | (1UL << (int)(mixed >> 28));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong WordOf(ulong hash) => ref _words[WindowRoller.SlotOf(hash, _words.Length)];
}
