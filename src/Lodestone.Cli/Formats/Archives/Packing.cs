using System.IO.Compression;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Archives;

/// <summary>Packs output as its file's name says.</summary>
internal static class Packing
{
    /// <summary>
    /// What puts a packer before a stream, or null if the name calls for none. Disposing the packer leaves the stream open.
    /// </summary>
    /// <exception cref="OutputException">The name calls for a packing that cannot be written.</exception>
    public static Func<Stream, Stream>? For(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".gz" => output => new GZipStream(output, CompressionLevel.Optimal, leaveOpen: true),
        ".zst" => output => new ZstdSharp.CompressionStream(output, leaveOpen: true),
        ".xz" or ".bz2" or ".bgz" => throw new OutputException(
            $"{VisibleText.EscapePath(path)}: output is packed only as .gz or .zst; for another packing, pipe it to the packer"),
        _ => null,
    };
}
