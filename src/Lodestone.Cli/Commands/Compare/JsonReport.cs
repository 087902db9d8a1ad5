using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>Everything that was found, for programs.</summary>
internal static class JsonReport
{
    // The pairs are written in pieces, which a validating writer would refuse.
    public static JsonWriterOptions Options { get; } =
        new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All), SkipValidation = true };

    public static void Write(Findings findings, Stream output)
    {
        using var json = new Utf8JsonWriter(output, Options);
        json.WriteStartObject();
        json.WriteStartArray("pairs"u8);
        json.Flush();
        new JsonPairs(findings).WriteTo(output);
        json.WriteEndArray();
        WriteSkipped(findings, json);
        json.WriteStartArray("documents"u8);
        foreach (Participant text in findings.Compared)
        {
            json.WriteStartObject();
            WriteFacts(text, json);
            if (text.Work.IsSubmission)
            {
                json.WriteStartArray("files"u8);
                Array.ForEach(text.Work.Files, file => json.WriteStringValue(file.Path));
                json.WriteEndArray();
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        output.Write("\n"u8);
    }

    public static void WriteSkipped(Findings findings, Utf8JsonWriter json)
    {
        json.WriteStartArray("skipped"u8);
        foreach (Skipped skipped in findings.Skipped)
        {
            json.WriteStartObject();
            json.WriteString("path"u8, skipped.Path);
            json.WriteString("reason"u8, skipped.Reason);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>Writes the properties that describe a document, into an object that is open.</summary>
    public static void WriteFacts(Participant text, Utf8JsonWriter json)
    {
        json.WriteString("path"u8, text.Path);
        json.WriteBoolean("source"u8, text.IsSource);
        json.WriteString("format"u8, text.Work.Format);
        json.WriteNumber("words"u8, text.Compared.WordCount);
        json.WriteString("guessedEncoding"u8, text.Work.GuessedEncoding);
        json.WriteString("warning"u8, text.Warning);
        json.WriteNumber("share"u8, text.Compared.Share);
        json.WriteBoolean("flagged"u8, text.Compared.IsFlagged);
    }
}
