using System.CommandLine;
using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;

namespace Lodestone.Cli.Commands.Find;

/// <summary><c>lode find</c>: fixed strings in files and pipes, as <c>grep -F</c> finds them.</summary>
internal static class FindCommand
{
    public const string Name = "find";

    /// <summary>The command as help and shell completion see it. Its words are read by <see cref="ArgumentParser"/>.</summary>
    public static Command Create()
    {
        var command = new Command(Name, "Find fixed strings in files, folders and pipes, with the flags and output of grep -F.")
        {
            new Argument<string>("PATTERN")
            {
                Description = "The text to find, always literal. Left out with -e, -f, --replace-from or --files",
                Arity = ArgumentArity.ZeroOrOne,
            },
            new Argument<string[]>("PATH")
            {
                Description = "Files and folders; - is standard input "
                    + "[default: standard input, or if that is a terminal the current folder]",
            },
        };
        foreach (Flag flag in Flags.All.Where(flag => flag.Name != "help"))
        {
            string name = flag.Name is null ? $"-{flag.Letter}" : $"--{flag.Name}";
            string[] aliases = flag.Name is not null && flag.Letter != 0 ? [$"-{flag.Letter}"] : [];
            command.Options.Add(flag.Value is null || flag.Implied is not null
                ? new Option<bool>(name, aliases) { Description = flag.Help }
                : new Option<string>(name, aliases) { Description = flag.Help, HelpName = flag.Value });
        }

        command.SetAction(int (_) => throw new CommandException($"'{Name}' must come straight after 'lode'"));
        return command.WithExamples(
            "lode find -n timeout server.log",
            "lode find -iw --include='*.cs' todo src",
            "lode find --gitignore -S -t cs --heading -n todo src",
            "lode find -l --all-patterns -e oak -e elm sources",
            "lode find -w --passthru --replace-from names.tsv book.txt",
            "lode find -c -f hashes.txt --decompress access.log.gz",
            "lode find --count-patterns -e oak -e elm forest.txt",
            "lode find --hex -ob '7f 45 4c 46' disk.img",
            "tail -f server.log | lode find --line-buffered ERROR");
    }

    public static int PrintTypes(Terminal terminal)
    {
        foreach (FileType type in FileType.All)
        {
            terminal.Text.WriteLine($"{type.Name}: {type.Globs.Replace(" ", ", ", StringComparison.Ordinal)}");
        }

        return ExitStatus.Success;
    }
}
