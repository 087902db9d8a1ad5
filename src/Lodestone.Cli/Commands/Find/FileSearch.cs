using System.Buffers;
using System.Text;
using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Printing;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;

namespace Lodestone.Cli.Commands.Find;

/// <summary>How the search of one file ended. A hint says why a match may have been missed.</summary>
internal readonly record struct FileOutcome(long Selected, bool MatchedAsBinary, string? Hint, InputException? Fault)
{
    /// <summary>Whether it is to be left out of counts and lists too.</summary>
    public bool IsPassedOver { get; init; }
}

/// <summary>Takes one open file through reading, searching and reporting, a block at a time.</summary>
internal sealed class FileSearch(FindRun run, FileJob job, InputFile file, Workspace workspace)
{
    /// <summary>A NUL this near the start makes a file binary.</summary>
    private const int BinaryWindow = 32 * 1024;

    /// <summary>A mapped chunk fills no buffer, so it can be this many times as long, and threads take turns less often.</summary>
    private const int MappedChunks = 2;

    private readonly ReadSettings _reading = run.Settings.Reading;
    private readonly ReportSettings _reporting = run.Settings.Reporting;
    private readonly SearchedBlock _searched = workspace.Searched;
    private SourceOffsets _offsets = null!;
    private FileLines? _lines;
    private Report _report = null!;
    private BlockSearcher _searcher;
    private BlockShape _shape;
    private long _selectedAsText;
    private bool _isBinary;
    private bool _checksUtf8;
    private bool _sawOtherThanUtf8;
    private bool _stoppedEarly;
    private string? _hint;
    private InputException? _fault;

    private bool IsPassedOver => _isBinary && _reading.SkipsFoundBinaries && !job.WasNamed;

    private bool IsSkipped =>
        IsPassedOver || (_isBinary && (_reading.BinaryFiles == BinaryFiles.WithoutMatch || _selectedAsText == _reporting.MaxCount));

    private bool IsAlone => job.WasNamed && run.Settings.Walking.Paths.Count == 1;

    private bool IsWorthSharing =>
        run.Settings.Threads > 1 && file.Status.Length >= (IsAlone ? run.Sizes.ParallelFrom : run.Sizes.ParallelAmongOthersFrom);

    private int Reach => run.Query.Shape.Reach;

    // The reach is read and searched twice, so a long pattern needs long chunks.
    private int ChunkSize => Reach > 1024 ? Math.Max(run.Sizes.ChunkSize, (int)Math.Min(4L * Reach, 1 << 28)) : run.Sizes.ChunkSize;

    public FileOutcome Run()
    {
        bool isSplit = job.Part is FilePart part && TrySearchPart(part);
        if (!isSplit && job.Part is { HoldsMiddle: false })
        {
            return new FileOutcome { IsPassedOver = true };
        }

        bool isVerbatim = isSplit || (file.IsStored && TrySearchChunks()) || SearchSerially();
        bool reachedLimit = isVerbatim && _report.Selected == _reporting.MaxCount;
        file.LeaveAt(reachedLimit && _report.LimitOffset is long end ? _offsets.OfStart(end) : null);

        if (_hint == EncodingHints.CarriageReturnsOnly && !LineEndsMatter())
        {
            _hint = null;
        }

        // A search that stopped early has its answer, and how far other threads had read by then is chance.
        _hint ??= _sawOtherThanUtf8 && !_stoppedEarly ? EncodingHints.NotUtf8 : null;
        bool cutsCopyShort = _reporting.Passthru && _isBinary && _reading.BinaryFiles == BinaryFiles.Binary && !IsPassedOver;
        _hint ??= cutsCopyShort ? "is binary, so --passthru leaves it out; -a prints it" : null;
        return new(_selectedAsText + _report.Selected, _isBinary && _reporting.PrintsText && _report.Selected > 0, _hint, _fault)
        {
            IsPassedOver = IsPassedOver,
        };
    }

    /// <summary>The part of a chunk's work that any thread can do.</summary>
    public void SearchChunk(SearchedBlock found, RandomAccessReader reader, long start, long resume)
    {
        // A mapped file that has shrunk is read from then on.
        do
        {
            reader.Load(found.Block, start);
            reader.Cut(found.Block, _shape);
            Search(found, resume);
        }
        while (found.Block.IsTorn);
    }

    /// <summary>The part that must be done in the blocks' order. False if no more blocks are wanted.</summary>
    public bool Report(SearchedBlock found)
    {
        Block block = found.Block;
        job.Turn.ThrowIfUnwanted();
        run.Progress.Advance(block.End - block.Start);
        _sawOtherThanUtf8 |= found.IsNotUtf8;
        if (found.Hits is [BlockHit first, ..] && block.Offset + first.Index < _report.Resume)
        {
            // The block was searched before it was known that a match reaches into it from the one before.
            _searcher.Search(found, _report.Resume);
        }

        while (!(_stoppedEarly = !_report.Take(found)) && found.SearchedTo < block.End)
        {
            block.Start = found.SearchedTo;
            _searcher.Search(found, _report.Resume);
        }

        job.Output.ShowIfAwaited();
        bool mayBeWrong = (block.IsTorn && !found.Hits.IsEmpty) || _lines?.IsTorn == true;
        _fault = mayBeWrong ? new InputException(file.Name, "the file shrank while its lines were being printed")
            : _stoppedEarly ? null
            : block.Fault;
        return !_stoppedEarly && !block.IsLast && _fault is null;
    }

    private void Search(SearchedBlock found, long resume)
    {
        Block block = found.Block;
        found.IsNotUtf8 = _checksUtf8 && !_sawOtherThanUtf8 && !Utf8Shape.Holds(block.Text[..block.End], block.Start);
        _searcher.Search(found, resume);
    }

    /// <summary>Whether the result could be another if the text had more lines.</summary>
    private bool LineEndsMatter()
    {
        bool showsLines = _report.CountsLines || _reporting.Mode is OutputMode.Lines or OutputMode.Count;
        return run.Query.WholeLines || _reporting.Invert || (_report.Selected > 0 && (showsLines || run.Query.EveryOccurrence is not null));
    }

    /// <summary>Searches a regular file where it lies, unless it turns out to need unpacking or decoding.</summary>
    private bool TrySearchChunks()
    {
        Block block = _searched.Block;
        (int size, int reach) = (ChunkSize, Reach);
        var reader = new RandomAccessReader(file, 0, size, reach);
        reader.Load(block, 0, BinaryWindow);
        if (TextSource.VerbatimOrigin(block.Text, _reading) is not int origin)
        {
            return false;
        }

        if (origin > 0)
        {
            reader = new RandomAccessReader(file, origin, size, reach);
            reader.Load(block, 0, BinaryWindow);
        }

        _offsets = SourceOffsets.AfterMark(origin);
        _lines = LinesOf(file, origin);
        Inspect(block.Text, 0, encodingIsKnown: origin > 0 || _reading.Encoding is not null);
        if (IsSkipped)
        {
            return true;
        }

        reader.Cut(block, _shape);
        Search(_searched, _report.Resume);
        if (!Report(_searched))
        {
            return true;
        }

        job.RefuseIfOutput(file);
        bool mayMap = file.Status.Length >= run.Sizes.MappedFrom && _shape is { WholeLines: false, NulEndsLine: false };
        using MappedFile? mapped = mayMap ? workspace.Mapper.MapIfQuicker(file, block.Buffer) : null;
        _lines.Mapped = mapped;
        int chunk = mapped is not null && IsWorthSharing ? MappedChunks * size : size;
        SearchRest(new RandomAccessReader(file, origin, chunk, reach, mapped), start: size);
        return true;
    }

    /// <summary>Searches the lines that start in a part, unless the file's start shows that it is packed, encoded or binary.</summary>
    private bool TrySearchPart(FilePart part)
    {
        const int LongestMark = 4;
        Block head = _searched.Block;
        new RandomAccessReader(file, 0, 0, 0).Load(head, 0, LongestMark + BinaryWindow);
        if (head.Fault is not null || TextSource.VerbatimOrigin(head.Text, _reading) is not int origin)
        {
            return false;
        }

        ReadOnlySpan<byte> start = head.Text[origin..Math.Min(head.Length, origin + BinaryWindow)];
        if (run.Query.Terminator != 0 && start.Contains((byte)0) && _reading.BinaryFiles != BinaryFiles.Text)
        {
            return false;
        }

        using var window = new LineWindow(file, part, origin, run.Query.Terminator);
        _offsets = SourceOffsets.Of(window);
        _lines = LinesOf(window, 0);
        Inspect(start, 0, encodingIsKnown: origin > 0 || _reading.Encoding is not null);
        job.RefuseIfOutput(file);
        SearchRest(new RandomAccessReader(window, 0, ChunkSize, Reach), start: 0);
        return true;
    }

    private FileLines LinesOf(InputFile source, int origin) =>
        new(source, origin, run.Query.Shape with { LineLimit = run.Sizes.LineLimit }, workspace.Spare);

    private void SearchRest(RandomAccessReader reader, long start)
    {
        if (IsWorthSharing)
        {
            job.Turn.TakeTurn();
            ChunkJob.SearchFrom(start, run.Settings.Threads, worker => worker == 0 ? _searched : run.ChunkBlockOf(worker), this, reader);
            return;
        }

        do
        {
            SearchChunk(_searched, reader, start, _report.Resume);
            start += reader.Size;
        }
        while (Report(_searched));
    }

    /// <summary>Searches anything, and says whether the text was the file's own bytes.</summary>
    private bool SearchSerially()
    {
        // A small file was read whole when its start was looked at.
        bool isInHand = file.IsStored && _searched.Block is { IsLast: true, Fault: null };
        using PeekableStream packed = isInHand ? PeekableStream.Of(_searched.Block.Text) : new PeekableStream(file, leaveOpen: true);
        using PeekableStream bytes = _reading.Decompress ? Compression.Unpack(packed, file.Name) : packed;
        bool canWait = file.IsStored || file.Status.Kind == FileKind.Regular;
        string? misnamed = canWait && _reading is { Raw: false, Encoding: { } named and not UTF8Encoding } && bytes == packed
            ? EncodingHints.NotAsNamed(bytes.Peek(EncodingHints.SampleLength), named, !run.Query.Patterns.HasNonAsciiText)
            : null;
        using TextSource source = TextSource.Open(bytes, bytes != packed, _reading);

        // A pipe's first piece may be one byte, so its start is gathered, and judged when the search has ended.
        ArrayBufferWriter<byte>? start = canWait || _reading.Raw ? null : new();
        _offsets = source.Offsets;
        var reader = new SerialReader(source.Text, file.Name, _searched.Block);
        do
        {
            // A file can be waited on until it is known to be text or binary. A pipe cannot.
            long position = reader.Position;
            bool more = reader.ReadMore();
            while (more && reader.Position < BinaryWindow && canWait)
            {
                more = reader.ReadMore();
            }

            if (position < BinaryWindow)
            {
                Inspect(reader.Fresh, (int)position, source.EncodingIsKnown);
                start?.Write(reader.Fresh[..Math.Min(reader.Fresh.Length, BinaryWindow - (int)position)]);
            }
        }
        while (!IsSkipped && (!reader.TryCut(_shape) || SearchAndReport()));
        _hint = start is null
            ? misnamed ?? _hint
            : HintFor(start.WrittenSpan, start.WrittenSpan.Contains((byte)0), source.EncodingIsKnown);
        return source.IsVerbatim;
    }

    private bool SearchAndReport()
    {
        _offsets.ReleaseBefore(_report.OldestHeld ?? (_searched.Block.Offset + _searched.Block.Start));
        Search(_searched, _report.Resume);
        return Report(_searched);
    }

    /// <summary>Looks at new bytes near the start of the text, and settles how it is to be searched.</summary>
    private void Inspect(ReadOnlySpan<byte> fresh, int position, bool encodingIsKnown)
    {
        fresh = fresh[..Math.Min(fresh.Length, BinaryWindow - position)];
        bool hasNul = run.Query.Terminator != 0 && fresh.Contains((byte)0);
        if (position == 0 && !_reading.Raw)
        {
            _hint = HintFor(fresh, hasNul, encodingIsKnown);
            _checksUtf8 = !encodingIsKnown && run.Query.Patterns.HasNonAsciiText;
        }

        // Binary data is never UTF-8, and that is no news.
        (_checksUtf8, _sawOtherThanUtf8) = (_checksUtf8 && !hasNul, _sawOtherThanUtf8 && !hasNul);
        bool turnsBinary = hasNul && !_isBinary && _reading.BinaryFiles != BinaryFiles.Text;
        _isBinary |= turnsBinary;
        if (position == 0 || (turnsBinary && (_reporting.PrintsText || IsSkipped)))
        {
            // Lines of a pipe that were printed before its first NUL came still stand.
            _selectedAsText = position > 0 && _reporting.ListsEach ? _report.Selected : 0;
            _report = job.Printer.CreateReport(run.Query, _offsets, _isBinary, workspace.Counter, _lines);
            _searcher = new BlockSearcher(run.Query, _report.Goal, _report.CountsLines, run.Sizes.MostHits);
        }

        // What grep does not have, --json and --count-patterns, takes a NUL as it comes.
        _shape = run.Query.Shape with
        {
            WholeLines = _report.NeedsWholeLines || run.Query.EveryOccurrence is not null,
            NulEndsLine = _isBinary && _report.Goal != Goal.EveryMatch && !run.Query.Shape.MatchesSpanLines,
            LineLimit = run.Sizes.LineLimit,
        };
    }

    private string? HintFor(ReadOnlySpan<byte> start, bool hasNul, bool encodingIsKnown)
    {
        bool reportsPacking = job.WasNamed || _reading.Decompress;
        return reportsPacking && Compression.FormatOf(start) is string format
            ? EncodingHints.Packed(format, _reading.Decompress)
            : HiddenMatchHint.For(run.Query, start, hasNul, encodingIsKnown);
    }
}
