using System.Text;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Tests;

/// <summary>Runs <c>lode</c> without starting a process. Paths must be absolute.</summary>
internal static class InProcess
{
    public static RunResult Lode(params string[] args) => Lode([], args);

    public static RunResult Lode(byte[] input, params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new MemoryStream();
        int status = Program.Run(args, new Terminal(new MemoryStream(input), output, error) { Variable = _ => null });
        return new RunResult(status, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Asserts that the run printed no result and failed with a message that holds <paramref name="cause"/>.</summary>
    public static void IsRefusal(this RunResult result, string cause)
    {
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
        Assert.Equal((2, ""), (result.Status, result.Output));
    }

    /// <summary>Makes a file that takes no room on the disk.</summary>
    public static string WriteSparse(this Sandbox sandbox, string name, long length)
    {
        using FileStream file = File.Create(sandbox.PathOf(name));
        file.SetLength(length);
        return file.Name;
    }
}
