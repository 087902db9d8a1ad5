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
        for (int i = 0; i < hashes.Length; i++)
        {
            // Without a branch, which would be unpredictable.
            int bucket = BucketOf(hashes[i], width);
            room[count] = i;
            count += (int)(bits[bucket >> 6] >> bucket) & 1;
        }

        return room[..count];
    }
}
