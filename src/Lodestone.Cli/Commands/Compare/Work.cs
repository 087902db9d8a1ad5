using Lodestone.Cli.Formats.Code;
using Lodestone.Cli.Formats.Documents;
using Lodestone.Cli.Formats.Documents.Content;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>Something to say about a file that was compared.</summary>
/// <param name="Path">The file.</param>
/// <param name="Text">What there is to say.</param>
/// <param name="IsDisguise">Whether its text was disguised. If not, part of it was not compared.</param>
internal sealed record Notice(string Path, string Text, bool IsDisguise)
{
    public override string ToString() => IsDisguise ? $"disguised: {Text}" : Text;
}

/// <summary>What is compared as one text: a file, or all the files of a student's submission, one after another.</summary>
internal sealed class Work
{
    public const string Separator = "\n\n";

    private readonly List<Range> _cited = [];

    public Work(string path, Document[] files, bool isSubmission, Reading reading)
    {
        (Path, Files, IsSubmission) = (path, files, isSubmission);
        Text = string.Join(Separator, files.Select(file => file.Text));
        Starts = new int[files.Length];
        CodeAsText = reading.CodeAsText;
        for (int index = 0, start = 0; index < files.Length; start += files[index++].Text.Length + Separator.Length)
        {
            Document file = files[index];
            Starts[index] = start;
            Code.AddRange(file.Code.Select(block => block with { Range = Moved(block.Range, start) }));
            List<Range> cited = CitedIn(file, reading);
            _cited.AddRange(cited.Select(range => Moved(range, start)));

            // Quotation marks around a whole essay must not clear it in silence.
            bool isMostlyCited = 2 * cited.Sum(range => (long)range.GetOffsetAndLength(file.Text.Length).Length) > file.Text.Length;
            Note(file, file.Disguise, isDisguise: true);
            Note(file, file.Warning, isDisguise: false);
            Note(file, isMostlyCited ? "more than half of it is quotations or references, which were left out" : null, isDisguise: false);
        }
    }

    public string Path { get; }

    public Document[] Files { get; }

    public bool IsSubmission { get; }

    public string Text { get; }

    /// <summary>Where each file starts in the text.</summary>
    public int[] Starts { get; }

    public List<CodeBlock> Code { get; } = [];

    /// <summary>Whether its code is split into words as prose is.</summary>
    public bool CodeAsText { get; }

    /// <summary>What reading its files brought to light.</summary>
    public List<Notice> Notices { get; } = [];

    public string Format => string.Join(", ", Files.Select(file => file.Format).Distinct());

    public string? GuessedEncoding => Files.Select(file => file.GuessedEncoding).FirstOrDefault(name => name is not null);

    /// <summary>The index of the file in which an offset of the text lies, and where that file starts.</summary>
    public (int Index, int Start) FileAt(int offset)
    {
        int found = Starts.Length == 1 ? 0 : Starts.AsSpan().BinarySearch(offset);
        int index = found >= 0 ? found : ~found - 1;
        return (index, Starts[index]);
    }

    /// <summary>The number of the line, paragraph, cell or page of its file in which an offset of the text lies.</summary>
    public int PlaceAt(int offset)
    {
        (int index, int start) = FileAt(offset);
        return Files[index].Places.NumberAt(offset - start);
    }

    public PassageText ToPassageText()
    {
        var tokens = new List<CodeToken>();
        foreach (CodeBlock block in CodeAsText ? [] : Code)
        {
            CodeTokens.AddTo(Text.AsSpan(block.Range), block.Language, block.Range.Start.Value, tokens);
        }

        return new PassageText(Text) { Breaks = Starts[1..], LeftOut = _cited, Tokens = tokens };
    }

    private static Range Moved(Range range, int distance) => (range.Start.Value + distance)..(range.End.Value + distance);

    private static List<Range> CitedIn(Document file, Reading reading)
    {
        if (!reading.IgnoreQuotes && !reading.IgnoreReferences)
        {
            return [];
        }

        // The strings of a program are no quotations.
        var cited = new List<Range>(reading.IgnoreQuotes ? file.BlockQuotes : []);
        int start = 0;
        foreach (Range code in file.Code.Select(block => block.Range).Append(file.Text.Length..file.Text.Length))
        {
            string prose = file.Text[start..code.Start];
            List<Range> found = reading.IgnoreReferences ? Citations.References(prose) : [];
            found.AddRange(reading.IgnoreQuotes ? Citations.Quotations(prose) : []);
            cited.AddRange(found.Select(range => Moved(range, start)));
            start = code.End.Value;
        }

        return cited;
    }

    private void Note(Document file, string? text, bool isDisguise) =>
        Notices.AddRange(text is null ? [] : [new(file.Path, text, isDisguise)]);
}
