using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Lodestone.Cli.Files;
using Lodestone.Fingerprints;
using StbImageSharp;

namespace Lodestone.Cli.Formats.Pictures;

/// <summary>A decoded picture: four bytes for each pixel, row by row from the top.</summary>
internal sealed record Picture(string Name, PictureFormat Format, int Width, int Height, byte[] Rgba)
{
    private const int MaxFileLength = 1_000_000_000;

    /// <summary>What the user should know of how the file was read, worded to follow its name.</summary>
    public string? Note { get; private init; }

    /// <exception cref="InputException">The file is unreadable, not a picture, broken or too large.</exception>
    public static Picture Load(InputFile file)
    {
        using var stream = new PeekableStream(file, leaveOpen: true);
        try
        {
            PictureFormat format = PictureCheck.CheckStart(stream.Peek(PictureCheck.StartLength));
            byte[] content = InputFile.ReadAll(stream, file.Name, MaxFileLength, file.Status.Length);
            string? note = PictureCheck.CheckWhole(format, content);
            ImageResult decoded = Decode(content);
            return new Picture(file.Name, format, decoded.Width, decoded.Height, decoded.Data) { Note = note };
        }
        catch (InvalidDataException fault)
        {
            throw new InputException(file.Name, fault.Message);
        }
    }

    /// <summary>
    /// A copy of the pixels with only the bits of a mask, which is 0xRRGGBBAA. Without a mask all transparent pixels are
    /// made alike, since formats and programs do not agree on the colour that they keep under them.
    /// </summary>
    public Grid<uint> ToGrid(uint? mask)
    {
        static uint AsStored(uint rgba) => BitConverter.IsLittleEndian ? BinaryPrimitives.ReverseEndianness(rgba) : rgba;
        uint compared = AsStored(mask ?? uint.MaxValue);
        uint visible = AsStored(mask ?? 0xFF);
        ReadOnlySpan<uint> pixels = MemoryMarshal.Cast<byte, uint>(Rgba);
        uint[] cells = GC.AllocateUninitializedArray<uint>(pixels.Length);
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = (pixels[i] & visible) == 0 ? 0 : pixels[i] & compared;
        }

        return new Grid<uint>(cells, Width, Height);
    }

    public void WritePng(Stream stream) =>
        new StbImageWriteSharp.ImageWriter().WritePng(Rgba, Width, Height, StbImageWriteSharp.ColorComponents.RedGreenBlueAlpha, stream);

    private static ImageResult Decode(byte[] content)
    {
        try
        {
            return ImageResult.FromMemory(content, ColorComponents.RedGreenBlueAlpha);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The decoder has no exception type of its own.
            throw new InvalidDataException($"the picture is damaged, or of a kind that cannot be read ({error.Message})");
        }
    }
}
