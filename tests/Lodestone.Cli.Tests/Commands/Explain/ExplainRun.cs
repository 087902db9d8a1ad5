using System.Text.Json;
using Lodestone.Cli.Shell.Arguments;

namespace Lodestone.Cli.Tests.Commands.Explain;

/// <summary>Runs <c>lode explain</c> in this process.</summary>
public static class ExplainRun
{
    public static TheoryData<string> Algorithms { get; } = new(ClassicAlgorithms.Names);

    public static string Printed(params string[] args)
    {
        RunResult result = Run([], args);
        Assert.Equal((0, ""), (result.Status, result.Error));
        return result.Output;
    }

    public static JsonElement Json(params string[] args) => JsonSerializer.Deserialize<JsonElement>(Printed(["--json", .. args]));

    public static int[] Numbers(this JsonElement parent, string name) => parent.GetProperty(name).Deserialize<int[]>()!;

    /// <summary>Checks that the run is refused with one line that holds the cause, and prints nothing else.</summary>
    public static void Refuses(string cause, params string[] args)
    {
        RunResult result = Run([], args);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(cause, Assert.Single(result.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    internal static RunResult Run(byte[] input, params string[] args) => InProcess.Lode(input, ["explain", .. args]);
}
