using System.Runtime.InteropServices;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>
/// A stretch of one input's text, from <see cref="Start"/> to <see cref="End"/>. Successive blocks tile the text.
/// Unless a block is cut at line ends, <see cref="Text"/> also holds enough on both sides to judge every match that
/// starts inside it. So index 0 always starts a line, or lies too far back to matter, and likewise the end of the text.
/// </summary>
internal sealed class Block
{
    /// <summary>
    /// How much is kept before the start. One character would do, but the kernel copies fastest from a cache line's start.
    /// </summary>
    public const int Lead = 64;

    private const int PageSize = 4096;

    private byte[] _array = [];
    private int _origin;
    private MappedFile? _mapped;
    private long _mappedAt;

    /// <summary>All the room there is.</summary>
    public Span<byte> Buffer => _array.AsSpan(_origin);

    public ReadOnlySpan<byte> Text => _mapped is null ? _array.AsSpan(_origin, Length) : _mapped.Slice(_mappedAt, Length);

    /// <summary>Whether the text lies in a mapped file that has shrunk, so that it may be wrong.</summary>
    public bool IsTorn => _mapped?.IsTorn == true;

    public int Length { get; set; }

    public int Start { get; set; }

    public int End { get; set; }

    /// <summary>Where index 0 lies in the whole text.</summary>
    public long Offset { get; set; }

    public bool IsLast { get; set; }

    /// <summary>Whether the last byte is a line end that the file has not.</summary>
    public bool EndIsAdded { get; private set; }

    /// <summary>Why the text stops here, if it is not the real end.</summary>
    public InputException? Fault { get; set; }

    /// <summary>Empties the block, to hold the text from an offset on.</summary>
    public void Reset(long offset)
    {
        (Offset, Start, End, Length) = (offset, 0, 0, 0);
        (IsLast, EndIsAdded, Fault, _mapped) = (false, false, null, null);
    }

    /// <summary>Takes as the text a part of a mapped file, in the buffer's stead. It cannot be changed or added to.</summary>
    public void View(MappedFile mapped, long fileOffset, int length) => (_mapped, _mappedAt, Length) = (mapped, fileOffset, length);

    /// <summary>Makes the buffer at least this large, keeping its first bytes.</summary>
    public void Reserve(int capacity, int keep)
    {
        if (Buffer.Length < capacity)
        {
            // Room that is never written to costs no memory, so large steps are cheap. They stop at what the longest line needs.
            int size = Math.Max(capacity, (int)Math.Min(4L * Buffer.Length, BlockShape.LongestLine + (4L << 20)));
            byte[] larger = GC.AllocateUninitializedArray<byte>(size + PageSize, pinned: true);
            int origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(larger, 0) & (PageSize - 1));
            Buffer[..keep].CopyTo(larger.AsSpan(origin));
            (_array, _origin) = (larger, origin);
        }
    }

    /// <summary>Makes this the last block, and gives an unfinished last line its end, as grep does.</summary>
    public void EndText(BlockShape shape)
    {
        if (!shape.MatchesSpanLines && Length > 0 && Text[^1] != shape.Terminator)
        {
            Reserve(Length + 1, Length);
            Buffer[Length++] = shape.Terminator;
            EndIsAdded = true;
        }

        End = Length;
        IsLast = true;
    }
}
