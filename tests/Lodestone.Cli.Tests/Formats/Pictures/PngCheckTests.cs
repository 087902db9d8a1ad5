using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Pictures;

namespace Lodestone.Cli.Tests.Formats.Pictures;

public sealed class PngCheckTests : IDisposable
{
    private const int AfterHeader = 33;
    private const int EndLength = 12;

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void AnInvalidFilterIsRefused() => AssertRefused(GreyPicture.Png(1, 2, 0, [0, 7, 5, 7]), "invalid filter");

    [Theory]
    [InlineData("tRNS")]
    [InlineData("ABCD")]
    public void AMisplacedOrUnknownChunkThatBearsOnPixelsIsRefused(string type)
    {
        byte[] png = GreyPicture.Png(1, 1, 0, [0, 7]);
        AssertRefused([.. png[..^EndLength], .. GreyPicture.Chunk(type, [0, 7]), .. png[^EndLength..]], "damaged");
    }

    [Fact]
    public void ApplesKindIsNamed()
    {
        byte[] png = GreyPicture.Png(1, 1, 0, [0, 7]);
        AssertRefused([.. png[..8], .. GreyPicture.Chunk("CgBI", [0x50, 0, 0x20, 6]), .. png[8..]], "CgBI");
    }

    [Fact]
    public void AnEmptyChunkOfDataIsHarmless()
    {
        byte[] png = GreyPicture.Png(1, 1, 0, [0, 7, 0], depth: 16);
        Picture picture = Load([.. png[..AfterHeader], .. GreyPicture.Chunk("IDAT", []), .. png[AfterHeader..]]);
        Assert.Equal([7, 7, 7, 255], picture.Raster.Bytes.ToArray());
    }

    private void AssertRefused(byte[] png, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Load(png)).Message, StringComparison.Ordinal);

    private Picture Load(byte[] png)
    {
        using InputFile file = InputFile.Open(_sandbox.Write("picture.png", png));
        return Picture.Load(file);
    }
}
