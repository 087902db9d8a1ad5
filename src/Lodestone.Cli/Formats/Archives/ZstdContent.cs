using Lodestone.Cli.Files;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace Lodestone.Cli.Formats.Archives;

/// <summary>What zstd frames unpack to.</summary>
internal sealed class ZstdContent : ForwardStream
{
    // The default refuses what "zstd --long" makes.
    private const int LargestWindowLog = 31;

    private readonly DecompressionStream _decoder;
    private readonly string _name;

    public ZstdContent(Stream source, string name)
    {
        _name = name;
        _decoder = new DecompressionStream(new MemberFeed(source, [0x28, 0xB5, 0x2F, 0xFD]), checkEndOfStream: true, leaveOpen: false);
        _decoder.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, LargestWindowLog);
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return _decoder.Read(buffer);
        }
        catch (EndOfStreamException)
        {
            throw new InputException(_name, "the zstd data is cut off");
        }
        catch (ZstdException error)
        {
            throw new InputException(_name, error.Code switch
            {
                ZSTD_ErrorCode.ZSTD_error_dictionary_wrong => "the zstd data needs a dictionary; unpack it with 'zstd -d -D DICTIONARY'",
                ZSTD_ErrorCode.ZSTD_error_frameParameter_windowTooLarge => "the zstd data has a window larger than the limit of 2 GiB",
                _ => $"the zstd data is damaged ({error.Message})",
            });
        }
    }

    protected override void Dispose(bool disposing)
    {
        _decoder.Dispose();
        base.Dispose(disposing);
    }
}
