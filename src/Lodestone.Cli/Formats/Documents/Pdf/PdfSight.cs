using Lodestone.Cli.Formats.Documents.Content;
using UglyToad.PdfPig.Core;

namespace Lodestone.Cli.Formats.Documents.Pdf;

/// <summary>A letter and how it was painted.</summary>
/// <param name="Letter">The letter.</param>
/// <param name="Middle">The middle of its shape.</param>
/// <param name="Points">The size at which it shows.</param>
/// <param name="Ink">Null for a pattern, or for several colours.</param>
/// <param name="IsPainted">Whether any paint is put down for it.</param>
/// <param name="IsCutOff">Whether it lies off the page, or outside the area that is being drawn in.</param>
internal readonly record struct PdfMark(PdfLetter Letter, PdfPoint Middle, double Points, Colour? Ink, bool IsPainted, bool IsCutOff);

/// <summary>Picks the letters of a page that a reader sees.</summary>
internal static class PdfSight
{
    private enum Sight
    {
        Seen,
        Unseen,

        /// <summary>
        /// Honest by itself, and unseen in a line of ordinary text: OCR's text for a scan, white on a picture, small print.
        /// </summary>
        Doubtful,
    }

    public static List<PdfLetter> SeenLetters(PdfPage page, UnseenText unseen)
    {
        var seen = new List<PdfLetter>(page.Marks.Count);
        PdfMark? lastOrdinary = null;
        (int dropped, bool anyDropped, int nextOnPage, bool hasDetours) = (0, false, 0, false);
        foreach ((int index, PdfMark mark) in page.Marks.Index())
        {
            while (nextOnPage < page.Marks.Count && (nextOnPage < index || page.Marks[nextOnPage].IsCutOff))
            {
                nextOnPage++;
            }

            // A line that runs off the page is honest. Letters that leave it in the middle of a line are not.
            bool comesBack = nextOnPage < page.Marks.Count && AreInLine(lastOrdinary, page.Marks[nextOnPage]);
            bool isDetour = mark.IsCutOff && (comesBack || hasDetours);
            hasDetours |= isDetour && !string.IsNullOrWhiteSpace(mark.Letter.Value);
            bool isInLine = AreInLine(lastOrdinary, mark);
            bool isLostInLine = isInLine && (mark.Points > Look.LargestTiny || 2 * mark.Points <= lastOrdinary?.Points);
            Sight sight = SightOf(mark, index, page.Canvas);
            if (isDetour || sight == Sight.Unseen || (sight == Sight.Doubtful && isLostInLine))
            {
                (dropped, anyDropped) = (dropped + UnseenText.CountLetters(mark.Letter.Value), true);
                continue;
            }

            unseen.Add(dropped, interrupts: isInLine, isRoutine: false);
            seen.Add(anyDropped ? mark.Letter with { FollowsUnseen = true } : mark.Letter);
            (dropped, anyDropped) = (0, false);
            lastOrdinary = sight == Sight.Seen ? mark : null;
        }

        unseen.Add(dropped, interrupts: false, isRoutine: false);
        return seen;
    }

    private static bool AreInLine(PdfMark? first, PdfMark second) => Math.Abs(second.Middle.Y - first?.Middle.Y ?? 0) < first?.Points / 2;

    private static Sight SightOf(PdfMark mark, int index, PdfCanvas canvas)
    {
        if (!mark.IsPainted)
        {
            return canvas.At(mark.Middle).Any(shape => shape.Colour is null) ? Sight.Doubtful : Sight.Unseen;
        }

        Sight sight = mark.Points < Look.SmallestLegible ? Sight.Unseen : AgainstGround(mark, index, canvas);
        return sight == Sight.Seen && mark.Points <= Look.LargestTiny ? Sight.Doubtful : sight;
    }

    private static Sight AgainstGround(PdfMark mark, int index, PdfCanvas canvas)
    {
        bool isWhite = mark.Ink?.IsLike(Colour.White) == true;
        foreach (Shape shape in canvas.At(mark.Middle))
        {
            bool isUnder = shape.LettersBefore <= index;
            bool blendsIn = shape.Colour is Colour ground && mark.Ink?.IsLike(ground) == true;
            if (shape.IsSolid && (!isUnder || blendsIn))
            {
                return Sight.Unseen;
            }

            if (isUnder && !blendsIn)
            {
                return shape.Colour is null && isWhite ? Sight.Doubtful : Sight.Seen;
            }
        }

        return isWhite ? Sight.Unseen : Sight.Seen;
    }
}
