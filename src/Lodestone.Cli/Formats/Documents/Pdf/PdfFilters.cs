using System.IO.Compression;
using Lodestone.Cli.Formats.Documents.Content;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokens;

namespace Lodestone.Cli.Formats.Documents.Pdf;

/// <summary>PdfPig's stream filters, held to a budget. Left alone, they unpack any amount and pass over damage in silence.</summary>
internal sealed class PdfFilters(UnpackBudget budget) : IFilterProvider
{
    /// <summary>Each byte of drawing may be a letter, and PdfPig holds hundreds of bytes for each letter of a page.</summary>
    public const int MaxDrawingBytes = 8_000_000;

    private long _drawingOnPage;

    public UnpackBudget Budget => budget;

    public bool MetDamage { get; private set; }

    public bool DroppedDrawing { get; private set; }

    public void EndPage() => _drawingOnPage = 0;

    public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) => Meter(DefaultFilterProvider.Instance.GetFilters(dictionary));

    public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) =>
        Meter(DefaultFilterProvider.Instance.GetNamedFilters(names));

    public IReadOnlyList<IFilter> GetAllFilters() => Meter(DefaultFilterProvider.Instance.GetAllFilters());

    private IFilter[] Meter(IReadOnlyList<IFilter> filters) => [.. filters.Select(filter => new MeteredFilter(filter, this))];

    /// <summary>Whether a stream holds what a page draws, as against a font or the file's own tables.</summary>
    private static bool IsDrawing(DictionaryToken dictionary) => dictionary.TryGet(NameToken.Subtype, out NameToken subtype)
        ? subtype == NameToken.Form
        : !dictionary.ContainsKey(NameToken.Type) && !dictionary.ContainsKey(NameToken.Length1);

    private Memory<byte> Decode(IFilter filter, Memory<byte> input, DictionaryToken dictionary, IFilterProvider provider, int index)
    {
        Memory<byte> output = Unpack(filter, input, dictionary, provider, index);
        int drawing = IsDrawing(dictionary) ? output.Length : 0;
        if (_drawingOnPage + drawing > MaxDrawingBytes)
        {
            DroppedDrawing = true;
            return Memory<byte>.Empty;
        }

        _drawingOnPage += drawing;
        return output;
    }

    private Memory<byte> Unpack(IFilter filter, Memory<byte> input, DictionaryToken dictionary, IFilterProvider provider, int index)
    {
        if (filter is FlateFilter)
        {
            // With parameters, the bytes need further work that only PdfPig's filter does.
            Memory<byte> inflated = Inflate(input);
            bool hasParameters = dictionary.ContainsKey(NameToken.DecodeParms) || dictionary.ContainsKey(NameToken.Dp);
            return hasParameters ? filter.Decode(input, dictionary, provider, index) : inflated;
        }

        // The others cannot be stopped midway, so input that could unpack to gigabytes is refused unseen.
        long mostPossible = input.Length * (filter is LzwFilter ? 2600L : filter is RunLengthFilter ? 64L : 4L);
        budget.Spend(mostPossible > 8L * UnpackBudget.MaxBytes ? mostPossible : 0);
        Memory<byte> output = filter.Decode(input, dictionary, provider, index);
        budget.Spend(output.Length);
        return output;
    }

    private Memory<byte> Inflate(Memory<byte> input)
    {
        const int ZlibHeaderLength = 2;
        using var output = new MemoryStream();
        using var packed = new MemoryStream(input[Math.Min(input.Length, ZlibHeaderLength)..].ToArray());
        using Stream unpacked = budget.Meter(new DeflateStream(packed, CompressionMode.Decompress));
        try
        {
            unpacked.CopyTo(output);
        }
        catch (InvalidDataException)
        {
            MetDamage = true;
        }

        return output.GetBuffer().AsMemory(0, (int)output.Length);
    }

    private sealed class MeteredFilter(IFilter filter, PdfFilters owner) : IFilter
    {
        public bool IsSupported => filter.IsSupported;

        public Memory<byte> Decode(
            Memory<byte> input, DictionaryToken streamDictionary, IFilterProvider filterProvider, int filterIndex) =>
            owner.Decode(filter, input, streamDictionary, filterProvider, filterIndex);
    }
}
