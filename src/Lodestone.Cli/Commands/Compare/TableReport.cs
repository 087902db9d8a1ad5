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

        WriteFlagged(findings, output);
        if (pairs.Length > 0)
        {
            output.WriteLine();
            output.WriteLine("* Flagged: worth reading. Shared text may be a quotation or come from a common source.");
            output.Write(findings.HasCode ? "  Code is flagged only where it stands out from what these programs usually share.\n" : "");
            output.Write(findings.Settings.HtmlPath is null ? "  --html FILE shows the passages side by side.\n" : "");
        }

        ILookup<bool, string> notices = findings.Notices.ToLookup(notice => notice.IsDisguise, notice => Line(notice.Path, notice.Text));
        WriteList(output, "Warning, disguised text (compared as a reader would see it):", notices[true]);
        WriteList(output, "Not compared:", findings.Skipped.Select(skipped => Line(skipped.Path, skipped.Reason)));
        WriteList(output, "Compared in part:", notices[false]);
        WriteList(output, "Encodings that were guessed (--encoding overrules):", findings.Guesses);
    }

    /// <summary>Rounds down, so that 100% means all and a pair under the flag's share never seems to reach it.</summary>
    private static string Percent(double share) => share < 0.01 ? "<1%" : $"{Math.Floor((share * 100) + 1e-9)}%";

    private static string Line(string path, string remark) => $"{VisibleText.EscapePath(path)}: {remark}";

    private static void WritePairs(Findings findings, DocumentPair[] pairs, TextWriter output, bool color)
    {
        bool sourcesOnly = findings.Settings.Matching.SourcesOnly;
        (string headingA, string headingB) = sourcesOnly ? ("A (document)", "B (source)") : ("A", "B");
        int longest = pairs.Max(pair => VisibleText.EscapePath(findings.AOf(pair).Path).Length);
        int width = Math.Clamp(longest, headingA.Length, WidestAlignedName);
        output.WriteLine();
        output.WriteLine($"   Of A  Of B    Words  Passages  {headingA.PadRight(width)}  {headingB}");
        foreach (DocumentPair pair in pairs)
        {
            (Participant a, Participant b) = (findings.AOf(pair), findings.BOf(pair));
            string figures = $"{Percent(pair.AShare),5} {Percent(pair.BShare),5} {pair.AWordCount,8:N0} {pair.Passages.Count,9:N0}";
            string names = $"{VisibleText.EscapePath(a.Path).PadRight(width)}  {VisibleText.EscapePath(b.Path)}";
            string row = $"{(pair.IsFlagged ? '*' : ' ')} {figures}  {names}{(b.IsSource && !sourcesOnly ? " (source)" : "")}";
            output.WriteLine(color && pair.IsFlagged ? $"\e[1m{row}\e[0m" : row);
        }

        WriteRest(output, findings.Report.PairCount - pairs.Length);
    }

    private static void WriteFlagged(Findings findings, TextWriter output)
    {
        Participant[] shown = [.. findings.Flagged.Take(findings.Settings.Top ?? UsualPairs)];
        output.Write(shown.Length > 0 ? "\n In all  Flagged documents, by the share that matches anything\n" : "");
        foreach (Participant text in shown)
        {
            output.WriteLine($"* {Percent(text.Compared.Share),5}  {VisibleText.EscapePath(text.Path)}");
        }

        WriteRest(output, findings.Flagged.Count - shown.Length);
    }

    private static void WriteRest(TextWriter output, long count) =>
        output.Write(count > 0 ? $"  ... and {count:N0} more; --top N lists them.\n" : "");

    private static void WriteList(TextWriter output, string heading, IEnumerable<string> items)
    {
        foreach ((int index, string item) in items.Index())
        {
            output.WriteLine(index == 0 ? $"\n{heading}\n  {item}" : $"  {item}");
        }
    }
}
