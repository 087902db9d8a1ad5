using System.Text;
using System.Text.Json;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell.Output;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Common;

internal static class CommonPrinter
{
    private const int ExcerptLength = 100;

    public static void PrintText(TextWriter output, ComparedFile[] files, CommonSubstring found, bool showsStrand)
    {
        string unit = files[0].Stretches is null ? "byte" : "base";
        output.WriteLine($"Longest common substring: {found.Text.Length} {unit}{(found.Text.Length == 1 ? "" : "s")}");
        foreach ((int file, int part, int offset) in found.Occurrences)
        {
            string place = $"offset {offset}";
            if (files[file].Stretches?[part].Slice(offset, found.Text.Length) is Stretch bases)
            {
                string strand = showsStrand ? $", strand {StrandOf(bases)}" : "";
                place = $"record {VisibleText.Escape(bases.Record.Name)}, base offset {bases.Offset}{strand}";
            }

            output.WriteLine($"  {VisibleText.EscapePath(files[file].Name)}: {place}");
        }

        if (!found.Text.IsEmpty)
        {
            ReadOnlySpan<byte> excerpt = Excerpt(found.Text.Span);
            output.WriteLine($"Excerpt: \"{VisibleText.Escape(excerpt)}\"{(excerpt.Length < found.Text.Length ? "..." : "")}");
        }
    }

    public static void PrintJson(Stream output, ComparedFile[] files, CommonSubstring found, bool showsStrand) =>
        JsonOutput.WriteObject(output, json => WriteJson(json, files, found, showsStrand));

    private static void WriteJson(Utf8JsonWriter json, ComparedFile[] files, CommonSubstring found, bool showsStrand)
    {
        json.WriteNumber("length", found.Text.Length);
        json.WriteStartArray("occurrences");
        foreach ((int file, int part, int offset) in found.Occurrences)
        {
            json.WriteStartObject();
            json.WriteString("path", files[file].Name);
            if (files[file].Stretches?[part].Slice(offset, found.Text.Length) is Stretch bases)
            {
                (long start, long length) = FastaRecords.BytesOf(files[file], bases);
                json.WriteNumber("offset", start);
                json.WriteNumber("byteLength", length);
                json.WriteString("record", bases.Record.Name);
                json.WriteNumber("recordOffset", bases.Offset);
                if (showsStrand)
                {
                    // The writer would escape the plus sign.
                    json.WritePropertyName("strand");
                    json.WriteRawValue($"\"{StrandOf(bases)}\"");
                }
            }
            else
            {
                json.WriteNumber("offset", offset);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteString("excerpt", Encoding.UTF8.GetString(Excerpt(found.Text.Span)));
    }

    private static char StrandOf(Stretch bases) => bases.IsMinus ? '-' : '+';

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
