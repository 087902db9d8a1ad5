using Lodestone.Cli.Formats.Documents.Content;
using UglyToad.PdfPig.Core;

namespace Lodestone.Cli.Formats.Documents.Pdf;

/// <summary>An upright rectangle on a page.</summary>
internal readonly record struct Box(double Left, double Bottom, double Right, double Top)
{
    public static Box Nothing => new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);

    public double Area => Right > Left && Top > Bottom ? (Right - Left) * (Top - Bottom) : 0;

    public bool Contains(PdfPoint point) => point.X >= Left && point.X <= Right && point.Y >= Bottom && point.Y <= Top;

    public Box With(PdfPoint point) =>
        new(Math.Min(Left, point.X), Math.Min(Bottom, point.Y), Math.Max(Right, point.X), Math.Max(Top, point.Y));

    public Box Within(Box other) =>
        new(Math.Max(Left, other.Left), Math.Max(Bottom, other.Bottom), Math.Min(Right, other.Right), Math.Min(Top, other.Top));

    public Box Grown(double margin) => new(Left - margin, Bottom - margin, Right + margin, Top + margin);
}

/// <summary>Something painted on a page.</summary>
/// <param name="Box">Its bounds.</param>
/// <param name="Colour">Null for a picture, a pattern or a gradient.</param>
/// <param name="IsSolid">Whether it is known to fill all of its bounds, and to let nothing show through.</param>
/// <param name="LettersBefore">How many letters were drawn before it.</param>
internal sealed record Shape(Box Box, Colour? Colour, bool IsSolid, int LettersBefore);

/// <summary>The shapes of a page, in horizontal bands, to find those at a letter.</summary>
internal sealed class PdfCanvas(Box page)
{
    private const int BandCount = 64;

    // In points. A thinner shape is a rule, and is no ground for a letter.
    private const double Thinnest = 3;

    // Under more shapes than this in one band, nothing is known.
    private const int MostShapesTried = 256;

    private readonly List<Shape>?[] _bands = new List<Shape>?[BandCount];

    public Box Page => page;

    public double PictureArea { get; set; }

    public int PathCount { get; set; }

    public void Add(Shape shape)
    {
        if (shape.Box.Right - shape.Box.Left >= Thinnest && shape.Box.Top - shape.Box.Bottom >= Thinnest)
        {
            for (int band = BandAt(shape.Box.Bottom); band <= BandAt(shape.Box.Top); band++)
            {
                List<Shape> shapes = _bands[band] ??= [];
                shapes.Add(shape);
                if (shapes.Count > MostShapesTried)
                {
                    shapes.Clear();
                    shapes.Add(new Shape(page, Colour: null, IsSolid: false, LettersBefore: 0));
                }
            }
        }
    }

    /// <summary>The shapes at a point, from the top down.</summary>
    public IEnumerable<Shape> At(PdfPoint point) =>
        _bands[BandAt(point.Y)] is List<Shape> shapes ? Enumerable.Reverse(shapes).Where(shape => shape.Box.Contains(point)) : [];

    private int BandAt(double height) => Math.Clamp((int)(height / page.Top * BandCount), 0, BandCount - 1);
}
