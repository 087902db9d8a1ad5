using System.Text;
using Lodestone.Classic;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>
/// Draws the pattern sliding under the text. A long search is cut into panels, each under its own stretch of the text,
/// so that the text stays in sight and lines stay short.
/// </summary>
internal sealed class TraceView(SearchTrace trace, TextWriter output, bool color)
{
    private const string Equal = "=", Mismatch = "x", Known = "~";
    private const int PanelColumns = 24;
    private const int LeastRoomToSlide = 8;
    private const int LongestSpacedPattern = 32;
    private const int RulerStep = 5;

    private readonly string[] _pattern = [.. trace.Matcher.Pattern.ToArray().Select(ShownSymbol.Of)];
    private readonly int _gap = trace.Matcher.Pattern.Length <= LongestSpacedPattern ? 1 : 0;
    private readonly int _labelWidth = Math.Max("text".Length, $"at {trace.Steps.LastOrDefault().Start}".Length) + 2;

    public void Write()
    {
        output.WriteLine();
        if (trace.Steps.Count == 0)
        {
            output.WriteLine("The pattern is longer than the text, so there is nothing to compare.");
            return;
        }

        (string equal, string mismatch, string known) = (Paint(Equal, Equal), Paint(Mismatch, Mismatch), Paint(Known, Known));
        output.WriteLine($"{equal} equal   {mismatch} mismatch   {known} known to match, not compared again");
        int columns = Math.Max(PanelColumns, _pattern.Length + LeastRoomToSlide);
        List<Alignment> panel = [];
        foreach (Alignment alignment in trace.Alignments())
        {
            if (panel.Count > 0 && Math.Min(End(alignment), trace.Text.Length) > panel[0].Start + columns)
            {
                WritePanel(panel, columns);
                panel.Clear();
            }

            panel.Add(alignment);
        }

        WritePanel(panel, columns);
        output.WriteLine();
    }

    /// <summary>Where an alignment's marks end. After a match, the automaton reads one character beyond the pattern.</summary>
    private int End(Alignment alignment) => alignment.Start + Math.Max(_pattern.Length, alignment.Steps.Max(step => step.Offset) + 1);

    private void WritePanel(List<Alignment> panel, int columns)
    {
        int origin = panel[0].Start;
        string[] text = [.. trace.Text.Skip(origin).Take(columns).Select(ShownSymbol.Of)];

        // A column is as wide as the widest character that stands in it.
        int[] widths = new int[Math.Max(text.Length, panel.Max(End) - origin)];
        foreach ((int first, string[] glyphs) in panel.Select(alignment => (alignment.Start - origin, _pattern)).Append((0, text)))
        {
            for (int j = 0; j < glyphs.Length; j++)
            {
                widths[first + j] = Math.Max(widths[first + j], ShownSymbol.Width(glyphs[j]) + _gap);
            }
        }

        output.WriteLine();
        WriteRuler(origin, widths.AsSpan(0, text.Length));
        WriteLine("text", widths, 0, text, [], origin + text.Length < trace.Text.Length ? "…" : "");
        foreach (Alignment alignment in panel)
        {
            string[] marks = Marks(alignment);
            WriteLine($"at {alignment.Start}", widths, alignment.Start - origin, _pattern, marks, Headline(alignment));
            WriteLine("", widths, alignment.Start - origin, marks, marks, Narrator.Reason(trace, alignment));
        }
    }

    private string[] Marks(Alignment alignment)
    {
        string[] marks = new string[End(alignment) - alignment.Start];
        Array.Fill(marks, "");
        Array.Fill(marks, Known, 0, alignment.Known);
        foreach (SearchStep step in alignment.Steps)
        {
            if (Alignment.Verdict(step) is bool equal)
            {
                marks[step.Offset] = equal ? Equal : Mismatch;
            }
        }

        return marks;
    }

    private string Headline(Alignment alignment)
    {
        string? finding = alignment.Has(StepKind.FalseHit) ? "false hit"
            : !alignment.Has(StepKind.Match) ? null
            : trace.IsTrueMatch(alignment.Start) ? Paint("MATCH", Equal)
            : Paint("FALSE MATCH", Mismatch);
        string? shift = alignment.Shift is SearchStep step ? $"shift {step.Value}:" : null;
        return string.Join(", ", new[] { finding, shift }.OfType<string>());
    }

    private void WriteRuler(int origin, ReadOnlySpan<int> widths)
    {
        var line = new StringBuilder();
        for (int column = 0, x = _labelWidth; column < widths.Length; x += widths[column++])
        {
            if ((column == 0 || (origin + column) % RulerStep == 0) && line.Length < x)
            {
                line.Append(' ', x - line.Length).Append(origin + column);
            }
        }

        output.WriteLine(line);
    }

    private void WriteLine(string label, int[] widths, int first, string[] cells, string[] marks, string note)
    {
        var line = new StringBuilder(label.PadRight(_labelWidth));
        for (int column = 0; column < widths.Length; column++)
        {
            string cell = cells.ElementAtOrDefault(column - first) ?? "";
            line.Append(Paint(cell, marks.ElementAtOrDefault(column - first))).Append(' ', widths[column] - ShownSymbol.Width(cell));
        }

        output.WriteLine($"{line}  {note}".TrimEnd());
    }

    private string Paint(string shown, string? mark) => !color ? shown : mark switch
    {
        Equal => $"\e[1;32m{shown}\e[m",
        Mismatch => $"\e[1;31m{shown}\e[m",
        Known => $"\e[36m{shown}\e[m",
        _ => shown,
    };
}
