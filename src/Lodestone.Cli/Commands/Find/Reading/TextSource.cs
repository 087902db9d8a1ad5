using System.Text;
using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Encodings;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>An input as the stream of text to search: unpacked, decoded and without its mark, as the options say.</summary>
/// <param name="Text">The text.</param>
/// <param name="Offsets">Where its bytes lie in the unpacked file.</param>
/// <param name="EncodingIsKnown">Whether a mark or the user named the encoding.</param>
/// <param name="IsVerbatim">Whether the text is the file's own bytes.</param>
internal sealed record TextSource(Stream Text, SourceOffsets Offsets, bool EncodingIsKnown, bool IsVerbatim)
{
    /// <summary>Reads as far as it takes to see a mark. The caller disposes <paramref name="bytes"/>.</summary>
    public static TextSource Open(PeekableStream bytes, bool wasUnpacked, FindOptions options)
    {
        int markLength = 0;
        Encoding? encoding = (options.Raw ? null : TextEncodings.SkipMark(bytes, out markLength)) ?? options.Encoding;
        if (encoding is null or UTF8Encoding)
        {
            return new(bytes, new SourceOffsets(markLength, isDecoded: false), encoding is not null, !wasUnpacked);
        }

        bool tracksOffsets = options.Mode is OutputMode.Lines or OutputMode.Matches && (options.ByteOffsets || options.Json);
        var offsets = new SourceOffsets(markLength, tracksOffsets);
        return new(new DecodedStream(bytes, encoding, tracksOffsets ? offsets : null), offsets, EncodingIsKnown: true, IsVerbatim: false);
    }

    /// <summary>For a file that starts so and can be searched as it lies, the length of its UTF-8 mark; else null.</summary>
    public static int? VerbatimOrigin(ReadOnlySpan<byte> start, FindOptions options)
    {
        int markLength = 0;
        Encoding? encoding = (options.Raw ? null : TextEncodings.FromMark(start, out markLength)) ?? options.Encoding;
        bool unpacks = options.Decompress && Compression.FormatOf(start) is Compression.Gzip or Compression.Zstd;
        return encoding is null or UTF8Encoding && !unpacks ? markLength : null;
    }
}
