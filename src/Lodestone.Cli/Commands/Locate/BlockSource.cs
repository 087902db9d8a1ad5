using System.Buffers;
using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Scheduling;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>The blocks of one file, or of a shard's part of it. Each can be searched on its own.</summary>
internal sealed class BlockSource(Terminal terminal, FilePart part, LocateSettings settings, int overlap) : IDisposable
{
    private const int LeastLengthToReadAhead = 256 << 10;

    private readonly Stack<Stream> _open = new();
    private InputFile? _file;
    private RecordReader? _reader;
    private bool _isTypeSettled = settings.Matching.SequenceType != SequenceType.Unknown;

    /// <summary>What the file holds, as far as that is known.</summary>
    public SequenceType Type { get; private set; } = settings.Matching.SequenceType;

    /// <summary>Whether all of the file is read here, so that no block means no records.</summary>
    public bool IsWholeFile { get; private set; }

    /// <inheritdoc cref="RecordReader.Read"/>
    public bool Read(RecordBlock block)
    {
        do
        {
            if (!(_reader ??= Open()).Read(block))
            {
                return false;
            }
        }
        while (block.IsBeforeOwned);

        if (!_isTypeSettled)
        {
            Type = Nucleotides.GuessType(block.Bases);

            // A file is looked through for its type, so that the answer does not depend on where blocks and shards start.
            Type = Type == SequenceType.Unknown && _file!.CanReadAt ? LookAtStart().Type : Type;
            _isTypeSettled = Type != SequenceType.Unknown || _file!.CanReadAt;
        }

        return true;
    }

    /// <summary>
    /// In place of <see cref="Read"/>, for plain FASTQ, where parsing is most of the work: what reads any slice of the file into one
    /// block, on any thread. It says whether the slice was sound and fitted. Null for any other file.
    /// </summary>
    public Func<FilePart, RecordBlock, bool>? OpenSlices()
    {
        try
        {
            _open.Push(_file = terminal.Open(part.Path));
            if (SplittableFile.Of(_file, threads: 1) is { IsPlain: true } file && LookAtStart() is { CanSplit: true, IsFastq: true } start)
            {
                Type = _isTypeSettled ? Type : start.Type;
                return (slice, block) => TryRead(file, slice, block);
            }
        }
        catch (InputException)
        {
            // Reading the file in turn meets the fault again, and reports it.
        }

        return null;
    }

    public void Dispose()
    {
        while (_open.TryPop(out Stream? stream))
        {
            stream.Dispose();
        }
    }

    private bool TryRead(SplittableFile file, FilePart slice, RecordBlock block)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(LineCursor.UsualBufferSize);
        try
        {
            using Stream content = new SequencePart(file, slice, isFastq: true, needsWholeRecords: true).Open();
            RecordReader reader = ReaderOf(content, buffer: buffer);
            _ = reader.Read(block);
            return reader.HasEnded;
        }
        catch (InputException)
        {
            return false;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    private RecordReader Open()
    {
        _open.Push(_file = terminal.Open(part.Path));
        if (!part.IsWhole && SplittableFile.Of(_file, settings.Threads) is { } splittable && LookAtStart() is { CanSplit: true } start)
        {
            (Type, _isTypeSettled) = (_isTypeSettled ? Type : start.Type, true);
            var share = new SequencePart(splittable, part, start.IsFastq, needsWholeRecords: settings.Circular || settings.PrintsRecords);
            _open.Push(share.Open());
            return ReaderOf(_open.Peek(), share);
        }

        IsWholeFile = part.HoldsMiddle;
        if (!IsWholeFile)
        {
            return ReaderOf(Stream.Null);
        }

        var source = new PeekableStream(_file);

        // Bgzip is unpacked ahead already.
        bool readsAhead = settings.Threads > 1 && _file.Status.Length >= LeastLengthToReadAhead
            && Compression.FormatOf(source.Peek(Compression.SignatureLength)) is not null
            && Bgzip.MemberLength(source.Peek(Bgzip.HeaderLength)) == 0;
        PeekableStream content = Compression.Unpack(source, _file.Name, settings.Threads);
        _open.Push(content);
        _open.Push(SequenceFile.Decode(content, _file.Name));
        if (readsAhead)
        {
            _open.Push(new ReadAheadStream(_open.Peek()));
        }

        return ReaderOf(_open.Peek());
    }

    private RecordReader ReaderOf(Stream content, SequencePart? share = null, byte[]? buffer = null) =>
        new(buffer is null ? new LineCursor(content) : new LineCursor(content, buffer), _file!.Name)
        {
            Overlap = overlap,
            WrapsAround = settings.Circular,
            KeepsText = settings.PrintsRecords,
            Owned = share?.Owned,
            CountLinesBefore = share is null ? null : share.CountLinesBefore,
        };

    /// <summary>
    /// Reads the file's first blocks as a whole run does, until one tells the type. A fault is left for the search to meet.
    /// </summary>
    private (SequenceType Type, bool IsFastq, bool CanSplit) LookAtStart()
    {
        (SequenceType Type, bool IsFastq, bool CanSplit) start = default;
        try
        {
            using PeekableStream content = Compression.Unpack(new PeekableStream(new FileRange(_file!, 0)), _file!.Name);
            bool isUtf8 = SequenceFile.EncodingOf(content) is null or UTF8Encoding;
            bool hasFourLines = SequencePart.HasFourLineReads(content);
            RecordReader reader = ReaderOf(SequenceFile.Decode(content, _file.Name));
            for (var block = new RecordBlock(settings.BlockCapacity, overlap); start.Type == SequenceType.Unknown && reader.Read(block);)
            {
                start = (Nucleotides.GuessType(block.Bases), reader.IsFastq, isUtf8 && (hasFourLines || !reader.IsFastq));
            }

            return start;
        }
        catch (InputException)
        {
            return start;
        }
    }
}
