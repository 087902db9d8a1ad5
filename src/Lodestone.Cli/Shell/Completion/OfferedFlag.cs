using System.CommandLine;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell.Arguments;

namespace Lodestone.Cli.Shell.Completion;

/// <summary>What a shell needs to know of a flag.</summary>
/// <param name="Names">Its spellings.</param>
/// <param name="Help">Its line of help.</param>
/// <param name="NextWord">What help calls the value in the next word, or null if it takes none there.</param>
/// <param name="Choices">The usual values. Without a <paramref name="NextWord"/> they can only be joined on with "=".</param>
internal sealed record OfferedFlag(string[] Names, string Help, string? NextWord, IReadOnlyList<string> Choices)
{
    public bool TakesPath => NextWord is "FILE" or "PATH";

    public static IEnumerable<OfferedFlag> AllOf(Command command) =>
        from option in command.Options
        where !option.Hidden
        select new OfferedFlag(
            [.. option.Aliases.Prepend(option.Name).Where(name => name is ['-', not '?', ..])],
            option.Description ?? "",
            option.Arity.MinimumNumberOfValues > 0 || option.HelpName is not null ? option.HelpName ?? "VALUE" : null,
            ChoicesOf(option.Name));

    private static IReadOnlyList<string> ChoicesOf(string name) => name switch
    {
        "--algorithm" => ClassicAlgorithms.Names,
        "--binary-files" => ["binary", "text", "without-match"],
        "--color" => ["always", "never", "auto"],
        "--completion" => CompletionOption.Shells,
        "--devices" => ["read", "skip"],
        "--directories" => ["recurse", "skip", "read"],
        "--encoding" => EncodingOption.UsualNames,
        "--type" or "--type-not" => Array.ConvertAll(FileType.All, type => type.Name),
        _ => [],
    };
}
