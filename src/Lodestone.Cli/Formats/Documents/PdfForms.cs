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

namespace Lodestone.Cli.Formats.Documents;

/// <summary>What a page's forms come to, each counted as often as it is drawn. Counting stops at a limit.</summary>
internal sealed record FormLoad(long Bytes, bool IsTooDeep)
{
    public bool IsWithinLimits => !IsTooDeep && Bytes <= PdfFilters.MaxDrawingBytes;
}

/// <summary>
/// Follows the forms of a page, its reusable drawings, without drawing them. PdfPig would overflow the stack on two that
/// draw each other, and never finish forty that each draw the next twice.
/// </summary>
internal sealed class PdfForms(IPdfTokenScanner scanner, IResourceStore resources, ILookupFilterProvider filters, IPageContentParser parser, ParsingOptions options)
    : BasePageFactory<FormLoad>(scanner, resources, filters, parser, options)
{
    public const int MaxDepth = 50;

    // Even an empty form takes as long to set up and clip as this much drawing.
    private const int BytesPerUse = 64;

    private readonly Dictionary<IndirectReference, Form> _parsed = [];
    private long _bytes;
    private bool _isTooDeep;

    protected override FormLoad ProcessPage(
        int pageNumber, DictionaryToken dictionary, NamedDestinations namedDestinations, MediaBox mediaBox, CropBox cropBox,
        UserSpaceUnit userSpaceUnit, PageRotationDegrees rotation, TransformationMatrix initialMatrix, IReadOnlyList<IGraphicsStateOperation> operations)
    {
        _parsed.Clear();
        (_bytes, _isTooDeep) = (0, false);
        Follow(NamesDrawn(operations), pageNumber, depth: 1);
        return new FormLoad(_bytes, _isTooDeep);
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
        var form = new Form(content.Length, NamesDrawn(PageContentParser.Parse(page, new MemoryInputBytes(content), ParsingOptions.Logger)));
        return isShared ? _parsed[reference] = form : form;
    }

    private sealed record Form(int Length, NameToken[] Draws);
}
