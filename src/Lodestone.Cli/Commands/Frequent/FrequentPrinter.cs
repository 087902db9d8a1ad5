using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Output;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Frequent;

internal static class FrequentPrinter
{
    private const int WriteLength = 512 << 10;
    private const int LongestNumber = 20;

    private static readonly SearchValues<byte> PlainBytes =
        SearchValues.Create([.. Enumerable.Range(' ', '~' - ' ' + 1).Where(value => value != '\\').Select(value => (byte)value)]);

    public static void Print(Terminal terminal, IEnumerable<FrequentSubstring> rows, bool json)
    {
        if (json)
        {
            PrintJson(terminal.Output, rows);
            return;
        }

        // One buffer is written on another thread while the other is filled.
        (ArrayBufferWriter<byte> output, ArrayBufferWriter<byte> spare) = (new(), new());
        Task writing = Task.CompletedTask;
        foreach (FrequentSubstring row in rows)
        {
            ReadOnlySpan<byte> text = row.Text.Span;
            text = text.ContainsAnyExcept(PlainBytes) ? Encoding.UTF8.GetBytes(VisibleText.Escape(text)) : text;
            Span<byte> line = output.GetSpan(LongestNumber + text.Length + 2);
            row.Count.TryFormat(line, out int digits, default, CultureInfo.InvariantCulture);
            line[digits] = (byte)'\t';
            text.CopyTo(line[(digits + 1)..]);
            line[digits + 1 + text.Length] = (byte)'\n';
            output.Advance(digits + text.Length + 2);
            if (output.WrittenCount >= WriteLength)
            {
                writing.GetAwaiter().GetResult();
                writing = StartWriting(terminal.Output, output.WrittenMemory);
                (output, spare) = (spare, output);
                output.ResetWrittenCount();
            }
        }

        writing.GetAwaiter().GetResult();
        terminal.Output.Write(output.WrittenSpan);
    }

    /// <summary>Prints each count, and how many different substrings have it.</summary>
    public static void PrintHistogram(Terminal terminal, IEnumerable<KeyValuePair<long, long>> rows, bool asJson)
    {
        if (!asJson)
        {
            foreach ((long count, long substrings) in rows)
            {
                terminal.Text.WriteLine($"{count}\t{substrings}");
            }

            return;
        }

        JsonOutput.WriteObject(terminal.Output, json =>
        {
            json.WriteStartArray("histogram");
            foreach ((long count, long substrings) in rows)
            {
                json.WriteStartObject();
                json.WriteNumber("count", count);
                json.WriteNumber("substrings", substrings);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        });
    }

    private static Task StartWriting(Stream output, ReadOnlyMemory<byte> bytes) => Task.Run(() => output.Write(bytes.Span));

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
