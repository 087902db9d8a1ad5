using System.CommandLine;

namespace Lodestone.Cli.Shell.Completion;

internal static class ZshScript
{
    public static string For(Command root) => $$"""
        #compdef lode
        _lode() {
          local -a commands=({{Lines(root.Subcommands.Select(command => $"{command.Name}:{command.Description}"))}})
          if ((CURRENT == 2)) || [[ $words[2] == -* ]]; then
            _arguments {{Lines([.. Specifications(root), "1:command:{_describe command commands}"])}}
            return
          fi

          shift words
          ((CURRENT--))
          case $words[1] in
        {{string.Join('\n', root.Subcommands.Select(CommandCase))}}
          esac
        }

        # The script is either found on $fpath or sourced.
        if [[ $funcstack[1] == _lode ]]; then _lode "$@"; else compdef _lode lode; fi
        """;

    private static string CommandCase(Command command) =>
        $"    {command.Name}) _arguments -s -S {Lines([.. Specifications(command), "*:path:_files"])} ;;";

    private static string Lines(IEnumerable<string> words) =>
        string.Concat(words.Select(word => $"\\\n      '{word.Replace("'", @"'\''", StringComparison.Ordinal)}' ")).TrimEnd();

    /// <summary>
    /// Flags as _arguments takes them: the star lets one be repeated, and the sign after its name says where its value goes.
    /// </summary>
    private static IEnumerable<string> Specifications(Command command) =>
        from flag in OfferedFlag.AllOf(command)
        from name in flag.Names
        let help = string.Concat(flag.Help.Select(letter => letter is '\\' or '[' or ']' or ':' ? $"\\{letter}" : $"{letter}"))
        let values = flag.TakesPath ? "_files" : flag.Choices.Count > 0 ? $"({string.Join(' ', flag.Choices)})" : " "
        select flag.NextWord is not null ? $"*{name}{(name.Length == 2 ? '+' : '=')}[{help}]:{flag.NextWord}:{values}"
            : flag.Choices.Count > 0 ? $"*{name}=-[{help}]::VALUE:{values}"
            : $"*{name}[{help}]";
}
