using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Pictures;

/// <summary>A picture from a file.</summary>
internal sealed record Picture(string Name, Raster Raster)
{
    private const int MaxFileLength = 1_000_000_000;

    /// <summary>What the user should know of how the file was read, worded to follow its name.</summary>
    public string? Note { get; private init; }

    /// <summary>The kind of file, such as "a JPEG", if saving it has changed the pixels.</summary>
    public string? LossyKind { get; private init; }

    /// <exception cref="InputException">The file is unreadable, not a picture, broken or too large.</exception>
    public static Picture Load(InputFile file)
    {
        using var stream = new PeekableStream(file, leaveOpen: true);
        try
        {
            PictureFormat format = PictureCheck.CheckStart(stream.Peek(PictureCheck.StartLength));
            if (format == PictureFormat.Bmp && TrueColourBmp.TryRead(stream) is Raster plain)
            {
                return new Picture(file.Name, plain);
            }

            byte[] content = InputFile.ReadAll(stream, file.Name, MaxFileLength, file.Status.Length);
            string? note = PictureCheck.CheckWhole(format, content);
            (Raster raster, string? decoderNote) = PictureDecoder.Decode(format, content);
            return new Picture(file.Name, raster) { Note = note ?? decoderNote, LossyKind = PictureCheck.LossyKind(format, content) };
        }
        catch (InvalidDataException fault)
        {
            throw new InputException(file.Name, fault.Message);
        }
    }
}
