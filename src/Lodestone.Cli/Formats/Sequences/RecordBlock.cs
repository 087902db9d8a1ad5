using System.Buffers;

namespace Lodestone.Cli.Formats.Sequences;

/// <summary>
/// A stretch of a FASTA or FASTQ file: its bases alone, with a <see cref="Separator"/> after each record, and the
/// records' names. The first record may have begun in an earlier block, and the last may go on in the next.
/// </summary>
/// <param name="capacity">How many new bases a block takes.</param>
/// <param name="overlap">The reader's <see cref="RecordReader.Overlap"/>.</param>
internal sealed class RecordBlock(int capacity = RecordBlock.UsualCapacity, int overlap = 0)
{
    public const byte Separator = (byte)'\n';
    public const int UsualCapacity = 256 << 10;

    // Bases given again come before the new ones, and those that wrap around after them.
    private readonly byte[] _bases = GC.AllocateUninitializedArray<byte>(overlap + capacity + overlap + 1);
    private Entry[] _records = new Entry[16];
    private byte[] _names = new byte[256];
    private int _length;
    private int _namesLength;
    private int _ownedStart;
    private int _ownedEnd = int.MaxValue;

    public ReadOnlySpan<byte> Bases => _bases.AsSpan(0, _length);

    public int RecordCount { get; private set; }

    /// <summary>The records as they stand in the file, if the reader keeps that.</summary>
    public ArrayBufferWriter<byte> Text { get; } = new();

    /// <summary>How many of the records have been read to their end. A last one that has not goes on, or is faulty.</summary>
    public int EndedCount { get; private set; }

    /// <summary>How many more bases fit. There is always room to end a record after them.</summary>
    public int Room => overlap + capacity - _length;

    public bool IsFull => Room <= 0 || _namesLength >= capacity || Text.WrittenCount / 4 >= capacity;

    /// <summary>Whether all the bases come before those of the shard, and were read only to be counted.</summary>
    public bool IsBeforeOwned => _ownedStart >= _length;

    /// <summary>The index in <see cref="Bases"/> of a record's first base: negative if that lay in an earlier block.</summary>
    public long StartOf(int record) => _records[record].Start;

    public long LineOf(int record) => _records[record].Line;

    public ReadOnlySpan<byte> NameOf(int record) =>
        _names.AsSpan((record > 0 ? _records[record - 1].NameEnd : 0).._records[record].NameEnd);

    /// <summary>What this block holds of a record's <see cref="Text"/>.</summary>
    public ReadOnlySpan<byte> TextOf(int record) =>
        Text.WrittenSpan[(record > 0 ? _records[record - 1].TextEnd : 0)..(record < EndedCount ? _records[record].TextEnd : ^0)];

    /// <summary>
    /// Whether what starts at an index in a record is this block's to report. Every base of a file is so in exactly one block of one
    /// shard, and not where it is only given again, as overlap or to wrap around.
    /// </summary>
    public bool Owns(int record, int index) => index >= _ownedStart && index < Math.Min(_ownedEnd, _records[record].End);

    public void Clear()
    {
        (_length, _namesLength, RecordCount, EndedCount) = (0, 0, 0, 0);
        (_ownedStart, _ownedEnd) = (0, int.MaxValue);
        Text.ResetWrittenCount();
    }

    public void BeginRecord(ReadOnlySpan<byte> name, long line, long basesBefore)
    {
        if (_namesLength + name.Length > _names.Length)
        {
            Array.Resize(ref _names, 2 * (_namesLength + name.Length));
        }

        if (RecordCount == _records.Length)
        {
            Array.Resize(ref _records, 2 * RecordCount);
        }

        name.CopyTo(_names.AsSpan(_namesLength));
        _namesLength += name.Length;
        _records[RecordCount++] = new Entry { Start = _length - basesBefore, End = int.MaxValue, Line = line, NameEnd = _namesLength };
    }

    public void Add(ReadOnlySpan<byte> bases)
    {
        bases.CopyTo(_bases.AsSpan(_length));
        _length += bases.Length;
    }

    /// <summary>Ends a record's bases, after any that follow them because the record is a circle.</summary>
    public void EndBases(ReadOnlySpan<byte> wrapped)
    {
        _records[RecordCount - 1].End = _length;
        if (!wrapped.IsEmpty)
        {
            Add(wrapped);
        }

        _bases[_length++] = Separator;
    }

    public void EndRecord() => _records[EndedCount++].TextEnd = Text.WrittenCount;

    public void DisownBefore(long index) => _ownedStart = (int)Math.Max(_ownedStart, index);

    public void DisownLast(long count) => _ownedEnd = (int)Math.Clamp(_length - count, 0, _ownedEnd);

    private struct Entry
    {
        public long Start;
        public long Line;
        public int End;
        public int NameEnd;
        public int TextEnd;
    }
}
