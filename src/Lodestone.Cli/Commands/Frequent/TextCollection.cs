using System.Text;
using System.Text.Unicode;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Encodings;
using Lodestone.Cli.Shell;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Frequent;

/// <summary>The texts to count in, held in memory as UTF-8, or as they are with <c>--bytes</c>.</summary>
internal sealed class TextCollection(Terminal terminal, FrequentSettings settings)
{
    private readonly List<ReadOnlyMemory<byte>> _texts = [];
    private int _room = FrequentSubstrings.MaxTotalLength;

    public IReadOnlyList<ReadOnlyMemory<byte>> Texts => _texts;

    /// <summary>Adds the rest of a stream, which comes from a file of <paramref name="fileLength"/> bytes.</summary>
    public void Read(PeekableStream content, string name, long fileLength)
    {
        if (!settings.Bytes && Compression.FormatOf(content.Peek(Compression.SignatureLength)) is string format)
        {
            throw new InputException(name, $"is packed with {format}; unpack it first, or count its packed bytes with --bytes");
        }

        int markLength = 0;
        Encoding? encoding = settings.Bytes ? null : TextEncodings.PeekMark(content, out markLength) ?? settings.Encoding;
        Stream utf8 = settings.Bytes ? content : TextEncodings.ToUtf8(content, encoding);
        long expected = encoding is null or UTF8Encoding ? Math.Max(0, fileLength - markLength) : 0;
        byte[] text = InputFile.ReadAll(utf8, name, FrequentSubstrings.MaxTotalLength, expected);
        if (text.Length > _room)
        {
            string fault = $"the files together are larger than the limit of {FrequentSubstrings.MaxTotalLength:N0} bytes";
            throw new CommandException(InputException.Describe(name, fault));
        }

        if (!settings.Bytes && encoding is null)
        {
            WarnUnlessUtf8(text, name);
        }

        _room -= text.Length;
        _texts.Add(text);
    }

    private void WarnUnlessUtf8(byte[] text, string name)
    {
        if (TextEncodings.GuessWide(text) is string wide)
        {
            terminal.Warn(name, $"looks like {wide} without a byte-order mark; try --encoding {wide}");
        }
        else if (!Utf8.IsValid(text))
        {
            terminal.Warn(name, "is not UTF-8, so each stray byte counts as a character; name its --encoding, or use --bytes");
        }
    }
}
