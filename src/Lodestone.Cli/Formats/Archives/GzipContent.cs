using System.IO.Compression;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Archives;

/// <summary>What gzip members unpack to.</summary>
internal sealed class GzipContent : ForwardStream
{
    private readonly Feed _feed;
    private readonly GZipStream _decoder;
    private readonly string _name;

    public GzipContent(Stream source, string name)
    {
        (_feed, _name) = (new Feed(source), name);
        _decoder = new GZipStream(_feed, CompressionMode.Decompress);
    }

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            // A cut-off member throws only because the project file switches on UseStrictValidation.
            count = _decoder.Read(buffer);
        }
        catch (InvalidDataException)
        {
            throw new InputException(_name, _feed.HasEnded ? "the gzip data is cut off" : "the gzip data is damaged");
        }

        return count == 0 && !buffer.IsEmpty && _feed.FaultAtEnd() is string fault ? throw new InputException(_name, fault) : count;
    }

    protected override void Dispose(bool disposing)
    {
        _decoder.Dispose();
        _feed.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// Notices the two faults that the decoder passes over in silence: other data after the last member, and a bgzip file
    /// cut between two members.
    /// </summary>
    private sealed class Feed(Stream source) : MemberFeed(source, [0x1F, 0x8B, 8])
    {
        private const int BgzipFieldOffset = 10;

        private long _length;
        private long _lengthLessPadding;

        /// <summary>Where the last bgzip member ends, or 0 if that was the end mark.</summary>
        private long _bgzipDataEnd;

        /// <summary>What is wrong with the file, now that the decoder has stopped, or null.</summary>
        public string? FaultAtEnd()
        {
            // The decoder stops at the piece that holds the first byte of something else. Zeros are padding, which gzip allows.
            Span<byte> rest = stackalloc byte[4096];
            while (GaveZeros && !HasEnded)
            {
                _ = Read(rest);
            }

            return !HasEnded ? "the gzip data is followed by something else, which was not read"
                : _bgzipDataEnd >= _lengthLessPadding ? "the bgzip data is cut off: its end mark is missing"
                : null;
        }

        protected override void Observe(ReadOnlySpan<byte> bytes)
        {
            long offset = _length - Overlap;
            _length = offset + bytes.Length;
            if (bytes.LastIndexOfAnyExcept((byte)0) is int last and >= 0)
            {
                _lengthLessPadding = offset + last + 1;
            }

            int header = bytes[..^2].LastIndexOf("\u0006\0BC\u0002\0"u8) - BgzipFieldOffset;
            if (header >= 0 && Bgzip.MemberLength(bytes[header..]) is > 0 and int length)
            {
                _bgzipDataEnd = length == Bgzip.EndMark.Length ? 0 : offset + header + length;
            }
        }
    }
}
