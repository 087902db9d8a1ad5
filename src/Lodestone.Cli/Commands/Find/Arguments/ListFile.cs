using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Encodings;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Find.Arguments;

/// <summary>A file that lists paths, globs or flags, however it was saved.</summary>
internal static class ListFile
{
    private const int LargestFile = 1_000_000_000;

    /// <summary>Its lines, the empty ones too; or, if it holds a NUL, what NULs separate.</summary>
    public static string[] Read(string path, Terminal terminal)
    {
        byte[] content = terminal.ReadAll(path, LargestFile);
        Encoding? encoding = TextEncodings.FromMark(content, out int markLength) ?? UnmarkedEncoding(content);
        ReadOnlySpan<byte> bytes = content.AsSpan(markLength);
        string text = encoding is null or UTF8Encoding ? SystemText.FromBytes(bytes) : encoding.GetString(bytes);
        return text.Contains('\0', StringComparison.Ordinal) ? text.Split('\0')
            : text.Contains('\n', StringComparison.Ordinal) ? Array.ConvertAll(text.Split('\n'), line => line.TrimEnd('\r'))
            : text.Split('\r');
    }

    /// <summary>Names of one letter, each with its NUL, are UTF-16 to look at; but they have no line feed.</summary>
    private static Encoding? UnmarkedEncoding(byte[] content) => content.Contains((byte)'\n') ? TextEncodings.FromWideGuess(content) : null;
}
