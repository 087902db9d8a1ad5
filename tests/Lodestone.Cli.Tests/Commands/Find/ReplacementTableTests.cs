using System.Text;
using static Lodestone.Cli.Tests.Commands.Find.FindRuns;

namespace Lodestone.Cli.Tests.Commands.Find;

public sealed class ReplacementTableTests
{
    [Theory]
    [InlineData("oak\telm\nelm\toak\n", "oak elm\nyew\n", "elm oak\n")]
    [InlineData("ash\t1\nashen\t2\n", "ashen ash\nyew\n", "2 1\nyew\n", "--passthru")]
    [InlineData("\uFEFFoak\t$0\\n\r\n  \r\n\t\r\nelm\t\r\n", "oak elm.\n", "$0\\n .\n")]
    [InlineData("oak\tyew\noak\tyew\n", "OAK oaks\n", "yew oaks\n", "-iw")]
    [InlineData("oak\tyew\n", "an oak, an oak\n", "yew\nyew\n", "-o")]
    public void EachMatchIsReplacedOnce(string rows, string text, string expected, params string[] flags)
    {
        RunResult result = Replace(rows, text, flags);
        Assert.Equal((expected, ""), (result.Output, result.Error));
    }

    [Theory]
    [InlineData("oak\tyew\nelm,ash\n", "line 2: has no tab")]
    [InlineData("\n\tyew\n", "line 2: has no old text")]
    [InlineData("oak\tyew\tash\n", "line 1: has more than one tab")]
    [InlineData("oak\tyew\nelm\tash\noak\tfir\n", "line 3: line 1 gives another text")]
    [InlineData("oak\tyew\nOak\tfir\n", "line 2: line 1 gives another text", "-i")]
    [InlineData("oak\tyew\relm\tash\r", "line 1: ends with CR alone")]
    public void ABadRowIsNamed(string rows, string cause, params string[] flags) =>
        Replace(rows, "oak\n", flags).IsRefusal($"rows: {cause}");

    [Fact]
    public void QuotesAreKeptWithAWarning()
    {
        RunResult result = Replace("\"oak\"\t\"yew\"\n", "oak \"oak\"\n", []);
        Assert.Equal("oak \"yew\"\n", result.Output);
        Assert.Contains("rows: warning: line 1: the quotes are part of both texts", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ThousandsOfRowsAreApplied()
    {
        static string Lines(Func<int, string> line) => string.Concat(Enumerable.Range(0, 5000).Select(number => line(number) + '\n'));
        using var sandbox = new Sandbox();
        string rows = sandbox.Write("rows", Encoding.Unicode.GetBytes('\uFEFF' + Lines(number => $"w{number}\tw{number + 1}")));
        RunResult result = RunFind(["--replace-from", rows, sandbox.Write("text", Lines(number => $"a w{number}."))]);
        Assert.Equal(Lines(number => $"a w{number + 1}."), result.Output);
    }

    [Theory]
    [InlineData("oak\0\n")]
    [InlineData("elm\0\n")]
    public void ABinaryFileIsNotLeftOutOfACopyInSilence(string text)
    {
        RunResult result = Replace("oak\tyew\n", text, ["--passthru"]);
        Assert.Equal("", result.Output);
        Assert.Contains("binary", result.Error, StringComparison.Ordinal);
    }

    private static RunResult Replace(string rows, string text, string[] flags)
    {
        using var sandbox = new Sandbox();
        return RunFind(text, ["--replace-from", sandbox.Write("rows", rows), .. flags]);
    }
}
