using System.Text;
using Lodestone.Cli.Commands.Find;
using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Tests.Files;

namespace Lodestone.Cli.Tests.Commands.Find;

/// <summary>Runs <c>lode find</c> without starting a process. Paths must be absolute.</summary>
internal static class FindRuns
{
    /// <summary>Chunks of a few bytes, all on several threads, with hits handed over one at a time.</summary>
    public static SearchSizes Tiny(int chunkSize) => new() { ChunkSize = chunkSize, ParallelFrom = 0, MostHits = 1 };

    public static RunResult RunFind(IEnumerable<string> args, Stream? input = null, SearchSizes? sizes = null)
    {
        using var output = new MemoryStream();
        using var error = new MemoryStream();
        var terminal = new Terminal(input ?? Stream.Null, output, error) { Variable = _ => null };
        int status = sizes is null
            ? Program.Run(["find", .. args], terminal)
            : FindRun.Run(new FindSettings(ArgumentParser.Parse(args), terminal), terminal, sizes);
        return new RunResult(status, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
    }

    public static RunResult RunFind(string content, params string[] args) => RunFind(Encoding.UTF8.GetBytes(content), args);

    /// <summary>
    /// Searches one text as a file and gives the result, with the file called "text". It also checks that tiny chunks on
    /// threads give the same, and, unless the text could be binary, a pipe that trickles.
    /// </summary>
    public static RunResult RunFind(byte[] content, params string[] args)
    {
        using var sandbox = new Sandbox();
        string path = sandbox.Write("text", content);
        RunResult whole = Renamed(RunFind([.. args, path]));
        if (whole.Status != ExitStatus.Error)
        {
            AssertSame(whole, Renamed(RunFind(["-j3", .. args, path], sizes: Tiny(3))), "in tiny chunks");
            if (args.Contains("-a") || args.Contains("--hex") || !content.Contains((byte)0) || content is [0xFE or 0xFF, ..] or [0, 0, 0xFE, ..])
            {
                AssertSame(whole, RunFind(["--label=text", .. args], new TrickleStream(content, 1)), "from a pipe");
            }
        }

        return whole;

        RunResult Renamed(RunResult result) => new(
            result.Status,
            Encoding.Latin1.GetBytes(sandbox.Shorten(Encoding.Latin1.GetString(result.OutputBytes))),
            sandbox.Shorten(result.Error));
    }

    public static void AssertSame(RunResult expected, RunResult actual, string circumstances) => Assert.True(
        expected.Status == actual.Status && expected.OutputBytes.AsSpan().SequenceEqual(actual.OutputBytes),
        $"{circumstances}\nexpected {expected.Status}: {Show(expected.OutputBytes)}\nbut got  {actual.Status}: {Show(actual.OutputBytes)}\n{actual.Error}");

    public static string Show(byte[] bytes) => VisibleText.Escape(bytes);
}
