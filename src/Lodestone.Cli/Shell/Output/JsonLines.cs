using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Lodestone.Cli.Shell.Output;

/// <summary>The <c>--json</c> of a command whose results come one by one: an object on each line.</summary>
internal sealed class JsonLines(IBufferWriter<byte> output, JavaScriptEncoder? encoder = null) : IDisposable
{
    private readonly Utf8JsonWriter _json = new(output, new JsonWriterOptions { Encoder = encoder });

    /// <summary>Opens an object, and gives the writer for its properties.</summary>
    public Utf8JsonWriter BeginLine()
    {
        _json.WriteStartObject();
        return _json;
    }

    public void EndLine()
    {
        _json.WriteEndObject();
        _json.Flush();
        _json.Reset();
        output.Write("\n"u8);
    }

    public void Dispose() => _json.Dispose();
}
