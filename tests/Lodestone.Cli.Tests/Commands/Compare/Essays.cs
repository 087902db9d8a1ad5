using System.Text;

namespace Lodestone.Cli.Tests.Commands.Compare;

internal static class Essays
{
    /// <summary>Words that are all different, and different from those of any other stem: "a1 a2 a3".</summary>
    public static string Words(string stem, int count) => string.Join(' ', Enumerable.Range(1, count).Select(number => $"{stem}{number}"));

    /// <summary>Runs the command in this process. An argument that starts with "./" is a path in the sandbox.</summary>
    public static RunResult Compare(this Sandbox sandbox, params string[] args)
    {
        string[] line = ["compare", .. args.Select(arg => arg.StartsWith("./", StringComparison.Ordinal) ? sandbox.PathOf(arg[2..]) : arg)];
        RunResult result = InProcess.Lode(line);
        return new RunResult(result.Status, Encoding.UTF8.GetBytes(sandbox.Shorten(result.Output)), sandbox.Shorten(result.Error));
    }
}
