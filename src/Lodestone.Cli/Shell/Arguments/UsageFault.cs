using System.CommandLine;
using System.CommandLine.Parsing;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Shell.Arguments;

internal static class UsageFault
{
    /// <summary>The first thing that is wrong with a command line, or null.</summary>
    public static string? Describe(ParseResult parsed) => parsed switch
    {
        { CommandResult.Command: RootCommand, UnmatchedTokens: [string word, ..] } =>
            $"unknown {(word.StartsWith('-') ? "option" : "command")} '{VisibleText.Escape(word)}'.",
        { CommandResult.Command: RootCommand root, Tokens: [] } =>
            $"name a command: {string.Join(", ", root.Subcommands.Select(command => command.Name))}.",
        _ => MisspeltFlag(parsed) ?? (parsed.Errors.Count > 0 ? parsed.Errors[0].Message : null),
    };

    /// <summary>The parser takes a misspelt flag for an operand, and the command would run without it.</summary>
    private static string? MisspeltFlag(ParseResult parsed)
    {
        IEnumerable<ArgumentResult> arguments = parsed.CommandResult.Children.OfType<ArgumentResult>();
        HashSet<string> operands = [.. arguments.SelectMany(result => result.Tokens).Select(token => token.Value)];
        string? flag = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value)
            .FirstOrDefault(word => LooksLikeFlag(word) && operands.Contains(word));
        return flag is null ? null : $"unknown option '{VisibleText.Escape(flag)}'; if it is not meant as one, put -- before it.";
    }

    private static bool LooksLikeFlag(string word) => word is ['-', char second, ..] && (second == '-' || char.IsAsciiLetter(second));
}
