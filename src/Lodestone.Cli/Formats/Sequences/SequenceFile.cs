using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Encodings;

namespace Lodestone.Cli.Formats.Sequences;

/// <summary>Opens sequence files as people keep them: packed or not, and in any Unicode encoding.</summary>
internal static class SequenceFile
{
    private const int SampleLength = 64 << 10;

    /// <summary>The text of a file as UTF-8.</summary>
    public static PeekableStream Open(InputFile file)
    {
        PeekableStream content = Compression.Unpack(new PeekableStream(file), file.Name);
        try
        {
            return Decode(content, file.Name);
        }
        catch
        {
            content.Dispose();
            throw;
        }
    }

    /// <summary>Unpacked content as UTF-8. The result owns the content.</summary>
    public static PeekableStream Decode(PeekableStream content, string name)
    {
        if (Compression.FormatOf(content.Peek(Compression.SignatureLength)) is string format)
        {
            throw new InputException(name, $"is packed with {format}; unpack it first");
        }

        return content.StartsWith("BAM\u0001"u8)
            ? throw new InputException(name, "is BAM; convert it first, as 'samtools fastq' does")
            : new(TextEncodings.ToUtf8(content, EncodingOf(content)));
    }

    /// <summary>Sequences are ASCII, so UTF-16 and UTF-32 are plain to see even without a mark.</summary>
    public static Encoding? EncodingOf(PeekableStream content) => TextEncodings.PeekMark(content, out _)
        ?? (content.Peek(4).Contains((byte)0) ? TextEncodings.FromWideGuess(content.Peek(SampleLength)) : null);
}
