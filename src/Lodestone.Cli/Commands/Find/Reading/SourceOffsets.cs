using System.Runtime.InteropServices;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>Turns offsets in the text as searched into offsets in the file, which may have a mark and another encoding.</summary>
internal sealed class SourceOffsets(int markLength, bool isDecoded)
{
    // For each decoded byte from _first on, how many of the file's bytes it stands for.
    private readonly List<ushort>? _widths = isDecoded ? [] : null;
    private long _first;
    private long _carried;

    // Starts and ends each move forward nearly always, so a cursor for each keeps the work linear.
    private Cursor _starts;
    private Cursor _ends;

    public long OfStart(long offset) => markLength + (_widths is null ? offset : Move(ref _starts, offset));

    public long OfEnd(long offset) => markLength + (_widths is null ? offset : Move(ref _ends, offset));

    /// <summary>Records the next character: its length in the file, and in UTF-8.</summary>
    public void Add(long sourceLength, int decodedLength)
    {
        _carried += sourceLength;
        ushort width = (ushort)Math.Min(_carried, ushort.MaxValue);
        _carried -= width;
        _widths!.Add(width);
        for (int more = 1; more < decodedLength; more++)
        {
            _widths.Add(0);
        }
    }

    /// <summary>Records characters that each take the same room in the file, unless they lie beyond U+FFFF.</summary>
    public void Add(ReadOnlySpan<byte> decoded, ushort width, ushort astralWidth)
    {
        CollectionsMarshal.SetCount(_widths!, _widths!.Count + decoded.Length);
        Span<ushort> widths = CollectionsMarshal.AsSpan(_widths)[^decoded.Length..];
        widths.Fill(width);
        for (int index = decoded.IndexOfAnyInRange<byte>(0x80, 0xFF); (uint)index < decoded.Length; index++)
        {
            widths[index] = decoded[index] >= 0xF0 ? astralWidth : (decoded[index] & 0xC0) == 0x80 ? default : width;
        }
    }

    /// <summary>Promises that no earlier offset will be asked about.</summary>
    public void ReleaseBefore(long offset)
    {
        if (_widths is not null && 2 * (offset - _first) >= _widths.Count)
        {
            Move(ref _starts, offset);
            _ends = _starts;
            _widths.RemoveRange(0, (int)(offset - _first));
            _first = offset;
        }
    }

    private long Move(ref Cursor cursor, long offset)
    {
        ReadOnlySpan<ushort> widths = CollectionsMarshal.AsSpan(_widths);
        for (; cursor.Decoded < offset; cursor.Decoded++)
        {
            cursor.Source += widths[(int)(cursor.Decoded - _first)];
        }

        while (cursor.Decoded > offset)
        {
            cursor.Source -= widths[(int)(--cursor.Decoded - _first)];
        }

        return cursor.Source;
    }

    private record struct Cursor(long Decoded, long Source);
}
