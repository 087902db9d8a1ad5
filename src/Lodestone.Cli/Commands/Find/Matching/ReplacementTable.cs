using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>The rows of <c>--replace-from</c>: a pattern, a tab, and the text that stands in for it.</summary>
internal sealed class ReplacementTable(string fileName)
{
    private readonly List<Row> _rows = [];

    /// <summary>Why the rows may not be what the user meant, or null.</summary>
    public string? Doubt { get; private set; }

    public ReadOnlySpan<byte> this[int pattern] => _rows[pattern].Text;

    /// <summary>Notes a row's new text, and gives its pattern.</summary>
    public ReadOnlySpan<byte> Add(ReadOnlySpan<byte> row, int line)
    {
        int tab = row.IndexOf((byte)'\t');
        string? fault = row.Contains((byte)'\r') ? "ends with CR alone; save the file with LF or CRLF"
            : tab < 0 ? "has no tab between the old text and the new"
            : tab == 0 ? "has no old text before its tab"
            : row.Count((byte)'\t') > 1 ? "has more than one tab"
            : null;
        _rows.Add(fault is null ? new Row(row[(tab + 1)..].ToArray(), line) : throw new InputException(fileName, $"line {line}: {fault}"));
        if (row[..tab] is [(byte)'"', .., (byte)'"'] && row[(tab + 1)..] is [(byte)'"', .., (byte)'"'])
        {
            Doubt ??= $"line {line}: the quotes are part of both texts; if a spreadsheet added them, save it without";
        }

        return row[..tab];
    }

    /// <summary>Refuses two rows that give different texts for what the finder takes to be the same pattern.</summary>
    public void RefuseConflicts(Query query)
    {
        // Matches overlap only where none is replaced.
        if (query.Overlaps)
        {
            return;
        }

        Finder<byte> finder = query.Finder;
        for (int index = 0; index < _rows.Count; index++)
        {
            // A pattern is its own longest match, and among equals the first wins.
            MatchEnumerator<byte> matches = finder.EnumerateMatches(finder.GetPattern(index));
            Row first = _rows[matches.MoveNext() ? matches.Current.PatternIndex : index];
            matches.Dispose();
            if (!first.Text.AsSpan().SequenceEqual(this[index]))
            {
                throw new InputException(fileName, $"line {_rows[index].Line}: line {first.Line} gives another text for the same pattern");
            }
        }
    }

    private sealed record Row(byte[] Text, int Line);
}
