using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Archives;

/// <summary>
/// Feeds a decoder so that no piece holds both a member's data and the end of its checksum. A decoder that finds the sum
/// wrong throws, and would take with it all that it had unpacked from the same piece.
/// </summary>
/// <param name="source">The archive, which this owns.</param>
/// <param name="signature">The bytes that start a member. One met by chance only makes a few more pieces.</param>
internal class MemberFeed(Stream source, byte[] signature) : ForwardStream
{
    /// <summary>How much of the last read is kept before the next, so that a header can be seen whole.</summary>
    protected const int Overlap = Bgzip.HeaderLength - 1;

    private const int TrailerLength = 8;

    private readonly byte[] _buffer = new byte[Overlap + (64 * 1024)];
    private int _start = Overlap;
    private int _end = Overlap;

    /// <summary>Where the trailer may start, and where it ends at the latest.</summary>
    private (int Start, int End) _trailer;

    public bool HasEnded { get; private set; }

    /// <summary>Whether the last piece was all zeros. A piece that ends with zeros at the end of a read has nothing else.</summary>
    protected bool GaveZeros { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        if (_start == _end && !Fill())
        {
            return 0;
        }

        if (_start >= _trailer.End)
        {
            _trailer = NextTrailer();
        }

        int count = Math.Min(buffer.Length, Math.Max(1, _trailer.Start - _start));
        ReadOnlySpan<byte> piece = _buffer.AsSpan(_start, count);
        piece.CopyTo(buffer);
        _start += count;
        GaveZeros = !piece.ContainsAnyExcept((byte)0);
        return count;
    }

    /// <summary>Sees each read, after the last <see cref="Overlap"/> bytes of those before it.</summary>
    protected virtual void Observe(ReadOnlySpan<byte> bytes)
    {
    }

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        base.Dispose(disposing);
    }

    private bool Fill()
    {
        _buffer.AsSpan(_end - Overlap, Overlap).CopyTo(_buffer);
        (_start, _end, _trailer) = (Overlap, Overlap, default);
        _end += source.Read(_buffer.AsSpan(Overlap));
        HasEnded = _start == _end;
        Observe(_buffer.AsSpan(0, _end));
        return !HasEnded;
    }

    /// <summary>A trailer stands before the next member, or before padding, or in the last bytes that have come.</summary>
    private (int Start, int End) NextTrailer()
    {
        ReadOnlySpan<byte> rest = _buffer.AsSpan(_start.._end);
        int next = rest[1..].IndexOf(signature) + 1;
        int length = next > 0 ? next : rest.LastIndexOfAnyExcept((byte)0) + 1;
        return length == 0 ? (_end, _end) : (_start + length - TrailerLength - (next > 0 ? 0 : signature.Length), _start + length);
    }
}
