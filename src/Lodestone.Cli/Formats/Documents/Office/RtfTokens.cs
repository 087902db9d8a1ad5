using System.Buffers;
using System.Globalization;
using System.Text;

namespace Lodestone.Cli.Formats.Documents.Office;

internal enum RtfToken
{
    End,
    Open,
    Close,

    /// <summary>A control word with its number, or a control symbol.</summary>
    Control,

    /// <summary>One byte of text, written out or escaped.</summary>
    Byte,
}

/// <summary>Splits Rich Text Format into its tokens.</summary>
internal sealed class RtfTokens(byte[] content)
{
    private static readonly SearchValues<byte> Letters = SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"u8);

    private int _at = content.AsSpan().IndexOf((byte)'{');

    public string Word { get; private set; } = "";

    public int? Number { get; private set; }

    public byte Byte { get; private set; }

    public RtfToken Next()
    {
        while (_at < content.Length && content[_at] is (byte)'\r' or (byte)'\n' or 0)
        {
            _at++;
        }

        return _at >= content.Length ? RtfToken.End : (Byte = content[_at++]) switch
        {
            (byte)'{' => RtfToken.Open,
            (byte)'}' => RtfToken.Close,
            (byte)'\\' => ReadEscape(),
            _ => RtfToken.Byte,
        };
    }

    private RtfToken ReadEscape()
    {
        ReadOnlySpan<byte> rest = content.AsSpan(_at);
        if (rest is [(byte)'\'', _, _, ..] && byte.TryParse(rest[1..3], NumberStyles.AllowHexSpecifier, null, out byte escaped))
        {
            (Byte, _at) = (escaped, _at + 3);
            return RtfToken.Byte;
        }

        if (rest is [] or [(byte)'\\' or (byte)'{' or (byte)'}', ..])
        {
            Byte = rest.IsEmpty ? Byte : content[_at++];
            return RtfToken.Byte;
        }

        int letters = rest.IndexOfAnyExcept(Letters) is >= 0 and int length ? length : rest.Length;
        (Word, Number) = (Encoding.Latin1.GetString(rest[..Math.Max(1, letters)]), null);
        _at += Word.Length;
        if (letters > 0)
        {
            ReadNumber();
        }

        // Raw bytes follow, which may look like anything.
        _at += Word == "bin" ? Math.Clamp(Number ?? 0, 0, content.Length - _at) : 0;
        return RtfToken.Control;
    }

    private void ReadNumber()
    {
        int start = _at;
        _at += content.AsSpan(_at) is [(byte)'-', >= (byte)'0' and <= (byte)'9', ..] ? 1 : 0;
        while (_at < content.Length && char.IsAsciiDigit((char)content[_at]))
        {
            _at++;
        }

        Number = int.TryParse(content.AsSpan(start.._at), CultureInfo.InvariantCulture, out int number) ? number : null;
        _at += _at < content.Length && content[_at] == ' ' ? 1 : 0;
    }
}
