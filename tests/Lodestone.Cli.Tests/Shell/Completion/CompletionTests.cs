using System.Text;

namespace Lodestone.Cli.Tests.Shell.Completion;

public sealed class CompletionTests : IDisposable
{
    // What is typed before a Tab, and the words that lode then gets.
    private static readonly (string Typed, string Completed)[] Lines =
    [
        ("fi", "find"),
        ("--vers", "--version"),
        ("--completion z", "--completion zsh"),
        ("find --overl", "find --overlapping"),
        ("find -i --algorithm hor", "find -i --algorithm horspool"),
        ("find --algorithm=two", "find --algorithm=two-way"),
        ("find --color=al", "find --color=always"),
        ("find --vimg", "find --vimgrep"),
        ("find -t rus", "find -t rust"),
        ("find --type-not=hask", "find --type-not=haskell"),
        ("find --replace-from hay", "find --replace-from haystack.txt"),
        ("find -d sk", "find -d skip"),
        ("find --color needle hay", "find --color needle haystack.txt"),
        ("find -f hay", "find -f haystack.txt"),
        ("find -- --overl", "find -- --overl"),
        ("locate --overl", "locate --overl"),
        ("locate --deg", "locate --degenerate"),
        ("locate -d hay", "locate -d haystack.txt"),
        ("explain --encoding shi", "explain --encoding shift_jis"),
    ];

    private readonly Sandbox _sandbox = new();

    public CompletionTests() => _sandbox.Write("haystack.txt", "");

    [Theory]
    [InlineData("bash", "--norc -i", "true")]
    [InlineData("zsh", "-f -i", "autoload -U compinit; compinit -u -D")]
    public void TabCompletesOnATerminal(string shell, string flags, string setUp)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs Linux");
        string program = Sandbox.RequireTool(shell);
        _sandbox.Write("completion", _sandbox.Lode("--completion", shell).OutputBytes);
        string keys = $"unset HISTFILE; {setUp}; source ./completion; lode() {{ echo \"$*\" >> given; }}\n{string.Concat(Lines.Select(line => $"lode {line.Typed}\t\n"))}exit\n";
        _sandbox.Run(Sandbox.RequireTool("script"), Encoding.UTF8.GetBytes(keys), "-qc", $"TERM=vt100 INPUTRC=/dev/null '{program}' {flags}", "/dev/null");
        Assert.Equal(Lines.Select(line => line.Completed), File.ReadAllLines(_sandbox.PathOf("given")));
    }

    [Fact]
    public void PowerShellCompletes()
    {
        string pwsh = Sandbox.RequireTool("pwsh");
        _sandbox.Write("typed", string.Join('\n', Lines.Select(line => $"lode {line.Typed}")));
        _sandbox.Write("test.ps1", _sandbox.Lode("--completion", "powershell").Output + """
            foreach ($typed in Get-Content typed) {
              $result = TabExpansion2 $typed $typed.Length
              if ($result.CompletionMatches.Count -eq 0) { $typed }
              foreach ($offer in $result.CompletionMatches) { $typed.Substring(0, $result.ReplacementIndex) + ($offer.CompletionText -replace '^\.[/\\]') }
            }
            """);
        RunResult result = _sandbox.Run(pwsh, [], "-NoProfile", "-NonInteractive", "-ExecutionPolicy", "Bypass", "-File", "test.ps1");
        Assert.Equal(Lines.Select(line => $"lode {line.Completed}"), result.Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }

    [Theory]
    [InlineData("--completion")]
    [InlineData("--completion", "csh")]
    public void TheErrorNamesTheShells(params string[] args)
    {
        RunResult result = _sandbox.Lode(args);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains("bash, zsh and powershell", result.Error, StringComparison.Ordinal);
    }

    public void Dispose() => _sandbox.Dispose();
}
