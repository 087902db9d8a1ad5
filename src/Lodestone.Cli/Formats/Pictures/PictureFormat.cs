namespace Lodestone.Cli.Formats.Pictures;

internal enum PictureFormat
{
    Png,
    Bmp,
    Gif,
    Jpeg,
    WebP,
    Tiff,
}
