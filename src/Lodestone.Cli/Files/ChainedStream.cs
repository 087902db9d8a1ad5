namespace Lodestone.Cli.Files;

/// <summary>One stream and then another, or so many bytes of that. It owns both.</summary>
internal sealed class ChainedStream(Stream first, Stream second, long mostOfSecond = long.MaxValue) : ForwardStream
{
    private bool _firstHasEnded;
    private long _left = mostOfSecond;

    public override int Read(Span<byte> buffer)
    {
        if (!_firstHasEnded && first.Read(buffer) is int early && (early > 0 || buffer.IsEmpty))
        {
            return early;
        }

        _firstHasEnded = true;
        int count = _left > 0 ? second.Read(buffer[..(int)Math.Min(buffer.Length, _left)]) : 0;
        _left -= count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        first.Dispose();
        second.Dispose();
        base.Dispose(disposing);
    }
}
