using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Lodestone.Fingerprints;

/// <summary>A piece of a stream.</summary>
/// <param name="Offset">The number of bytes before it.</param>
/// <param name="Data">Its bytes. They are valid only until the enumeration moves on or ends.</param>
public readonly record struct ContentChunk(long Offset, ReadOnlyMemory<byte> Data);

/// <summary>
/// Cuts data where its content says, so that an insertion changes only the chunks around it: FastCDC 2020 at
/// normalisation level 1. Immutable and thread-safe.
/// </summary>
public sealed class ContentChunker
{
    /// <summary>The lowest <see cref="MinSize"/>.</summary>
    public static int SmallestMinSize => 64;

    /// <summary>The lowest <see cref="AverageSize"/>.</summary>
    public static int SmallestAverageSize => 256;

    /// <summary>The highest <see cref="AverageSize"/>.</summary>
    public static int LargestAverageSize => 8 << 20;

    /// <summary>The highest <see cref="MaxSize"/>.</summary>
    public static int LargestMaxSize => 64 << 20;

    private const int ReadLength = 1 << 17;

    private readonly ulong _strictMask;
    private readonly ulong _looseMask;

    /// <summary>Sets the sizes of chunks, in bytes. A quarter of the average and four times it are usual bounds.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The sizes are out of order, or one is beyond its limit.</exception>
    public ContentChunker(int minSize, int averageSize, int maxSize)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(averageSize, SmallestAverageSize);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(averageSize, LargestAverageSize);
        ArgumentOutOfRangeException.ThrowIfLessThan(minSize, SmallestMinSize);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minSize, averageSize);
        ArgumentOutOfRangeException.ThrowIfLessThan(maxSize, averageSize);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(maxSize, LargestMaxSize);
        (MinSize, AverageSize, MaxSize) = (minSize, averageSize, maxSize);
        int bits = (int)Math.Round(Math.Log2(averageSize));
        (_strictMask, _looseMask) = (FastCdcTables.Mask(bits + 1), FastCdcTables.Mask(bits - 1));
    }

    /// <summary>No chunk but the last is shorter.</summary>
    public int MinSize { get; }

    /// <summary>The size aimed at: a cut is less likely before it, and more likely after it.</summary>
    public int AverageSize { get; }

    /// <summary>No chunk is longer.</summary>
    public int MaxSize { get; }

    /// <summary>The length of the chunk with which the data starts.</summary>
    /// <param name="data">At least <see cref="MaxSize"/> bytes, or else all that remain.</param>
    public int FindCut(ReadOnlySpan<byte> data)
    {
        int length = Math.Min(data.Length, MaxSize);

        // The published loop takes two bytes at a step, and so never tests a last odd one.
        data = data[..(length & ~1)];
        ulong hash = 0;
        int middle = Math.Min(AverageSize, data.Length);
        int cut = Scan(data[..middle], MinSize, _strictMask, ref hash);
        if (cut < 0)
        {
            cut = Scan(data, middle, _looseMask, ref hash);
        }

        return cut < 0 ? length : cut;
    }

    /// <summary>Cuts the rest of a stream, lazily, in memory that depends only on <see cref="MaxSize"/>.</summary>
    /// <param name="stream">The stream, which is left open. The cuts do not depend on how much each read gives.</param>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    public IEnumerable<ContentChunk> EnumerateChunks(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return stream.CanRead ? Enumerate(stream) : throw new ArgumentException("The stream is closed or cannot be read.", nameof(stream));
    }

    private IEnumerable<ContentChunk> Enumerate(Stream stream)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(Math.Max(2 * MaxSize, MaxSize + ReadLength));
        try
        {
            (long offset, int start, int end, bool ended) = (0, 0, 0, false);
            while (true)
            {
                if (end - start < MaxSize && !ended)
                {
                    if (buffer.Length - start < MaxSize)
                    {
                        buffer.AsSpan(start..end).CopyTo(buffer);
                        (start, end) = (0, end - start);
                    }

                    end += stream.ReadAtLeast(buffer.AsSpan(end), MaxSize - (end - start), throwOnEndOfStream: false);
                    ended = end - start < MaxSize;
                }

                if (start == end)
                {
                    yield break;
                }

                int length = FindCut(buffer.AsSpan(start..end));
                yield return new ContentChunk(offset, buffer.AsMemory(start, length));
                offset += length;
                start += length;
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>The first place from <paramref name="start"/> on at which the gear hash has none of the mask's bits, or -1.</summary>
    private static int Scan(ReadOnlySpan<byte> data, int start, ulong mask, ref ulong state)
    {
        ref byte bytes = ref MemoryMarshal.GetReference(data);
        ref ulong gear = ref MemoryMarshal.GetReference(FastCdcTables.Gear);
        ulong hash = state;
        nint at = start;

        // Each pair of bytes is summed before it meets the hash, which halves the chain of dependent steps.
        for (; at + 4 <= data.Length; at += 4)
        {
            ulong a = Unsafe.Add(ref gear, Unsafe.Add(ref bytes, at));
            ulong ab = (a * 2) + Unsafe.Add(ref gear, Unsafe.Add(ref bytes, at + 1));
            ulong c = Unsafe.Add(ref gear, Unsafe.Add(ref bytes, at + 2));
            ulong cd = (c * 2) + Unsafe.Add(ref gear, Unsafe.Add(ref bytes, at + 3));
            ulong second = (hash * 4) + ab;
            ulong fourth = (second * 4) + cd;
            if ((((hash * 2) + a) & mask) == 0 || (second & mask) == 0 || (((second * 2) + c) & mask) == 0 || (fourth & mask) == 0)
            {
                break;
            }

            hash = fourth;
        }

        for (; at < data.Length; at++)
        {
            hash = (hash * 2) + FastCdcTables.Gear[data[(int)at]];
            if ((hash & mask) == 0)
            {
                return (int)at;
            }
        }

        state = hash;
        return -1;
    }
}
