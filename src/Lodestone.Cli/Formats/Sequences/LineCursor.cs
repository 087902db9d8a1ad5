using System.Buffers;

namespace Lodestone.Cli.Formats.Sequences;

/// <summary>A place in a stream of lines of any length, which end with LF, CRLF or CR.</summary>
internal sealed class LineCursor(Stream source, byte[] buffer)
{
    public const int End = -1;
    public const int UsualBufferSize = 64 << 10;

    private readonly byte[] _buffer = buffer;
    private long _bufferPosition;
    private int _next;
    private int _filled;
    private bool _ended;
    private IBufferWriter<byte>? _echo;
    private int _echoed;

    public LineCursor(Stream source, int bufferSize = UsualBufferSize)
        : this(source, GC.AllocateUninitializedArray<byte>(Math.Max(bufferSize, ByteOrderMark.Length)))
    {
    }

    public long Line { get; private set; } = 1;

    /// <summary>How many bytes have been moved over.</summary>
    public long Position => _bufferPosition + _next;

    private static ReadOnlySpan<byte> ByteOrderMark => [0xEF, 0xBB, 0xBF];

    /// <summary>Some of the bytes that come next; none only at the end.</summary>
    public ReadOnlySpan<byte> Ahead()
    {
        if (_next == _filled)
        {
            Fill(1);
        }

        return _buffer.AsSpan(_next, _filled - _next);
    }

    /// <summary>The next byte, or <see cref="End"/>.</summary>
    public int Peek() => _next < _filled || Fill(1) ? _buffer[_next] : End;

    /// <summary>Moves over bytes of <see cref="Ahead"/> that hold no line end, or where lines are not being counted.</summary>
    public void Advance(int count) => _next += count;

    /// <summary>Moves over bytes of <see cref="Ahead"/> that are so many whole lines.</summary>
    public void AdvanceLines(int count, int lines) => (_next, Line) = (_next + count, Line + lines);

    /// <summary>Copies the bytes that are moved over from here on to a writer, by the next call at the latest. Null stops that.</summary>
    public void EchoTo(IBufferWriter<byte>? writer)
    {
        _echo?.Write(_buffer.AsSpan(_echoed.._next));
        (_echo, _echoed) = (writer, _next);
    }

    /// <summary>Moves to the end of the line, but not over it.</summary>
    public void SkipRestOfLine()
    {
        for (ReadOnlySpan<byte> ahead; !(ahead = Ahead()).IsEmpty; _next = _filled)
        {
            if (ahead.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int length)
            {
                _next += length;
                return;
            }
        }
    }

    /// <summary>Moves over spaces, line ends and the byte-order marks of joined files. Says whether a line ended.</summary>
    public bool SkipBlanks()
    {
        long line = Line;
        while (true)
        {
            switch (Peek())
            {
                case '\n':
                    _next++;
                    Line++;
                    break;
                case '\r':
                    _next++;
                    Line += Peek() == '\n' ? 0 : 1;
                    break;
                case ' ' or '\t':
                    _next++;
                    break;
                case 0xEF when Fill(ByteOrderMark.Length) && Ahead().StartsWith(ByteOrderMark):
                    _next += ByteOrderMark.Length;
                    break;
                default:
                    return Line > line;
            }
        }
    }

    /// <summary>Reads until so many bytes lie ahead, and says whether they do.</summary>
    private bool Fill(int wanted)
    {
        if (_filled - _next < wanted)
        {
            EchoTo(_echo);
            _bufferPosition += _next;
            _buffer.AsSpan(_next, _filled - _next).CopyTo(_buffer);
            (_next, _echoed, _filled) = (0, 0, _filled - _next);
        }

        while (_filled - _next < wanted && !_ended)
        {
            int read = source.Read(_buffer.AsSpan(_filled));
            _filled += read;
            _ended = read == 0;
        }

        return _filled - _next >= wanted;
    }
}
