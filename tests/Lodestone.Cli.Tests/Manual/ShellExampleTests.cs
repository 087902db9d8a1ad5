using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Tests.Manual;

public sealed class ShellExampleTests
{
    private const string Prompt = "$ ";

    public static TheoryData<string, int> Transcripts => Page.PlacesOf("console");

    /// <summary>The lines that start with <c>lode</c>, in the manual's shell blocks and in each command's help.</summary>
    public static TheoryData<string> CommandLines => new(
        Page.All.SelectMany(page => page.Examples).Where(example => example.Language == "sh").Select(example => example.Code)
            .Concat(Help.Commands.Select(Help.ExamplesOf))
            .SelectMany(block => block.Split('\n'))
            .Select(line => line.Split(" # ")[0].Trim())
            .Where(line => line.StartsWith("lode ", StringComparison.Ordinal))
            .Distinct());

    [Theory]
    [MemberData(nameof(Transcripts))]
    public void ATranscriptIsWhatItsCommandsPrint(string page, int line)
    {
        Example example = Page.Named(page).ExampleAt(line);
        ILookup<bool, string> lines = example.Code.Split('\n').ToLookup(text => text.StartsWith(Prompt, StringComparison.Ordinal));
        ShownOutput.AssertPrinted(lines[false], Run(string.Join('\n', [example.Setup, .. lines[true].Select(text => text[Prompt.Length..])])).Output);
    }

    [Theory]
    [MemberData(nameof(CommandLines))]
    public void ACommandLineSucceeds(string line)
    {
        RunResult result = Run(line);
        Assert.True(result.Status == ExitStatus.Success, $"Status {result.Status}. Does {nameof(ExampleFiles)} make what it reads?\n{result.Output}");
    }

    private static RunResult Run(string script)
    {
        string bash = Sandbox.RequireTool("bash");
        using var sandbox = new Sandbox();
        ExampleFiles.WriteTo(sandbox);
        return sandbox.Run(bash, [], "-c", $"exec 2>&1; lode() {{ \"$0\" \"$@\"; }}\n{script}", Sandbox.LodePath);
    }
}
