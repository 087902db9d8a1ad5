using System.IO.Compression;
using Lodestone.Cli.Files;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace Lodestone.Cli.Formats.Archives;

/// <summary>Tells gzip (bgzip too) and zstd by their content, and unpacks them.</summary>
internal static class Compression
{
    public const string Gzip = "gzip";
    public const string Zstd = "zstd";

    /// <summary>How many bytes <see cref="FormatOf"/> needs to see.</summary>
    public const int SignatureLength = 16;

    /// <summary>Whether <see cref="Unpack"/> reads a packing that <see cref="FormatOf"/> has named.</summary>
    public static bool CanUnpack(string? format) => format is Gzip or Zstd;

    /// <summary>
    /// The unpacked content if the source is packed, else the source. The result owns the source. Reading a cut-off or
    /// damaged archive gives what could be unpacked, then an <see cref="InputException"/>.
    /// </summary>
    public static PeekableStream Unpack(PeekableStream source, string name)
    {
        // Looking at one byte first keeps a short line on a pipe from being waited on.
        bool mayBePacked = source.Peek(1) is [0x1F or 0x28 or (>= 0x50 and <= 0x5F)]
            && source.Peek(2) is [_, 0x8B or 0xB5 or 0x2A] && source.Peek(3) is [_, _, 8 or 0x2F or 0x4D];
        return (mayBePacked ? FormatOf(source.Peek(4)) : null) switch
        {
            Gzip => new PeekableStream(new GzipContent(new GzipSource(source), name)),
            Zstd => new PeekableStream(new ZstdContent(source, name)),
            _ => source,
        };
    }

    /// <summary>The name of the packing that a file with these first bytes has, or null.</summary>
    public static string? FormatOf(ReadOnlySpan<byte> start) => start switch
    {
        [0x1F, 0x8B, 8, ..] => Gzip,
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => Zstd,
        [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0, ..] => "xz",
        [0x42, 0x5A, 0x68, >= 0x31 and <= 0x39, 0x31, 0x41, 0x59, 0x26, 0x53, 0x59, ..] => "bzip2",
        [0x50, 0x4B, 3, 4, ..] => "zip",
        _ => null,
    };

    private sealed class GzipContent(GzipSource source, string name) : ForwardStream
    {
        private readonly GZipStream _decoder = new(source, CompressionMode.Decompress);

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
                throw new InputException(name, source.HasEnded ? "the gzip data is cut off" : "the gzip data is damaged");
            }

            return count == 0 && !buffer.IsEmpty && source.FaultAtEnd() is string fault ? throw new InputException(name, fault) : count;
        }

        protected override void Dispose(bool disposing)
        {
            _decoder.Dispose();
            base.Dispose(disposing);
        }
    }

    private sealed class ZstdContent : ForwardStream
    {
        // The default refuses what "zstd --long" makes.
        private const int LargestWindowLog = 31;

        private readonly DecompressionStream _decoder;
        private readonly string _name;

        public ZstdContent(Stream source, string name)
        {
            _name = name;
            _decoder = new DecompressionStream(source, checkEndOfStream: true, leaveOpen: false);
            _decoder.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, LargestWindowLog);
        }

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return _decoder.Read(buffer);
            }
            catch (EndOfStreamException)
            {
                throw new InputException(_name, "the zstd data is cut off");
            }
            catch (ZstdException error)
            {
                throw new InputException(_name, $"the zstd data is damaged ({error.Message})");
            }
        }

        protected override void Dispose(bool disposing)
        {
            _decoder.Dispose();
            base.Dispose(disposing);
        }
    }
}
