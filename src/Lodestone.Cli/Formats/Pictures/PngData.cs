using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Pictures;

/// <summary>The data of a PNG's chunks of pixels as one stream, without a copy.</summary>
internal sealed class PngData(Queue<ReadOnlyMemory<byte>> chunks) : ForwardStream
{
    private ReadOnlyMemory<byte> _rest;

    public override int Read(Span<byte> buffer)
    {
        while (_rest.IsEmpty && chunks.Count > 0)
        {
            _rest = chunks.Dequeue();
        }

        int count = Math.Min(buffer.Length, _rest.Length);
        _rest.Span[..count].CopyTo(buffer);
        _rest = _rest[count..];
        return count;
    }
}
