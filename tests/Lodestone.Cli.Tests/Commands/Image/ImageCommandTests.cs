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
        ["grey.png", "deep.png", "colour.png", "alpha.png", "palette.png", "colour.bmp", "unused-alpha.bmp", "palette.bmp", "palette.gif"];

    public static TheoryData<string> Formats => ["colour.png", "palette.bmp", "palette.gif", "lossy.jpg"];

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
    [InlineData("lossy.jpg", "lossy files rarely match exactly")]
    public void NoHitIsStatusOneAndInAJpegBringsANote(string kind, string note)
    {
        RunResult result = Lode("image", Save(GreyPicture.Noise(5, 4, seed: 2)), Save(_large, kind));
        Assert.Equal((1, "", note.Length == 0), (result.Status, result.Output, result.Error.Length == 0));
        Assert.Contains(note, result.Error, StringComparison.Ordinal);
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
        for (int length = 4; length < whole.Length - 4; length += 1 + (length / 8))
        {
            Lode(whole[..length], "image", small, "-").IsRefusal("(standard input): the picture is cut off");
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
        Search([.. "BMW sells cars, and this is text"u8]).IsRefusal("not a PNG, BMP, GIF or JPEG");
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
    public void RefusesBadFlags()
    {
        (string small, string large) = (Save(_small), Save(_large));
        Lode("image", large).IsRefusal("two pictures");
        Lode("image", "--repeats", "2x2", small, large).IsRefusal("one with --repeats");
        Lode("image", "--repeats", "0x2", large).IsRefusal("such as 16x16");
        Lode("image", "--mask", "123", small, large).IsRefusal("RRGGBB");
        Lode("image", "--mask", "00", small, large).IsRefusal("no bit set");
        Lode("image", "--mark", large, small, large).IsRefusal("is one of the inputs");
        Lode("image", "--mark", _sandbox.PathOf("found.JPG"), small, large).IsRefusal("--mark writes a PNG");
    }

    private RunResult Search(byte[] large) => Lode(large, "image", Save(_small), "-");

    private string Save(GreyPicture picture, string kind = "grey.png") => _sandbox.Write($"{picture.Width}-{kind}", picture.Encode(kind));
}
