using System.Diagnostics;
using System.Text;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Tests;

/// <summary>The real process, among the paths, shells and files of Windows.</summary>
public sealed class WindowsTests : IDisposable
{
    private const string Essay = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen\n";

    private readonly Sandbox _sandbox;

    public WindowsTests()
    {
        Assert.SkipUnless(OperatingSystem.IsWindows(), "needs Windows");
        _sandbox = new Sandbox();
        _sandbox.Write("a.txt", Essay);
        _sandbox.Write("B.TXT", "two *.txt\n");
        _sandbox.Write(@"sub\c.txt", Essay);
    }

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("-c two *.txt", "B.TXT:1\na.txt:1\n")]
    [InlineData("-c two s*\\*", "1\n")]
    [InlineData("*.txt *.txt", "B.TXT:two *.txt\n")]
    [InlineData("-e *.txt *.txt", "B.TXT:two *.txt\n")]
    [InlineData("-rl two --include=*.txt", "B.TXT\na.txt\nsub\\c.txt\n")]
    [InlineData("-rl two --include=[A-B].*", "B.TXT\na.txt\n")]
    [InlineData("-rl two --exclude-dir=SUB\\", "B.TXT\na.txt\n")]
    [InlineData("-l two --exclude=c.txt a.txt sub\\c.txt", "a.txt\n")]
    public void FindExpandsPathsButNoPatternAndTakesNamesInAnyCase(string words, string expected) =>
        AssertPrints(expected, _sandbox.Lode(["find", .. words.Split(' ')]));

    [Fact]
    public void AWildcardThatMatchesNothingIsAMissingFile() =>
        _sandbox.Lode("find", "two", "*.log").IsRefusal("lode: *.log: No such file or directory\n");

    [Theory]
    [InlineData("compare a.* s*\\*.txt")]
    [InlineData("compare a.txt --source s*\\*.txt")]
    [InlineData("compare . --include *.TXT")]
    [InlineData("common a.* s*\\*.txt")]
    [InlineData("chunks a.* s*\\*.txt")]
    [InlineData("chunks --list s*")]
    public void OtherCommandsExpandPathsAndPrintThemAsTheyAreTyped(string words)
    {
        RunResult result = _sandbox.Lode(words.Split(' '));
        Assert.Equal(0, result.Status);
        Assert.Contains(@"sub\c.txt", result.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("locate -p GAAT *.fa", "locate -p GAAT x.fa y.fa")]
    [InlineData("frequent -k 4 *.fa", "frequent -k 4 x.fa y.fa")]
    [InlineData("image --repeats 2x2 *.fa.png", "image --repeats 2x2 z.fa.png")]
    public void AWildcardStandsForItsFiles(string withWildcard, string withNames)
    {
        _sandbox.Write("x.fa", ">x\nGAATTC\n");
        _sandbox.Write("y.fa", ">y\nCGAATT\n");
        using (FileStream picture = File.Create(_sandbox.PathOf("z.fa.png")))
        {
            byte[] pixels = [.. Enumerable.Range(0, 64).Select(index => (byte)(index % 4 * 60))];
            new StbImageWriteSharp.ImageWriter().WritePng(pixels, 8, 8, StbImageWriteSharp.ColorComponents.Grey, picture);
        }

        RunResult expanded = _sandbox.Lode(withWildcard.Split(' '));
        Assert.Equal((0, _sandbox.Lode(withNames.Split(' ')).Output), (expanded.Status, expanded.Output));
    }

    [Fact]
    public void ADriveAloneIsItsCurrentFolder()
    {
        string drive = _sandbox.Folder[..2];
        AssertPrints($"{drive}a.txt\n{drive}sub\\c.txt\n", _sandbox.Lode("find", "-l", "three", drive));
        AssertPrints($"{drive}a.txt\n", _sandbox.Lode("find", "-l", "three", $"{drive}*.txt"));
    }

    [Theory]
    [InlineData("")]
    [InlineData(@"\\?\")]
    public void ALongPathIsWalkedAndNamed(string prefix)
    {
        string path = prefix + _sandbox.Write(string.Join('\\', Enumerable.Repeat(new string('d', 90), 4)) + @"\é針.txt", "oak\n");
        RunResult result = _sandbox.Lode("find", "-l", "oak", prefix + _sandbox.Folder, path, Path.ChangeExtension(path, "*"));
        AssertPrints($"{path}\n{path}\n{path}\n", result);
    }

    [Fact]
    public void ALogThatIsOpenForWritingIsRead()
    {
        using var log = new FileStream(_sandbox.PathOf("log"), FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
        log.Write("oak\r\n"u8);
        AssertPrints("1\n", _sandbox.Lode("find", "-c", "oak", "log"));
    }

    [Fact]
    public void AFileThatIsNotSharedIsNamed()
    {
        using var log = new FileStream(_sandbox.PathOf("log"), FileMode.Create, FileAccess.Write, FileShare.None);
        _sandbox.Lode("find", "oak", "log").IsRefusal("lode: log: another program has it open");
    }

    [Fact]
    public void WhatPowerShellWritesIsReadAsTextAndAsPatterns()
    {
        _sandbox.Write("log", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("ash\r\ncafé\r\n")]);
        _sandbox.Write("patterns", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("café\r\n")]);
        AssertPrints("2:café\n", _sandbox.Lode("find", "-no", "-f", "patterns", "log"));
        AssertPrints("2:café\n", Cmd("lode find -no -f patterns < log"));
    }

    [Fact]
    public void TheOutputFileIsNotSearched()
    {
        Cmd("lode find *.txt . --exclude=*.cmd > z").IsRefusal("lode: .\\z: input file is also the output\n");
        Assert.Equal(".\\B.TXT:two *.txt\n", File.ReadAllText(_sandbox.PathOf("z")));
    }

    [Fact]
    public void AnInputIsNotWrittenOverButADeviceIsWrittenTo()
    {
        _sandbox.Write("x.fa", ">x\nGAATTC\n");
        _sandbox.Lode("locate", "-p", "GAAT", "-o", @"SUB\..\X.FA", "x.fa").IsRefusal(@"SUB\..\X.FA: is one of the inputs");
        Cmd("lode locate -p GAAT -o x.fa < x.fa").IsRefusal("is one of the inputs");
        AssertPrints("", _sandbox.Lode("locate", "-p", "GAAT", "-o", "NUL", "x.fa"));
    }

    [Fact]
    public void AClosedPipeEndsQuietly()
    {
        _sandbox.Write("big", string.Concat(Enumerable.Repeat("oak\n", 1_000_000)));
        using Process lode = _sandbox.Start(Sandbox.LodePath, "find", "oak", "big");
        Assert.Equal("oak", lode.StandardOutput.ReadLine());
        lode.StandardOutput.Close();
        lode.WaitForExit();
        Assert.Equal((ExitStatus.ClosedPipe, ""), (lode.ExitCode, lode.StandardError.ReadToEnd()));
    }

    private static void AssertPrints(string expected, RunResult result) =>
        Assert.Equal((0, expected, ""), (result.Status, result.Output, result.Error));

    private RunResult Cmd(string line)
    {
        string script = _sandbox.Write("run.cmd", $"@\"{Sandbox.LodePath}\"{line["lode".Length..]}\r\n@exit %errorlevel%\r\n");
        return _sandbox.Run("cmd.exe", [], "/c", script);
    }
}
