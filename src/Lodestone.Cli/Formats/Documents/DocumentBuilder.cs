using System.Text;

namespace Lodestone.Cli.Formats.Documents;

/// <summary>Gathers the text of a marked-up file, with no more blank space than a reader would see.</summary>
internal sealed class DocumentBuilder(string unit)
{
    private const string Blanks = " \t\r\n\f";

    private readonly StringBuilder _text = new();
    private readonly PlaceMap _places = new(unit);
    private string _pendingSpace = "";

    /// <summary>The number of the line, paragraph or page that is being read.</summary>
    public int Place { get; set; } = 1;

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

    /// <summary>Adds a superscript, unless it only points to a note.</summary>
    public void AppendRaised(ReadOnlySpan<char> text)
    {
        int context = Math.Min(_text.Length, NoteMarks.Context);
        if (!NoteMarks.IsOne(_text.ToString(_text.Length - context, context) + _pendingSpace, text))
        {
            Append(text);
        }
        else if (text.EndsWith(' '))
        {
            Space();
        }
    }

    public void Space() => _pendingSpace = _pendingSpace.Length == 0 ? " " : _pendingSpace;

    public void EndLine() => _pendingSpace = _pendingSpace.Length < 2 ? "\n" : _pendingSpace;

    public void EndParagraph() => _pendingSpace = "\n\n";

    public Document ToDocument(string path, string format) => new(path, format, _text.ToString(), _places);
}
