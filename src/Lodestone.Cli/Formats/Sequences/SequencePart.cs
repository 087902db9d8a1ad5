using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;

namespace Lodestone.Cli.Formats.Sequences;

/// <summary>
/// What one shard reads of a FASTA or FASTQ file. Neighbours choose their common cut by the same rule, so nothing is lost or read twice.
/// </summary>
internal sealed class SequencePart
{
    private const int LookLength = 2 << 10;

    private readonly SplittableFile _file;
    private readonly bool _isFastq;
    private readonly ContentPlace _start;
    private readonly ContentPlace _end = ContentPlace.End;

    /// <param name="file">The file.</param>
    /// <param name="part">The shard's share of its bytes.</param>
    /// <param name="isFastq">What its first record is.</param>
    /// <param name="needsWholeRecords">Whether a cut may only fall between records.</param>
    public SequencePart(SplittableFile file, FilePart part, bool isFastq, bool needsWholeRecords)
    {
        (_file, _isFastq) = (file, isFastq);
        if (file.IsPlain && !isFastq && !needsWholeRecords)
        {
            // A chromosome may be larger than a share. Its name and the count of its bases so far can only be had from its start.
            _start = new ContentPlace(HeaderBefore(part.Start), 0);
            Owned = new OwnedBytes(part.Start - _start.Entry, part.IsLast ? long.MaxValue : part.End - _start.Entry);
            return;
        }

        _start = part.Start == 0 ? default : RecordAfter(part.Start, file.IsPlain ? part.End - part.Start : long.MaxValue);
        _end = part.IsLast || _start == ContentPlace.End ? ContentPlace.End : RecordAfter(part.End, long.MaxValue);
    }

    /// <summary>Which bytes of the content are the shard's own, or null if all are.</summary>
    public OwnedBytes? Owned { get; }

    /// <summary>Whether a FASTQ file begins unwrapped. Wrapped quality can look like whole records, and mislead a cut.</summary>
    public static bool HasFourLineReads(PeekableStream content)
    {
        ReadOnlySpan<byte> start = content.Peek(8 * LookLength).TrimStart("\uFEFF \t\r\n"u8).TrimEnd("\r\n"u8);
        int number = 0;
        foreach (Range line in start.Split((byte)'\n'))
        {
            if (number++ % 4 == 2 && !start[line].StartsWith((byte)'+'))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The content, which starts with a record.</summary>
    public Stream Open() => _file.Read(_start, _end);

    public long CountLinesBefore()
    {
        using Stream before = _file.Read(default, _start);
        var cursor = new LineCursor(before);
        for (cursor.SkipBlanks(); cursor.Peek() != LineCursor.End; cursor.SkipBlanks())
        {
            cursor.SkipRestOfLine();
        }

        return cursor.Line - 1;
    }

    /// <summary>The offset of the last FASTA header that starts at an offset or before it, or 0.</summary>
    private long HeaderBefore(long offset)
    {
        for (int length = LookLength; offset > 0; length = Math.Min(2 * length, 64 << 10))
        {
            long from = Math.Max(0, offset - length);
            using var content = new PeekableStream(_file.ReadFrom(new(from, 0)));
            ReadOnlySpan<byte> bytes = content.Peek((int)(offset - from) + 1);
            for (int mark; (mark = bytes.LastIndexOf((byte)'>')) > 0; bytes = bytes[..mark])
            {
                if (bytes[mark - 1] is (byte)'\n' or (byte)'\r')
                {
                    return from + mark;
                }
            }

            offset = from;
        }

        return 0;
    }

    /// <summary>The first record after a line end that lies at an offset, or less than <paramref name="reach"/> bytes past it.</summary>
    private ContentPlace RecordAfter(long offset, long reach)
    {
        long entry = _file.EntryFrom(offset);
        using Stream content = _file.ReadFrom(new(entry, 0));
        var cursor = new LineCursor(new ChainedStream(Stream.Null, content, reach == long.MaxValue ? reach : reach + 1), LookLength);
        for (cursor.SkipRestOfLine(); cursor.Peek() != LineCursor.End; cursor.SkipRestOfLine())
        {
            cursor.Advance(1);
            var place = new ContentPlace(entry, cursor.Position);
            if (_isFastq ? cursor.Peek() == '@' && StartsReads(place) : cursor.Peek() == '>')
            {
                return place;
            }
        }

        return ContentPlace.End;
    }

    /// <summary>
    /// A line of quality may start with '@' too, but two sound records do not follow it. If they did, the shard before would end inside
    /// a record and fail, so a wrong cut is never silent.
    /// </summary>
    private bool StartsReads(ContentPlace place)
    {
        using Stream content = _file.ReadFrom(place);
        var reader = new RecordReader(content, "", LookLength);
        var block = new RecordBlock(capacity: 256);
        try
        {
            for (int records = 0; records < 2 && reader.Read(block);)
            {
                records += block.EndedCount;
            }

            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
