using System.Text;
using Lodestone.Cli.Formats.Code;

namespace Lodestone.Cli.Formats.Documents.Content;

/// <summary>Gathers the text of a marked-up file that a reader would see, with no more blank space than they would.</summary>
internal sealed class DocumentBuilder(string unit)
{
    private const string Blanks = " \t\r\n\f";

    // In square inches. A smaller picture is a logo or a formula.
    private const double SmallestPicture = 6;

    // With less text than this for each picture, the pictures may well be the work.
    private const int LettersPerPicture = 600;

    private readonly StringBuilder _text = new();
    private readonly PlaceMap _places = new(unit);
    private readonly List<Range> _quotes = [];
    private readonly List<CodeBlock> _code = [];
    private readonly List<(int Place, string Text)> _notes = [];
    private DocumentBuilder? _body;
    private string _pendingSpace = "";
    private int _pictures;

    // What has been seen in this paragraph, against which doubtful text is judged.
    private bool _hasDarkText;
    private bool _hasLargeText;
    private bool _followsSeenText;

    /// <summary>The number of the line, paragraph, cell or page that is being read.</summary>
    public int Place { get; set; } = 1;

    public UnseenText Unseen { get; private init; } = new();

    public int Length => _text.Length;

    /// <summary>Whether text that is seen stands before this place in its line.</summary>
    public bool IsInLine => _text.Length > 0 && !_pendingSpace.Contains('\n', StringComparison.Ordinal);

    public void Append(ReadOnlySpan<char> text)
    {
        foreach (char character in text)
        {
            if (Blanks.Contains(character))
            {
                Space();
                continue;
            }

            _text.Append(_text.Length > 0 ? _pendingSpace : "");
            _pendingSpace = "";
            _places.Mark(_text.Length, Place);
            _text.Append(character);
        }
    }

    /// <summary>Adds text if it can be seen, and is not the mark of a note.</summary>
    public void Append(ReadOnlySpan<char> text, Look look)
    {
        bool takesNoRoom = look.IsHidden || look.Points < Look.SmallestLegible || (look.Points <= Look.LargestTiny && _hasLargeText);
        bool blendsIn = look.Ground is Colour ground ? look.Ink?.IsLike(ground) == true : look.IsWhite && _hasDarkText;
        if (!look.IsHidden && text.IsWhiteSpace())
        {
            Append(text);
        }
        else if (takesNoRoom || blendsIn || look.IsClear)
        {
            int letters = UnseenText.CountLetters(text);
            Unseen.Add(letters, interrupts: _followsSeenText && IsInLine, look.IsRoutinelyHidden);
            _followsSeenText &= letters == 0;
            _pendingSpace = _pendingSpace is "" ? UnseenText.Gap : _pendingSpace;
            Append(takesNoRoom ? "" : " ");
        }
        else
        {
            _followsSeenText = true;
            _hasDarkText |= !look.IsWhite;
            _hasLargeText |= look.Points > Look.LargestTiny;
            AppendSeen(text, look);
        }
    }

    /// <summary>Adds a paragraph with all its blank space: source code, if it has a language.</summary>
    public void AppendVerbatim(string text, Language? language)
    {
        _text.Append(_text.Length > 0 ? "\n\n" : "");
        _places.Mark(_text.Length, Place);
        if (language is not null)
        {
            _code.Add(new CodeBlock(_text.Length..(_text.Length + text.Length), language));
        }

        _text.Append(text);
        EndParagraph();
    }

    /// <summary>Counts a picture, whose area in square inches may not be known.</summary>
    public void AddPicture(double? area) => (_body ?? this)._pictures += area < SmallestPicture ? 0 : 1;

    /// <summary>A builder for a footnote. Its text goes after the body, where it cuts no passage.</summary>
    public DocumentBuilder BeginNote() => new(unit) { _body = _body ?? this, Unseen = Unseen, Place = Place };

    public void EndNote() => _body?._notes.Add((_body.Place, _text.ToString()));

    public void Space() => _pendingSpace = _pendingSpace is "" or UnseenText.Gap ? " " : _pendingSpace;

    public void EndLine() => _pendingSpace = _pendingSpace.Length < 2 ? "\n" : _pendingSpace;

    public void EndParagraph() => (_pendingSpace, _hasDarkText, _hasLargeText) = ("\n\n", false, false);

    /// <exception cref="UnreadableDocumentException">The file has pictures and no text.</exception>
    public Document ToDocument(string path, string format, string? warning = null)
    {
        foreach ((int place, string note) in _notes)
        {
            Place = place;
            AppendVerbatim(note, language: null);
        }

        if (_pictures > 0 && _text.Length == 0 && Unseen.Disguise is null)
        {
            throw new UnreadableDocumentException("it holds only pictures, not text; run OCR on it first");
        }

        string which = _pictures == 1 ? "1 picture was" : $"{_pictures:N0} pictures were";
        bool isMostlyPictures = _text.Length < (long)_pictures * LettersPerPicture;
        return new Document(path, format, _text.ToString(), _places)
        {
            Warning = Document.Join(warning, isMostlyPictures ? $"it has little text, and {which} not read" : null),
            Disguise = Unseen.Disguise,
            Code = _code,
            BlockQuotes = _quotes,
        };
    }

    private void AppendSeen(ReadOnlySpan<char> text, Look look)
    {
        int start = _text.Length;
        int context = Math.Min(start, NoteMarks.Context);
        if (look.IsRaised && NoteMarks.IsOne(_text.ToString(start - context, context) + _pendingSpace, text))
        {
            Append(text.EndsWith(' ') ? " " : "");
            return;
        }

        Append(text);
        if (look.IsQuoted)
        {
            _quotes.Add(start.._text.Length);
        }
    }
}
