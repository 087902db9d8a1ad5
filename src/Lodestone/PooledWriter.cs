using System.Buffers;

namespace Lodestone;

/// <summary>A growing buffer in pooled memory, so that building a string allocates little but the string.</summary>
internal sealed class PooledWriter<T>(int capacity) : IBufferWriter<T>, IDisposable
{
    private T[] _buffer = ArrayPool<T>.Shared.Rent(capacity);
    private int _count;

    public ReadOnlySpan<T> Written => _buffer.AsSpan(0, _count);

    public ReadOnlyMemory<T> WrittenMemory => _buffer.AsMemory(0, _count);

    public void Clear() => _count = 0;

    public void Advance(int count) => _count += count;

    public Span<T> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public Memory<T> GetMemory(int sizeHint = 0)
    {
        int needed = checked(_count + Math.Max(sizeHint, 1));
        if (needed > _buffer.Length)
        {
            T[] larger = ArrayPool<T>.Shared.Rent(Math.Max(needed, (int)Math.Min(2L * _count, Array.MaxLength)));
            Written.CopyTo(larger);
            ArrayPool<T>.Shared.Return(_buffer);
            _buffer = larger;
        }

        return _buffer.AsMemory(_count);
    }

    public void Dispose() => ArrayPool<T>.Shared.Return(_buffer);
}
