using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell.Output;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Common;

internal static class CommonPrinter
{
    private const int ExcerptLength = 100;

    public static void PrintText(TextWriter output, ComparedFile[] files, CommonSubstring found)
    {
        string unit = files[0].Records is null ? "byte" : "base";
        output.WriteLine($"Longest common substring: {found.Text.Length} {unit}{(found.Text.Length == 1 ? "" : "s")}");
        foreach ((int file, int part, int offset) in found.Occurrences)
        {
            string record = files[file].Records is { } records ? $"record {VisibleText.Escape(records[part].Name)}, base " : "";
            output.WriteLine($"  {VisibleText.Escape(files[file].Name)}: {record}offset {offset}");
        }

        if (!found.Text.IsEmpty)
        {
            ReadOnlySpan<byte> excerpt = Excerpt(found.Text.Span);
            output.WriteLine($"Excerpt: \"{VisibleText.Escape(excerpt)}\"{(excerpt.Length < found.Text.Length ? "..." : "")}");
        }
    }

    public static void PrintJson(Stream output, ComparedFile[] files, CommonSubstring found) => JsonOutput.WriteObject(output, json =>
    {
        json.WriteNumber("length", found.Text.Length);
        json.WriteStartArray("occurrences");
        foreach ((int file, int part, int offset) in found.Occurrences)
        {
            json.WriteStartObject();
            json.WriteString("path", files[file].Name);
            if (files[file].Records is { } records)
            {
                (long start, long length) = FastaRecords.BytesOf(files[file], part, offset, found.Text.Length);
                json.WriteNumber("offset", start);
                json.WriteNumber("byteLength", length);
                json.WriteString("record", records[part].Name);
                json.WriteNumber("recordOffset", offset);
            }
            else
            {
                json.WriteNumber("offset", offset);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteString("excerpt", Encoding.UTF8.GetString(Excerpt(found.Text.Span)));
    });

    /// <summary>The start of the text, not cut inside a UTF-8 character.</summary>
    private static ReadOnlySpan<byte> Excerpt(ReadOnlySpan<byte> text)
    {
        int end = Math.Min(text.Length, ExcerptLength);
        while (end < text.Length && end > ExcerptLength - 3 && (text[end] & 0xC0) == 0x80)
        {
            end--;
        }

        return text[..end];
    }
}
