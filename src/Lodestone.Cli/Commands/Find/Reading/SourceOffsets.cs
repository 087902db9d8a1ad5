using System.Buffers;
using System.Numerics;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>Turns offsets in the text as searched into offsets in the file, which may have a mark and another encoding.</summary>
internal sealed class SourceOffsets(long origin, bool isDecoded) : IDisposable
{
    /// <summary>Keeps a sum of many vectors of widths within their own type. What a character has beyond it goes to the next.</summary>
    private const int LargestWidth = 1023;
    private const int VectorsInSum = 64;

    // For each decoded byte from _first on, how many of the file's bytes it stands for.
    private ushort[] _widths = [];
    private int _count;
    private long _first;
    private long _carried;

    // Starts and ends each move forward nearly always, so a cursor for each keeps the work linear.
    private Cursor _starts;
    private Cursor _ends;

    private Lazy<long>? _earlierLines;

    /// <summary>For text that is searched as it lies. It holds nothing that needs disposing.</summary>
    public static SourceOffsets AfterMark(int markLength) => new(markLength, isDecoded: false);

    /// <summary>For a part of such text. The lines before it are not counted until a line's number is asked for.</summary>
    public static SourceOffsets Of(LineWindow window) =>
        new(window.Start, isDecoded: false) { _earlierLines = new(window.CountEarlierLines) };

    /// <summary>The number in the file of a line of the text.</summary>
    public long LineNumberOf(long line) => line + (_earlierLines?.Value ?? 0);

    public long OfStart(long offset) => origin + (isDecoded ? Move(ref _starts, offset) : offset);

    public long OfEnd(long offset) => origin + (isDecoded ? Move(ref _ends, offset) : offset);

    /// <summary>Room for the widths of the next decoded bytes, which <see cref="Advance"/> then records.</summary>
    public Span<ushort> RoomFor(int count)
    {
        if (_widths.Length - _count < count)
        {
            ushort[] larger = ArrayPool<ushort>.Shared.Rent((int)Math.Min(Array.MaxLength, Math.Max(2L * _count, _count + count)));
            _widths.AsSpan(0, _count).CopyTo(larger);
            Dispose();
            _widths = larger;
        }

        return _widths.AsSpan(_count, count);
    }

    public void Advance(int count) => _count += count;

    /// <summary>Records the next character: its length in the file, and in UTF-8.</summary>
    public void Add(long sourceLength, int decodedLength)
    {
        Span<ushort> widths = RoomFor(decodedLength);
        widths.Clear();
        _carried += sourceLength;
        widths[0] = (ushort)Math.Min(_carried, LargestWidth);
        _carried -= widths[0];
        Advance(decodedLength);
    }

    /// <summary>Records characters that each take the same room in the file, unless they lie beyond U+FFFF.</summary>
    public void Add(ReadOnlySpan<byte> decoded, ushort width, ushort astralWidth)
    {
        Span<ushort> widths = RoomFor(decoded.Length);
        int index = 0;
        for (; index <= decoded.Length - Vector<byte>.Count; index += Vector<byte>.Count)
        {
            Vector.Widen(new Vector<byte>(decoded[index..]), out Vector<ushort> low, out Vector<ushort> high);
            WidthsOf(low).CopyTo(widths[index..]);
            WidthsOf(high).CopyTo(widths[(index + Vector<ushort>.Count)..]);
        }

        for (; index < decoded.Length; index++)
        {
            widths[index] = decoded[index] >= 0xF0 ? astralWidth : (decoded[index] & 0xC0) == 0x80 ? default : width;
        }

        Advance(decoded.Length);

        Vector<ushort> WidthsOf(Vector<ushort> bytes) => Vector.AndNot(
            Vector.ConditionalSelect(Vector.GreaterThanOrEqual(bytes, new(0xF0)), new Vector<ushort>(astralWidth), new(width)),
            Vector.Equals(bytes & new Vector<ushort>(0xC0), new(0x80)));
    }

    /// <summary>Promises that no earlier offset will be asked about.</summary>
    public void ReleaseBefore(long offset)
    {
        if (isDecoded && 2 * (offset - _first) >= _count)
        {
            Move(ref _starts, offset);
            _ends = _starts;
            int released = (int)(offset - _first);
            _widths.AsSpan(released.._count).CopyTo(_widths);
            (_first, _count) = (offset, _count - released);
        }
    }

    public void Dispose()
    {
        if (_widths.Length > 0)
        {
            ArrayPool<ushort>.Shared.Return(Interlocked.Exchange(ref _widths, []));
        }
    }

    private static long Sum(ReadOnlySpan<ushort> widths)
    {
        long sum = 0;
        while (widths.Length >= Vector<ushort>.Count)
        {
            Vector<ushort> sums = Vector<ushort>.Zero;
            for (int step = 0; step < VectorsInSum && widths.Length >= Vector<ushort>.Count; step++)
            {
                sums += new Vector<ushort>(widths);
                widths = widths[Vector<ushort>.Count..];
            }

            sum += Vector.Sum(Vector.WidenLower(sums) + Vector.WidenUpper(sums));
        }

        foreach (ushort width in widths)
        {
            sum += width;
        }

        return sum;
    }

    private long Move(ref Cursor cursor, long offset)
    {
        (int from, int to) = ((int)(cursor.Decoded - _first), (int)(offset - _first));
        ReadOnlySpan<ushort> widths = _widths.AsSpan(0, _count);
        cursor = new Cursor(offset, cursor.Source + (to >= from ? Sum(widths[from..to]) : -Sum(widths[to..from])));
        return cursor.Source;
    }

    private readonly record struct Cursor(long Decoded, long Source);
}
