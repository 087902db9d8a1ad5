using UglyToad.PdfPig.Core;

namespace Lodestone.Cli.Formats.Documents.Pdf;

/// <summary>A letter that a page draws, with the ends of its baseline.</summary>
internal sealed record PdfLetter(string Value, PdfPoint StartBaseLine, PdfPoint EndBaseLine, double PointSize)
{
    /// <summary>Whether letters that cannot be seen were drawn just before it.</summary>
    public bool FollowsUnseen { get; init; }
}

/// <summary>What drawing a page came to.</summary>
/// <param name="Marks">Its letters in the order drawn, seen or not.</param>
/// <param name="Canvas">The shapes and pictures that lie under and over them.</param>
/// <param name="LacksResources">Whether it names a font or a form that the file does not hold.</param>
internal sealed record PdfPage(List<PdfMark> Marks, PdfCanvas Canvas, bool LacksResources)
{
    // A scanner's stamp or a page number is shorter than this; a page of prose is ten times longer.
    private const int MostLettersOnAScan = 200;

    // Text that was turned into outlines takes a path for each letter.
    public bool IsScan => Marks.Count == 0
        ? Canvas.PictureArea > 0 || Canvas.PathCount > MostLettersOnAScan
        : Marks.Count <= MostLettersOnAScan && Canvas.PictureArea > Canvas.Page.Area / 2;
}
