using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Find.Arguments;

/// <summary>Resolves the flags that say which files are searched, and reads the lists that they name.</summary>
internal static class FileChoice
{
    public static WalkSettings Resolve(FindOptions options, List<string> operands, Terminal terminal)
    {
        bool filters = options.Gitignore || !options.Globs.IsEmpty || !options.Types.IsEmpty;
        List<string> paths = operands;
        foreach (string list in options.PathLists)
        {
            paths = [.. paths, .. ListFile.Read(list, terminal).Where(path => path.Length > 0).Select(path => path == "-" ? "./-" : path)];
        }

        bool readsInput = paths.Count == 0 && options.PathLists.Count == 0 && !PrefersCurrentFolder(options, filters, terminal);
        return new WalkSettings(readsInput ? [InputFile.StandardInputPath] : paths)
        {
            IsList = options.PathLists.Count > 0,
            Directories = options.Directories ?? Directories.Recurse,
            Devices = options.Devices,
            FollowLinks = options.FollowLinks,
            Files = NamesOf(options, terminal),
            Folders = options.Folders,
            Filter = !filters ? null : new PathFilter
            {
                Globs = options.Globs,
                Types = options.Types,
                ReadsIgnoreFiles = options.Gitignore,
                SkipsHidden = options is { Gitignore: true, Hidden: false },
                Variable = terminal.Variable,
            },
        };
    }

    private static bool PrefersCurrentFolder(FindOptions options, bool filters, Terminal terminal)
    {
        if (options.Directories is Directories action)
        {
            return action == Directories.Recurse;
        }

        // An editor gives its commands /dev/null, which ripgrep does not take for input.
        return options.ListFiles || terminal.InputIsTerminal
            || ((filters || options.Vimgrep) && StandardStream.StatusOf(terminal.Input) is { Kind: FileKind.Special, IsPipe: false });
    }

    private static NameFilter NamesOf(FindOptions options, Terminal terminal)
    {
        var names = new NameFilter();
        foreach (NameRule rule in options.NameRules)
        {
            foreach (string glob in rule.IsFile ? GlobsIn(rule.Value) : [rule.Value])
            {
                names.Add(glob, rule.Includes);
            }
        }

        return names;

        string[] GlobsIn(string path) => [.. ListFile.Read(path, terminal).Select(line => line.TrimEnd()).Where(line => line.Length > 0)];
    }
}
