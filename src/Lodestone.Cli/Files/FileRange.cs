namespace Lodestone.Cli.Files;

/// <summary>Some bytes of a file that can be read at any offset. It does not own the file, nor move its position.</summary>
internal sealed class FileRange(InputFile file, long start, long end = long.MaxValue) : ForwardStream
{
    private long _next = start;

    public override int Read(Span<byte> buffer)
    {
        int count = _next < end ? file.ReadAt(_next, buffer[..(int)Math.Min(buffer.Length, end - _next)]) : 0;
        _next += count;
        return count;
    }
}
