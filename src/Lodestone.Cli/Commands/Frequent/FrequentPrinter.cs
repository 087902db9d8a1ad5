using System.Text;
using System.Text.Unicode;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Output;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Frequent;

internal static class FrequentPrinter
{
    public static void Print(Terminal terminal, IEnumerable<FrequentSubstring> rows, bool json)
    {
        if (json)
        {
            PrintJson(terminal.Output, rows);
            return;
        }

        foreach (FrequentSubstring row in rows)
        {
            terminal.Text.WriteLine($"{row.Count}\t{VisibleText.Escape(row.Text.Span)}");
        }
    }

    private static void PrintJson(Stream output, IEnumerable<FrequentSubstring> rows) => JsonOutput.WriteObject(output, json =>
    {
        json.WriteStartArray("substrings");
        foreach ((ReadOnlyMemory<byte> text, long count) in rows)
        {
            json.WriteStartObject();
            json.WriteNumber("count", count);
            json.WriteString("text", Encoding.UTF8.GetString(text.Span));
            if (!Utf8.IsValid(text.Span))
            {
                json.WriteString("hex", Convert.ToHexStringLower(text.Span));
            }

            json.WriteEndObject();
            json.FlushIfFull();
        }

        json.WriteEndArray();
    });
}
