using System.Diagnostics;
using System.Text;
using Lodestone.Cli.Commands.Find;
using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Tests.Commands.Find;

/// <summary>The real process among real pipes, terminals, signals and faulty files.</summary>
public sealed class SystemTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public SystemTests() => _sandbox.Write("t", "oak\n");

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void OneMissingFileDoesNotStopTheRest()
    {
        RunResult result = _sandbox.Lode("find", "oak", "gone", "t", "go\ene");
        Assert.Equal((2, "t:oak\n"), (result.Status, result.Output));
        Assert.Equal("lode: gone: No such file or directory\nlode: go\\x1bne: No such file or directory\n", result.Error);
    }

    [Fact]
    public void AFileThatCannotBeReadIsNamed()
    {
        // Not even root can read the start of its own memory.
        RunResult result = Shell("lode find -c oak /proc/self/mem t");
        Assert.Equal((2, "lode: /proc/self/mem: Input/output error\n"), (result.Status, result.Error));
        Assert.Equal("/proc/self/mem:0\nt:1\n", result.Output);
    }

    [Fact]
    public void AFileThatClaimsToBeEmptyIsRead() => Assert.Equal("1\n", Shell("lode find -c Threads: /proc/self/status").Output);

    [Fact]
    public void LoopsFifosAndBrokenLinksInATreeAreNotWaitedOn()
    {
        RunResult result = Shell("mkfifo fifo; ln -s . loop; ln -s /dev/zero zeros; ln -s nowhere broken; lode find -r oak; echo $?; lode find -R oak");
        Assert.Equal((2, "t:oak\n0\nt:oak\n"), (result.Status, result.Output));
        Assert.Equal(
            "lode: broken: No such file or directory\nlode: fifo: warning: skipped, not a regular file\n"
            + "lode: loop: warning: recursive directory loop\nlode: zeros: warning: skipped, not a regular file\n",
            result.Error);
    }

    [Fact]
    public void ANamedFifoIsRead() => Assert.Equal("an oak\n", Shell("lode find oak <(echo an oak)").Output);

    [Fact]
    public void TheOutputFileIsNotSearched()
    {
        RunResult result = Shell("lode find oak . > z");
        Assert.Equal((2, "lode: ./z: input file is also the output\n"), (result.Status, result.Error));
        Assert.Equal("./t:oak\n", File.ReadAllText(_sandbox.PathOf("z")));
    }

    [Fact]
    public void AFullDiskIsAnError()
    {
        RunResult result = Shell("lode find oak t > /dev/full");
        Assert.Equal((2, "lode: write error: No space left on device\n"), (result.Status, result.Error));
    }

    [Fact]
    public void AClosedStandardInputIsAnError() =>
        Assert.Equal("lode: (standard input): Bad file descriptor\n", Shell("lode find oak <&-").Error);

    [Fact]
    public void AClosedPipeEndsQuietly()
    {
        RunResult result = Shell("yes oak 2> /dev/null | head -n 2000000 > big; lode find -j2 oak big big | head -n 1; echo ${PIPESTATUS[0]}");
        Assert.Equal(("big:oak\n141\n", ""), (result.Output, result.Error));
    }

    [Fact]
    public void AClosedPipeIsDeathBySignalSoThatXargsStops()
    {
        RunResult result = Shell("seq 1000000 > big; echo big big | xargs -n1 \"$0\" find 1 | head -n 1; echo ${PIPESTATUS[1]}");
        Assert.Equal("1\n125\n", result.Output);
        Assert.Contains("signal 13", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{ printf 'oak\\0'; seq 1000000; } | lode find oak")]
    [InlineData("seq 1000000 | lode find -l 1")]
    [InlineData("seq 1000000 | lode find 1")]
    public void APipeIsReadToItsEndWhereGrepReadsIt(string pipeline) =>
        Assert.Equal(0, Shell($"set -o pipefail; {pipeline} > /dev/null").Status);

    [Theory]
    [InlineData("statx", "EPERM")]
    [InlineData("statx", "ENOSYS")]
    public void ABarredSystemCallIsDoneWithout(string call, string error)
    {
        _sandbox.Write("tree/a", "an oak\n");
        string strace = $"{Sandbox.RequireTool("strace")} -f -o trace -e trace={call} -e inject={call}:error={error}";
        RunResult result = Shell($"{strace} \"$0\" find oak t tree; grep -c -m1 INJECTED trace");
        Assert.Equal(("t:oak\ntree/a:an oak\n1\n", ""), (result.Output, result.Error));
    }

    [Fact]
    public void DevicesAreSkippedOrReadAsAsked()
    {
        RunResult result = Shell("mkdir d; mkfifo d/fifo; lode find -D skip oak d/fifo t; echo an oak > d/fifo & lode find -D read oak d");
        Assert.Equal(("t:oak\nd/fifo:an oak\n", ""), (result.Output, result.Error));
    }

    [Fact]
    public void LongLinesOfAFileThatMayBeMappedArePrintedAsByGrep()
    {
        string[] lines =
            [.. Enumerable.Range(0, 12).Select(index => $"{index}".PadRight(index * 150_001) + (index % 4 == 3 ? "oak." : ""))];
        _sandbox.Write("big", string.Join('\n', lines));
        Assert.Equal("same\n", Shell("cmp <(lode find -nbC1 oak big big) <(grep -nbC1 oak big big) && echo same").Output);
    }

    [Fact]
    public void ALargeFileThatIsCutWhileItIsSearchedEndsTheSearchInGoodOrder()
    {
        // A file of this size, written in one piece, is one that the native command maps. The full pipe holds the search up.
        byte[] page = Encoding.ASCII.GetBytes("oak".PadRight(255, '.') + '\n');
        _sandbox.Write("big", [.. Enumerable.Repeat(page, 160_000).SelectMany(line => line)]);
        RunResult result = Shell(
            "lode find -j2 oak big | { head -c 3000000 > /dev/null; truncate -s 1000 big; cat > /dev/null; }; exit ${PIPESTATUS[0]}");
        (int, string)[] goodEnds = [(0, ""), (2, "lode: big: the file shrank while its lines were being printed\n")];
        Assert.Contains((result.Status, result.Error), goodEnds);
    }

    [Fact]
    public void NamesAndPatternsMayBeAnyBytes()
    {
        RunResult result = Shell(@"printf 'caf\351\n' > $'\377'; lode find $'\351' . $'\377'; rm $'\377'");
        Assert.Equal(("./\u00FF:caf\u00E9\n\u00FF:caf\u00E9\n", ""), (Encoding.Latin1.GetString(result.OutputBytes), result.Error));
    }

    [Fact]
    public void MaxCountLeavesStandardInputAfterTheLastSelectedLine()
    {
        _sandbox.Write("t", "oak 1\nash\noak 2\nelm\noak 3\nyew\n");
        Assert.Equal("oak 1\n1\noak\nyew\n", Shell("{ lode find -m1 oak; lode find -cm1 oak; lode find -om1 oak; cat; } < t").Output);
    }

    [Fact]
    public void ALineBufferedMatchIsPrintedAtOnceAndAnInterruptEndsQuietly()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs Linux");

        // A job that a script starts in the background inherits an order to ignore interrupts.
        using Process lode = _sandbox.Start(Sandbox.RequireTool("env"), "--default-signal=INT", Sandbox.LodePath, "find", "--line-buffered", "(");
        lode.StandardInput.Write("(\n");
        lode.StandardInput.Flush();
        Assert.Equal("(", lode.StandardOutput.ReadLine());
        Shell($"kill -INT {lode.Id}");
        lode.WaitForExit();
        Assert.Equal((130, ""), (lode.ExitCode, lode.StandardError.ReadToEnd()));
    }

    [Fact]
    public void ATerminalGetsColourAndTheCurrentFolder()
    {
        string script = Sandbox.RequireTool("script");
        string search = $"TERM=xterm {script} -qec \"$0 find oak 2> /dev/null\" /dev/null";
        Assert.Equal("\e[35m\e[Kt\e[m\e[K\e[36m\e[K:\e[m\e[K\e[01;31m\e[Koak\e[m\e[K\r\nt:oak\r\n", Shell($"NO_COLOR= {search}; NO_COLOR=1 {search}").Output);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void AFileThatShrinksOrGrowsIsReadToItsNewEnd(int threads)
    {
        const int Lines = 100_000;
        Assert.Equal(Lines / 2, LinesPrintedIf(file => file.SetLength(4 * Lines / 2)));
        Assert.Equal(Lines + 1, LinesPrintedIf(file => file.Write("oak\n"u8)));

        int LinesPrintedIf(Action<FileStream> change)
        {
            string path = _sandbox.Write("log", string.Concat(Enumerable.Repeat("oak\n", Lines)));
            using var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0) { Position = 4 * Lines };
            using var output = new WatchedOutput(() => change(file));
            FindOptions options = ArgumentParser.Parse(["--line-buffered", $"-j{threads}", "oak", path]);
            var terminal = new Terminal(Stream.Null, output, Stream.Null);
            Assert.Equal(0, FindRun.Run(new FindSettings(options, terminal), terminal, FindRuns.Tiny(1001)));
            return output.ToArray().AsSpan().Count("oak\n"u8);
        }
    }

    private RunResult Shell(string script) => _sandbox.Shell(script);

    /// <summary>Does something when the first output arrives, which is in the middle of the search.</summary>
    private sealed class WatchedOutput(Action atFirstWrite) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            if (Length == 0)
            {
                atFirstWrite();
            }

            base.Write(buffer);
        }
    }
}
