using Lodestone.Cli.Formats.Documents.Content;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Colors;
using UglyToad.PdfPig.Graphics.Core;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Parser;
using UglyToad.PdfPig.PdfFonts;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace Lodestone.Cli.Formats.Documents.Pdf;

/// <summary>
/// Follows the drawing of one page. PdfPig's own page has the letters and the shapes, but not their order, opacity or
/// clipping, and those decide what is seen. A shape is kept as its bounds.
/// </summary>
internal sealed class PdfPainter(
    int number,
    IResourceStore resources,
    IPdfTokenScanner scanner,
    IPageContentParser parser,
    ILookupFilterProvider filters,
    (CropBox Crop, UserSpaceUnit Unit, PageRotationDegrees Rotation, TransformationMatrix Matrix) sheet,
    ParsingOptions options)
    : BaseStreamProcessor<PdfPage>(
        number, resources, scanner, parser, filters, sheet.Crop, sheet.Unit, sheet.Rotation, sheet.Matrix, options)
{
    // A letter is taken to be cut off only if its middle lies this many points outside.
    private const double ClipMargin = 2;

    private readonly List<PdfMark> _marks = [];
    private readonly PdfCanvas _canvas = new(PageBox(sheet.Crop.GetVisibleBounds(sheet.Rotation), sheet.Unit.PointMultiples));
    private readonly List<PdfPoint> _path = [];
    private readonly Stack<Layer> _layers = [];

    // For each open piece of marked content, whether it says what text its letters stand for.
    private readonly Stack<bool> _replacements = [];
    private string? _replacement;
    private Layer _layer;
    private bool _lacksResources;

    public override PdfPage Process(int pageNumberCurrent, IReadOnlyList<IGraphicsStateOperation> operations)
    {
        _layer = new Layer(_canvas.Page, IsPlain: true, Opacity: 1);
        CloneAllStates();
        ProcessOperations(operations);
        return new PdfPage(_marks, _canvas, _lacksResources);
    }

    public override void RenderGlyph(
        IFont font,
        CurrentGraphicsState currentState,
        double fontSize,
        double pointSize,
        int code,
        string unicode,
        long currentOffset,
        in TransformationMatrix renderingMatrix,
        in TransformationMatrix textMatrix,
        in TransformationMatrix transformationMatrix,
        CharacterBoundingBox characterBoundingBox)
    {
        TransformationMatrix toPage = renderingMatrix.Multiply(textMatrix).Multiply(transformationMatrix);
        PdfPoint start = toPage.Transform(new PdfPoint(0, 0));
        PdfPoint end = toPage.Transform(new PdfPoint(characterBoundingBox.Width, 0));

        // Fonts drawn as pictures often claim a size of 1 or less, and make up for it in their letters.
        double em = Math.Max(1, Math.Max(characterBoundingBox.Width, characterBoundingBox.GlyphBounds.Height));
        (double wide, double high) = (double.Hypot(toPage.A, toPage.B), double.Hypot(toPage.C, toPage.D));
        double points = em * Math.Min(high, 2 * wide);
        PdfPoint middle = toPage.Transform(new PdfPoint(characterBoundingBox.Width / 2, em / 3));

        var letter = new PdfLetter(_replacement ?? unicode, start, end, pointSize);
        _replacement = _replacement is null ? null : "";
        (Colour? ink, bool isPainted) = InkOf(currentState);
        _marks.Add(new PdfMark(letter, middle, points, ink, isPainted, IsCutOff: !_layer.Clip.Grown(ClipMargin).Contains(middle)));
    }

    public override void SetFontAndSize(NameToken font, double size)
    {
        base.SetFontAndSize(font, size);
        _lacksResources |= ResourceStore.GetFont(font) is null;
    }

    public override void ApplyXObject(NameToken xObjectName)
    {
        _lacksResources |= !ResourceStore.TryGetXObject(xObjectName, out _);
        base.ApplyXObject(xObjectName);
    }

    public override void BeginMarkedContent(NameToken name, NameToken? propertyDictionaryName, DictionaryToken? properties)
    {
        properties ??= propertyDictionaryName is null ? null : ResourceStore.GetMarkedContentPropertiesDictionary(propertyDictionaryName);
        string? text = _replacement is null ? new PdfObjects(PdfScanner).Text(properties, "ActualText") : null;
        _replacements.Push(text is not null);
        _replacement ??= text;
    }

    public override void EndMarkedContent() => _replacement = _replacements.TryPop(out bool replaces) && replaces ? null : _replacement;

    public override void PushState()
    {
        base.PushState();
        _layers.Push(_layer);
    }

    public override void PopState()
    {
        base.PopState();
        _layer = _layers.TryPop(out Layer outer) ? outer : _layer;
    }

    public override void BeginSubpath()
    {
    }

    public override PdfPoint? CloseSubpath() => null;

    public override void MoveTo(double x, double y) => LineTo(x, y);

    public override void LineTo(double x, double y) => _path.Add(CurrentTransformationMatrix.Transform(new PdfPoint(x, y)));

    public override void BezierCurveTo(double x2, double y2, double x3, double y3) => BezierCurveTo(x2, y2, x2, y2, x3, y3);

    public override void BezierCurveTo(double x1, double y1, double x2, double y2, double x3, double y3) =>
        Array.ForEach([(x1, y1), (x2, y2), ((x2 + x3) / 2, (y2 + y3) / 2), (x3, y3)], point => LineTo(point.Item1, point.Item2));

    public override void Rectangle(double x, double y, double width, double height) =>
        Array.ForEach([(x, y), (x + width, y), (x + width, y + height), (x, y + height)], point => LineTo(point.Item1, point.Item2));

    public override void FillPath(FillingRule fillingRule, bool close)
    {
        CurrentGraphicsState state = GetCurrentState();
        double opacity = Math.Min(_layer.Opacity, state.AlphaConstantNonStroking);
        Colour? colour = ColourOf(state.CurrentNonStrokingColor);
        bool isSolid = colour is not null && opacity >= 1 && _layer.IsPlain && IsPlain(state) && PathIsBox();
        Paint(opacity < Look.LeastOpacity ? Box.Nothing : PathBounds(), colour, isSolid);
    }

    public override void FillStrokePath(FillingRule fillingRule, bool close) => FillPath(fillingRule, close);

    public override void StrokePath(bool close)
    {
        // A broad stroke can be a ground.
        double width = GetCurrentState().LineWidth * double.Hypot(CurrentTransformationMatrix.A, CurrentTransformationMatrix.B);
        Box box = width > Look.LargestTiny ? PathBounds().Grown(width / 2) : Box.Nothing;
        Paint(box, ColourOf(GetCurrentState().CurrentStrokingColor), isSolid: false);
    }

    public override void PaintShading(NameToken shadingName) => Paint(_layer.Clip, colour: null, isSolid: false);

    public override void EndPath() => _path.Clear();

    public override void ClosePath() => _path.Clear();

    public override void ModifyClippingIntersect(FillingRule clippingRule) => _layer = _path.Count == 0
        ? _layer
        : _layer with { Clip = _layer.Clip.Within(PathBounds()), IsPlain = _layer.IsPlain && PathIsBox() };

    protected override void ClipToRectangle(PdfRectangle rectangle, FillingRule clippingRule) => _layer = _layer with { IsPlain = false };

    protected override void ProcessFormXObject(StreamToken formStream, NameToken xObjectName)
    {
        // Inside a form, the opacity and the blending that it is drawn with are forgotten.
        Layer outer = _layer;
        _layer = outer with { IsPlain = false, Opacity = Math.Min(outer.Opacity, GetCurrentState().AlphaConstantNonStroking) };
        base.ProcessFormXObject(formStream, xObjectName);
        _layer = outer;
    }

    protected override void RenderXObjectImage(XObjectContentRecord xObjectContentRecord) => PaintPicture();

    protected override void RenderInlineImage(InlineImage inlineImage) => PaintPicture();

    private static Box PageBox(PdfRectangle bounds, int scale) =>
        new(0, 0, bounds.Width * Math.Max(1, scale), bounds.Height * Math.Max(1, scale));

    private static bool IsPlain(CurrentGraphicsState state) => state.BlendMode == BlendMode.Normal && state.SoftMask is null;

    private static Colour? ColourOf(IColor? colour) =>
        colour is not (null or PatternColor) && colour.ToRGBValues() is var (red, green, blue)
        ? new Colour((int)(255 * Math.Clamp(red, 0, 1)), (int)(255 * Math.Clamp(green, 0, 1)), (int)(255 * Math.Clamp(blue, 0, 1)))
        : null;

    private (Colour? Ink, bool IsPainted) InkOf(CurrentGraphicsState state)
    {
        // The modes are fill, stroke, both and neither, and then the same with clipping.
        int mode = (int)state.FontState.TextRenderingMode % 4;
        bool fills = mode is 0 or 2 && Math.Min(_layer.Opacity, state.AlphaConstantNonStroking) >= Look.LeastOpacity;
        bool strokes = mode is 1 or 2 && Math.Min(_layer.Opacity, state.AlphaConstantStroking) >= Look.LeastOpacity;
        Colour? ink = ColourOf(fills ? state.CurrentNonStrokingColor : state.CurrentStrokingColor);
        bool isOneColour = !(fills && strokes) || ink == ColourOf(state.CurrentStrokingColor);
        return (isOneColour ? ink : null, fills || strokes);
    }

    private Box PathBounds() => _path.Aggregate(Box.Nothing, (box, point) => box.With(point));

    private bool PathIsBox() => _path.Count is 4 or 5 && _path.Distinct().Count() == 4
        && _path.Zip(_path.Skip(1).Append(_path[0])).All(side => side.First.X == side.Second.X || side.First.Y == side.Second.Y);

    private void PaintPicture()
    {
        _path.Clear();
        Rectangle(0, 0, 1, 1);
        _canvas.PictureArea += PathBounds().Area;
        Paint(PathBounds(), colour: null, isSolid: false);
    }

    private void Paint(Box box, Colour? colour, bool isSolid)
    {
        _canvas.PathCount++;
        _canvas.Add(new Shape(box.Within(_layer.Clip), colour, isSolid, _marks.Count));
        _path.Clear();
    }

    /// <summary>Where drawing shows, whether it shows in all of that box unchanged, and how opaque the forms around it are.</summary>
    private readonly record struct Layer(Box Clip, bool IsPlain, double Opacity);
}
