using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>The lines of a file that can be read again. What the block in hand lacks of one is read when it is asked for.</summary>
/// <param name="file">A file that can be read at an offset.</param>
/// <param name="origin">The offset at which the text begins.</param>
/// <param name="shape">What ends a line, and how long one may be.</param>
/// <param name="spare">A block to read into.</param>
internal sealed class FileLines(InputFile file, int origin, BlockShape shape, Block spare)
{
    private const int FirstStep = 1024;
    private const int LongestStep = 256 * 1024;

    private bool _hasRead;
    private bool _hasViewed;

    /// <summary>The same file, to be viewed instead of read.</summary>
    public MappedFile? Mapped { get; set; }

    /// <summary>Whether lines were taken from a mapped file that has shrunk, so that they may be wrong.</summary>
    public bool IsTorn => _hasViewed && Mapped!.IsTorn;

    public int LineLimit => shape.LineLimit;

    /// <summary>Whether the line that <see cref="LineAt"/> gave last has an end that the file has not.</summary>
    public bool EndIsAdded { get; private set; }

    /// <summary>The start of the line that holds an offset.</summary>
    public long StartOf(Block block, long offset)
    {
        for (int step = FirstStep; offset > 0; step = Math.Min(2 * step, LongestStep))
        {
            Block source = Holding(block, offset - 1) ?? Read(Math.Max(0, offset - step), (int)Math.Min(offset, step));
            int last = source.Text[..(int)Math.Min(offset - source.Offset, source.Length)].LastIndexOf(shape.Terminator);
            if (last >= 0)
            {
                return source.Offset + last + 1;
            }

            offset = source.Offset;
        }

        return 0;
    }

    /// <summary>The line that starts at an offset, with its end; empty at the end of the text. It is good until the next call.</summary>
    /// <exception cref="InputException">It is too long, or cannot be read.</exception>
    public ReadOnlySpan<byte> LineAt(Block block, long start)
    {
        long end = EndOf(block, start);
        if (end - start - 1 > shape.LineLimit)
        {
            throw shape.LineTooLong(file.Name);
        }

        Block source = Holding(block, start) is Block held && end <= held.Offset + held.Length ? held : Read(start, (int)(end - start));
        if (source == spare && source.Offset + source.Length <= end)
        {
            // This is also where a file ends that has shrunk since its line was measured.
            spare.EndText(shape);
        }

        ReadOnlySpan<byte> rest = source.Text[(int)(start - source.Offset)..];
        EndIsAdded = source.EndIsAdded && end - start >= rest.Length;
        return EndIsAdded ? rest : rest[..(int)Math.Min(end - start, rest.Length)];
    }

    /// <summary>The offset after a line's end, even if that must be added. It looks no further than the limit.</summary>
    private long EndOf(Block block, long start)
    {
        long offset = start;
        for (int step = FirstStep; offset - start <= shape.LineLimit; step = Math.Min(2 * step, LongestStep))
        {
            Block source = Holding(block, offset) ?? Read(offset, step);
            ReadOnlySpan<byte> rest = source.Text[(int)(offset - source.Offset)..];
            int length = rest.IndexOf(shape.Terminator);
            if (length >= 0 || rest.IsEmpty)
            {
                return offset + Math.Max(0, length) + 1;
            }

            offset += rest.Length;
        }

        return offset + 1;
    }

    private Block? Holding(Block block, long offset) =>
        (ulong)(offset - block.Offset) < (ulong)block.Length ? block
        : _hasRead && (ulong)(offset - spare.Offset) < (ulong)spare.Length ? spare
        : null;

    private Block Read(long offset, int length)
    {
        _hasRead = true;
        spare.Reset(offset);
        if (Mapped is { IsTorn: false } && origin + offset + length < Mapped.Length)
        {
            _hasViewed = true;
            spare.View(Mapped, origin + offset, length);
            return spare;
        }

        spare.Reserve(length + 1, keep: 0);
        while (spare.Length < length && file.ReadAt(origin + offset + spare.Length, spare.Buffer[spare.Length..length]) is int read and > 0)
        {
            spare.Length += read;
        }

        return spare;
    }
}
