using System.Text.Json.Nodes;
using Lodestone.Cli.Files;
using Lodestone.Cli.Tests.Formats.Pictures;
using StbImageSharp;
using static Lodestone.Cli.Tests.InProcess;

namespace Lodestone.Cli.Tests.Commands.Image;

public sealed class ImageCommandTests : IDisposable
{
    private readonly Sandbox _sandbox = new();
    private readonly GreyPicture _large = GreyPicture.Noise(41, 30);
    private readonly GreyPicture _small;

    public ImageCommandTests()
    {
        _small = _large.Crop(20, 3, 5, 4);
        _large.Paste(_small, 36, 26);
        _large.Paste(_small, 0, 3);
    }

    public static TheoryData<string> LosslessKinds =>
    [
        "grey.png", "deep.png", "colour.png", "alpha.png", "palette.png", "colour.bmp", "unused-alpha.bmp", "palette.bmp", "runs.bmp",
        "palette.gif", "lossless.webp", "grey.tif", "deep.tif", "pages.tif",
    ];

    public static TheoryData<string> Formats =>
        ["colour.png", "colour.bmp", "palette.bmp", "runs.bmp", "palette.gif", "lossy.jpg", "lossless.webp", "lossy.webp", "grey.tif"];

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [MemberData(nameof(LosslessKinds))]
    public void EveryKindOfFileGivesTheSamePixels(string kind)
    {
        RunResult result = Lode("image", Save(_small, "alpha.png"), Save(_large, kind));
        Assert.Equal((0, "0\t3\n20\t3\n36\t26\n"), (result.Status, result.Output));
        Assert.Equal(result.Output, Lode("image", Save(_small, kind), Save(_large, "grey.png")).Output);
    }

    [Fact]
    public void PrintsJson() => Assert.Equal(
        """{"width":5,"height":4,"matches":[{"x":0,"y":3},{"x":20,"y":3},{"x":36,"y":26}]}""" + "\n",
        Lode("image", "--json", Save(_small), Save(_large)).Output);

    [Theory]
    [InlineData("grey.png", "")]
    [InlineData("lossless.webp", "")]
    [InlineData("lossy.jpg", "is a JPEG, and lossy files rarely match exactly; --tolerance N")]
    [InlineData("lossy.webp", "is a lossy WebP")]
    [InlineData("deep.tif", "only the high 8")]
    [InlineData("pages.tif", "has several pages")]
    public void NoHitIsStatusOneWithANoteOnWhatWasLost(string kind, string note)
    {
        RunResult result = Lode("image", Save(GreyPicture.Noise(5, 4, seed: 2)), Save(_large, kind));
        Assert.Equal((1, "", note.Length == 0), (result.Status, result.Output, result.Error.Length == 0));
        Assert.Contains(note, result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("lossy.jpg")]
    [InlineData("lossy.webp")]
    public void AToleranceFindsAPatchInALossyFile(string kind)
    {
        RunResult result = Lode("image", "--tolerance", "30", Save(_small), Save(_large, kind));
        Assert.Equal((0, "0\t3\n20\t3\n36\t26\n", ""), (result.Status, result.Output, result.Error));
    }

    [Fact]
    public void AToleranceHoldsForEachChannel()
    {
        string pixel = _sandbox.Write("pixel.png", GreyPicture.Png(1, 1, 6, [0, 9, 9, 9, 9]));
        string row = _sandbox.Write("row.png", GreyPicture.Png(4, 1, 6, [0, 11, 7, 11, 7, 12, 9, 9, 9, 9, 9, 6, 9, 9, 9, 9, 12]));
        Assert.Equal("0\t0\n", Lode("image", "--tolerance", "2", pixel, row).Output);
        Assert.Equal("0\t0\n3\t0\n", Lode("image", "--tolerance", "2", "--mask", "ff", pixel, row).Output);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(254)]
    public void PixelsThatAreNotOpaqueMatchAnythingOnRequest(byte alpha)
    {
        string icon = _sandbox.Write("icon.png", GreyPicture.Png(2, 1, 6, [0, 1, 1, 1, alpha, 5, 5, 5, 255]));
        string row = Save(new GreyPicture(6, 1, [5, 9, 5, 6, 70, 5]));
        RunResult miss = Lode("image", icon, row);
        Assert.Equal((1, ""), (miss.Status, miss.Output));
        Assert.Contains("--transparent lets them match anything", miss.Error, StringComparison.Ordinal);
        RunResult hit = Lode("image", "--transparent", icon, row);
        Assert.Equal((0, "1\t0\n4\t0\n", ""), (hit.Status, hit.Output, hit.Error));
        Assert.Equal(hit.Output, Lode("image", "--transparent", "--mask", "ff", icon, row).Output);
        Assert.Equal("1\t0\n2\t0\n4\t0\n", Lode("image", "--transparent", "--tolerance", "1", icon, row).Output);
        Assert.Equal("", Lode("image", "--transparent", icon, Save(new GreyPicture(2, 1, [0, 0]))).Error);
    }

    [Fact]
    public void APictureWithNothingOpaqueMatchesEverywhereWithANote()
    {
        string ghost = _sandbox.Write("ghost.png", GreyPicture.Png(1, 1, 6, [0, 1, 1, 1, 128]));
        RunResult result = Lode("image", "--transparent", ghost, Save(new GreyPicture(2, 1, [7, 8])));
        Assert.Equal("0\t0\n1\t0\n", result.Output);
        Assert.Contains("no fully opaque pixel", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void SeveralLargePicturesAreNamedAndABadOneStopsNothing()
    {
        (string small, string large, string other) = (Save(_small), Save(_large), Save(GreyPicture.Noise(9, 9, seed: 3)));
        (string smallName, string largeName) = (VisibleText.EscapePath(small), VisibleText.EscapePath(large));
        string rows = $"{largeName}\t0\t3\n{largeName}\t20\t3\n{largeName}\t36\t26\n{smallName}\t0\t0\n";
        RunResult result = Lode("image", small, large, small, other);
        Assert.Equal((0, rows, ""), (result.Status, result.Output, result.Error));
        RunResult withBad = Lode("image", small, large, _sandbox.PathOf("missing.png"), small);
        Assert.Equal((2, rows), (withBad.Status, withBad.Output));
        Assert.Equal(1, Lode("image", small, other, other).Status);

        string json = Lode("image", "--json", small, other, large).Output;
        JsonNode[] lines = [.. json.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!)];
        Assert.Equal([(other, 0), (large, 3)], lines.Select(line => ((string)line["path"]!, line["matches"]!.AsArray().Count)));
    }

    [Theory]
    [InlineData(24, 0, 40, 255)]
    [InlineData(32, 0, 40, 4)]
    [InlineData(32, 3, 124, 4)]
    public void ATrueColourBmpKeepsItsChannelsEitherWayUp(int bits, int compression, int headerLength, byte alpha)
    {
        const int Rows = 50;
        string pixel = _sandbox.Write("pixel.png", GreyPicture.Png(1, 1, 6, [0, 1, 2, 3, alpha]));
        foreach (int height in (int[])[Rows, -Rows])
        {
            int[] fields = [0, 0, 14 + headerLength, headerLength, 1, height, 1 | (bits << 16), compression, 0, 0, 0, 0, 0];
            int[] masks = headerLength == 40 ? [] : [0xFF0000, 0xFF00, 0xFF, 0xFF << 24, .. new int[17]];
            byte[] file = [.. "BM"u8, .. fields.Concat(masks).SelectMany(BitConverter.GetBytes), 3, 2, 1, 4, .. new byte[4 * (Rows - 1)]];
            Assert.Equal(height > 0 ? $"0\t{Rows - 1}\n" : "0\t0\n", Lode(file, "image", pixel, "-").Output);
        }
    }

    [Fact]
    public void AJpegIsFoundInItself()
    {
        RunResult result = Lode("image", Save(_large, "lossy.jpg"), Save(_large, "lossy.jpg"));
        Assert.Equal((0, "0\t0\n", ""), (result.Status, result.Output, result.Error));
    }

    [Fact]
    public void APatchLargerThanThePictureIsNoHit()
    {
        RunResult result = Lode("image", Save(_large), Save(_small));
        Assert.Equal((1, ""), (result.Status, result.Output));
        Assert.Contains("the small picture comes first", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1", 0)]
    [InlineData("0x010101", 0)]
    [InlineData("010000FF", 0)]
    [InlineData("03", 1)]
    public void AMaskFindsAPatternInTheLowBits(string mask, int status)
    {
        GreyPicture hidden = _large.Crop(7, 9, 8, 8);
        GreyPicture stamp = hidden with { Levels = [.. hidden.Levels.Select(level => (byte)(level % 2 * 127))] };
        RunResult result = Lode("image", "--mask", mask, Save(stamp), Save(_large));
        Assert.Equal((status, status == 0 ? "7\t9\n" : ""), (result.Status, result.Output));
    }

    [Theory]
    [InlineData("ff0000", "0\t0\n1\t0\n2\t0\n")]
    [InlineData("0000ff", "0\t0\n2\t0\n")]
    [InlineData("000000ff", "0\t0\n1\t0\n")]
    public void AMaskNamesTheChannelsInOrder(string mask, string expected)
    {
        string pixel = _sandbox.Write("pixel.png", GreyPicture.Png(1, 1, 6, [0, 1, 2, 3, 4]));
        string row = _sandbox.Write("row.png", GreyPicture.Png(3, 1, 6, [0, 1, 2, 3, 4, 1, 2, 9, 4, 1, 2, 3, 9]));
        Assert.Equal(expected, Lode("image", "--mask", mask, pixel, row).Output);
    }

    [Fact]
    public void TransparentPixelsAreAlikeUnlessAMaskAsksForTheirBits()
    {
        string pixel = _sandbox.Write("pixel.png", GreyPicture.Png(1, 1, 6, [0, 1, 2, 3, 0]));
        string row = _sandbox.Write("row.png", GreyPicture.Png(3, 1, 6, [0, 9, 9, 9, 0, 1, 2, 3, 0, 1, 2, 3, 1]));
        Assert.Equal("0\t0\n1\t0\n", Lode("image", pixel, row).Output);
        Assert.Equal("1\t0\n", Lode("image", "--mask", "ffffffff", pixel, row).Output);
    }

    [Fact]
    public void ListsRepeatedBlocksButNotFlatOnes()
    {
        var picture = new GreyPicture(6, 2, [1, 2, 3, 1, 2, 3, 4, 5, 6, 4, 5, 6]);
        Assert.Equal("0\t0\t1\n1\t0\t2\n3\t0\t1\n4\t0\t2\n", Lode("image", "--repeats", "2x2", Save(picture)).Output);
        RunResult flat = Lode("image", "--repeats", "2x2", Save(new GreyPicture(8, 8, new byte[64])));
        Assert.Equal((1, ""), (flat.Status, flat.Output));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void MarksExactlyTheFrames(bool overlapping)
    {
        GreyPicture large = overlapping ? _large with { Levels = [.. _large.Levels.Select(level => (byte)(level == 0 || level == 1 ? 9 : 0))] } : _large;
        GreyPicture small = overlapping ? _small with { Levels = new byte[20] } : _small;
        string rows = Lode("image", "--mask", "7f", "--mark", _sandbox.PathOf("out.png"), Save(small), Save(large)).Output;
        byte[] expected = [.. large.Levels.SelectMany(level => new byte[] { level, level, level, 255 })];
        foreach (int[] hit in rows.TrimEnd().Split('\n').Select(row => Array.ConvertAll(row.Split('\t'), int.Parse)))
        {
            (int left, int top, int right, int bottom) = (Math.Max(0, hit[0] - 1), Math.Max(0, hit[1] - 1), Math.Min(40, hit[0] + 5), Math.Min(29, hit[1] + 4));
            for (int y = top; y <= bottom; y++)
            {
                for (int x = left; x <= right; x += y == top || y == bottom ? 1 : right - left)
                {
                    new byte[] { 255, 0, 255 }.CopyTo(expected, 4 * ((y * 41) + x));
                }
            }
        }

        Assert.Equal(expected, ImageResult.FromMemory(File.ReadAllBytes(_sandbox.PathOf("out.png")), ColorComponents.RedGreenBlueAlpha).Data);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void RefusesAFileThatIsCutOffAnywhere(string kind)
    {
        byte[] whole = _large.Encode(kind);
        string small = Save(_small);
        string cause = kind == "grey.tif" ? "the TIFF picture is damaged, cut off" : "the picture is cut off";
        for (int length = 12; length < whole.Length - 4; length += 1 + (length / 8))
        {
            Lode(whole[..length], "image", small, "-").IsRefusal($"(standard input): {cause}");
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void ADamagedByteGivesAResultOrOneClearLine(string kind)
    {
        var random = new Random(1);
        string small = Save(_small);
        byte[] whole = _large.Encode(kind);
        for (int trial = 0; trial < 100; trial++)
        {
            byte[] damaged = [.. whole];
            damaged[random.Next(trial % 2 == 0 ? 60 : whole.Length)] ^= (byte)(1 << random.Next(8));
            RunResult result = Lode(damaged, "image", small, "-");
            Assert.Matches(result.Status == 2 ? @"^lode: \(standard input\): [^\n]+\n$" : "^(lode: note: .*\n)*$", result.Error);
        }
    }

    [Fact]
    public void RefusesWhatIsNotAWholePicture()
    {
        byte[] flipped = _large.Encode("grey.png");
        flipped[100] ^= 1;
        Search([]).IsRefusal("the file is empty");
        Search([.. "BMW sells cars, and this is text"u8]).IsRefusal("not a PNG, BMP, GIF, JPEG, WebP or TIFF");
        Search([0, 0, 0, 28, .. "ftypavif"u8]).IsRefusal("AVIF cannot be read");
        Search([0, 0, 0, 28, .. "ftypheic"u8]).IsRefusal("HEIF cannot be read");
        Search(flipped).IsRefusal("checksum");
        Search(GreyPicture.Png(0, 5, 0, [])).IsRefusal("its size is 0x5");
        Search(GreyPicture.Png(9000, 9000, 0, [0, 0])).IsRefusal("fewer pixels than 9000x9000");
        Search(GreyPicture.Png(1, 1, 0, new byte[1_000_000])).IsRefusal("more pixels than 1x1");
    }

    [Theory]
    [InlineData("grey.png", 18)]
    [InlineData("palette.gif", 6)]
    [InlineData("colour.bmp", 18)]
    [InlineData("lossy.jpg", -1)]
    public void RefusesAHugePictureByItsHeader(string kind, int sizeAt)
    {
        byte[] content = _small.Encode(kind);
        sizeAt = sizeAt < 0 ? content.AsSpan().IndexOf<byte>([0xFF, 0xC0]) + 5 : sizeAt;
        content.AsSpan(sizeAt, 2).Fill(0x7F);
        content.AsSpan(sizeAt + (sizeAt == 18 ? 4 : 2), 2).Fill(0x7F);
        Search(content).IsRefusal("32639x32639 is more than the limit of 100,000,000 pixels");
    }

    [Fact]
    public void RefusesAHugeWebPOrTiffByItsHeader()
    {
        byte[] webP = _small.Encode("lossless.webp");
        BitConverter.GetBytes(8999 | (8999 << 14)).CopyTo(webP, 21);
        Search(webP).IsRefusal("9000x9000 is more than the limit of 67,108,864 pixels");
        Search((_small with { Width = 20_000, Height = 6000 }).Encode("grey.tif")).IsRefusal("20000x6000 is more than the limit");
    }

    [Fact]
    public void RefusesBadFlags()
    {
        (string small, string large) = (Save(_small), Save(_large));
        Lode("image", large).IsRefusal("two pictures");
        Lode("image", "--repeats", "2x2", small, large).IsRefusal("one with --repeats");
        Lode("image", "--repeats", "0x2", large).IsRefusal("such as 16x16");
        Lode("image", "--tolerance", "256", small, large).IsRefusal("from 0 to 255");
        Lode("image", "--tolerance", "5%", small, large).IsRefusal("from 0 to 255");
        Lode("image", "--tolerance", "1", "--repeats", "2x2", large).IsRefusal("neither --tolerance nor --transparent");
        Lode("image", "--transparent", "--repeats", "2x2", large).IsRefusal("neither --tolerance nor --transparent");
        Lode("image", "--mark", _sandbox.PathOf("found.png"), small, large, large).IsRefusal("give one LARGE");
        Lode("image", "--mask", "123", small, large).IsRefusal("RRGGBB");
        Lode("image", "--mask", "00", small, large).IsRefusal("no bit set");
        Lode("image", "--mark", large, small, large).IsRefusal("is one of the inputs");
        Lode("image", "--mark", _sandbox.PathOf("found.JPG"), small, large).IsRefusal("--mark writes a PNG");
    }

    private RunResult Search(byte[] large) => Lode(large, "image", Save(_small), "-");

    private string Save(GreyPicture picture, string kind = "grey.png") => _sandbox.Write($"{picture.Width}-{kind}", picture.Encode(kind));
}
