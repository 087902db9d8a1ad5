using System.Buffers;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Sequences;

/// <summary>
/// Reads FASTA or FASTQ, whichever the first record is, in blocks. Memory does not depend on the length of a record or a
/// line.
/// </summary>
internal sealed class RecordReader(LineCursor cursor, string fileName)
{
    public const int LongestName = 64 << 10;

    private static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t\r\n"u8);
    private static readonly SearchValues<byte> LineEnds = SearchValues.Create("\r\n"u8);

    private readonly LineCursor _cursor = cursor;
    private readonly ArrayBufferWriter<byte> _name = new();
    private readonly ArrayBufferWriter<byte> _carried = new();
    private readonly ArrayBufferWriter<byte> _firstBases = new();
    private int _headerMark;
    private long _headerLine;
    private long _length;
    private bool _inSequence;
    private bool _isPastOwned;
    private InputException? _fault;

    public RecordReader(Stream source, string fileName, int bufferSize = LineCursor.UsualBufferSize)
        : this(new LineCursor(source, bufferSize), fileName)
    {
    }

    /// <summary>What a sequence may hold: letters, gaps and the stop sign.</summary>
    public static ReadOnlySpan<byte> ResidueLetters => "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-.*"u8;

    public static SearchValues<byte> Residues { get; } = SearchValues.Create(ResidueLetters);

    /// <summary>Whether a record's name is its whole header rather than the first word.</summary>
    public bool NamesAreWholeHeaders { get; init; }

    /// <summary>
    /// How many bases of a record that goes on are given again at the start of the next block, so that whatever is one longer
    /// lies whole in some block. Blocks must be made for it.
    /// </summary>
    public int Overlap { get; init; }

    /// <summary>Whether each record is followed by its own first bases, as many as <see cref="Overlap"/> if it has them.</summary>
    public bool WrapsAround { get; init; }

    /// <summary>Whether blocks also get the <see cref="RecordBlock.Text"/> of their records.</summary>
    public bool KeepsText { get; init; }

    /// <summary>For a source that starts inside its file: counts the lines before it. Only a message needs them.</summary>
    public Func<long>? CountLinesBefore { get; init; }

    /// <summary>For FASTA that is cut inside records: the bytes whose bases the blocks own. Reading stops soon after them.</summary>
    public OwnedBytes? Owned { get; init; }

    /// <summary>Whether all of the source has been given out, with no fault.</summary>
    public bool HasEnded => _fault is null && !_inSequence && _cursor.Peek() == LineCursor.End;

    public bool IsFastq => _headerMark == '@';

    private string RecordName => $"record '{VisibleText.Escape(_name.WrittenSpan[..Math.Min(_name.WrittenCount, 80)])}'";

    /// <summary>Fills a block with what comes next, or says that nothing does. The last block ends with a separator.</summary>
    /// <exception cref="InputException">The file is malformed or cut off. All before the fault has been given out first.</exception>
    public bool Read(RecordBlock block)
    {
        block.Clear();
        if (_fault is not null)
        {
            throw _fault;
        }

        try
        {
            Fill(block);
        }
        catch (InputException fault) when (block.RecordCount > 0)
        {
            _fault = fault;
            if (_inSequence)
            {
                DisownOthers(block);
                block.EndBases([]);
            }
        }

        return block.RecordCount > 0;
    }

    /// <summary>How a byte that does not belong is named in a message.</summary>
    public static string Describe(int value) => value is >= ' ' and <= '~' ? $"'{(char)value}'" : $"byte 0x{value:X2}";

    private void Fill(RecordBlock block)
    {
        while (!block.IsFull && !_isPastOwned)
        {
            if (!_inSequence && IsFastq && TryCopyPlainRead(block))
            {
                continue;
            }

            if (!_inSequence && !FindHeader())
            {
                return;
            }

            _cursor.EchoTo(KeepsText ? block.Text : null);
            bool isWhole = CopyRecord(block);
            _cursor.EchoTo(null);
            if (!isWhole)
            {
                return;
            }

            block.EndRecord();
        }
    }

    /// <summary>
    /// Takes a read of four plain lines that lies whole in the buffer, as nearly all do. All else is left to the general way.
    /// </summary>
    private bool TryCopyPlainRead(RecordBlock block)
    {
        ReadOnlySpan<byte> ahead = _cursor.Ahead();
        if (WrapsAround || NamesAreWholeHeaders || !PlainRead.TryParse(ahead, out PlainRead read)
            || read.Bases.Length > block.Room || read.Name.Length > LongestName)
        {
            return false;
        }

        block.BeginRecord(read.Name, _cursor.Line, 0);
        block.Add(read.Bases);
        block.EndBases([]);
        if (KeepsText)
        {
            block.Text.Write(ahead[..read.Length]);
        }

        block.EndRecord();
        _cursor.AdvanceLines(read.Length, lines: 4);
        return true;
    }

    /// <summary>Copies a record, or the rest of one, until it ends (true) or the block is full (false).</summary>
    private bool CopyRecord(RecordBlock block)
    {
        if (!_inSequence)
        {
            ReadHeader();
        }

        int start = block.Bases.Length;
        block.BeginRecord(_name.WrittenSpan, _headerLine, _length - _carried.WrittenCount);
        block.Add(_carried.WrittenSpan);
        _carried.ResetWrittenCount();
        bool hasEnded = CopyBases(block);
        DisownOthers(block);
        ReadOnlySpan<byte> bases = block.Bases[start..];
        if (WrapsAround && bases.Length == _length)
        {
            _firstBases.ResetWrittenCount();
            _firstBases.Write(bases[..Math.Min(Overlap, bases.Length)]);
        }

        if (!hasEnded)
        {
            _carried.Write(bases[Math.Max(0, bases.Length - Overlap)..]);
            block.DisownLast(_carried.WrittenCount);
            _isPastOwned = Owned?.BasesAfter > Overlap;
            return false;
        }

        block.EndBases(_firstBases.WrittenSpan);
        _inSequence = false;
        if (IsFastq)
        {
            SkipQuality();
        }

        return true;
    }

    private void DisownOthers(RecordBlock block)
    {
        if (Owned is { BasesBefore: > 0 })
        {
            block.DisownBefore(block.StartOf(block.RecordCount - 1) + Owned.BasesBefore);
        }

        if (Owned is { BasesAfter: > 0 })
        {
            block.DisownLast(Owned.BasesAfter);
        }
    }

    /// <summary>Moves to the header of the next record, if there is one.</summary>
    private bool FindHeader()
    {
        _cursor.SkipBlanks();
        SkipComments();
        int mark = _cursor.Peek();
        if (mark == LineCursor.End || _cursor.Position >= Owned?.End)
        {
            return false;
        }

        if (_headerMark == 0 ? mark is not ('>' or '@') : mark != _headerMark)
        {
            throw Fault(_cursor.Line, _headerMark == 0
                ? $"not FASTA or FASTQ: a record starts with '>' or '@', not {Describe(mark)}"
                : $"a FASTQ record starts with '@', not {Describe(mark)}; the quality of {RecordName} may be of the wrong length");
        }

        (_headerMark, _headerLine, _length) = (mark, _cursor.Line, 0);
        return true;
    }

    /// <summary>Moves over a header, to the first base.</summary>
    private void ReadHeader()
    {
        Owned?.BeginRecord();
        _cursor.Advance(1);
        ReadName();
        _cursor.SkipRestOfLine();
        if (!_cursor.SkipBlanks())
        {
            throw Fault(_headerLine, $"the file is cut off in the header of {RecordName}");
        }

        _inSequence = true;
    }

    private void ReadName()
    {
        _name.ResetWrittenCount();
        while (_cursor.Peek() is ' ' or '\t')
        {
            _cursor.Advance(1);
        }

        for (bool more = true; more;)
        {
            ReadOnlySpan<byte> ahead = _cursor.Ahead();
            int end = ahead.IndexOfAny(NamesAreWholeHeaders ? LineEnds : NameEnds);
            more = end < 0 && !ahead.IsEmpty;
            ReadOnlySpan<byte> part = end < 0 ? ahead : ahead[..end];
            if (_name.WrittenCount + part.Length > LongestName)
            {
                throw Fault(_headerLine, $"the record's name is longer than the limit of {LongestName:N0} bytes");
            }

            _name.Write(part);
            _cursor.Advance(part.Length);
        }
    }

    /// <summary>The first FASTA files had comment lines, and some programs still write them.</summary>
    private void SkipComments()
    {
        while (!IsFastq && _cursor.Peek() == ';')
        {
            _cursor.SkipRestOfLine();
            _cursor.SkipBlanks();
        }
    }

    /// <summary>Copies bases until the record's sequence ends (true) or the block is full (false).</summary>
    private bool CopyBases(RecordBlock block)
    {
        // A block is only ever left at a base, so a record with none so far is at the start of a line.
        bool atLineStart = _length == 0;
        while (true)
        {
            ReadOnlySpan<byte> ahead = _cursor.Ahead();
            int run = ahead.IndexOfAnyExcept(Residues) is >= 0 and int other ? other : ahead.Length;
            if (run > 0)
            {
                int taken = Math.Min(run, block.Room);
                block.Add(ahead[..taken]);
                Owned?.Pass(_cursor.Position, taken);
                _cursor.Advance(taken);
                _length += taken;
                if (taken < run)
                {
                    return false;
                }

                atLineStart = _cursor.SkipBlanks();
                continue;
            }

            switch (_cursor.Peek())
            {
                case LineCursor.End:
                    return IsFastq ? throw Fault(_headerLine, $"the file is cut off in {RecordName}, before its quality") : true;
                case '+' when atLineStart && IsFastq:
                case '>' when atLineStart && !IsFastq:
                    return true;
                case ';' when atLineStart && !IsFastq:
                    SkipComments();
                    break;
                case int stray:
                    throw Fault(_cursor.Line, stray switch
                    {
                        '@' when atLineStart && IsFastq => $"{RecordName} has no '+' line and no quality",
                        '@' when atLineStart => "a FASTQ header in a FASTA file",
                        '>' when !atLineStart =>
                            $"'>' inside the sequence of {RecordName}; a line break may be missing where two files were joined",
                        _ => $"{Describe(stray)} in the sequence of {RecordName}, which may hold only letters, '-', '.' and '*'",
                    });
            }
        }
    }

    /// <summary>A quality may be wrapped, and its lines may start with '@' or '+', so only its length tells where it ends.</summary>
    private void SkipQuality()
    {
        _cursor.SkipRestOfLine();
        bool atLineStart = _cursor.SkipBlanks();
        long firstLine = _cursor.Line;
        long scores = 0;
        long scoresOnFirstLine = 0;
        while (_cursor.Peek() != LineCursor.End && (scores < _length || !atLineStart))
        {
            ReadOnlySpan<byte> ahead = _cursor.Ahead();
            int run = ahead.IndexOfAnyExceptInRange((byte)'!', (byte)'~') is >= 0 and int other ? other : ahead.Length;
            if (run == 0)
            {
                throw Fault(_cursor.Line, $"{Describe(ahead[0])} in the quality of {RecordName}");
            }

            scores += run;
            scoresOnFirstLine += _cursor.Line == firstLine ? run : 0;
            _cursor.Advance(run);
            atLineStart = _cursor.SkipBlanks();
        }

        if (scores != _length)
        {
            throw Fault(firstLine, scores < _length && scores == scoresOnFirstLine
                ? $"the file is cut off in {RecordName}, which has {_length:N0} bases but {scores:N0} quality scores"
                : $"{RecordName} has {_length:N0} bases but {scoresOnFirstLine:N0} quality scores on this line");
        }
    }

    private InputException Fault(long line, string cause) => new(fileName, $"line {line + (CountLinesBefore?.Invoke() ?? 0)}: {cause}");
}
