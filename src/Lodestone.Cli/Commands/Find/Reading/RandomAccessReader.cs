using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>Reads a regular file in chunks, which any thread can read in any order. Its end is wherever a read finds it.</summary>
/// <param name="file">A file that can be read at an offset.</param>
/// <param name="origin">The offset at which the text begins, after any byte-order mark.</param>
/// <param name="size">The length of a chunk.</param>
/// <param name="reach">The <see cref="BlockShape.Reach"/> of the shapes that will be asked for.</param>
/// <param name="mapped">The same file, to be viewed instead of read. Only for shapes that neither change nor extend a chunk.</param>
internal readonly struct RandomAccessReader(InputFile file, int origin, int size, int reach, MappedFile? mapped = null)
{
    /// <summary>Reading this much past a chunk nearly always finds the end of its last line.</summary>
    private const int LineAllowance = 1024;

    public int Size => size;

    /// <summary>Reads a chunk and its surroundings, or at least <paramref name="least"/> bytes. <see cref="Cut"/> must follow.</summary>
    public void Load(Block block, long start, int least = 0)
    {
        block.Reset(Math.Max(0, start - Block.Lead));
        block.Start = (int)(start - block.Offset);
        int length = Math.Max(least, block.Start + size + Math.Max(reach, Math.Min(size, LineAllowance)));
        if (mapped is { IsTorn: false } && origin + block.Offset + length < mapped.Length)
        {
            block.View(mapped, origin + block.Offset, length);
        }
        else
        {
            ReadMore(block, length);
        }
    }

    /// <summary>Settles which part of what was loaded belongs to this chunk.</summary>
    public void Cut(Block block, BlockShape shape)
    {
        if (shape.NulEndsLine)
        {
            block.Buffer[..block.Length].Replace((byte)0, shape.Terminator);
        }

        int end = block.Start + size;
        block.End = Math.Min(end, block.Length);
        block.Start = Math.Min(block.Start, block.End);
        if (shape.WholeLines)
        {
            CutAtLines(block, shape, end);
        }
        else if (block.Fault is not null || (block.IsLast && block.Length <= end))
        {
            block.EndText(shape);
        }
        else
        {
            block.IsLast = false;
        }
    }

    /// <summary>A chunk has the lines that start in it, which may be none.</summary>
    private void CutAtLines(Block block, BlockShape shape, int end)
    {
        if (block.Start > 0)
        {
            int first = block.Text[(block.Start - 1)..Math.Min(end - 1, block.Length)].IndexOf(shape.Terminator);
            if (first < 0)
            {
                block.IsLast = block.Fault is not null || (block.IsLast && block.Length <= end);
                block.Start = block.End;
                return;
            }

            block.Start += first;
        }

        int searched = Math.Min(end - 1, block.Length);
        int lineStart = block.Text[..searched].LastIndexOf(shape.Terminator) + 1;
        int found = block.Text[searched..].IndexOf(shape.Terminator);
        while (found < 0 && !block.IsLast && block.Length - lineStart <= shape.LineLimit)
        {
            searched = block.Length;
            ReadMore(block, size);
            found = block.Text[searched..].IndexOf(shape.Terminator);
        }

        if ((found < 0 ? block.Length : searched + found) - lineStart > shape.LineLimit)
        {
            (block.Length, block.Fault) = (lineStart, shape.LineTooLong(file.Name));
        }

        if (found < 0 || block.Fault is not null)
        {
            block.EndText(shape);
        }
        else
        {
            block.End = block.Length = searched + found + 1;
            block.IsLast = false;
        }
    }

    /// <summary>Appends to the block, and sets <see cref="Block.IsLast"/> if the file ends first.</summary>
    private void ReadMore(Block block, int count)
    {
        int goal = block.Length + count;
        block.Reserve(goal + 1, block.Length);
        try
        {
            while (block.Length < goal && !block.IsLast)
            {
                long offset = origin + block.Offset + block.Length;
                int read = file.ReadAt(offset, block.Buffer[block.Length..goal]);
                block.Length += read;

                // A short read that stops at the file's end saves asking again: a fifth of a small file's calls.
                block.IsLast = read == 0 || (block.Length < goal && file.EndsAt(offset + read));
            }
        }
        catch (InputException error)
        {
            (block.Fault, block.IsLast) = (error, true);
        }
    }
}
