using System.Text;
using Lodestone.Classic;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>One row of a table. A heading row holds positions or symbols, and the others hold values.</summary>
internal sealed record TableRow(string Label, string[] Cells, bool IsHeading = false);

/// <summary>A table as the terminal and the page both show it.</summary>
internal sealed record ShownTable(string Caption, TableRow[] Rows)
{
    private const int MaxColumns = 1000;
    private const int MaxAutomatonEntries = 20_000;
    private const string OtherSymbols = "other";

    /// <summary>How many columns are left out.</summary>
    public int Omitted { get; private init; }

    /// <summary>Which of a search's look-ups read this table.</summary>
    public SearchTable Source { get; private init; }

    /// <summary>The row and column of the entry for an offset in the pattern and the symbol of the text above it.</summary>
    public Func<int, Rune, (int Row, int Column)>? Locate { get; private init; }

    /// <summary>A table with a column for each position in the pattern.</summary>
    public static ShownTable ByPosition(
        string caption, ReadOnlySpan<Rune> pattern, SearchTable source, params (string Label, Func<int, object> Value)[] rows)
    {
        Rune[] shown = pattern[..Math.Min(pattern.Length, MaxColumns)].ToArray();
        return new(caption, [
            Row("j", shown.Length, j => j) with { IsHeading = true },
            new("pattern", [.. shown.Select(ShownSymbol.Of)], IsHeading: true),
            .. rows.Select(row => Row(row.Label, shown.Length, row.Value))])
        {
            Omitted = pattern.Length - shown.Length,
            Source = source,
            Locate = (offset, _) => (2, offset),
        };
    }

    /// <summary>A table with a column for each of the pattern's symbols, and one for all others.</summary>
    public static ShownTable BySymbol(
        string caption, ReadOnlySpan<Rune> pattern, SearchTable source, string label, Func<Rune, int> value, int other)
    {
        var alphabet = Alphabet.Create(pattern);
        Rune[] shown = alphabet.Symbols[..Math.Min(alphabet.Count, MaxColumns)].ToArray();
        return new(caption, [
            new("character", [.. shown.Select(ShownSymbol.Of), OtherSymbols], IsHeading: true),
            Row(label, shown.Length + 1, column => column < shown.Length ? value(shown[column]) : other)])
        {
            Omitted = alphabet.Count - shown.Length,
            Source = source,
            Locate = (_, symbol) => (1, Place(alphabet, symbol)),
        };
    }

    /// <summary>A column for each state and a row for each symbol.</summary>
    public static ShownTable OfAutomaton(string caption, KmpAutomaton<Rune> automaton)
    {
        int states = automaton.Pattern.Length + 1;
        long entries = (long)states * automaton.Alphabet.Count;
        if (entries > MaxAutomatonEntries)
        {
            throw new CommandException(
                $"the automaton has {entries:N0} entries, and the limit for showing one is {MaxAutomatonEntries:N0}; "
                + "use --algorithm kmp, or --json alone");
        }

        return new(caption, [
            Row("state", states, state => state) with { IsHeading = true },
            new("pattern", [.. automaton.Pattern.ToArray().Select(ShownSymbol.Of), ""], IsHeading: true),
            .. automaton.Alphabet.Symbols.ToArray().Select(RowOf),
            Row(OtherSymbols, states, _ => 0)])
        {
            Source = SearchTable.Automaton,
            Locate = (state, symbol) => (2 + Place(automaton.Alphabet, symbol), state),
        };

        TableRow RowOf(Rune symbol) => Row($"on {ShownSymbol.Of(symbol)}", states, state => automaton.Advance(state, symbol));
    }

    private static int Place(Alphabet<Rune> alphabet, Rune symbol) =>
        alphabet.IndexOf(symbol) is int index and >= 0 ? index : alphabet.Count;

    private static TableRow Row(string label, int columns, Func<int, object> value) =>
        new(label, [.. Enumerable.Range(0, columns).Select(column => $"{value(column)}")]);
}
