using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Writes one JSON object a line. JSON holds only Unicode, so a byte that is not UTF-8 becomes U+FFFD.</summary>
internal sealed class JsonPrinter(IBufferWriter<byte> output) : IDisposable
{
    private readonly Utf8JsonWriter _json = new(output, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    public void WriteMatch(ReadOnlySpan<byte> path, long line, long offset, long length, ReadOnlySpan<byte> pattern)
    {
        _json.WriteStartObject();
        WriteText("path"u8, path);
        _json.WriteNumber("line"u8, line);
        _json.WriteNumber("offset"u8, offset);
        _json.WriteNumber("length"u8, length);
        WriteText("pattern"u8, pattern);
        EndLine();
    }

    /// <summary>A path or a pattern, with its count if it has one.</summary>
    public void WriteItem(ReadOnlySpan<byte> key, ReadOnlySpan<byte> text, long? count)
    {
        _json.WriteStartObject();
        WriteText(key, text);
        if (count is long number)
        {
            _json.WriteNumber("count"u8, number);
        }

        EndLine();
    }

    public void Dispose() => _json.Dispose();

    private void WriteText(ReadOnlySpan<byte> key, ReadOnlySpan<byte> text)
    {
        // The writer refuses a very long string in one piece.
        const int PieceSize = 1 << 20;
        text = Utf8.IsValid(text) ? text : Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(text));
        _json.WritePropertyName(key);
        for (; text.Length > PieceSize; text = text[PieceSize..])
        {
            _json.WriteStringValueSegment(text[..PieceSize], isFinalSegment: false);
        }

        _json.WriteStringValueSegment(text, isFinalSegment: true);
    }

    private void EndLine()
    {
        _json.WriteEndObject();
        _json.Flush();
        _json.Reset();
        output.Write("\n"u8);
    }
}
