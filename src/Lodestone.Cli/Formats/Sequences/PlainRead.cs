namespace Lodestone.Cli.Formats.Sequences;

/// <summary>A FASTQ record as nearly all are written: four lines that end in LF, with no stray blanks.</summary>
internal readonly ref struct PlainRead(ReadOnlySpan<byte> name, ReadOnlySpan<byte> bases, int length)
{
    public ReadOnlySpan<byte> Name { get; } = name;

    public ReadOnlySpan<byte> Bases { get; } = bases;

    /// <summary>The bytes of the four lines.</summary>
    public int Length { get; } = length;

    /// <summary>Whether text starts with such a record, and with the '@' of the next after it.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out PlainRead read)
    {
        read = default;
        if (text is not [(byte)'@', > (byte)' ', ..])
        {
            return false;
        }

        int nameEnd = text.IndexOfAnyInRange((byte)0, (byte)' ');
        if (nameEnd < 0 || text[nameEnd] is not ((byte)'\n' or (byte)' ' or (byte)'\t')
            || LineAfter(text, nameEnd) is not (> 0 and int start))
        {
            return false;
        }

        int count = text[start..].IndexOfAnyExcept(RecordReader.Residues);
        if (count <= 0 || text[(start + count)..] is not [(byte)'\n', (byte)'+', _, ..])
        {
            return false;
        }

        int quality = LineAfter(text, start + count + 2);
        if (quality == 0 || text.Length - quality < count + 2 || text[(quality + count)..] is not [(byte)'\n', (byte)'@', ..]
            || text.Slice(quality, count).ContainsAnyExceptInRange((byte)'!', (byte)'~'))
        {
            return false;
        }

        read = new PlainRead(text[1..nameEnd], text.Slice(start, count), quality + count + 1);
        return true;
    }

    /// <summary>Where the next line starts, or 0 unless this one ends in LF alone.</summary>
    private static int LineAfter(ReadOnlySpan<byte> text, int index)
    {
        int length = text[index] == '\n' ? 0 : text[index..].IndexOfAny((byte)'\n', (byte)'\r');
        return length >= 0 && text[index + length] == '\n' ? index + length + 1 : 0;
    }
}
