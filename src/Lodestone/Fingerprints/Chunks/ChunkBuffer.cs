using System.Buffers;

namespace Lodestone.Fingerprints.Chunks;

/// <summary>The part of a stream that has been read but not yet cut. Each piece is scanned as it comes, while it is in the cache.</summary>
internal sealed class ChunkBuffer(ContentChunker chunker) : IDisposable
{
    private const int ReadLength = 1 << 17;

    private readonly byte[] _bytes = ArrayPool<byte>.Shared.Rent(chunker.MaxSize + ReadLength);
    private long _offset;
    private int _start;
    private int _end;

    // So many bytes of the chunk in hand hold no cut.
    private int _scanned;

    public bool HasEnded { get; private set; }

    /// <summary>Where to read to. It takes the place of the chunks that have been given out.</summary>
    public Memory<byte> MakeRoom()
    {
        _bytes.AsSpan(_start, _start > 0 ? _end - _start : 0).CopyTo(_bytes);
        (_start, _end) = (0, _end - _start);
        return _bytes.AsMemory(_end, ReadLength);
    }

    /// <summary>Takes in what was read; nothing is the end.</summary>
    public void Advance(int count) => (_end, HasEnded) = (_end + count, count == 0);

    /// <summary>The next chunk, or null if that takes more data or there is none.</summary>
    public ContentChunk? Cut()
    {
        ReadOnlySpan<byte> data = _bytes.AsSpan(_start, Math.Min(_end - _start, chunker.MaxSize));
        int length = chunker.FirstCut(data, _scanned);
        if (length < 0 && (data.IsEmpty || (data.Length < chunker.MaxSize && !HasEnded)))
        {
            _scanned = data.Length & ~1;
            return null;
        }

        var chunk = new ContentChunk(_offset, _bytes.AsMemory(_start, length < 0 ? data.Length : length));
        (_offset, _start, _scanned) = (_offset + chunk.Data.Length, _start + chunk.Data.Length, 0);
        return chunk;
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(_bytes);
}
