using Lodestone.Cli.Files;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>The ranked table for a terminal. Names come last, so that long or wide ones cannot push the figures out of line.</summary>
internal static class TableReport
{
    public const int UsualPairs = 50;

    private const int WidestAlignedName = 48;

    public static void Write(Findings findings, TextWriter output, bool color)
    {
        output.WriteLine(findings.Summary);
        DocumentPair[] pairs = [.. findings.Top(UsualPairs)];
        if (pairs.Length > 0)
        {
            WritePairs(findings, pairs, output, color);
        }

        WriteList(output, "Not compared:", findings.Skipped.Select(skipped => $"{VisibleText.Escape(skipped.Path)}: {skipped.Reason}"));
        WriteList(output, "Compared in part:", findings.Compared
            .Where(text => text.Document.Warning is not null)
            .Select(text => $"{VisibleText.Escape(text.Path)}: {text.Document.Warning}"));
        WriteList(output, "Encodings that were guessed (--encoding overrules):", findings.Guesses);
    }

    /// <summary>Rounds down, so that 100% means all and a pair under the flag's share never seems to reach it.</summary>
    private static string Percent(double share) => share < 0.01 ? "<1%" : $"{Math.Floor((share * 100) + 1e-9)}%";

    private static void WritePairs(Findings findings, DocumentPair[] pairs, TextWriter output, bool color)
    {
        string headingA = findings.Settings.HasSources ? "A (document)" : "A";
        int width = Math.Clamp(pairs.Max(pair => VisibleText.Escape(findings.AOf(pair).Path).Length), headingA.Length, WidestAlignedName);
        output.WriteLine();
        output.WriteLine($"   Of A  Of B    Words  Passages  {headingA.PadRight(width)}  {(findings.Settings.HasSources ? "B (source)" : "B")}");
        foreach (DocumentPair pair in pairs)
        {
            string row = $"{(pair.IsFlagged ? '*' : ' ')} {Percent(pair.AShare),5} {Percent(pair.BShare),5} {pair.AWordCount,8:N0} {pair.Passages.Count,9:N0}  "
                + $"{VisibleText.Escape(findings.AOf(pair).Path).PadRight(width)}  {VisibleText.Escape(findings.BOf(pair).Path)}";
            output.WriteLine(color && pair.IsFlagged ? $"\e[1m{row}\e[0m" : row);
        }

        if (findings.Report.PairCount > pairs.Length)
        {
            output.WriteLine($"  ... and {findings.Report.PairCount - pairs.Length:N0} more; --top N lists them.");
        }

        output.WriteLine();
        output.WriteLine("* Flagged: worth reading. Shared text may be a quotation or come from a common source.");
        if (findings.Settings.HtmlPath is null)
        {
            output.WriteLine("  --html FILE shows the passages side by side.");
        }
    }

    private static void WriteList(TextWriter output, string heading, IEnumerable<string> items)
    {
        foreach ((int index, string item) in items.Index())
        {
            output.WriteLine(index == 0 ? $"\n{heading}\n  {item}" : $"  {item}");
        }
    }
}
