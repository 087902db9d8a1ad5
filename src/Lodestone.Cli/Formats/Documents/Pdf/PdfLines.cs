using System.Text;
using Lodestone.Cli.Formats.Documents.Content;
using UglyToad.PdfPig.Core;

namespace Lodestone.Cli.Formats.Documents.Pdf;

/// <summary>One line of a page, and the height of its baseline above the page's foot.</summary>
internal sealed record PdfLine(string Text, double Height);

/// <summary>
/// Turns a page's letters into lines. They are taken in the order drawn, which keeps columns apart. A PDF need not
/// hold spaces at all, so they are judged from the gaps.
/// </summary>
internal static class PdfLines
{
    // In units of the font's size. A space squeezed to fit a line is about 0.2, and kerning stays under 0.1.
    private const double NarrowestSpace = 0.13;
    private const double LargestRise = 0.6;
    private const double WidestLetterSpacing = 0.5;

    // A superscript is about 0.6 of its line's size, and raised by a third of it.
    private const double LargestSuperscript = 0.9;
    private const double SmallestRise = 0.15;

    // Fewer numbers down the left margin may be those of headings.
    private const int FewestLineNumbers = 5;

    public static List<PdfLine> Of(IReadOnlyList<PdfLetter> letters)
    {
        var lines = new List<PdfLine>();
        var line = new List<Glyph>();
        var marks = new HashSet<string>();
        PdfLetter? first = null;
        foreach (PdfLetter letter in WithoutLineNumbers(letters))
        {
            Glyph glyph = Place(letter, first ??= letter);
            if (line.Count > 0 && Math.Abs(glyph.Rise) > LargestRise * Math.Max(glyph.Size, line[0].Size))
            {
                lines.Add(new PdfLine(Spell(line, marks), first.StartBaseLine.Y));
                line.Clear();
                glyph = Place(letter, first = letter);
            }

            // Drawing a letter twice, a little apart, fakes bold type.
            bool isSameLetter = line.Count > 0 && line[^1].Text == glyph.Text;
            if (!isSameLetter || Math.Abs(glyph.Start - line[^1].Start) >= (glyph.End - glyph.Start) / 3)
            {
                line.Add(glyph);
            }
        }

        if (first is not null)
        {
            lines.Add(new PdfLine(Spell(line, marks), first.StartBaseLine.Y));
        }

        lines.RemoveAll(blank => blank.Text.Length == 0);
        return lines;
    }

    /// <summary>Leaves out the column of bare numbers that a manuscript has to the left of all its text.</summary>
    private static IEnumerable<PdfLetter> WithoutLineNumbers(IReadOnlyList<PdfLetter> letters)
    {
        double left = letters.Where(letter => !IsDigit(letter.Value) && !string.IsNullOrWhiteSpace(letter.Value))
            .Select(letter => letter.StartBaseLine.X).DefaultIfEmpty().Min();
        int count = letters.Where(IsInColumn).DistinctBy(letter => Math.Round(letter.StartBaseLine.Y)).Count();
        return count < FewestLineNumbers ? letters : letters.Where(letter => !IsInColumn(letter));

        bool IsInColumn(PdfLetter letter) =>
            IsDigit(letter.Value) && letter.EndBaseLine.X < left - (NarrowestSpace * letter.PointSize);
    }

    private static bool IsDigit(string text) => text is [>= '0' and <= '9'];

    /// <summary>Measures a letter along and across the baseline of its line's first letter, so that turned pages read alike.</summary>
    private static Glyph Place(PdfLetter letter, PdfLetter first)
    {
        PdfPoint origin = first.StartBaseLine;
        (double sine, double cosine) = Math.SinCos(Math.Atan2(first.EndBaseLine.Y - origin.Y, first.EndBaseLine.X - origin.X));
        double rise = ((letter.StartBaseLine.Y - origin.Y) * cosine) - ((letter.StartBaseLine.X - origin.X) * sine);
        double start = Along(letter.StartBaseLine);
        double end = Along(letter.EndBaseLine);

        // Fonts drawn as pictures often claim a size of 1 or less.
        return new Glyph(letter.Value, start, end, rise, Math.Max(letter.PointSize, end - start), letter.FollowsUnseen);

        double Along(PdfPoint point) => ((point.X - origin.X) * cosine) + ((point.Y - origin.Y) * sine);
    }

    /// <summary>Spells a line without the marks of notes, and adds those to the page's <paramref name="marks"/>.</summary>
    private static string Spell(List<Glyph> line, HashSet<string> marks)
    {
        double space = NarrowestSpace + LetterSpacing(line);
        line = WithoutNoteMarks(line, marks);
        bool isRightToLeft = 2 * line.Count(glyph => IsRightToLeft(glyph.Text)) > line.Count(glyph => glyph.Text.Any(char.IsLetter));
        var pieces = new List<string>();
        Glyph? before = null;
        foreach (Glyph glyph in isRightToLeft ? [.. line.OrderBy(glyph => glyph.Start)] : line)
        {
            if (before is Glyph last && (glyph.Start - last.End > space * glyph.Size || last.Start - glyph.End > glyph.Size))
            {
                pieces.Add(" ");
            }
            else if (glyph.FollowsUnseen && pieces is [.., not " "] && glyph.Text != " ")
            {
                pieces.Add(UnseenText.Gap);
            }

            pieces.Add(glyph.Text);

            // An accent has no width and sits back over its letter.
            before = glyph.End > glyph.Start ? glyph : before;
        }

        // The note itself opens with the same number, raised or not.
        string text = (isRightToLeft ? ReadFromRight(pieces) : string.Concat(pieces)).Trim();
        int digits = text.AsSpan().IndexOfAnyExceptInRange('0', '9');
        return digits > 0 && text[digits] == ' ' && marks.Remove(text[..digits]) ? text[(digits + 1)..] : text;
    }

    /// <summary>The usual gap between two letters of a line. In spaced-out type it is as wide as another line's spaces.</summary>
    private static double LetterSpacing(List<Glyph> line)
    {
        double[] gaps = [.. line.Zip(line.Skip(1))
            .Where(pair => pair.First.Text.Any(char.IsLetter) && pair.Second.Text.Any(char.IsLetter) && pair.Second.Size > 0)
            .Select(pair => (pair.Second.Start - pair.First.End) / pair.Second.Size)
            .Order()];

        // The lower third, since a line of short words has nearly as many spaces as other gaps.
        return gaps.Length > 1 && gaps[gaps.Length / 3] is > 0 and < WidestLetterSpacing and double usual ? usual : 0;
    }

    private static List<Glyph> WithoutNoteMarks(List<Glyph> line, HashSet<string> marks)
    {
        Glyph body = line.OrderBy(glyph => glyph.Size).ElementAt(line.Count / 2);
        var kept = new List<Glyph>(line.Count);
        for (int at = 0, end; at < line.Count; at = end)
        {
            end = line.FindIndex(at, glyph => IsRaised(glyph) != IsRaised(line[at])) is >= 0 and int next ? next : line.Count;
            string text = Letters(line[at..end]);
            if (!IsRaised(line[at]) || !NoteMarks.IsOne(Letters(line[Math.Max(0, at - NoteMarks.Context)..at]), text))
            {
                kept.AddRange(line[at..end]);
                continue;
            }

            // A mark that opens a line is the note's own.
            if (at > 0)
            {
                marks.Add(text.Trim());
            }

            kept.Add(line[at] with { Text = text.EndsWith(' ') ? " " : "", End = line[end - 1].End });
        }

        return kept;

        bool IsRaised(Glyph glyph) => glyph.Size < LargestSuperscript * body.Size && glyph.Rise - body.Rise > SmallestRise * body.Size;

        static string Letters(List<Glyph> glyphs) => string.Concat(glyphs.Select(glyph => glyph.Text));
    }

    /// <summary>Numbers and Latin words keep their own order inside a line of Arabic or Hebrew.</summary>
    private static string ReadFromRight(List<string> pieces)
    {
        var text = new StringBuilder();
        for (int end = pieces.Count, start; end > 0; end = start)
        {
            start = end - 1;
            while (start > 0 && IsLeftToRight(pieces[start]) && IsLeftToRight(pieces[start - 1]))
            {
                start--;
            }

            text.AppendJoin("", pieces[start..end]);
        }

        return text.ToString();
    }

    private static bool IsLeftToRight(string text) => text.Any(char.IsLetterOrDigit) && !IsRightToLeft(text);

    private static bool IsRightToLeft(string text) =>
        text is [(>= '\u0590' and <= '\u08FF') or (>= '\uFB1D' and <= '\uFDFF') or (>= '\uFE70' and <= '\uFEFC'), ..]
        && !char.IsDigit(text[0]);

    private readonly record struct Glyph(string Text, double Start, double End, double Rise, double Size, bool FollowsUnseen);
}
