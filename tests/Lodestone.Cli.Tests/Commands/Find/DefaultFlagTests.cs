namespace Lodestone.Cli.Tests.Commands.Find;

/// <summary>The file that LODE_CONFIG_PATH names.</summary>
public sealed class DefaultFlagTests
{
    [Theory]
    [InlineData("# mine\n\n--smart-case\n  -n  \n", "", "1:Oak\n2:oak\n")]
    [InlineData("\uFEFF--replace\r\nan elm\r\n", "", "an elm\n")]
    [InlineData("-in\n", "--no-ignore-case", "2:oak\n")]
    [InlineData("--frob\n", "--no-config", "oak\n")]
    public void ItsFlagsComeBeforeTheCommandLines(string config, string flags, string expected)
    {
        RunResult result = Find(config, flags);
        Assert.Equal((expected, ""), (result.Output, result.Error));
    }

    [Theory]
    [InlineData("-n\n#\n--frob\n-i\n", "config: line 3: unknown option '--frob'")]
    [InlineData("--max-columns 200\n", "config: line 1: '--max-columns 200' is not a flag")]
    [InlineData("-n\noak\n", "config: line 2: 'oak' is not a flag")]
    [InlineData("-g\n{a\n", "config: line 2: bad glob '{a'")]
    [InlineData(null, "config: No such file or directory (named by LODE_CONFIG_PATH)")]
    public void AFaultIsNamedWithItsLine(string? config, string cause) => Find(config, "").IsRefusal(cause);

    private static RunResult Find(string? config, string flags)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("t", "Oak\noak\n");
        if (config is not null)
        {
            sandbox.Write("config", config);
        }

        return sandbox.Shell($"LODE_CONFIG_PATH=config lode find {flags} oak t");
    }
}
