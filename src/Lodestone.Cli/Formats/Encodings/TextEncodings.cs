using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Encodings;

/// <summary>Encodings by name and by byte-order mark. A mark outranks a name, for it is the file's own word.</summary>
internal static class TextEncodings
{
    private const int MarkSampleLength = 1024;

    private static Encoding Utf32BigEndian => new UTF32Encoding(bigEndian: true, byteOrderMark: true);

    /// <summary>The encoding with a name that the program itself has chosen.</summary>
    public static Encoding FromName(string name) => Find(name) ?? throw new ArgumentException($"No encoding is called '{name}'.");

    /// <summary>The encoding with this name, or null. It decodes invalid bytes to U+FFFD.</summary>
    public static Encoding? Find(string name)
    {
        string plain = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        return plain switch
        {
            "utf8" or "utf8sig" or "utf8bom" => Encoding.UTF8,
            "utf16" or "utf16le" or "ucs2" or "unicode" => Encoding.Unicode,
            "utf16be" => Encoding.BigEndianUnicode,
            "utf32" or "utf32le" => Encoding.UTF32,
            "utf32be" => Utf32BigEndian,
            "latin1" or "iso88591" => Encoding.Latin1,
            "ascii" or "usascii" => CodePage(Encoding.ASCII.CodePage),
            "macroman" => CodePage(10000),
            "eucjp" => CodePage(51932),
            _ => CodePage(CodePagesEncodingProvider.Instance.GetEncoding(name)?.CodePage ?? NumberIn(plain)),
        };
    }

    /// <summary>
    /// The encoding that a text's byte-order mark names, and the mark's length; or null and 0. Binary data can start with
    /// the same bytes, so a mark of UTF-16 or UTF-32 counts only if text follows.
    /// </summary>
    public static Encoding? FromMark(ReadOnlySpan<byte> start, out int markLength)
    {
        (Encoding? encoding, markLength) = start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] when TextFollows(start, 4, bigEndian: false) => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] when TextFollows(start, 4, bigEndian: true) => (Utf32BigEndian, 4),
            [0xFF, 0xFE, ..] when TextFollows(start, 2, bigEndian: false) => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] when TextFollows(start, 2, bigEndian: true) => (Encoding.BigEndianUnicode, 2),
            _ => ((Encoding?)null, 0),
        };
        return encoding;
    }

    /// <summary>As <see cref="FromMark"/>. Text on a pipe is waited on no further than the end of its first line.</summary>
    public static Encoding? PeekMark(PeekableStream stream, out int markLength)
    {
        bool bigEndian = stream.StartsWith([0xFE, 0xFF]) || stream.StartsWith([0, 0, 0xFE]);
        if (!bigEndian && !stream.StartsWith([0xFF, 0xFE]))
        {
            return FromMark(stream.StartsWith([0xEF, 0xBB]) ? stream.Peek(3) : [], out markLength);
        }

        int width = stream.Peek(4) is [0xFF, 0xFE, 0, 0] or [0, 0, ..] ? 4 : 2;
        int count = 2 * width;
        while (count < MarkSampleLength && stream.Peek(count) is var seen && seen.Length == count
            && UnitAt(seen[^width..], bigEndian) != '\n')
        {
            count += width;
        }

        return FromMark(stream.Peek(count), out markLength) ?? FromMark(stream.Peek(MarkSampleLength), out markLength);
    }

    /// <summary>Uses up a stream's byte-order mark, if it has one, and gives the encoding that it names.</summary>
    public static Encoding? SkipMark(PeekableStream stream, out int markLength)
    {
        Encoding? encoding = PeekMark(stream, out markLength);
        stream.Skip(markLength);
        return encoding;
    }

    /// <summary>A stream's text as UTF-8 without a mark. UTF-8 passes through unchecked. The result owns the stream.</summary>
    public static Stream ToUtf8(PeekableStream stream, Encoding? named = null) => (SkipMark(stream, out _) ?? named) switch
    {
        null or UTF8Encoding => stream,
        Encoding encoding => Encoding.CreateTranscodingStream(stream, encoding, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)),
    };

    /// <summary>A whole text: by its mark, else as the named encoding, else as UTF-8.</summary>
    /// <exception cref="InputException">Nothing names the encoding, and the text is not UTF-8.</exception>
    public static string Decode(ReadOnlySpan<byte> content, string name, Encoding? named = null)
    {
        if ((FromMark(content, out int markLength) ?? named) is Encoding encoding)
        {
            return encoding.GetString(content[markLength..]);
        }

        if (GuessWide(content) is string wide)
        {
            throw new InputException(name, $"looks like {wide} without a byte-order mark; try --encoding {wide}");
        }

        return Utf8.IsValid(content)
            ? Encoding.UTF8.GetString(content)
            : throw new InputException(name, "is not UTF-8; name its encoding, as in --encoding windows-1252");
    }

    /// <summary>The name of the UTF-16 or UTF-32 form that unmarked bytes look like, judged by the first of them, or null.</summary>
    public static string? GuessWide(ReadOnlySpan<byte> content)
    {
        ReadOnlySpan<byte> sample = content[..Math.Min(content.Length, 4096)];
        if (!sample.Contains((byte)0))
        {
            return null;
        }

        return ReadsAsText(sample, 4, bigEndian: false) ? "utf-32le"
            : ReadsAsText(sample, 4, bigEndian: true) ? "utf-32be"
            : (ReadsAsText(sample, 2, bigEndian: false), ReadsAsText(sample, 2, bigEndian: true)) switch
            {
                (true, true) => CountAscii(sample, bigEndian: true) > CountAscii(sample, bigEndian: false) ? "utf-16be" : "utf-16le",
                (true, false) => "utf-16le",
                (false, true) => "utf-16be",
                _ => null,
            };
    }

    /// <summary>The encoding that <see cref="GuessWide"/> names, or null.</summary>
    public static Encoding? FromWideGuess(ReadOnlySpan<byte> content) => GuessWide(content) is string name ? FromName(name) : null;

    /// <summary>Whether what follows a mark is text, up to some line's end or in the whole sample. It may have a few faults.</summary>
    private static bool TextFollows(ReadOnlySpan<byte> start, int width, bool bigEndian)
    {
        ReadOnlySpan<byte> sample = start[width..Math.Min(start.Length, MarkSampleLength)];
        (int units, int strays, int ascii) = (0, 0, 0);
        for (int at = 0; at + width <= sample.Length; at += width)
        {
            uint unit = UnitAt(sample.Slice(at, width), bigEndian);
            if (unit is >= 0xD800 and <= 0xDBFF && width == 2
                && (at + 4 > sample.Length || UnitAt(sample.Slice(at + 2, 2), bigEndian) is >= 0xDC00 and <= 0xDFFF))
            {
                (unit, at) = (0x10000, at + 2);
            }

            // Controls but for those of terminals, lone surrogates, private use, and what is no character.
            bool isStray = unit is < '\a' or (> '\r' and < '\u001A') or (>= 0xD800 and <= 0xF8FF) or 0xFFFE or 0xFFFF or > 0x10FFFF;
            units++;
            strays += isStray ? 1 : 0;
            ascii += unit < 0x80 && !isStray ? 1 : 0;
            if (unit == '\n' && IsText())
            {
                return true;
            }
        }

        return IsText() && !IsNarrowText(sample);

        bool IsText() => strays * 100 <= units || (ascii > strays && ascii * 8 >= units);
    }

    /// <summary>Words in ASCII, read as UTF-16, are faultless Chinese.</summary>
    private static bool IsNarrowText(ReadOnlySpan<byte> sample)
    {
        int printable = 0;
        foreach (byte value in sample)
        {
            printable += value is >= 0x20 and < 0x7F ? 1 : 0;
        }

        int lineEnds = sample.Count((byte)'\n') + sample.Count("\r\n"u8);
        return printable >= 8 && printable > 2 * lineEnds && printable + lineEnds == sample.Length && sample.ContainsAny(" \n"u8);
    }

    /// <summary>Text has no stray control characters or lone surrogates, and in any script some ASCII, if only line ends.</summary>
    private static bool ReadsAsText(ReadOnlySpan<byte> sample, int width, bool bigEndian)
    {
        int ascii = 0;
        int blanks = 0;
        bool wantsLowSurrogate = false;
        for (int at = 0; at + width <= sample.Length; at += width)
        {
            uint unit = UnitAt(sample.Slice(at, width), bigEndian);
            bool isStray = unit is > 0x10FFFF or (< 0x20 and not ('\t' or '\n' or '\f' or '\r' or '\e'));
            bool isLowSurrogate = unit is >= 0xDC00 and <= 0xDFFF;
            if (isStray || isLowSurrogate != wantsLowSurrogate)
            {
                return false;
            }

            wantsLowSurrogate = unit is >= 0xD800 and <= 0xDBFF;
            ascii += unit < 0x80 ? 1 : 0;
            blanks += unit is ' ' or '\n' ? 1 : 0;
        }

        // Lines of ASCII that each end with a NUL, as "find -print0" writes, pass the tests above but not this one.
        int units = sample.Length / width;
        bool isMostlyAscii = ascii * 4 >= units * 3;
        bool hasSomeBlanks = blanks > 0 && blanks * 200 >= units;
        bool hasManyBlanks = blanks * 20 >= units;
        return units >= 2 && (isMostlyAscii || hasManyBlanks || (hasSomeBlanks && !Ascii.IsValid(sample)));
    }

    private static int CountAscii(ReadOnlySpan<byte> sample, bool bigEndian)
    {
        int count = 0;
        for (int at = 0; at + 2 <= sample.Length; at += 2)
        {
            count += UnitAt(sample.Slice(at, 2), bigEndian) < 0x80 ? 1 : 0;
        }

        return count;
    }

    private static uint UnitAt(ReadOnlySpan<byte> bytes, bool bigEndian)
    {
        uint unit = 0;
        for (int index = 0; index < bytes.Length; index++)
        {
            unit = (unit << 8) | bytes[bigEndian ? index : bytes.Length - 1 - index];
        }

        return unit;
    }

    private static Encoding? CodePage(int number)
    {
        var invalid = new DecoderReplacementFallback("\uFFFD");
        bool isBuiltIn = number is 1200 or 1201 or 12000 or 12001 or 20127 or 28591 or 65001;
        return number switch
        {
            <= 0 or > ushort.MaxValue => null,
            _ when isBuiltIn => Encoding.GetEncoding(number, EncoderFallback.ReplacementFallback, invalid),
            _ => CodePagesEncodingProvider.Instance.GetEncoding(number, EncoderFallback.ReplacementFallback, invalid),
        };
    }

    /// <summary>The code page that a name such as "cp1251", "windows1250", "iso88595" or "866" spells out, or 0.</summary>
    private static int NumberIn(string plain)
    {
        foreach (string prefix in (ReadOnlySpan<string>)["iso8859", "cp", "windows", "win", "ibm", ""])
        {
            if (plain.StartsWith(prefix, StringComparison.Ordinal)
                && ushort.TryParse(plain.AsSpan(prefix.Length), CultureInfo.InvariantCulture, out ushort number))
            {
                return prefix == "iso8859" ? 28590 + number : number;
            }
        }

        return 0;
    }
}
