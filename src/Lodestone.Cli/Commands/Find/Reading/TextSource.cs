using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Encodings;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>An input as the stream of text to search: unpacked, decoded and without its mark, as the settings say.</summary>
/// <param name="Text">The text.</param>
/// <param name="Offsets">Where its bytes lie in the unpacked file.</param>
/// <param name="EncodingIsKnown">Whether a mark or the user named the encoding.</param>
/// <param name="IsVerbatim">Whether the text is the file's own bytes.</param>
internal sealed record TextSource(Stream Text, SourceOffsets Offsets, bool EncodingIsKnown, bool IsVerbatim) : IDisposable
{
    /// <summary>Reads as far as it takes to see a mark. The caller disposes <paramref name="bytes"/>.</summary>
    public static TextSource Open(PeekableStream bytes, bool wasUnpacked, ReadSettings settings)
    {
        int markLength = 0;
        Encoding? encoding = (settings.Raw ? null : TextEncodings.SkipMark(bytes, out markLength)) ?? settings.Encoding;
        if (encoding is null or UTF8Encoding)
        {
            return new(bytes, new SourceOffsets(markLength, isDecoded: false), encoding is not null, !wasUnpacked);
        }

        var offsets = new SourceOffsets(markLength, settings.TracksOffsets);
        var decoded = new DecodedStream(bytes, encoding, settings.TracksOffsets ? offsets : null);
        return new(decoded, offsets, EncodingIsKnown: true, IsVerbatim: false);
    }

    /// <summary>For a file that starts so and can be searched as it lies, the length of its UTF-8 mark; else null.</summary>
    public static int? VerbatimOrigin(ReadOnlySpan<byte> start, ReadSettings settings)
    {
        int markLength = 0;
        Encoding? encoding = (settings.Raw ? null : TextEncodings.FromMark(start, out markLength)) ?? settings.Encoding;
        bool unpacks = settings.Decompress && Compression.CanUnpack(Compression.FormatOf(start));
        return encoding is null or UTF8Encoding && !unpacks ? markLength : null;
    }

    public void Dispose()
    {
        (Text as DecodedStream)?.Dispose();
        Offsets.Dispose();
    }
}
