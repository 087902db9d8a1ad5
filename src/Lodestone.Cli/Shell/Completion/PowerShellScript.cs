using System.CommandLine;

namespace Lodestone.Cli.Shell.Completion;

internal static class PowerShellScript
{
    public static string For(Command root) => $$"""
        Register-ArgumentCompleter -Native -CommandName lode, lode.exe -ScriptBlock {
          param($word, $line, $cursor)
          $earlier = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
          if ($earlier -contains '--') { return }
          $command = if ($earlier.Count -gt 1 -and $earlier[1] -notlike '-*') { $earlier[1] } else { '' }
          $before = $earlier[-1]
          $joined = ''
          if ($word -match '^(--[^=]+=)') { $before = $joined = $Matches[1] }

          # Offering nothing completes a path.
          $offers = switch -CaseSensitive -Wildcard ("$command $before") {
        {{string.Join('\n', [.. ValueCases("", root), .. root.Subcommands.SelectMany(command => ValueCases(command.Name, command))])}}
        {{string.Join('\n', root.Subcommands.Select(CommandCase))}}
            ' *' { {{List([.. root.Subcommands.Select(command => command.Name), .. FlagNames(root)])}} }
          }
          $offers | ForEach-Object { "$joined$_" } | Where-Object { $_ -and $_.StartsWith($word, 'Ordinal') }
        }
        """;

    private static string CommandCase(Command command) =>
        $"    '{command.Name} *' {{ if ($word -like '-*') {{ {List(FlagNames(command))} }} }}";

    private static string List(IEnumerable<string> words) => string.Join(", ", words.Select(word => $"'{word}'"));

    private static IEnumerable<string> FlagNames(Command command) => OfferedFlag.AllOf(command).SelectMany(flag => flag.Names);

    private static IEnumerable<string> ValueCases(string commandName, Command command) =>
        from flag in OfferedFlag.AllOf(command)
        where flag.Choices.Count > 0
        from spelling in flag.Names.Select(name => $"{name}=").Concat(flag.NextWord is null ? [] : flag.Names)
        select $"    '{commandName} {spelling}' {{ {List(flag.Choices)}; break }}";
}
