using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Exceptions;

namespace Lodestone.Cli.Formats.Documents;

/// <summary>Reads the text of a PDF, and says so where its pages hold something else.</summary>
internal static class PdfReader
{
    // A scanner's stamp or a page number is shorter than this; a page of prose is ten times longer.
    private const int MostLettersOnAScan = 200;

    public static Document Read(string path, byte[] content)
    {
        // PdfPig would make what it can of a cut-off file, and the missing pages would look clean.
        int end = content.AsSpan().LastIndexOf("%%EOF"u8);
        if (end < 0 || content.AsSpan(end).IndexOf("endobj"u8) >= 0)
        {
            throw new UnreadableDocumentException("broken: the PDF is cut off");
        }

        var budget = new UnpackBudget();
        var filters = new PdfFilters(budget);
        (List<(List<PdfLine> Lines, double Height)> pages, List<int> scans, List<int> tangled) = ReadPages(content, filters, budget);
        if (scans.Count > pages.Count / 2)
        {
            string which = scans.Count == pages.Count ? "its pages are" : $"{scans.Count} of its {pages.Count} pages are";
            throw new UnreadableDocumentException($"scanned: {which} pictures, not text; run OCR on it first");
        }

        PdfMargins.Remove(pages);
        Document document = Join(path, pages);
        if (document.Text.Count(IsMeaningless) > document.Text.Length / 5)
        {
            throw new UnreadableDocumentException("its fonts do not say which letters they draw; run OCR on it first");
        }

        return filters.MetDamage && document.Text.Length == 0 ? throw Damaged() : document with
        {
            Warning = filters.MetDamage ? "part of the PDF is damaged, so some text may be missing"
                : filters.DroppedDrawing ? $"a page draws more than the limit of {PdfFilters.MaxDrawingBytes / 1_000_000} MB, so some text may be missing"
                : tangled.Count > 0 ? $"pages that draw more than the limit of {PdfFilters.MaxDrawingBytes / 1_000_000} MB, "
                    + $"or nest drawings more than {PdfForms.MaxDepth} deep, were not read: {string.Join(", ", tangled)}"
                : scans.Count > 0 ? $"pages that are pictures were not read: {string.Join(", ", scans)}"
                : null,
        };
    }

    private static (List<(List<PdfLine>, double)> Pages, List<int> Scans, List<int> Tangled) ReadPages(byte[] content, PdfFilters filters, UnpackBudget budget)
    {
        var pages = new List<(List<PdfLine>, double)>();
        var scans = new List<int>();
        var tangled = new List<int>();
        try
        {
            using PdfDocument pdf = PdfDocument.Open(content, new ParsingOptions { FilterProvider = filters, UseActualText = true });
            pdf.AddPageFactory<FormLoad, PdfForms>();
            for (int number = 1; number <= pdf.NumberOfPages; number++)
            {
                if (!CanDraw(pdf, number, filters, budget))
                {
                    tangled.Add(number);
                    pages.Add(([], 0));
                    continue;
                }

                // One small stream may be drawn on every page.
                Page page = pdf.GetPage(number);
                budget.Spend(page.Letters.Count);
                pages.Add((PdfLines.Of(page.Letters), page.Height));
                if (IsScan(page))
                {
                    scans.Add(page.Number);
                }

                filters.EndPage();
            }
        }
        catch (PdfDocumentEncryptedException)
        {
            throw new UnreadableDocumentException("encrypted; save it without a password");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // PdfPig throws all kinds of exception at a damaged file, and may have wrapped the budget's.
            budget.Spend(0);
            throw Damaged();
        }

        // Or it may have swallowed it.
        budget.Spend(0);
        return (pages, scans, tangled);
    }

    private static bool CanDraw(PdfDocument pdf, int page, PdfFilters filters, UnpackBudget budget)
    {
        long left = budget.Left;
        FormLoad forms = pdf.GetPage<FormLoad>(page);
        filters.EndPage();
        budget.Spend(0);
        budget.Refund(forms.IsWithinLimits ? left - budget.Left : 0);
        budget.Spend(forms.Bytes);
        return forms.IsWithinLimits;
    }

    private static UnreadableDocumentException Damaged() => new("broken: the PDF is damaged");

    private static bool IsScan(Page page)
    {
        if (page.Letters.Count > MostLettersOnAScan)
        {
            return false;
        }

        // Text that was turned into outlines takes a path for each letter.
        double pictured = page.GetImages().Sum(image => image.BoundingBox.Area);
        return pictured > (page.Letters.Count == 0 ? 0 : page.Width * page.Height / 2)
            || (page.Letters.Count == 0 && page.Paths.Count > MostLettersOnAScan);
    }

    private static bool IsMeaningless(char unit) => unit is '\uFFFD' or (>= '\uE000' and <= '\uF8FF') || (char.IsControl(unit) && unit != '\n');

    private static Document Join(string path, List<(List<PdfLine> Lines, double Height)> pages)
    {
        var builder = new DocumentBuilder("page");
        foreach ((List<PdfLine> lines, _) in pages)
        {
            int longest = lines.Select(line => line.Text.Length).DefaultIfEmpty().Max();
            foreach (PdfLine line in lines)
            {
                // Full lines flow together. A break after a hyphen stays, for matching to judge whether it splits a word.
                builder.Append(line.Text);
                builder.Space();
                if (line.Text.Length < longest * 3 / 4 || line.Text[^1] is '-' or '\u2010' or '\u00AD')
                {
                    builder.EndLine();
                }
            }

            builder.Place++;
        }

        return builder.ToDocument(path, "pdf");
    }
}
