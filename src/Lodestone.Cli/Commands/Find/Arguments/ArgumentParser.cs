using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Find.Arguments;

/// <summary>
/// Reads a command line by getopt's rules, which scripts written for grep rely on and System.CommandLine does not keep:
/// flags take effect in order, a value may look like a flag (<c>-e -v</c>) or start with "=", <c>-3</c> is a flag, a long
/// name may be cut short, and an unknown flag is an error and never an operand.
/// </summary>
internal sealed class ArgumentParser
{
    private const string ConfigVariable = "LODE_CONFIG_PATH";

    private readonly FindOptions _options;
    private readonly Queue<string> _words;

    private ArgumentParser(FindOptions options, IEnumerable<string> words) => (_options, _words) = (options, new Queue<string>(words));

    public static FindOptions Parse(IEnumerable<string> words) => new ArgumentParser(new FindOptions(), words).Parse();

    /// <summary>Reads the words after the user's default flags, if there are any and they are wanted.</summary>
    public static FindOptions Parse(string[] words, Terminal terminal)
    {
        FindOptions given = Parse(words);
        bool wantsDefaults = given is { NoConfig: false, ShowHelp: false, ShowVersion: false };
        return wantsDefaults && terminal.Variable(ConfigVariable) is { Length: > 0 } path
            ? new ArgumentParser(ReadDefaults(path, terminal), words).Parse()
            : given;
    }

    public static CommandException Misuse(string fault) => new($"{fault}. Try 'lode find --help'.");

    /// <summary>As in ripgrep, each line is one word, and one that starts with # is a comment.</summary>
    private static FindOptions ReadDefaults(string path, Terminal terminal)
    {
        string[] lines;
        try
        {
            lines = Array.ConvertAll(ListFile.Read(path, terminal), line => line.Trim());
        }
        catch (InputException error)
        {
            throw new InputException(error.Name, $"{error.Cause} (named by {ConfigVariable})");
        }

        int[] places = [.. Enumerable.Range(0, lines.Length).Where(index => lines[index] is [not '#', ..])];
        var parser = new ArgumentParser(new FindOptions(), places.Select(index => lines[index]));
        while (parser._words.TryDequeue(out string? word))
        {
            try
            {
                bool joinsWithBlank = word.Split('=')[0].Contains(' ', StringComparison.Ordinal);
                if (joinsWithBlank || word == "--" || !parser.TryReadFlag(word))
                {
                    throw new CommandException($"'{VisibleText.Escape(word)}' is not a flag; write one a line, as in --max-columns=200");
                }
            }
            catch (CommandException error)
            {
                throw new InputException(path, $"line {places[^(parser._words.Count + 1)] + 1}: {error.Message}");
            }
        }

        return parser._options;
    }

    private static Flag LongFlag(string name)
    {
        if (Array.Find(Flags.All, flag => flag.Name == name || flag.Alias == name) is Flag exact)
        {
            return exact;
        }

        Flag[] begun = Array.FindAll(Flags.First, Begins) is [_, ..] older ? older : Array.FindAll(Flags.All, Begins);
        return begun switch
        {
            [Flag only] => only,

            // "--cou" is grep's short way to say --count, and must not be spoilt by a longer name of ours.
            [Flag first, ..] when Array.TrueForAll(begun, flag => flag.Name!.StartsWith(first.Name!, StringComparison.Ordinal)) => first,
            [] => throw Unknown($"--{name}", name is "extended-regexp" or "basic-regexp" or "perl-regexp"),
            _ => throw Misuse($"'--{name}' could mean {string.Join(" or ", Flags.All.Where(Begins).Select(flag => $"--{flag.Name}"))}"),
        };

        bool Begins(Flag flag) => Starts(flag.Name) || Starts(flag.Alias);

        bool Starts(string? whole) => whole?.StartsWith(name, StringComparison.Ordinal) == true;
    }

    private static CommandException Unknown(string flag, bool asksForRegex) => Misuse(asksForRegex
        ? $"'{flag}' asks for regular expressions, but patterns are always literal"
        : $"unknown option '{flag}'; {AdviceOn(flag)}");

    /// <summary>What to do in place of a flag that ripgrep has.</summary>
    private static string AdviceOn(string flag) => flag switch
    {
        "-u" or "--unrestricted" => "every file is searched unless --gitignore is given, which --no-gitignore and --hidden undo",
        "--count-matches" => "--count-patterns counts matches",
        "--iglob" => "--glob minds case, so write '*.[cC]'",
        "--search-zip" => "--decompress unpacks files",
        _ => "a pattern that starts with a dash goes after -e",
    };

    private FindOptions Parse()
    {
        while (_words.TryDequeue(out string? word) && word != "--")
        {
            if (!TryReadFlag(word))
            {
                _options.Operands.Add(word);
            }
        }

        _options.Operands.AddRange(_words);
        return _options;
    }

    private bool TryReadFlag(string word)
    {
        if (word is ['-', '-', ..])
        {
            ReadLong(word[2..]);
        }
        else if (word is ['-', _, ..])
        {
            ReadBundle(word);
        }

        return word is ['-', _, ..];
    }

    private void ReadLong(string word)
    {
        int equals = word.IndexOf('=', StringComparison.Ordinal);
        Flag flag = LongFlag(equals < 0 ? word : word[..equals]);
        if (flag.Value is null && equals >= 0)
        {
            throw Misuse($"option '--{flag.Name}' takes no value");
        }

        _options.HasBareNoIgnore |= word == "no-ignore";
        string? joined = equals < 0 ? null : word[(equals + 1)..];
        flag.Apply(_options, flag.Value is null ? "" : joined ?? flag.Implied ?? NextValue($"--{flag.Name}"));
    }

    private void ReadBundle(string word)
    {
        for (int at = 1; at < word.Length;)
        {
            int digits = word.AsSpan(at).IndexOfAnyExceptInRange('0', '9') is int count and >= 0 ? count : word.Length - at;
            if (digits > 0)
            {
                (_options.Context, _options.Passthru) = (Flags.ContextLength(word.Substring(at, digits)), false);
                at += digits;
                continue;
            }

            char letter = word[at++];
            Flag flag = Array.Find(Flags.All, flag => flag.Letter == letter) ?? throw Unknown($"-{letter}", letter is 'E' or 'G' or 'P');
            if (flag.Value is not null)
            {
                flag.Apply(_options, at < word.Length ? word[at..] : NextValue($"-{letter}"));
                return;
            }

            flag.Apply(_options, "");
        }
    }

    private string NextValue(string flag) => _words.TryDequeue(out string? value) ? value : throw Misuse($"option '{flag}' needs a value");
}
