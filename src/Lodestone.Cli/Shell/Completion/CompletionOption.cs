using System.CommandLine;
using System.CommandLine.Invocation;

namespace Lodestone.Cli.Shell.Completion;

/// <summary>
/// <c>--completion SHELL</c>. The script is made from the commands themselves, so it cannot fall behind them, and it
/// holds all that it offers, so a Tab does not wait for <c>lode</c> to start.
/// </summary>
internal sealed class CompletionOption : Option<string>
{
    public CompletionOption()
        : base("--completion")
    {
        HelpName = "SHELL";
        Description = "Print a script that completes commands and flags in bash, zsh or powershell";
        Action = new PrintScript(this);
    }

    public static string[] Shells => ["bash", "zsh", "powershell"];

    private sealed class PrintScript(CompletionOption option) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            Command root = parseResult.RootCommandResult.Command;
            parseResult.InvocationConfiguration.Output.WriteLine(parseResult.GetResult(option)?.Tokens switch
            {
                [{ Value: "bash" }] => BashScript.For(root),
                [{ Value: "zsh" }] => ZshScript.For(root),
                [{ Value: "powershell" }] => PowerShellScript.For(root),
                _ => throw new CommandException("--completion takes one of bash, zsh and powershell"),
            });
            return ExitStatus.Success;
        }
    }
}
