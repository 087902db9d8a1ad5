using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Find.Arguments;

/// <summary>
/// Reads a command line by getopt's rules, which scripts written for grep rely on and System.CommandLine does not keep:
/// flags take effect in order, a value may look like a flag (<c>-e -v</c>) or start with "=", <c>-3</c> is a flag, a long
/// name may be cut short, and an unknown flag is an error and never an operand.
/// </summary>
internal sealed class ArgumentParser
{
    private readonly FindOptions _options = new();
    private readonly Queue<string> _words;

    private ArgumentParser(IEnumerable<string> words) => _words = new Queue<string>(words);

    public static FindOptions Parse(IEnumerable<string> words) => new ArgumentParser(words).Parse();

    public static CommandException Misuse(string fault) => new($"{fault}. Try 'lode find --help'.");

    private static Flag LongFlag(string name)
    {
        Flag[] begun = Array.FindAll(Flags.All, flag => Begins(flag.Name) || Begins(flag.Alias));
        return Array.Find(begun, flag => flag.Name == name || flag.Alias == name) ?? begun switch
        {
            [Flag only] => only,

            // "--cou" is grep's short way to say --count, and must not be spoilt by a longer name of ours.
            [Flag first, ..] when Array.TrueForAll(begun, flag => flag.Name!.StartsWith(first.Name!, StringComparison.Ordinal)) => first,
            [] => throw Unknown($"--{name}", name is "extended-regexp" or "basic-regexp" or "perl-regexp"),
            _ => throw Misuse($"'--{name}' could mean {string.Join(" or ", begun.Select(flag => $"--{flag.Name}"))}"),
        };

        bool Begins(string? whole) => whole?.StartsWith(name, StringComparison.Ordinal) == true;
    }

    private static CommandException Unknown(string flag, bool asksForRegex) => Misuse(asksForRegex
        ? $"'{flag}' asks for regular expressions, but patterns are always literal"
        : $"unknown option '{flag}'; a pattern that starts with a dash goes after -e");

    private FindOptions Parse()
    {
        while (_words.TryDequeue(out string? word) && word != "--")
        {
            if (word is ['-', '-', ..])
            {
                ReadLong(word[2..]);
            }
            else if (word is ['-', _, ..])
            {
                ReadBundle(word);
            }
            else
            {
                _options.Operands.Add(word);
            }
        }

        _options.Operands.AddRange(_words);
        return _options;
    }

    private void ReadLong(string word)
    {
        int equals = word.IndexOf('=', StringComparison.Ordinal);
        Flag flag = LongFlag(equals < 0 ? word : word[..equals]);
        if (flag.Value is null && equals >= 0)
        {
            throw Misuse($"option '--{flag.Name}' takes no value");
        }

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
                _options.Context = Flags.ContextLength(word.Substring(at, digits));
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
