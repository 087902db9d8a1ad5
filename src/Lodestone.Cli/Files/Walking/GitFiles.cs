namespace Lodestone.Cli.Files.Walking;

/// <summary>Finds and reads the files that hold rules on what to ignore. A fault in one is reported, and the rest still apply.</summary>
internal sealed class GitFiles(Action<InputException> report)
{
    private const int LargestFile = 100_000_000;

    /// <summary>The rules in a file, or null if it has none or is not there.</summary>
    public RuleList? ReadRules(string path)
    {
        var rules = new RuleList();
        string[] lines = ReadLines(path);
        for (int index = 0; index < lines.Length; index++)
        {
            try
            {
                rules.Add(lines[index], allowsOpenBracket: true);
            }
            catch (FormatException error)
            {
                report(new InputException(path, $"line {index + 1}: {error.Message}"));
            }
        }

        return rules.IsEmpty ? null : rules;
    }

    /// <summary>A repository's info/exclude. In a worktree or a submodule, .git is a file that says where the rest is.</summary>
    public RuleList? ReadExcludes(string folder)
    {
        const string Pointer = "gitdir: ";
        string git = Path.Combine(folder, ".git");
        if (ReadLines(git) is [string first, ..] && first.StartsWith(Pointer, StringComparison.Ordinal))
        {
            git = Path.Combine(folder, first[Pointer.Length..]);
            git = ReadLines(Path.Combine(git, "commondir")) is [string common, ..] ? Path.Combine(git, common) : git;
        }

        return ReadRules(Path.Combine(git, "info", "exclude"));
    }

    /// <summary>The file that core.excludesFile names in the user's or the system's settings, or else git's default.</summary>
    public RuleList? ReadGlobalRules(Func<string, string?> variable)
    {
        string home = variable("HOME") ?? variable("USERPROFILE") ?? "/";
        string settings = variable("XDG_CONFIG_HOME") is { Length: > 0 } named ? named : Path.Combine(home, ".config");
        string[] own = variable("GIT_CONFIG_GLOBAL") is { Length: > 0 } only
            ? [only]
            : [Path.Combine(home, ".gitconfig"), Path.Combine(settings, "git", "config")];
        string? path = own.Append(variable("GIT_CONFIG_SYSTEM") ?? "/etc/gitconfig").Select(ExcludesFileIn).FirstOrDefault(Exists);
        return ReadRules(path is ['~', '/', ..] ? home + path[1..] : path ?? Path.Combine(settings, "git", "ignore"));

        static bool Exists(string? value) => value is not null;
    }

    private string? ExcludesFileIn(string settings)
    {
        string? path = null;
        bool isInCore = false;
        foreach (string line in ReadLines(settings))
        {
            string[] sides = line.Split('=', 2, StringSplitOptions.TrimEntries);
            isInCore = sides[0].StartsWith('[') ? sides[0].StartsWith("[core]", StringComparison.OrdinalIgnoreCase) : isInCore;
            if (isInCore && sides is [string key, string value] && key.EndsWith("excludesFile", StringComparison.OrdinalIgnoreCase)
                && key[0] is not ('#' or ';'))
            {
                path = value.StartsWith('"') ? value.Split('"')[1] : value.Split('#', ';')[0].TrimEnd();
                path = path.Replace(@"\\", @"\", StringComparison.Ordinal);
            }
        }

        return path;
    }

    private string[] ReadLines(string path)
    {
        if (!FileStatus.IsRegularFile(path))
        {
            return [];
        }

        try
        {
            using InputFile file = InputFile.Open(path);
            byte[] content = InputFile.ReadAll(file, path, LargestFile, file.Status.Length);
            if (Array.IndexOf(content, (byte)0) is int nul and >= 0)
            {
                int line = content.AsSpan(0, nul).Count((byte)'\n') + 1;
                throw new InputException(path, $"line {line}: has a NUL, as UTF-16 does, which git cannot read; save it as UTF-8");
            }

            if (!content.Contains((byte)'\n') && content.Contains((byte)'\r'))
            {
                throw new InputException(path, "line 1: ends with CR alone, which git does not take for a line end; save it with LF");
            }

            return Array.ConvertAll(SystemText.FromBytes(content).TrimStart('\uFEFF').Split('\n'), line => line.TrimEnd('\r'));
        }
        catch (InputException error)
        {
            report(error);
            return [];
        }
    }
}
