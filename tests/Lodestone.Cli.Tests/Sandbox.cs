using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Tests;

/// <summary>What a finished process left behind.</summary>
internal sealed record RunResult(int Status, byte[] OutputBytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(OutputBytes);
}

/// <summary>A scratch folder in which a test writes files and runs <c>lode</c> and outside tools.</summary>
internal sealed class Sandbox : IDisposable
{
    /// <summary>The command under test: the one built beside the tests, unless LODE_BINARY names another.</summary>
    public static string LodePath { get; } = Environment.GetEnvironmentVariable("LODE_BINARY")
        ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "lode.exe" : "lode");

    public string Folder { get; } = Directory.CreateTempSubdirectory("lode-test-").FullName;

    /// <summary>The path of an outside tool. Without it the test is skipped, or fails where LODE_REQUIRE_TOOLS is set.</summary>
    public static string RequireTool(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null && Environment.GetEnvironmentVariable("LODE_REQUIRE_TOOLS") is null, $"{name} is not installed");
        Assert.True(path is not null, $"{name} is not installed");
        return path;
    }

    public static void RequireUnixNames() => Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows allows no such file name");

    public string PathOf(string name) => Path.Combine(Folder, name.Replace('/', Path.DirectorySeparatorChar));

    /// <summary>Writes the paths in some output as from this folder, with slashes. JSON doubles the backslashes of Windows.</summary>
    public string Shorten(string text) => !OperatingSystem.IsWindows()
        ? text.Replace(Folder + "/", "", StringComparison.Ordinal)
        : Regex.Replace(
            text,
            Regex.Escape(Folder).Replace(@"\\", @"\\+", StringComparison.Ordinal) + @"\\+(?:([\w.]+)\\{1,2}(?!u[0-9A-F]{4}))*",
            path => string.Concat(path.Groups[1].Captures.Select(folder => $"{folder}/")));

    public string Write(string name, string content) => Write(name, Encoding.UTF8.GetBytes(content));

    public string Write(string name, byte[] content)
    {
        string path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, content);
        return path;
    }

    public RunResult Lode(params string[] args) => Run(LodePath, [], args);

    public RunResult Lode(byte[] input, params string[] args) => Run(LodePath, input, args);

    /// <summary>Runs a bash script on Linux, in which both <c>lode</c> and <c>$0</c> are the command under test.</summary>
    public RunResult Shell(string script)
    {
        Assert.SkipUnless(LinuxFiles.IsSupported, "needs Linux");
        return Run(RequireTool("env"), [], "--default-signal=PIPE", "bash", "-c", $"lode() {{ \"$0\" \"$@\"; }}; {script}", LodePath);
    }

    public Process Start(string program, params string[] args) => Process.Start(new ProcessStartInfo(program, args)
    {
        WorkingDirectory = Folder,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        StandardErrorEncoding = Encoding.UTF8,
        Environment = { ["LC_ALL"] = "C", ["POWERSHELL_TELEMETRY_OPTOUT"] = "1", ["LODE_CONFIG_PATH"] = null, ["GREP_COLORS"] = null },
    })!;

    public RunResult Run(string program, byte[] input, params string[] args)
    {
        using Process process = Start(program, args);
        using var output = new MemoryStream();
        Task copy = process.StandardOutput.BaseStream.CopyToAsync(output);
        Task<string> error = process.StandardError.ReadToEndAsync();
        try
        {
            process.StandardInput.BaseStream.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // The program may end without reading all of its input.
        }

        process.WaitForExit();
        copy.Wait();
        return new RunResult(process.ExitCode, output.ToArray(), error.Result);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
