using System.Text.Json;
using Lodestone.Cli.Formats.Code;
using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Web;

/// <summary>Reads what was typed into the cells of a Jupyter notebook. Their output is the computer's work, and is left out.</summary>
internal static class NotebookReader
{
    private const int HeadLength = 4096;
    private const int MaxDepth = 1000;

    /// <summary>Whether a text is a notebook under another name, as browsers save them.</summary>
    public static bool StartsOne(string text)
    {
        ReadOnlySpan<char> head = text.AsSpan(0, Math.Min(text.Length, HeadLength)).TrimStart();
        return head.StartsWith('{') && head.Contains("\"cells\"", StringComparison.Ordinal)
            && head.Contains("\"cell_type\"", StringComparison.Ordinal);
    }

    public static Document Read(string path, string json)
    {
        try
        {
            using var notebook = JsonDocument.Parse(json, new JsonDocumentOptions { MaxDepth = MaxDepth });
            return ReadCells(notebook.RootElement).ToDocument(path, "notebook");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            string where = error is JsonException { LineNumber: long line } ? $" at line {line + 1}" : "";
            throw new UnreadableDocumentException($"broken: the notebook's JSON is damaged or cut off{where}");
        }
    }

    private static DocumentBuilder ReadCells(JsonElement notebook)
    {
        JsonElement? metadata = Field(notebook, "metadata");
        JsonElement? named = Field(Field(metadata, "kernelspec"), "language") ?? Field(Field(metadata, "language_info"), "name");
        Language? language = Language.OfName(named?.GetString() ?? "python");

        // Before version 4, cells lay in worksheets, and code was called input.
        JsonElement[] sheets = Field(notebook, "worksheets") is JsonElement old ? [.. old.EnumerateArray()] : [notebook];
        var builder = new DocumentBuilder("cell") { Place = 0 };
        foreach (JsonElement cell in sheets.SelectMany(sheet => (Field(sheet, "cells") ?? throw NoCells()).EnumerateArray()))
        {
            builder.Place++;
            string text = TextOf(Field(cell, "source") ?? Field(cell, "input"));
            string? kind = Field(cell, "cell_type")?.GetString();
            bool isRead = string.IsNullOrWhiteSpace(text) || (kind == "markdown" && new MarkdownReader(builder, false).TryAppend(text));
            if (!isRead)
            {
                builder.AppendVerbatim(text, kind == "code" ? language : null);
            }
        }

        return builder;
    }

    private static UnreadableDocumentException NoCells() => new("broken: not a notebook, since it has no cells");

    private static JsonElement? Field(JsonElement? owner, string name) =>
        owner is { ValueKind: JsonValueKind.Object } found && found.TryGetProperty(name, out JsonElement field)
            && field.ValueKind != JsonValueKind.Null ? field : null;

    private static string TextOf(JsonElement? source) => source is { ValueKind: JsonValueKind.Array } lines
        ? string.Concat(lines.EnumerateArray().Select(line => line.GetString()))
        : source?.GetString() ?? "";
}
