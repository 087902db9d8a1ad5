using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>The lines that start in one part of a file, as a file of their own. Those of all its parts make up the whole text.</summary>
internal sealed class LineWindow : InputFile
{
    private const int FirstStep = 1024;
    private const int LongestStep = 256 * 1024;

    private readonly InputFile _file;
    private readonly int _origin;
    private readonly byte _terminator;
    private readonly long _end;

    /// <param name="file">A file that can be read at an offset.</param>
    /// <param name="part">Which of its bytes.</param>
    /// <param name="origin">The offset at which the text begins, after any byte-order mark.</param>
    /// <param name="terminator">The byte that ends a line.</param>
    public LineWindow(InputFile file, FilePart part, int origin, byte terminator)
        : base(file.Name, FileStatus.Unknown)
    {
        (_file, _origin, _terminator) = (file, origin, terminator);
        long end = part.IsLast ? long.MaxValue : part.End;
        Start = FirstLineStart(part.Start, end);
        _end = Start >= end || part.IsLast ? end : FirstLineStart(end, long.MaxValue);
    }

    /// <summary>Where in the file the window begins.</summary>
    public long Start { get; }

    public override bool CanReadAt => true;

    public override int Read(Span<byte> buffer) => throw new NotSupportedException();

    public override int ReadAt(long offset, Span<byte> buffer) =>
        offset < _end - Start ? _file.ReadAt(Start + offset, buffer[..(int)Math.Min(buffer.Length, _end - Start - offset)]) : 0;

    /// <summary>Reads all the text before the window.</summary>
    public long CountEarlierLines()
    {
        using var earlier = new FileRange(_file, _origin, Start);
        byte[] buffer = new byte[LongestStep];
        long count = 0;
        for (int read; (read = earlier.Read(buffer)) > 0;)
        {
            count += buffer.AsSpan(0, read).Count(_terminator);
        }

        return count;
    }

    /// <summary>The first start of a line at an offset or after it, or the limit if that comes first.</summary>
    private long FirstLineStart(long offset, long limit)
    {
        if (offset <= _origin)
        {
            return _origin;
        }

        using var rest = new FileRange(_file, offset - 1, limit - 1);
        for (byte[] buffer = new byte[FirstStep]; rest.Read(buffer) is int read and > 0; offset += read)
        {
            if (buffer.AsSpan(0, read).IndexOf(_terminator) is int index and >= 0)
            {
                return offset + index;
            }

            buffer = buffer.Length < LongestStep ? new byte[2 * buffer.Length] : buffer;
        }

        return limit;
    }
}
