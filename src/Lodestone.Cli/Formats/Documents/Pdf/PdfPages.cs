using Lodestone.Cli.Formats.Documents.Content;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Outline.Destinations;
using UglyToad.PdfPig.Parser;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace Lodestone.Cli.Formats.Documents.Pdf;

/// <summary>A page's dictionary, and its drawing unless that is past the limits.</summary>
internal sealed record PageOutcome(DictionaryToken Dictionary, PdfPage? Page, PdfTypedText Typed);

/// <summary>
/// Has each page drawn, after following its forms, its reusable drawings, without drawing them. PdfPig would overflow the
/// stack on two that draw each other, and never finish forty that each draw the next twice.
/// </summary>
internal sealed class PdfPages(
    IPdfTokenScanner scanner, IResourceStore resources, ILookupFilterProvider filters, IPageContentParser parser, ParsingOptions options)
    : BasePageFactory<PageOutcome>(scanner, resources, filters, parser, options)
{
    public const int MaxDepth = 50;

    // Even an empty form takes as long to set up and clip as this much drawing.
    private const int BytesPerUse = 64;

    private readonly Dictionary<IndirectReference, Form> _parsed = [];
    private PdfTypedText? _typed;
    private long _bytes;
    private bool _isTooDeep;

    private PdfFilters Meter => (PdfFilters)ParsingOptions.FilterProvider!;

    protected override PageOutcome ProcessPage(
        int pageNumber,
        DictionaryToken dictionary,
        NamedDestinations namedDestinations,
        MediaBox mediaBox,
        CropBox cropBox,
        UserSpaceUnit userSpaceUnit,
        PageRotationDegrees rotation,
        TransformationMatrix initialMatrix,
        IReadOnlyList<IGraphicsStateOperation> operations)
    {
        _typed ??= new PdfTypedText(PdfScanner, FilterProvider);
        if (!CanDraw(operations, pageNumber))
        {
            return new PageOutcome(dictionary, null, _typed);
        }

        var sheet = (cropBox, userSpaceUnit, rotation, initialMatrix);
        var painter = new PdfPainter(pageNumber, ResourceStore, PdfScanner, PageContentParser, FilterProvider, sheet, ParsingOptions);
        return new PageOutcome(dictionary, painter.Process(pageNumber, operations), _typed);
    }

    /// <summary>Charges the page's forms to the budget, each as often as it is drawn, and says if they are within the limits.</summary>
    private bool CanDraw(IReadOnlyList<IGraphicsStateOperation> operations, int page)
    {
        UnpackBudget budget = Meter.Budget;
        long left = budget.Left;
        _parsed.Clear();
        (_bytes, _isTooDeep) = (0, false);
        Follow(NamesDrawn(operations), page, depth: 1);

        // Drawing unpacks them again.
        bool isWithinLimits = !_isTooDeep && _bytes <= PdfFilters.MaxDrawingBytes;
        Meter.EndPage();
        budget.Spend(0);
        budget.Refund(isWithinLimits ? left - budget.Left : 0);
        budget.Spend(_bytes);
        return isWithinLimits;
    }

    private static NameToken[] NamesDrawn(IReadOnlyList<IGraphicsStateOperation> operations) =>
        [.. operations.OfType<InvokeNamedXObject>().Select(operation => operation.Name)];

    private void Follow(NameToken[] names, int page, int depth)
    {
        foreach (NameToken name in names)
        {
            if (!ResourceStore.TryGetXObject(name, out StreamToken? stream)
                || !stream.StreamDictionary.TryGet(NameToken.Subtype, out NameToken subtype) || subtype != NameToken.Form)
            {
                continue;
            }

            Form form = Parse(name, stream, page);
            _bytes += BytesPerUse + form.Length;
            _isTooDeep |= depth > MaxDepth;
            if (_isTooDeep || _bytes > PdfFilters.MaxDrawingBytes)
            {
                return;
            }

            if (stream.StreamDictionary.TryGet(NameToken.Resources, PdfScanner, out DictionaryToken? own))
            {
                ResourceStore.LoadResourceDictionary(own);
            }

            Follow(form.Draws, page, depth + 1);
            if (own is not null)
            {
                ResourceStore.UnloadResourceDictionary();
            }
        }
    }

    private Form Parse(NameToken name, StreamToken stream, int page)
    {
        bool isShared = ResourceStore.TryGetXObjectReference(name, out IndirectReference reference);
        if (isShared && _parsed.TryGetValue(reference, out Form? known))
        {
            return known;
        }

        Memory<byte> content = stream.Decode(FilterProvider, PdfScanner);
        var operations = PageContentParser.Parse(page, new MemoryInputBytes(content), ParsingOptions.Logger);
        var form = new Form(content.Length, NamesDrawn(operations));
        return isShared ? _parsed[reference] = form : form;
    }

    private sealed record Form(int Length, NameToken[] Draws);
}
