using System.Buffers;

namespace Lodestone.Streaming;

/// <summary>The recent part of a stream, addressed by stream offsets. Adding to it costs constant time per unit.</summary>
internal sealed class HeldText<T>
    where T : unmanaged
{
    private T[] _units = [];
    private long _start;
    private int _length;

    /// <summary>The offset just after the last unit held.</summary>
    public long End => _start + _length;

    public ReadOnlySpan<T> From(long offset) => _units.AsSpan(0, _length)[(int)(offset - _start)..];

    /// <summary>Forgets everything. The next unit added has this offset.</summary>
    public void RestartAt(long offset) => (_start, _length) = (offset, 0);

    /// <summary>Drops what is held, and gives its array back to the pool.</summary>
    public void Release()
    {
        ArrayPool<T>.Shared.Return(_units);
        (_units, _length) = ([], 0);
    }

    /// <summary>Adds text at the end. What lies before <paramref name="keepFrom"/> may be dropped.</summary>
    public void Append(ReadOnlySpan<T> text, long keepFrom)
    {
        if (text.Length > _units.Length - _length)
        {
            ReadOnlySpan<T> kept = From(keepFrom);

            // Room for as much again as is moved now, so that the moves are paid for by new text.
            long wanted = Math.Min((2L * kept.Length) + text.Length, Array.MaxLength);
            T[] target = wanted <= _units.Length ? _units : ArrayPool<T>.Shared.Rent((int)wanted);
            kept.CopyTo(target);
            if (target != _units)
            {
                Release();
            }

            (_units, _start, _length) = (target, keepFrom, kept.Length);
        }

        text.CopyTo(_units.AsSpan(_length));
        _length += text.Length;
    }
}
