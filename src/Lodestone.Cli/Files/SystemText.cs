using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Lodestone.Cli.Files;

/// <summary>
/// File names and arguments, which on Linux are any bytes. A byte that is not valid UTF-8 is held in a string as the
/// lone surrogate U+DC00 plus that byte, so that the same bytes can be given back.
/// </summary>
internal static class SystemText
{
    private const int EscapeBase = 0xDC00;

    public static string FromBytes(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        char[] text = new char[bytes.Length];
        int length = 0;
        while (true)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (read == bytes.Length)
            {
                return new string(text, 0, length);
            }

            text[length++] = (char)(EscapeBase + bytes[read]);
            bytes = bytes[(read + 1)..];
        }
    }

    public static byte[] ToBytes(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\uDC80', '\uDCFF'))
        {
            return Encoding.UTF8.GetBytes(text);
        }

        byte[] bytes = new byte[Encoding.UTF8.GetMaxByteCount(text.Length)];
        int length = 0;
        for (ReadOnlySpan<char> rest = text; !rest.IsEmpty;)
        {
            if (Rune.DecodeFromUtf16(rest, out Rune rune, out int read) != OperationStatus.Done && rest[0] is >= '\uDC80' and <= '\uDCFF')
            {
                bytes[length++] = (byte)(rest[0] - EscapeBase);
            }
            else
            {
                length += rune.EncodeToUtf8(bytes.AsSpan(length));
            }

            rest = rest[read..];
        }

        return bytes[..length];
    }

    /// <summary>The process's arguments, with the bytes put back that the runtime replaced by U+FFFD.</summary>
    public static string[] RecoverArguments(string[] args)
    {
        const string CommandLine = "/proc/self/cmdline";
        if (!Array.Exists(args, arg => arg.Contains('\uFFFD', StringComparison.Ordinal)) || !File.Exists(CommandLine))
        {
            return args;
        }

        // Each word ends with a NUL. The host's own words come first.
        ReadOnlySpan<byte> line = File.ReadAllBytes(CommandLine).AsSpan(..^1);
        var words = new List<string>();
        foreach (Range word in line.Split((byte)0))
        {
            words.Add(FromBytes(line[word]));
        }

        return words.Count > args.Length ? [.. words[^args.Length..]] : args;
    }
}
