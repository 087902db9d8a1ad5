using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>A row for each pair, then one for each document that no pair accounts for, and for each file with a note.</summary>
internal static class CsvReport
{
    public static void Write(Findings findings, TextWriter output)
    {
        // Without a byte-order mark Excel reads the local code page. With one, some scripts misread the first heading.
        IEnumerable<string> paths = findings.Compared.Select(text => text.Path)
            .Concat(findings.Skipped.Select(skipped => skipped.Path))
            .Concat(findings.Notices.Select(notice => notice.Path));
        string mark = paths.All(path => Ascii.IsValid(path)) ? "" : "\uFEFF";
        output.WriteLine($"{mark}a,b,aShare,bShare,flagged,aWords,bWords,passages,note");
        string?[] names = new string?[findings.ReadCount];
        bool[] isInFlaggedPair = new bool[findings.ReadCount];
        foreach (DocumentPair pair in findings.Top(int.MaxValue))
        {
            output.WriteLine($"{Name(findings.AOf(pair))},{Name(findings.BOf(pair))},{pair.AShare:0.0000},{pair.BShare:0.0000},"
                + $"{(pair.IsFlagged ? "true" : "false")},{pair.AWordCount},{pair.BWordCount},{pair.Passages.Count},");
            isInFlaggedPair[pair.A] |= pair.IsFlagged;
            isInFlaggedPair[pair.B] |= pair.IsFlagged;
        }

        foreach (Participant text in findings.Flagged.Where(text => !isInFlaggedPair[text.Index]))
        {
            output.WriteLine($"{Name(text)},,{text.Compared.Share:0.0000},,true,,,,{Cell("its share of all others together")}");
        }

        foreach (Skipped skipped in findings.Skipped)
        {
            output.WriteLine($"{Cell(skipped.Path)},,,,,,,,{Cell($"not compared: {skipped.Reason}")}");
        }

        foreach (Notice notice in findings.Notices)
        {
            output.WriteLine($"{Cell(notice.Path)},,,,,,,,{Cell(notice.IsDisguise ? $"{notice}" : $"compared in part: {notice}")}");
        }

        string Name(Participant text) => names[text.Index] ??= Cell(text.Path);
    }

    /// <summary>
    /// An apostrophe keeps a spreadsheet from running a cell as a formula. One goes after a semicolon too, where a
    /// spreadsheet in a European locale starts a new cell.
    /// </summary>
    private static string Cell(string text)
    {
        static bool IsFormula(string part) =>
            part.AsSpan().TrimStart().TrimStart('"') is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
        IEnumerable<string> parts = (text.Any(char.IsControl) ? VisibleText.Escape(text) : text).Split(';')
            .Select(part => IsFormula(part) ? $"'{part}" : part);
        return $"\"{string.Join(';', parts).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
