using System.Runtime.CompilerServices;
using Lodestone.Fingerprints.Chunks;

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
        data = data[..Math.Min(data.Length, MaxSize)];
        return FirstCut(data, 0) is int cut and >= 0 ? cut : data.Length;
    }

    /// <summary>Cuts the rest of a stream, lazily, in memory that depends only on <see cref="MaxSize"/>.</summary>
    /// <param name="stream">The stream, which is left open. The cuts do not depend on how much each read gives.</param>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    public IEnumerable<ContentChunk> EnumerateChunks(Stream stream) => Enumerate(Readable(stream));

    /// <summary><see cref="EnumerateChunks"/> with asynchronous reads only, as a request body needs.</summary>
    /// <param name="stream">The stream, which is left open. The cuts do not depend on how much each read gives.</param>
    /// <param name="cancellationToken">Stops the enumeration.</param>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    public IAsyncEnumerable<ContentChunk> EnumerateChunksAsync(Stream stream, CancellationToken cancellationToken = default) =>
        EnumerateAsync(Readable(stream), cancellationToken);

    /// <summary>The first cut that the content calls for, from a place on, in the beginning of a chunk; or -1.</summary>
    internal int FirstCut(ReadOnlySpan<byte> data, int from)
    {
        if ((data.Length & ~1) <= MinSize)
        {
            return -1;
        }

        // The published loop takes two bytes at a step, and so never tests a last odd one.
        ReadOnlySpan<byte> hashed = data[MinSize..(data.Length & ~1)];
        int middle = Math.Min(AverageSize - MinSize, hashed.Length);
        int laneLength = Math.Clamp(AverageSize / 64 * 4, 64, 8192);
        from = Math.Max(0, from - MinSize);
        int cut = GearScan.Find(hashed[..middle], from, _strictMask, laneLength);
        cut = cut >= 0 ? cut : GearScan.Find(hashed, Math.Max(from, middle), _looseMask, laneLength);
        return cut < 0 ? -1 : MinSize + cut;
    }

    private static Stream Readable(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return stream.CanRead ? stream : throw new ArgumentException("The stream is closed or cannot be read.", nameof(stream));
    }

    private IEnumerable<ContentChunk> Enumerate(Stream stream)
    {
        using var buffer = new ChunkBuffer(this);
        while (!buffer.HasEnded)
        {
            buffer.Advance(stream.Read(buffer.MakeRoom().Span));
            while (buffer.Cut() is ContentChunk chunk)
            {
                yield return chunk;
            }
        }
    }

    private async IAsyncEnumerable<ContentChunk> EnumerateAsync(Stream stream, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var buffer = new ChunkBuffer(this);
        while (!buffer.HasEnded)
        {
            cancellationToken.ThrowIfCancellationRequested();
            buffer.Advance(await stream.ReadAsync(buffer.MakeRoom(), cancellationToken).ConfigureAwait(false));
            while (buffer.Cut() is ContentChunk chunk)
            {
                yield return chunk;
                cancellationToken.ThrowIfCancellationRequested();
            }
        }
    }
}
