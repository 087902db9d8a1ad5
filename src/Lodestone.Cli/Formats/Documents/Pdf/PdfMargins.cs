namespace Lodestone.Cli.Formats.Documents.Pdf;

/// <summary>Takes page numbers and running heads out of a PDF's lines. They would thin its shares and cut its passages.</summary>
internal static class PdfMargins
{
    // The part of a page's height, at its head and at its foot, in which such lines stand.
    private const double Margin = 0.1;

    // With wide margins or on small paper they stand further in, but are still the page's two outermost lines.
    private const double WideMargin = 0.2;

    // A browser prints the date, the title and the address this near the edges, even on a single page.
    private const double BrowserMargin = 0.035;

    public static void Remove(IReadOnlyList<(List<PdfLine> Lines, double Height)> pages)
    {
        Dictionary<string, int> pagesWith = pages
            .SelectMany(page => AtEdges(page.Lines, page.Height).Select(Pattern).Distinct())
            .CountBy(pattern => pattern)
            .ToDictionary();

        // A third of the pages, since heads may differ on left and right ones and be missing from the first.
        int repeats = Math.Max(2, pages.Count / 3);
        foreach ((List<PdfLine> lines, double height) in pages)
        {
            bool isFromBrowser = lines
                .Where(line => IsInMargin(line, height, BrowserMargin))
                .Any(line => line.Text.Contains("://", StringComparison.Ordinal));
            HashSet<PdfLine> atEdges = [.. AtEdges(lines, height)];
            lines.RemoveAll(line => (isFromBrowser && IsInMargin(line, height, BrowserMargin))
                || (atEdges.Contains(line) && (pagesWith[Pattern(line)] >= repeats || IsPageNumber(line))));
        }
    }

    private static IEnumerable<PdfLine> AtEdges(List<PdfLine> lines, double pageHeight)
    {
        double[] heights = [.. lines.Select(line => Math.Round(line.Height)).Distinct().Order()];
        double[] outermost = [.. heights.Take(2), .. heights.TakeLast(2)];
        return lines.Where(line => IsInMargin(line, pageHeight, outermost.Contains(Math.Round(line.Height)) ? WideMargin : Margin));
    }

    private static bool IsInMargin(PdfLine line, double pageHeight, double margin) =>
        line.Height < margin * pageHeight || line.Height > (1 - margin) * pageHeight;

    private static bool IsPageNumber(PdfLine line) =>
        line.Text.Any(char.IsDigit) && string.Concat(line.Text.Where(char.IsLetter)).ToLowerInvariant() is "" or "page" or "pageof";

    /// <summary>What a running head keeps from page to page: its height, and its text but for numbers.</summary>
    private static string Pattern(PdfLine line) =>
        $"{line.Height:F0} {string.Concat(line.Text.Where(unit => !char.IsDigit(unit) && unit != ' '))}";
}
