using System.Runtime.InteropServices;
using Sdcb.SimdCodecs.Abstractions;
using Sdcb.SimdCodecs.Bmp;
using Sdcb.SimdCodecs.Png;
using Sdcb.SimdCodecs.Tiff;
using Sdcb.SimdCodecs.Webp;
using StbImageSharp;
using ImageInfo = Sdcb.SimdCodecs.Abstractions.ImageInfo;

namespace Lodestone.Cli.Formats.Pictures;

/// <summary>Picks the decoder for a file that has passed <see cref="PictureCheck"/>.</summary>
internal static class PictureDecoder
{
    /// <summary>The pixels, and what the user should know of a WebP or TIFF file, which only its decoder can tell.</summary>
    /// <exception cref="InvalidDataException">The file is damaged, too large or of an unknown kind.</exception>
    public static (Raster Raster, string? Note) Decode(PictureFormat format, byte[] content)
    {
        try
        {
            return format switch
            {
                PictureFormat.WebP => Read<WebpImageDecoder>(content, "WebP", "is animated; only its first frame is used"),
                PictureFormat.Tiff => Read<TiffImageDecoder>(content, "TIFF", "has several pages; only the first is used"),
                PictureFormat.Bmp when PictureCheck.IsRunLengthBmp(content) => Read<BmpImageDecoder>(content, "BMP", null),
                PictureFormat.Png => (ReadPng(content), null),
                _ => (ReadWithStb(content), null),
            };
        }
        catch (Exception error) when (error is not (OutOfMemoryException or InvalidDataException))
        {
            // The decoders have no exception type of their own.
            throw new InvalidDataException($"the picture is damaged, or of a kind that cannot be read ({error.Message})");
        }
    }

    private static (Raster Raster, string? Note) Read<TDecoder>(byte[] content, string format, string? noteOnFrames)
        where TDecoder : IImageDecoder
    {
        string fault = $"the {format} picture is damaged, cut off, or of a kind that cannot be read";
        if (!TDecoder.TryReadInfo(content, out ImageInfo info))
        {
            throw new InvalidDataException(fault);
        }

        PictureCheck.CheckSize((info.Width, info.Height));
        if (info.SampleFormat is not (SampleFormat.UInt8 or SampleFormat.UInt16))
        {
            throw new InvalidDataException($"a {format} of 32-bit or floating-point samples cannot be read; save it with 8 or 16 bits");
        }

        bool isDeep = info.SampleFormat == SampleFormat.UInt16;
        Raster raster = (isDeep ? TryReadHighBytes<TDecoder>(content, info) : TryRead<TDecoder>(content, info))
            ?? throw new InvalidDataException(fault);
        return (raster, info.FrameCount > 1 ? noteOnFrames : isDeep && info.BitDepth > 8 ? PictureCheck.DeepNote : null);
    }

    private static Raster? TryRead<TDecoder>(byte[] content, ImageInfo info)
        where TDecoder : IImageDecoder
    {
        var raster = Raster.Allocate(info.Width, info.Height);
        return TDecoder.TryDecodeInto(content, raster.Bytes, info.Width * sizeof(uint), PixelFormat.Rgba32) ? raster : null;
    }

    /// <summary>The decoder would round to 8 bits, and a TIFF would then differ from the same picture as a PNG.</summary>
    private static Raster? TryReadHighBytes<TDecoder>(byte[] content, ImageInfo info)
        where TDecoder : IImageDecoder
    {
        byte[] deep = new byte[info.Width * info.Height * sizeof(ulong)];
        if (!TDecoder.TryDecodeInto(content, deep, info.Width * sizeof(ulong), PixelFormat.Rgba64))
        {
            return null;
        }

        var raster = Raster.Allocate(info.Width, info.Height);
        Span<byte> channels = raster.Bytes;
        for (int i = 0; i < channels.Length; i++)
        {
            channels[i] = deep[(2 * i) + 1];
        }

        return raster;
    }

    /// <summary>The first decoder needs no room beyond the pixels. Stb takes the rarer kinds, and those that the first refuses.</summary>
    private static Raster ReadPng(byte[] content)
    {
        bool isUsual = PngImageDecoder.TryReadInfo(content, out ImageInfo info)
            && info is { SampleFormat: SampleFormat.UInt8, FrameCount: 1 }
            && PictureCheck.IsRegularPng(content);
        Task check = Task.Run(() => PictureCheck.CheckPngData(content));
        Raster? raster = isUsual ? TryRead<PngImageDecoder>(content, info) : null;
        check.GetAwaiter().GetResult();
        return raster ?? ReadWithStb(PictureCheck.WithoutEmptyPngData(content));
    }

    /// <summary>Calls what <see cref="ImageResult"/> does, which would make one more copy of the pixels.</summary>
    private static unsafe Raster ReadWithStb(byte[] content)
    {
        int width, height, channels;
        var source = new StbImage.stbi__context(new MemoryStream(content));
        byte* pixels = StbImage.stbi__load_and_postprocess_8bit(source, &width, &height, &channels, (int)ColorComponents.RedGreenBlueAlpha);
        try
        {
            return pixels is null
                ? throw new InvalidOperationException(StbImage.stbi__g_failure_reason)
                : new Raster(width, height, new ReadOnlySpan<uint>(pixels, width * height).ToArray());
        }
        finally
        {
            Marshal.FreeHGlobal((nint)pixels);
        }
    }
}
