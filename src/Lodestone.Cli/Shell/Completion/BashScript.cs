using System.CommandLine;

namespace Lodestone.Cli.Shell.Completion;

internal static class BashScript
{
    public static string For(Command root) => $$"""
        _lode() {
          local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} command=${COMP_WORDS[1]} offers=
          ((COMP_CWORD > 1)) && [[ $command != -* ]] || command=
          COMPREPLY=()
          [[ " ${COMP_WORDS[*]:0:COMP_CWORD} " == *' -- '* ]] && return

          # Bash makes three words of --flag=value.
          if [[ $word == = ]]; then
            word= before+==
          elif [[ $before == = ]]; then
            before=${COMP_WORDS[COMP_CWORD-2]}=
          fi

          # Returning with no offers completes a path.
          case "$command $before" in
        {{string.Join('\n', [.. ValueCases("", root), .. root.Subcommands.SelectMany(command => ValueCases(command.Name, command))])}}
        {{string.Join('\n', root.Subcommands.Select(CommandCase))}}
            ' '*) offers='{{string.Join(' ', root.Subcommands.Select(command => command.Name))}} {{FlagNames(root)}}' ;;
          esac
          compopt +o default 2> /dev/null
          COMPREPLY=($(compgen -W "$offers" -- "$word"))
        }
        complete -o default -F _lode lode
        """;

    private static string CommandCase(Command command) =>
        $"    '{command.Name} '*) [[ $word == -* ]] || return; offers='{FlagNames(command)}' ;;";

    private static string FlagNames(Command command) => string.Join(' ', OfferedFlag.AllOf(command).SelectMany(flag => flag.Names));

    private static IEnumerable<string> ValueCases(string commandName, Command command) =>
        from flag in OfferedFlag.AllOf(command)
        where flag.NextWord is not null || flag.Choices.Count > 0
        let spellings = flag.Names.Select(name => $"{name}=").Concat(flag.NextWord is null ? [] : flag.Names)
        let action = flag.TakesPath ? "return" : $"offers='{string.Join(' ', flag.Choices)}'"
        select $"    {string.Join('|', spellings.Select(spelling => $"'{commandName} {spelling}'"))}) {action} ;;";
}
