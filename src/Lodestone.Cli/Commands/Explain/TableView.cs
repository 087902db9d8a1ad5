using Lodestone.Classic;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>Prints tables in a terminal.</summary>
internal static class TableView
{
    private const int LineWidth = 100;

    public static void Write(TextWriter output, Explanation explanation)
    {
        output.WriteLine(explanation.Title);
        output.WriteLine(explanation.Idea);
        foreach (ShownTable table in explanation.Tables)
        {
            output.WriteLine();
            output.WriteLine(table.Caption);
            WriteWrapped(output, table.Rows);
            if (table.Omitted > 0)
            {
                output.WriteLine($"  … and {Words.Count(table.Omitted, "more column")}; --json prints them all.");
            }
        }

        if (explanation.Facts.Length > 0)
        {
            output.WriteLine();
            int width = explanation.Facts.Max(fact => fact.Name.Length);
            Array.ForEach(explanation.Facts, fact => output.WriteLine($"{fact.Name.PadRight(width)}  {fact.Value}"));
        }
    }

    public static void Write(TextWriter output, IReadOnlyList<AlgorithmCount> counts)
    {
        int nameWidth = counts.Max(count => count.Name.Length);
        int[] widths = [.. StepTotals.Names.Select(column => Math.Max(column.Many.Length, WidestTotal(column.Kind)))];
        WriteRow("algorithm", StepTotals.Names.Select(column => column.Many));
        foreach ((string name, StepTotals? totals, string? skipped) in counts)
        {
            WriteRow(name, totals is null ? [$"({skipped})"] : StepTotals.Names.Select(column => $"{totals[column.Kind]:N0}"));
        }

        int WidestTotal(StepKind kind) => $"{counts.Max(count => count.Totals?[kind]):N0}".Length;

        void WriteRow(string name, IEnumerable<string> cells)
        {
            IEnumerable<string> padded = cells.Select((cell, column) => cell.PadLeft(widths[column]));
            output.WriteLine($"{name.PadRight(nameWidth)}  {string.Join("  ", padded)}");
        }
    }

    /// <summary>Prints as many columns as fit a line, then the next ones below.</summary>
    private static void WriteWrapped(TextWriter output, TableRow[] rows)
    {
        int labelWidth = rows.Max(row => ShownSymbol.Width(row.Label)) + 1;
        int[] widths = [.. rows[0].Cells.Select((_, column) => 1 + Math.Max(2, rows.Max(row => ShownSymbol.Width(row.Cells[column]))))];
        for (int first = 0, end; first < widths.Length; first = end)
        {
            int used = 2 + labelWidth + widths[first];
            for (end = first + 1; end < widths.Length && used + widths[end] <= LineWidth; end++)
            {
                used += widths[end];
            }

            output.Write(first > 0 ? "\n" : "");
            foreach (TableRow row in rows)
            {
                IEnumerable<string> cells = row.Cells[first..end].Zip(widths[first..end], ShownSymbol.PadLeft);
                output.WriteLine($"  {ShownSymbol.PadRight(row.Label, labelWidth)}{string.Concat(cells)}".TrimEnd());
            }
        }
    }
}
