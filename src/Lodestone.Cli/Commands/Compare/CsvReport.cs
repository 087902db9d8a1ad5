using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>A row for each pair, then one for each file that was not compared in full.</summary>
internal static class CsvReport
{
    public static void Write(Findings findings, TextWriter output)
    {
        // Without a byte-order mark Excel reads the local code page. With one, some scripts misread the first heading.
        bool isAscii = findings.Compared.All(text => Ascii.IsValid(text.Path)) && findings.Skipped.All(skipped => Ascii.IsValid(skipped.Path));
        output.WriteLine($"{(isAscii ? "" : "\uFEFF")}a,b,aShare,bShare,flagged,aWords,bWords,passages,note");
        string?[] names = new string?[findings.ReadCount];
        foreach (DocumentPair pair in findings.Top(int.MaxValue))
        {
            output.WriteLine($"{Name(findings.AOf(pair))},{Name(findings.BOf(pair))},{pair.AShare:0.0000},{pair.BShare:0.0000},"
                + $"{(pair.IsFlagged ? "true" : "false")},{pair.AWordCount},{pair.BWordCount},{pair.Passages.Count},");
        }

        foreach (Skipped skipped in findings.Skipped)
        {
            output.WriteLine($"{Cell(skipped.Path)},,,,,,,,{Cell($"not compared: {skipped.Reason}")}");
        }

        foreach (Participant text in findings.Compared.Where(text => text.Document.Warning is not null))
        {
            output.WriteLine($"{Name(text)},,,,,,,,{Cell($"compared in part: {text.Document.Warning}")}");
        }

        string Name(Participant text) => names[text.Index] ??= Cell(text.Path);
    }

    /// <summary>
    /// An apostrophe keeps a spreadsheet from running a cell as a formula. One goes after a semicolon too, where a
    /// spreadsheet in a European locale starts a new cell.
    /// </summary>
    private static string Cell(string text)
    {
        IEnumerable<string> parts = (text.Any(char.IsControl) ? VisibleText.Escape(text) : text).Split(';')
            .Select(part => part.AsSpan().TrimStart().TrimStart('"') is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..] ? $"'{part}" : part);
        return $"\"{string.Join(';', parts).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
