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

    /// <summary>All the room there is.</summary>
    public Span<byte> Buffer => _array.AsSpan(_origin);

    public ReadOnlySpan<byte> Text => _array.AsSpan(_origin, Length);

    public int Length { get; set; }

    public int Start { get; set; }

    public int End { get; set; }

    /// <summary>Where index 0 lies in the whole text.</summary>
    public long Offset { get; set; }

    public bool IsLast { get; set; }

    /// <summary>Why the text stops here, if it is not the real end.</summary>
    public InputException? Fault { get; set; }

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
        }

        End = Length;
        IsLast = true;
    }
}
