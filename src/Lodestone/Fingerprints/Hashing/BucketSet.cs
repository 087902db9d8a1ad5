using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone.Fingerprints;

/// <summary>Some of the buckets into which hashes fall.</summary>
internal sealed class BucketSet(int bucketBits)
{
    private readonly ulong[] _bits = new ulong[((1 << bucketBits) + 63) / 64];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BucketOf(ulong hash, int bucketBits) => (int)(WindowRoller.Spread(hash) >> (64 - bucketBits));

    public void Add(int bucket) => _bits[bucket >> 6] |= 1UL << bucket;

    /// <summary>The indexes of the hashes that fall into these buckets, written to <paramref name="room"/>.</summary>
    public Span<int> Select(scoped ReadOnlySpan<ulong> hashes, Span<int> room)
    {
        (ulong[] bits, int width) = (_bits, bucketBits);
        int count = 0;
        for (int first = 0; first < hashes.Length; first += 64)
        {
            // Gathered in a word first: no look-up then waits for a branch, or for a store whose address depends on an earlier one.
            ReadOnlySpan<ulong> group = hashes.Slice(first, Math.Min(64, hashes.Length - first));
            ulong chosen = 0;
            for (int i = group.Length - 1; i >= 0; i--)
            {
                int bucket = BucketOf(group[i], width);
                chosen = (chosen << 1) | ((bits[bucket >> 6] >> bucket) & 1);
            }

            for (; chosen != 0; chosen &= chosen - 1)
            {
                room[count++] = first + BitOperations.TrailingZeroCount(chosen);
            }
        }

        return room[..count];
    }
}
