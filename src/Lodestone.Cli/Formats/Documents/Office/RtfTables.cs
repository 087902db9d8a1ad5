using System.Text;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Office;

/// <summary>The colours and the fonts' code pages that an RTF file lists at its head, and later names by number.</summary>
internal sealed class RtfTables
{
    private readonly List<Colour?> _colours = [];
    private readonly Dictionary<int, Encoding?> _fontEncodings = [];
    private Encoding _encoding = CodePage(1252)!;
    private Colour? _colour;
    private int _font;

    /// <summary>A colour by its number, or null for the automatic one.</summary>
    public Colour? ColourAt(int number) => (uint)number < (uint)_colours.Count ? _colours[number] : null;

    public Encoding EncodingOf(int font) => _fontEncodings.GetValueOrDefault(font) ?? _encoding;

    public void SetCodePage(int number) => _encoding = CodePage(number) ?? _encoding;

    public void TakeWord(string word, int number)
    {
        switch (word)
        {
            case "red" or "green" or "blue":
                (Colour colour, int level) = (_colour ?? Colour.Black, Math.Clamp(number, 0, 255));
                _colour = word switch
                {
                    "red" => colour with { Red = level },
                    "green" => colour with { Green = level },
                    _ => colour with { Blue = level },
                };
                break;
            case "f":
                _font = number;
                break;
            case "fcharset" or "cpg":
                _fontEncodings[_font] = CodePage(word == "cpg" ? number : CodePageOf(number));
                break;
        }
    }

    public void EndColour()
    {
        _colours.Add(_colour);
        _colour = null;
    }

    private static Encoding? CodePage(int number) => number switch
    {
        65001 => Encoding.UTF8,
        > 0 and <= ushort.MaxValue => CodePagesEncodingProvider.Instance.GetEncoding(number),
        _ => null,
    };

    private static int CodePageOf(int characterSet) => characterSet switch
    {
        77 => 10000,
        128 => 932,
        129 => 949,
        134 => 936,
        136 => 950,
        161 => 1253,
        162 => 1254,
        163 => 1258,
        177 => 1255,
        178 => 1256,
        186 => 1257,
        204 => 1251,
        222 => 874,
        238 => 1250,
        _ => 0,
    };
}
