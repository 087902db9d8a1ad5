using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Archives;

/// <summary>Tells gzip (bgzip too), zstd, xz and bzip2 by their content, and unpacks them.</summary>
internal static class Compression
{
    public const string Gzip = "gzip";
    public const string Zstd = "zstd";
    public const string Xz = "xz";
    public const string Bzip2 = "bzip2";

    /// <summary>How many bytes <see cref="FormatOf"/> needs to see.</summary>
    public const int SignatureLength = 16;

    /// <summary>Whether <see cref="Unpack"/> reads a packing that <see cref="FormatOf"/> has named.</summary>
    public static bool CanUnpack(string? format) => format is Gzip or Zstd or Xz or Bzip2;

    /// <summary>
    /// The unpacked content if the source is packed, else the source. The result owns the source. Reading a cut-off or
    /// damaged archive gives what could be unpacked, then an <see cref="InputException"/>. Only bgzip can use several threads.
    /// </summary>
    public static PeekableStream Unpack(PeekableStream source, string name, int threads = 1) => FormatOf(PeekSignature(source)) switch
    {
        Gzip when threads > 1 && Bgzip.MemberLength(source.Peek(Bgzip.HeaderLength)) > 0 => new(new BgzipContent(source, name, threads)),
        Gzip => new PeekableStream(new GzipContent(source, name)),
        Zstd => new PeekableStream(new ZstdContent(source, name)),
        Xz => new PeekableStream(new JoinedStreams(source, name, Xz)),
        Bzip2 => new PeekableStream(new JoinedStreams(source, name, Bzip2)),
        _ => source,
    };

    /// <summary>The name of the packing that a file with these first bytes has, or null.</summary>
    public static string? FormatOf(ReadOnlySpan<byte> start) => start switch
    {
        [0x1F, 0x8B, 8, ..] => Gzip,
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => Zstd,
        [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0, ..] => Xz,

        // A block comes next, or the end mark if the content is empty.
        [0x42, 0x5A, 0x68, >= 0x31 and <= 0x39, 0x31, 0x41, 0x59, 0x26, 0x53, 0x59, ..] => Bzip2,
        [0x42, 0x5A, 0x68, >= 0x31 and <= 0x39, 0x17, 0x72, 0x45, 0x38, 0x50, 0x90, ..] => Bzip2,
        [0x50, 0x4B, 3, 4, ..] => "zip",
        [0x04, 0x22, 0x4D, 0x18, ..] or [0x02, 0x21, 0x4C, 0x18, ..] => "lz4",
        [0x37, 0x7A, 0xBC, 0xAF, 0x27, 0x1C, ..] => "7z",
        [0x52, 0x61, 0x72, 0x21, 0x1A, 0x07, ..] => "rar",
        [0x4C, 0x5A, 0x49, 0x50, 1, ..] => "lzip",
        [0x1F, 0x9D, >= 0x89 and <= 0x90, ..] => "compress",

        // The usual settings, the size of the dictionary, a length that is unknown or under 2⁴⁸, and the coder's first byte.
        [0x5D, 0, 0, _, _, _, _, _, _, _, _, 0xFF, 0xFF, 0, ..] => "lzma",
        [0x5D, 0, 0, _, _, not 0, _, _, _, _, _, 0, 0, 0, not 0, ..] => "lzma",
        _ => null,
    };

    /// <summary>No signature holds a line feed, so a short line on a pipe is not waited on.</summary>
    private static ReadOnlySpan<byte> PeekSignature(PeekableStream source)
    {
        if (source.Peek(1) is not [0x1F or 0x28 or 0x42 or 0xFD or (>= 0x50 and <= 0x5F)])
        {
            return [];
        }

        int count = 2;
        while (count < SignatureLength && source.Peek(count).Length == count && source.Peek(count)[^1] is not ((byte)'\n' or 0))
        {
            count++;
        }

        return source.Peek(count);
    }
}
