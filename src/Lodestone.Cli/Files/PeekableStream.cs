using System.Buffers;

namespace Lodestone.Cli.Files;

/// <summary>Lets the first bytes of a stream, even a pipe, be looked at and then read. It owns the stream unless told otherwise.</summary>
internal sealed class PeekableStream(Stream source, bool leaveOpen = false) : ForwardStream
{
    private const int LeastRead = 1024;

    private byte[] _ahead = [];
    private int _start;
    private int _end;
    private bool _ended;
    private bool _isRented;

    /// <summary>A stream of bytes that have all been read already.</summary>
    public static PeekableStream Of(ReadOnlySpan<byte> content)
    {
        byte[] copy = ArrayPool<byte>.Shared.Rent(content.Length);
        content.CopyTo(copy);
        return new(Null) { _ahead = copy, _end = content.Length, _ended = true, _isRented = true };
    }

    /// <summary>The next bytes, without using them up: <paramref name="count"/> of them, or fewer if the stream ends first.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_ahead.Length < _start + count && !_ended)
        {
            Array.Resize(ref _ahead, Math.Max(_start + count, LeastRead));
        }

        while (_end - _start < count && !_ended)
        {
            int read = source.Read(_ahead.AsSpan(_end));
            _end += read;
            _ended = read == 0;
        }

        return _ahead.AsSpan(_start, Math.Min(count, _end - _start));
    }

    /// <summary>Whether these bytes come next. It waits for no more input than it takes to tell.</summary>
    public bool StartsWith(ReadOnlySpan<byte> expected)
    {
        for (int count = 1; count <= expected.Length; count++)
        {
            if (!Peek(count).SequenceEqual(expected[..count]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Uses up the next bytes.</summary>
    public void Skip(int count) => _start += Peek(count).Length;

    public override int Read(Span<byte> buffer)
    {
        if (_start == _end)
        {
            return _ended ? 0 : source.Read(buffer);
        }

        int count = Math.Min(buffer.Length, _end - _start);
        _ahead.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (Interlocked.Exchange(ref _isRented, false))
        {
            ArrayPool<byte>.Shared.Return(_ahead);
        }

        if (!leaveOpen)
        {
            source.Dispose();
        }

        base.Dispose(disposing);
    }
}
