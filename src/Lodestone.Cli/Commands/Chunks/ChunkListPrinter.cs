using System.Buffers;
using System.Text;
using System.Text.Json;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Chunks;

/// <summary>Prints a row, or a line of JSON, for each chunk.</summary>
internal sealed class ChunkListPrinter : IDisposable
{
    private readonly TextWriter _output;
    private readonly bool _showsPaths;
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly Utf8JsonWriter? _json;

    public ChunkListPrinter(Terminal terminal, bool json, bool showsPaths) =>
        (_output, _showsPaths, _json) = (terminal.Text, showsPaths, json ? new Utf8JsonWriter(_line) : null);

    public void Print(string path, long offset, ChunkDigest chunk)
    {
        string hash = $"{chunk.Digest:x32}";
        if (_json is null)
        {
            _output.WriteLine($"{offset}\t{chunk.Length}\t{hash}{(_showsPaths ? $"\t{VisibleText.Escape(path)}" : "")}");
            return;
        }

        _json.WriteStartObject();
        _json.WriteString("path", path);
        _json.WriteNumber("offset", offset);
        _json.WriteNumber("length", chunk.Length);
        _json.WriteString("hash", hash);
        _json.WriteEndObject();
        _json.Flush();
        _output.WriteLine(Encoding.UTF8.GetString(_line.WrittenSpan));
        _json.Reset();
        _line.ResetWrittenCount();
    }

    public void Dispose() => _json?.Dispose();
}
