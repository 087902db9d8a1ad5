using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace Lodestone.Cli.Formats.Documents.Pdf;

/// <summary>Looks values up in a PDF's dictionaries, any of which may be a reference to an object elsewhere.</summary>
internal readonly struct PdfObjects(IPdfTokenScanner scanner)
{
    public IToken? Resolve(IToken? token) => token is IndirectReferenceToken reference ? scanner.Get(reference.Data)?.Data : token;

    public IToken? Get(DictionaryToken? owner, string key) => Resolve(owner?.Data.GetValueOrDefault(key));

    public string? Name(DictionaryToken? owner, string key) => (Get(owner, key) as NameToken)?.Data;

    public int Number(DictionaryToken? owner, string key) => (Get(owner, key) as NumericToken)?.Int ?? 0;

    public string? Text(DictionaryToken? owner, string key) => TextOf(Get(owner, key));

    /// <summary>The items of an array, not yet resolved.</summary>
    public IReadOnlyList<IToken> Items(DictionaryToken? owner, string key) => (Get(owner, key) as ArrayToken)?.Data ?? [];

    public static string? TextOf(IToken? token) => token switch
    {
        StringToken text => text.Data,
        HexToken text => text.Data,
        _ => null,
    };
}
