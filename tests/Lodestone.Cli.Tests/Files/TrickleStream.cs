using Lodestone.Cli.Files;

namespace Lodestone.Cli.Tests.Files;

/// <summary>Gives its content a few bytes at a time, as a pipe may.</summary>
internal sealed class TrickleStream(byte[] content, int piece) : ForwardStream
{
    private int _position;

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(Math.Min(piece, buffer.Length), content.Length - _position);
        content.AsSpan(_position, count).CopyTo(buffer);
        _position += count;
        return count;
    }
}
