using System.Buffers;
using System.Globalization;
using System.Text;

namespace Lodestone.Cli.Files;

/// <summary>
/// Makes users' text safe for a terminal or one cell of a tab-separated row. Tab, line feed, carriage return and
/// backslash become <c>\t \n \r \\</c>; other ASCII controls and invalid bytes <c>\xNN</c>; and characters that break
/// or reorder a line <c>\uNNNN</c>. Different texts never look the same.
/// </summary>
internal static class VisibleText
{
    public static string Escape(ReadOnlySpan<char> text)
    {
        var visible = new StringBuilder(text.Length);
        while (!text.IsEmpty)
        {
            if (Rune.DecodeFromUtf16(text, out Rune rune, out int length) == OperationStatus.Done)
            {
                Append(visible, rune);
            }
            else
            {
                visible.Append(CultureInfo.InvariantCulture, $"\\u{(int)text[0]:x4}");
            }

            text = text[length..];
        }

        return visible.ToString();
    }

    /// <summary>Leaves the backslashes of a Windows path as they are, so that it can be copied.</summary>
    public static string EscapePath(string path) =>
        string.Join(Path.DirectorySeparatorChar, path.Split(Path.DirectorySeparatorChar).Select(name => Escape(name)));

    /// <summary>Reads the bytes as UTF-8.</summary>
    public static string Escape(ReadOnlySpan<byte> text)
    {
        var visible = new StringBuilder(text.Length);
        while (!text.IsEmpty)
        {
            if (Rune.DecodeFromUtf8(text, out Rune rune, out int length) == OperationStatus.Done)
            {
                Append(visible, rune);
            }
            else
            {
                length = 1;
                visible.Append(CultureInfo.InvariantCulture, $"\\x{text[0]:x2}");
            }

            text = text[length..];
        }

        return visible.ToString();
    }

    private static void Append(StringBuilder visible, Rune rune) => _ = rune.Value switch
    {
        '\t' => visible.Append(@"\t"),
        '\n' => visible.Append(@"\n"),
        '\r' => visible.Append(@"\r"),
        '\\' => visible.Append(@"\\"),
        < 0x20 or 0x7F => visible.Append(CultureInfo.InvariantCulture, $"\\x{rune.Value:x2}"),

        // C1 controls, direction marks, line and paragraph separators, direction overrides and isolates.
        (>= 0x80 and <= 0x9F) or 0x61C or 0x200E or 0x200F or (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) =>
            visible.Append(CultureInfo.InvariantCulture, $"\\u{rune.Value:x4}"),
        <= char.MaxValue => visible.Append((char)rune.Value),
        _ => visible.Append(rune.ToString()),
    };
}
