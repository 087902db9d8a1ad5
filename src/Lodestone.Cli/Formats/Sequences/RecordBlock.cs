namespace Lodestone.Cli.Formats.Sequences;

/// <summary>
/// A stretch of a FASTA or FASTQ file: its bases alone, with a <see cref="Separator"/> after each record, and the
/// records' names. The first record may have begun in an earlier block, and the last may go on in the next.
/// </summary>
internal sealed class RecordBlock(int capacity = RecordBlock.UsualCapacity)
{
    public const byte Separator = (byte)'\n';
    public const int UsualCapacity = 128 << 10;

    private readonly byte[] _bases = new byte[capacity + 1];
    private readonly List<(long Start, long Line, int NameEnd)> _records = [];
    private byte[] _names = new byte[256];
    private int _length;

    public ReadOnlySpan<byte> Bases => _bases.AsSpan(0, _length);

    public int RecordCount => _records.Count;

    /// <summary>How many more bases fit. There is always room for a separator after them.</summary>
    public int Room => capacity - _length;

    public bool IsFull => Room <= 0 || NamesLength >= capacity;

    private int NamesLength => _records.Count > 0 ? _records[^1].NameEnd : 0;

    /// <summary>The index in <see cref="Bases"/> of a record's first base: negative if that lay in an earlier block.</summary>
    public long StartOf(int record) => _records[record].Start;

    public long LineOf(int record) => _records[record].Line;

    public ReadOnlySpan<byte> NameOf(int record)
    {
        int start = record > 0 ? _records[record - 1].NameEnd : 0;
        return _names.AsSpan(start.._records[record].NameEnd);
    }

    public void Clear()
    {
        _length = 0;
        _records.Clear();
    }

    public void BeginRecord(ReadOnlySpan<byte> name, long line, long basesBefore)
    {
        int at = NamesLength;
        if (at + name.Length > _names.Length)
        {
            Array.Resize(ref _names, 2 * (at + name.Length));
        }

        name.CopyTo(_names.AsSpan(at));
        _records.Add((_length - basesBefore, line, at + name.Length));
    }

    public void Add(ReadOnlySpan<byte> bases)
    {
        bases.CopyTo(_bases.AsSpan(_length));
        _length += bases.Length;
    }

    public void EndRecord() => _bases[_length++] = Separator;
}
