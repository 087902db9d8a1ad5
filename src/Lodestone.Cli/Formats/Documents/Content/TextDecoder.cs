using System.Buffers;
using System.Text;
using Lodestone.Cli.Formats.Encodings;

namespace Lodestone.Cli.Formats.Documents.Content;

/// <summary>Decodes files that come from many hands, each in the encoding that it turns out to have.</summary>
internal static class TextDecoder
{
    private const int SampleLength = 1 << 15;

    private static readonly SearchValues<char> Controls =
        SearchValues.Create([.. Enumerable.Range(0, ' ').Select(code => (char)code).Except("\t\n\v\f\r\e")]);

    /// <summary>The text, and the name of its code page if that was a guess.</summary>
    /// <param name="content">The file.</param>
    /// <param name="named">The user's choice. A byte-order mark outranks it, and so does being UTF-8, which is never chance.</param>
    /// <param name="mayDeclare">Whether the file is a web page, which may name its own encoding.</param>
    public static (string Text, string? Guess) Decode(ReadOnlySpan<byte> content, Encoding? named, bool mayDeclare)
    {
        string? guess = null;
        bool isNamedWide = named is UnicodeEncoding or UTF32Encoding;
        Encoding? encoding = TextEncodings.FromMark(content, out int markLength) ?? (isNamedWide ? null : Wide(content));
        if (encoding is null && !HasControls(Encoding.Latin1.GetString(Sample(content))) && EncodingGuess.IsMostlyUtf8(content))
        {
            encoding = IsIso2022(content) ? named ?? TextEncodings.FromName(guess = "iso-2022-jp") : Encoding.UTF8;
        }

        encoding ??= named ?? (mayDeclare ? Declared(content) : null) ?? TextEncodings.FromName(guess = EncodingGuess.Of(content));
        string text = encoding.GetString(content[markLength..]);
        if (HasControls(text.AsSpan(0, Math.Min(text.Length, SampleLength))))
        {
            const string Reason = "binary data, not text; if it is text, name its encoding with --encoding";
            throw new UnreadableDocumentException(Reason) { IsNoDocument = true };
        }

        return text.AsSpan().Count('\uFFFD') > text.Length / 10
            ? throw new UnreadableDocumentException($"not {encoding.WebName} text; name its encoding with --encoding")
            : (text, guess);
    }

    private static ReadOnlySpan<byte> Sample(ReadOnlySpan<byte> content) => content[..Math.Min(content.Length, SampleLength)];

    private static Encoding? Wide(ReadOnlySpan<byte> content) =>
        TextEncodings.GuessWide(content) is string name ? TextEncodings.FromName(name) : null;

    private static bool IsIso2022(ReadOnlySpan<byte> content) => content.IndexOf("\e$B"u8) >= 0 && Ascii.IsValid(content);

    /// <summary>Random bytes are one tenth control characters. Text may have a stray one, or NULs as padding at its end.</summary>
    private static bool HasControls(ReadOnlySpan<char> text)
    {
        text = text.TrimEnd('\0');
        int controls = 0;
        for (ReadOnlySpan<char> rest = text; rest.IndexOfAny(Controls) is >= 0 and int found; rest = rest[(found + 1)..])
        {
            controls++;
        }

        return controls > 2 + (text.Length / 50);
    }

    /// <summary>The code page in a page's "charset=", unless it names none or claims to be Unicode, which the page is not.</summary>
    private static Encoding? Declared(ReadOnlySpan<byte> content)
    {
        const string Key = "charset=";
        string head = Encoding.Latin1.GetString(Sample(content));
        int key = head.IndexOf(Key, StringComparison.OrdinalIgnoreCase);
        string name = key < 0 ? "" : string.Concat(head[(key + Key.Length)..].TrimStart('"', '\'', ' ')
            .TakeWhile(unit => char.IsAsciiLetterOrDigit(unit) || unit is '-' or '_'));

        // Browsers read pages that claim Latin-1 as its Windows superset, so such pages rely on it.
        name = name.Equals("iso-8859-1", StringComparison.OrdinalIgnoreCase) ? "windows-1252" : name;
        return CodePagesEncodingProvider.Instance.GetEncoding(name) is Encoding declared ? TextEncodings.Find(declared.WebName) : null;
    }
}
