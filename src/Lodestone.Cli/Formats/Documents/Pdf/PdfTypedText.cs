using System.Net;
using System.Text;
using System.Text.Unicode;
using Lodestone.Cli.Formats.Documents.Content;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace Lodestone.Cli.Formats.Documents.Pdf;

/// <summary>The text that was typed onto a PDF: the values of its form fields, and its free-text annotations. Each is given once.</summary>
internal sealed class PdfTypedText(IPdfTokenScanner scanner, ILookupFilterProvider filters)
{
    private const int DeepestField = 32;
    private const int HiddenOrNotOnScreen = 2 | 32;
    private const int PasswordField = 1 << 13;

    private readonly PdfObjects _objects = new(scanner);
    private readonly HashSet<IndirectReference> _met = [];

    /// <summary>What is typed on a page, each with its look.</summary>
    public List<(string Text, Look Look)> On(DictionaryToken page)
    {
        var typed = new List<(string, Look)>();
        foreach (DictionaryToken annotation in _objects.Items(page, "Annots").Select(FirstMeeting).OfType<DictionaryToken>())
        {
            string? text = _objects.Name(annotation, "Subtype") switch
            {
                "FreeText" => _objects.Text(annotation, "Contents") ?? WithoutTags(TextOf(_objects.Get(annotation, "RC"))),
                "Widget" => ValueOf(annotation),
                _ => null,
            };
            bool isHidden = (_objects.Number(annotation, "F") & HiddenOrNotOnScreen) != 0;
            typed.AddRange(text is null ? [] : [(text, Look.Plain with { IsHidden = isHidden, IsRoutinelyHidden = true })]);
        }

        return typed;
    }

    /// <summary>The values of the fields that no page has listed.</summary>
    public List<(string Text, Look Look)> Elsewhere(DictionaryToken catalog)
    {
        var typed = new List<(string, Look)>();
        var fields = new Queue<IToken>(_objects.Items(_objects.Get(catalog, "AcroForm") as DictionaryToken, "Fields"));
        while (fields.TryDequeue(out IToken? next))
        {
            if (FirstMeeting(next) is DictionaryToken field)
            {
                // Only references are followed, so that no loop is gone round twice.
                _objects.Items(field, "Kids").OfType<IndirectReferenceToken>().ToList().ForEach(fields.Enqueue);
                typed.AddRange(field.Data.ContainsKey("V") && ValueOf(field) is string value ? [(value, Look.Plain)] : []);
            }
        }

        return typed;
    }

    private static string? WithoutTags(string? richText) => richText is null
        ? null
        : WebUtility.HtmlDecode(string.Join(' ', richText.Split('<').Select(part => part[(part.IndexOf('>') + 1)..])));

    private DictionaryToken? FirstMeeting(IToken? token) =>
        token is IndirectReferenceToken reference && !_met.Add(reference.Data) ? null : _objects.Resolve(token) as DictionaryToken;

    /// <summary>A field may have its value from its parent, and shows it in each of its widgets.</summary>
    private string? ValueOf(DictionaryToken? field)
    {
        for (int depth = 0; field is not null && depth < DeepestField; depth++)
        {
            if (_objects.Get(field, "V") is IToken value)
            {
                return (_objects.Number(field, "Ff") & PasswordField) == 0 ? TextOf(value) : null;
            }

            IToken? parent = field.Data.GetValueOrDefault("Parent");
            field = _objects.Resolve(parent) as DictionaryToken;
            field = field?.Data.ContainsKey("V") == true ? FirstMeeting(parent) : field;
        }

        return null;
    }

    private string? TextOf(IToken? value) => value switch
    {
        StreamToken stream => Decode(stream.Decode(filters, scanner).Span),
        ArrayToken choices => string.Join(' ', choices.Data.Select(PdfObjects.TextOf)),
        _ => PdfObjects.TextOf(value),
    };

    private static string Decode(ReadOnlySpan<byte> text) => text is [0xFE, 0xFF, ..]
        ? Encoding.BigEndianUnicode.GetString(text[2..])
        : (Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text);
}
