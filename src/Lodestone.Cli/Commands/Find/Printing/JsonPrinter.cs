using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Lodestone.Cli.Shell.Output;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Writes one JSON object a line. JSON holds only Unicode, so a byte that is not UTF-8 becomes U+FFFD.</summary>
internal sealed class JsonPrinter(IBufferWriter<byte> output) : IDisposable
{
    private readonly JsonLines _lines = new(output, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);

    public void WriteMatch(ReadOnlySpan<byte> path, long line, long offset, long length, ReadOnlySpan<byte> pattern)
    {
        Utf8JsonWriter json = _lines.BeginLine();
        WriteText(json, "path"u8, path);
        json.WriteNumber("line"u8, line);
        json.WriteNumber("offset"u8, offset);
        json.WriteNumber("length"u8, length);
        WriteText(json, "pattern"u8, pattern);
        _lines.EndLine();
    }

    /// <summary>A path or a pattern, with its count if it has one.</summary>
    public void WriteItem(ReadOnlySpan<byte> key, ReadOnlySpan<byte> text, long? count)
    {
        Utf8JsonWriter json = _lines.BeginLine();
        WriteText(json, key, text);
        if (count is long number)
        {
            json.WriteNumber("count"u8, number);
        }

        _lines.EndLine();
    }

    public void Dispose() => _lines.Dispose();

    private static void WriteText(Utf8JsonWriter json, ReadOnlySpan<byte> key, ReadOnlySpan<byte> text)
    {
        // The writer refuses a very long string in one piece.
        const int PieceSize = 1 << 20;
        text = Utf8.IsValid(text) ? text : Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(text));
        json.WritePropertyName(key);
        for (; text.Length > PieceSize; text = text[PieceSize..])
        {
            json.WriteStringValueSegment(text[..PieceSize], isFinalSegment: false);
        }

        json.WriteStringValueSegment(text, isFinalSegment: true);
    }
}
