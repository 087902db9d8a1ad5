using System.Text.Json;

namespace Lodestone.Cli.Shell.Output;

/// <summary>The <c>--json</c> of a command whose result is one object.</summary>
internal static class JsonOutput
{
    private const int FlushLength = 1 << 16;

    /// <summary>Writes an object on a line of its own.</summary>
    public static void WriteObject(Stream output, Action<Utf8JsonWriter> writeProperties)
    {
        using (var json = new Utf8JsonWriter(output))
        {
            json.WriteStartObject();
            writeProperties(json);
            json.WriteEndObject();
        }

        output.Write("\n"u8);
    }

    /// <summary>To be called inside a long list, since a writer holds all that it is given until it is flushed.</summary>
    public static void FlushIfFull(this Utf8JsonWriter json)
    {
        if (json.BytesPending >= FlushLength)
        {
            json.Flush();
        }
    }
}
