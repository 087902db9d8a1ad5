using System.Text;
using System.Text.Unicode;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Encodings;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>The forms of a file that can hide a match, and what to tell the user of each.</summary>
internal static class EncodingHints
{
    public const int SampleLength = 32 * 1024;
    public const string NotUtf8 = "is not UTF-8, which can hide a match; name its encoding, as in --encoding windows-1252";
    public const string CarriageReturnsOnly = "its lines end with CR alone, so it is read as one line";
    public const string CarriageReturnsInBreaks = "its lines end with CRLF, and a pattern has a line break without the CR";

    public static string Packed(string format, bool decompresses) => Compression.CanUnpack(format) && !decompresses
        ? $"is {format} data, which is unpacked only with --decompress"
        : $"is {format} data, and --decompress unpacks only one layer of gzip, zstd, xz or bzip2; unpack it first";

    /// <summary>The hint for text that starts so and has no mark, or null.</summary>
    public static string? OtherEncoding(ReadOnlySpan<byte> start, bool patternsAreAscii)
    {
        string? name = TextEncodings.GuessWide(start) ?? (!patternsAreAscii && start.IndexOf("\e$B"u8) >= 0 ? "iso-2022-jp" : null);
        return name is null ? null : $"looks like {name}, which can hide a match; try --encoding {name}";
    }

    /// <summary>
    /// The hint for bytes that start so, if they are to be decoded as <paramref name="named"/> but seem to need no decoding;
    /// else null.
    /// </summary>
    public static string? NotAsNamed(ReadOnlySpan<byte> start, Encoding named, bool patternsAreAscii)
    {
        // A full sample may end inside a character.
        start = start.Length < SampleLength ? start : start[..Math.Max(0, start.LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF))];
        bool isUtf8 = TextEncodings.FromMark(start, out _) is null && !start.Contains((byte)0) && Utf8.IsValid(start);

        // A line feed in UTF-16 or UTF-32 has a NUL. The common code pages agree with UTF-8 on ASCII.
        bool differs = named is UnicodeEncoding or UTF32Encoding ? start.Contains((byte)'\n') : !patternsAreAscii && !Ascii.IsValid(start);
        return isUtf8 && differs ? "looks like utf-8, so --encoding can hide a match; search it without" : null;
    }

    /// <summary>The hint for text that starts so, if it writes accents in a way that no pattern does; else null.</summary>
    public static string? OtherAccents(ReadOnlySpan<byte> start, AccentForms inPatterns) => inPatterns switch
    {
        AccentForms.Composed when Accents.FormsIn(start).HasFlag(AccentForms.Decomposed) =>
            "has accents as separate characters (NFD) and the patterns have not, which can hide a match; give both forms",
        AccentForms.Decomposed when Accents.FormsIn(start).HasFlag(AccentForms.Composed) =>
            "has accented letters as single characters (NFC) and the patterns have not, which can hide a match; give both forms",
        _ => null,
    };

    public static bool HasOnlyCarriageReturns(ReadOnlySpan<byte> start) =>
        !start.TrimEnd((byte)'\n').Contains((byte)'\n') && start.TrimEnd("\r\n"u8).Contains((byte)'\r');
}
