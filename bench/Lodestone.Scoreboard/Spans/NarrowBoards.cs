using System.Diagnostics;

namespace Lodestone.Scoreboard.Spans;

/// <summary>Runs another board in a process that is denied AVX-512, against peers built for AVX2.</summary>
internal abstract class NarrowBoard(string board) : IBoard
{
    public string Name => $"{board}-256";

    public string[] Needs => Corpus.Needs;

    public void Run(string[] args)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, [typeof(NarrowBoard).Assembly.Location, board, .. args])
        {
            Environment = { ["DOTNET_EnableAVX512"] = "0" },
        };
        using Process process = Process.Start(start)!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{board} failed at 256 bits.");
        }
    }
}

internal sealed class NarrowOnePatternBoard() : NarrowBoard("one");

internal sealed class NarrowEverydayBoard() : NarrowBoard("everyday");

internal sealed class NarrowSetBoard() : NarrowBoard("sets");
