using System.Runtime.InteropServices;
using System.Text;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Office;

/// <summary>
/// Reads the body and notes of Rich Text Format, with all tracked changes accepted. Its text repeats what its styles say.
/// </summary>
internal sealed class RtfReader(byte[] content)
{
    private const int MaxDepth = 1000;

    private readonly RtfTokens _tokens = new(content);
    private readonly RtfTables _tables = new();
    private readonly Stack<Group> _outer = [];

    // The text since its formatting last changed: first what is decoded, then bytes that may end inside a character.
    private readonly StringBuilder _text = new();
    private readonly List<byte> _bytes = [];
    private Group _group = new() { Builder = new DocumentBuilder("paragraph") };
    private int _defaultFont;
    private int _substitutesLeft;
    private bool _mayBeIgnored;
    private bool _rowIsShaded;
    private bool _hasBackdrop;

    private enum Destination
    {
        Text,
        Fonts,
        Colours,

        /// <summary>Not text, though a group inside may be.</summary>
        Wrapper,
        Ignored,
    }

    public static Document Read(string path, byte[] content)
    {
        var reader = new RtfReader(content);
        do
        {
            reader.Take(reader._tokens.Next());
        }
        while (reader._outer.Count > 0);
        return reader._group.Builder.ToDocument(path, "rtf");
    }

    private static string? CharacterOf(string word) => word switch
    {
        "tab" or "emspace" or "enspace" or "qmspace" or "~" => " ",
        "_" => "-",
        "endash" => "–",
        "emdash" => "—",
        "bullet" => "•",
        "lquote" => "‘",
        "rquote" => "’",
        "ldblquote" => "“",
        "rdblquote" => "”",
        "zwj" or "zwnj" or "zwbo" or "zwnbo" => UnseenText.Gap,
        _ => null,
    };

    private void Take(RtfToken token)
    {
        // After a Unicode character comes its substitute for old readers.
        if (token is RtfToken.Byte or RtfToken.Control && _substitutesLeft > 0)
        {
            _substitutesLeft--;
            return;
        }

        _substitutesLeft = 0;
        switch (token)
        {
            case RtfToken.End:
                throw new UnreadableDocumentException("broken: the RTF file is cut off");
            case RtfToken.Open when _outer.Count == MaxDepth:
                throw new UnreadableDocumentException($"its groups nest deeper than the limit of {MaxDepth}");
            case RtfToken.Open:
                Flush();
                _outer.Push(_group);
                break;
            case RtfToken.Close:
                Flush();
                if (_group.Builder != _outer.Peek().Builder)
                {
                    _group.Builder.EndNote();
                }

                _group = _outer.Pop();
                break;
            case RtfToken.Control when _group.Destination is Destination.Fonts or Destination.Colours:
                _tables.TakeWord(_tokens.Word, _tokens.Number ?? 0);
                break;
            case RtfToken.Control when _group.Destination != Destination.Ignored:
                TakeControl(_tokens.Word, _tokens.Number ?? 1);
                break;
            case RtfToken.Byte when _group.Destination == Destination.Colours && _tokens.Byte == ';':
                _tables.EndColour();
                break;
            case RtfToken.Byte when _group.Destination == Destination.Text:
                _bytes.Add(_tokens.Byte);
                break;
        }
    }

    private void TakeControl(string word, int number)
    {
        if ((word == "u" ? ((char)number).ToString() : CharacterOf(word)) is string character)
        {
            Decode();
            _text.Append(character);
            _substitutesLeft = word == "u" ? _group.SubstituteLength : 0;
            return;
        }

        Flush();
        Destination? unknown = _mayBeIgnored ? Destination.Ignored : null;
        _mayBeIgnored = word == "*";
        if ((DestinationOf(word) ?? unknown) is Destination destination)
        {
            _group = _group with { Destination = destination, Builder = word == "footnote" ? _group.Builder.BeginNote() : _group.Builder };
        }

        TakeLayout(word, number);
        _group = Formatted(word, number);
    }

    private static Destination? DestinationOf(string word) => word switch
    {
        "fonttbl" => Destination.Fonts,
        "colortbl" => Destination.Colours,
        "footnote" or "shptxt" or "ud" => Destination.Text,
        "shp" or "shpinst" or "shpgrp" or "shppict" or "upr" or "pict" => Destination.Wrapper,
        "stylesheet" or "info" or "fldinst" or "listtext" or "pntext" or "nonshppict" or "shprslt" or "sp" or "object" or "xe" or "tc"
            or "header" or "headerl" or "headerr" or "headerf" or "footer" or "footerl" or "footerr" or "footerf"
            or "annotation" or "nonesttables" or "filetbl" or "revtbl" or "listtable" or "listoverridetable" => Destination.Ignored,
        _ => null,
    };

    private void TakeLayout(string word, int number)
    {
        switch (word)
        {
            case "par" or "\n" or "\r" or "cell" or "nestcell" or "sect" or "page" or "shptxt":
                _group.Builder.EndParagraph();
                _group.Builder.Place += word is "page" or "shptxt" ? 0 : 1;
                break;
            case "line" or "row" or "column":
                _group.Builder.EndLine();
                break;
            case "ansicpg" or "mac" or "pc" or "pca":
                _tables.SetCodePage(word switch { "mac" => 10000, "pc" => 437, "pca" => 850, _ => number });
                break;
            case "deff":
                _defaultFont = number;
                break;
            case "trowd" or "clcbpat" or "clcbpatraw" or "clshdng":
                _rowIsShaded = word != "trowd" && (_rowIsShaded || number > 0);
                break;
            case "background":
            case "shpfblwtxt" when number == 1:
                _hasBackdrop = true;
                break;
            case "picwgoal":
                // In twentieths of a point. Pictures are near enough square.
                _group.Builder.AddPicture(Math.Pow(number / 1440.0, 2));
                break;
        }
    }

    private Group Formatted(string word, int number) => word switch
    {
        "plain" => _group with { Look = Look.Plain, Highlight = null, Font = null, IsDeleted = false },
        "pard" => _group with { Shading = null, IsInTable = false },
        "intbl" => _group with { IsInTable = true },
        "shptxt" => _group with { IsInShape = true },
        "f" => _group with { Font = number },
        "uc" => _group with { SubstituteLength = number },
        "deleted" => _group with { IsDeleted = number != 0 },
        "cbpat" => _group with { Shading = _tables.ColourAt(number) },
        "cb" or "highlight" or "chcbpat" => _group with { Highlight = number == 0 ? null : _tables.ColourAt(number) },
        "cf" => _group with { Look = _group.Look with { Ink = _tables.ColourAt(number) } },
        "fs" => _group with { Look = _group.Look with { Points = number / 2.0 } },
        "v" => _group with { Look = _group.Look with { IsHidden = number != 0 } },
        "charscalex" when number > 0 && number < Formatting.NarrowestLegible => _group with { Look = _group.Look with { Points = 0 } },
        "expndtw" when Look.PilesUp(number / 20.0, _group.Look.Points) => _group with { Look = _group.Look with { Points = 0 } },
        "super" or "sub" or "nosupersub" => _group with { Look = _group.Look with { IsRaised = word == "super" } },
        _ => _group,
    };

    private void Decode()
    {
        _text.Append(_tables.EncodingOf(_group.Font ?? _defaultFont).GetString(CollectionsMarshal.AsSpan(_bytes)));
        _bytes.Clear();
    }

    private void Flush()
    {
        Decode();
        if (_text.Length > 0 && _group is { Destination: Destination.Text, IsDeleted: false })
        {
            bool isGroundKnown = !_hasBackdrop && !_group.IsInShape && !(_group.IsInTable && _rowIsShaded);
            Colour? ground = _group.Highlight ?? _group.Shading ?? (isGroundKnown ? Colour.White : null);
            _group.Builder.Append(_text.ToString(), _group.Look with { Ground = ground });
        }

        _text.Clear();
    }

    /// <summary>All that a closing brace puts back as it was.</summary>
    private sealed record Group
    {
        public required DocumentBuilder Builder { get; init; }

        public Destination Destination { get; init; }

        public Look Look { get; init; } = Look.Plain;

        public Colour? Highlight { get; init; }

        public Colour? Shading { get; init; }

        public int? Font { get; init; }

        public int SubstituteLength { get; init; } = 1;

        public bool IsDeleted { get; init; }

        public bool IsInTable { get; init; }

        public bool IsInShape { get; init; }
    }
}
