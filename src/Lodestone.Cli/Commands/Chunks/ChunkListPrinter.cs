using System.Buffers;
using System.Text;
using System.Text.Json;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Output;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Chunks;

/// <summary>Prints a row, or a line of JSON, for each chunk.</summary>
internal sealed class ChunkListPrinter : IDisposable
{
    private readonly TextWriter _output;
    private readonly bool _showsPaths;
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly JsonLines? _lines;

    public ChunkListPrinter(Terminal terminal, bool json, bool showsPaths) =>
        (_output, _showsPaths, _lines) = (terminal.Text, showsPaths, json ? new JsonLines(_line) : null);

    public void Print(string path, long offset, ChunkDigest chunk)
    {
        string hash = $"{chunk.Digest:x32}";
        if (_lines is null)
        {
            _output.WriteLine($"{offset}\t{chunk.Length}\t{hash}{(_showsPaths ? $"\t{VisibleText.EscapePath(path)}" : "")}");
            return;
        }

        Utf8JsonWriter json = _lines.BeginLine();
        json.WriteString("path", path);
        json.WriteNumber("offset", offset);
        json.WriteNumber("length", chunk.Length);
        json.WriteString("hash", hash);
        _lines.EndLine();
        _output.Write(Encoding.UTF8.GetString(_line.WrittenSpan));
        _line.ResetWrittenCount();
    }

    public void Dispose() => _lines?.Dispose();
}
