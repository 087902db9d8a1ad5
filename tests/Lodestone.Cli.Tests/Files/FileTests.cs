using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Tests.Files;

public sealed class FileTests
{
    private static readonly Terminal NoTerminal = new(Stream.Null, Stream.Null, Stream.Null);

    [Fact]
    public void AFaultNamesTheFileAndTheCause()
    {
        using var sandbox = new Sandbox();
        string gone = sandbox.PathOf("gone");
        foreach (Func<string, Stream> open in new Func<string, Stream>[] { InputFile.Open, PortableFiles.Open })
        {
            Assert.Equal($"{gone}: No such file or directory", Assert.Throws<InputException>(() => open(gone)).Message);
            Assert.Equal($"{sandbox.Folder}: Is a directory", Assert.Throws<InputException>(() => open(sandbox.Folder)).Message);
        }
    }

    [Fact]
    public void ReadingAllKeepsToItsLimit()
    {
        using var sandbox = new Sandbox();
        string path = sandbox.Write("ten", "0123456789");
        Assert.Equal("0123456789"u8, NoTerminal.ReadAll(path, 10));
        Assert.Matches("limit of 9 bytes", Assert.Throws<InputException>(() => NoTerminal.ReadAll(path, 9)).Message);
        Assert.Equal(40_000, InputFile.ReadAll(new TrickleStream(new byte[40_000], 999), "pipe", 40_000).Length);
        Assert.Throws<InputException>(() => InputFile.ReadAll(new TrickleStream(new byte[40_001], 999), "pipe", 40_000));
    }

    [Fact]
    public void AnyBytesSurviveAsAName()
    {
        var random = new Random(1);
        byte[] alphabet = [0x61, 0x80, 0xA9, 0xB2, 0xC3, 0xED, 0xF0, 0x9F, 0xFF];
        for (int round = 0; round < 5000; round++)
        {
            byte[] name = random.GetItems(alphabet, random.Next(8));
            Assert.Equal(name, SystemText.ToBytes(SystemText.FromBytes(name)));
        }
    }
}
