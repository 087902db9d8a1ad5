namespace Lodestone.Cli.Tests.Shell;

public sealed class ProgressTests
{
    /// <summary>Each search waits two seconds for a FIFO, on a terminal of its own. All run at once.</summary>
    [Fact]
    public void ProgressShowsOnlyWhereTheTerminalIsOurs()
    {
        (string Line, bool Shows)[] cases =
        [
            ("$LODE find oak $FIFO", true),
            ("$LODE find oak $FIFO > /dev/null", true),
            ("$LODE find oak $FIFO | cat", false),
            ("true | $LODE find oak $FIFO", false),
            ("$LODE find -q oak $FIFO", false),
            ("$LODE find -s oak $FIFO", false),
            ("set -m; stty tostop; $LODE find oak $FIFO > /dev/null & wait $!", false),
        ];
        using var sandbox = new Sandbox();
        string script = Sandbox.RequireTool("script");
        sandbox.Shell(string.Concat(cases.Select((item, index) => $$"""
            mkfifo fifo{{index}}; { sleep 2; echo oak; } > fifo{{index}} &
            LODE=$0 FIFO=fifo{{index}} SHELL=$BASH {{script}} -qc '{{item.Line}}; echo status $?' /dev/null > screen{{index}} &

            """)) + "wait");
        foreach ((int index, (string line, bool shows)) in cases.Index())
        {
            string screen = File.ReadAllText(sandbox.PathOf($"screen{index}"));
            Assert.Equal((line, shows), (line, screen.Contains("searching", StringComparison.Ordinal)));
            Assert.Equal((line, shows), (line, screen.Contains("\r\e[K", StringComparison.Ordinal)));
            Assert.Matches(@"(^|\n|\r\e\[K)status 0\r\n$", screen);
        }
    }
}
