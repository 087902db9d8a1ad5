using System.Runtime.InteropServices;
using StbImageWriteSharp;

namespace Lodestone.Cli.Formats.Pictures;

/// <summary>Pixels row by row from the top. Their bytes are red, green, blue and alpha, so each is 0xAABBGGRR.</summary>
internal sealed record Raster(int Width, int Height, uint[] Pixels)
{
    public Span<byte> Bytes => MemoryMarshal.AsBytes(Pixels.AsSpan());

    /// <summary>Room for a decoder to fill. It takes no memory until then.</summary>
    public static Raster Allocate(int width, int height) => new(width, height, new uint[width * height]);

    public Raster Copy() => this with { Pixels = [.. Pixels] };

    public unsafe void WritePng(Stream stream)
    {
        fixed (uint* pixels = Pixels)
        {
            new ImageWriter().WritePng(pixels, Width, Height, ColorComponents.RedGreenBlueAlpha, stream);
        }
    }
}
