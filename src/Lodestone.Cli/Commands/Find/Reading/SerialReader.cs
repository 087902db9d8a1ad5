using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>Reads a pipe, or unpacked or decoded text, into one block again and again. It never waits while it has a whole line.</summary>
internal sealed class SerialReader
{
    private const int ReadSize = 128 * 1024;

    /// <summary>Up to this reach, a block is worth searching however little of it is new.</summary>
    private const int SmallReach = 1024;

    private readonly Stream _source;
    private readonly string _name;
    private readonly Block _block;
    private int _filled;
    private int _examined;
    private bool _ended;
    private InputException? _fault;

    public SerialReader(Stream source, string name, Block block)
    {
        (_source, _name, _block) = (source, name, block);
        block.Reset(0);
    }

    /// <summary>How much has been read in all.</summary>
    public long Position => _block.Offset + _filled;

    /// <summary>What has been read and not yet been through <see cref="TryCut"/>.</summary>
    public ReadOnlySpan<byte> Fresh => _block.Buffer[_examined.._filled];

    /// <summary>Reads once, which gives up the block that was cut last. False at the end of the text.</summary>
    public bool ReadMore()
    {
        if (_ended)
        {
            return false;
        }

        MakeRoom();
        try
        {
            int read = _source.Read(_block.Buffer.Slice(_filled, ReadSize));
            _filled += read;
            _ended = read == 0;
        }
        catch (InputException error)
        {
            (_fault, _ended) = (error, true);
        }

        return !_ended;
    }

    /// <summary>Makes the next block of what has been read, or gives false if more must be read first.</summary>
    public bool TryCut(BlockShape shape)
    {
        Span<byte> fresh = _block.Buffer[_examined.._filled];
        if (shape.NulEndsLine)
        {
            fresh.Replace((byte)0, shape.Terminator);
        }

        int freshStart = _examined;
        (_examined, _block.Start, _block.Length) = (_filled, _block.End, _filled);
        int lastEnd = shape.MatchesSpanLines ? -1 : fresh.LastIndexOf(shape.Terminator);
        if (shape.WholeLines && (lastEnd < 0 ? _filled : freshStart + fresh.IndexOf(shape.Terminator)) - _block.Start > shape.LineLimit)
        {
            (_block.Length, _fault, _ended) = (_block.Start, shape.LineTooLong(_name), true);
        }

        if (_ended)
        {
            _block.Fault = _fault;
            _block.EndText(shape);
            return true;
        }

        if (lastEnd >= 0)
        {
            _block.End = _block.Length = freshStart + lastEnd + 1;
            return true;
        }

        // The reach is searched again with each block, so a long one must be paid for by new text.
        if (!shape.WholeLines && _filled - shape.Reach - _block.Start > (shape.Reach > SmallReach ? shape.Reach : 0))
        {
            _block.End = _filled - shape.Reach;
            return true;
        }

        return false;
    }

    private void MakeRoom()
    {
        int spent = Math.Max(0, _block.End - Block.Lead);
        if (spent > 0 && spent >= _filled - spent)
        {
            _block.Buffer[spent.._filled].CopyTo(_block.Buffer);
            _block.Offset += spent;
            _block.End -= spent;
            _filled -= spent;
            _examined -= spent;
        }

        _block.Reserve(_filled + ReadSize + 1, _filled);
    }
}
