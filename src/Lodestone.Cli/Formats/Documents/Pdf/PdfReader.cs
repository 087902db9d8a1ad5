using Lodestone.Cli.Formats.Documents.Content;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Exceptions;

namespace Lodestone.Cli.Formats.Documents.Pdf;

/// <summary>Reads the text of a PDF, and says so where its pages hold something else.</summary>
internal sealed class PdfReader(UnpackBudget budget)
{
    private const int MostPagesNamed = 20;

    // An exception is slow, and a file of so many damaged pages is not worth the time.
    private const int MostDamagedPages = 100;

    private readonly PdfFilters _filters = new(budget);
    private readonly DocumentBuilder _builder = new("page");
    private readonly List<(List<PdfLine> Lines, double Height)> _pages = [];
    private readonly List<(int Page, string Text, Look Look)> _typed = [];

    // The numbers of the pages that were not read, or not in full.
    private readonly List<int> _scans = [];
    private readonly List<int> _tangled = [];
    private readonly List<int> _lacking = [];
    private PdfTypedText? _typedText;
    private int _damagedPages;

    public static Document Read(string path, byte[] content, UnpackBudget budget)
    {
        // PdfPig would make what it can of a cut-off file, and the missing pages would look clean.
        int end = content.AsSpan().LastIndexOf("%%EOF"u8);
        if (end < 0 || content.AsSpan(end).IndexOf("endobj"u8) >= 0)
        {
            throw new UnreadableDocumentException("broken: the PDF is cut off");
        }

        var reader = new PdfReader(budget);
        reader.ReadPages(content);
        return reader.ToDocument(path);
    }

    private static UnreadableDocumentException Damaged() => new("broken: the PDF is damaged");

    private static bool IsMeaningless(char unit) =>
        unit is '\uFFFD' or (>= '\uE000' and <= '\uF8FF') || (char.IsControl(unit) && unit != '\n');

    private static string? Naming(List<int> pages, string what) => pages.Count == 0
        ? null
        : $"{what}: {string.Join(", ", pages.Take(MostPagesNamed))}{(pages.Count > MostPagesNamed ? $", of {pages.Count:N0} in all" : "")}";

    private void ReadPages(byte[] content)
    {
        try
        {
            // One missing font would cost the whole file. PdfPig skips it in silence, so the painter takes note.
            using PdfDocument pdf = PdfDocument.Open(content, new ParsingOptions { FilterProvider = _filters, SkipMissingFonts = true });
            pdf.AddPageFactory<PageOutcome, PdfPages>();
            for (int number = 1; number <= pdf.NumberOfPages; number++)
            {
                _pages.Add(([], 0));
                ReadPage(pdf, number);
            }

            AddTyped(pdf.NumberOfPages, _typedText?.Elsewhere(pdf.Structure.Catalog.CatalogDictionary) ?? []);
        }
        catch (PdfDocumentEncryptedException)
        {
            throw UnreadableDocumentException.Encrypted();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // PdfPig throws all kinds of exception at a damaged file, and may have wrapped the budget's.
            budget.Spend(0);
            throw Damaged();
        }

        // Or it may have swallowed it.
        budget.Spend(0);
    }

    private void ReadPage(PdfDocument pdf, int number)
    {
        PageOutcome outcome;
        try
        {
            outcome = pdf.GetPage<PageOutcome>(number);
        }
        catch (Exception error) when (error is not OutOfMemoryException && ++_damagedPages <= MostDamagedPages)
        {
            budget.Spend(0);
            return;
        }
        finally
        {
            _filters.EndPage();
        }

        _typedText = outcome.Typed;
        AddTyped(number, _typedText.On(outcome.Dictionary));
        if (outcome.Page is not PdfPage page)
        {
            _tangled.Add(number);
            return;
        }

        // One small stream may be drawn on every page.
        budget.Spend(page.Marks.Count);
        _pages[^1] = (PdfLines.Of(PdfSight.SeenLetters(page, _builder.Unseen)), page.Canvas.Page.Top);
        _scans.AddRange(page.IsScan ? [number] : []);
        _lacking.AddRange(page.LacksResources ? [number] : []);
    }

    private void AddTyped(int page, List<(string Text, Look Look)> typed)
    {
        budget.Spend(typed.Sum(entry => (long)entry.Text.Length));
        _typed.AddRange(typed.Select(entry => (page, entry.Text, entry.Look)));
    }

    private Document ToDocument(string path)
    {
        bool hasTypedText = _typed.Exists(entry => !string.IsNullOrWhiteSpace(entry.Text));
        bool hasTextPage = _pages.Where((_, index) => _scans.BinarySearch(index + 1) < 0).Any(page => page.Lines.Count > 0);
        if (_scans.Count > 0 && !hasTextPage && !hasTypedText)
        {
            throw new UnreadableDocumentException("scanned: its pages are pictures, not text; run OCR on it first");
        }

        PdfMargins.Remove(_pages);
        JoinPages();
        bool isDamaged = _filters.MetDamage || _damagedPages > 0;
        string limit = $"the limit of {PdfFilters.MaxDrawingBytes / 1_000_000} MB";
        Document document = _builder.ToDocument(path, "pdf", Document.Join(
            isDamaged ? "part of the PDF is damaged, so some text may be missing" : null,
            _filters.DroppedDrawing ? $"a page draws more than {limit}, so some text may be missing" : null,
            Naming(_tangled, $"pages that draw more than {limit}, or nest drawings more than {PdfPages.MaxDepth} deep, were not read"),
            Naming(_lacking, "pages that lack a font or a drawing may have lost text"),
            Naming(_scans, "pages that are pictures were not read")));
        if (document.Text.Count(IsMeaningless) > document.Text.Length / 5)
        {
            throw new UnreadableDocumentException("its fonts do not say which letters they draw; run OCR on it first");
        }

        return isDamaged && document.Text.Length == 0 ? throw Damaged() : document;
    }

    private void JoinPages()
    {
        ILookup<int, (int Page, string Text, Look Look)> typed = _typed.ToLookup(entry => entry.Page);
        foreach ((List<PdfLine> lines, _) in _pages)
        {
            int longest = lines.Select(line => line.Text.Length).DefaultIfEmpty().Max();
            foreach (PdfLine line in lines)
            {
                // Full lines flow together. A break after a hyphen stays, for matching to judge whether it splits a word.
                bool isHeading = Headings.OpensReferences(line.Text) || Headings.EndsReferences(line.Text);
                if (isHeading)
                {
                    _builder.EndLine();
                }

                _builder.Append(line.Text);
                _builder.Space();
                if (isHeading || line.Text.Length < longest * 3 / 4 || line.Text[^1] is '-' or '\u2010' or '\u00AD')
                {
                    _builder.EndLine();
                }
            }

            foreach ((_, string text, Look look) in typed[_builder.Place])
            {
                _builder.EndLine();
                _builder.Append(text, look);
                _builder.EndLine();
            }

            _builder.Place++;
        }
    }
}
