using System.Globalization;
using Lodestone.Cli.Commands.Find.Printing;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;

namespace Lodestone.Cli.Commands.Find.Arguments;

/// <summary>
/// One flag. <paramref name="Letter"/> is 0 if it has no short form; <paramref name="Value"/> names what it takes, if
/// anything.
/// </summary>
internal sealed record Flag(char Letter, string? Name, string? Value, string Help, Action<FindOptions, string> Apply)
{
    /// <summary>The value that stands in when none is joined on with "=". Such a flag never takes the next word.</summary>
    public string? Implied { get; init; }

    /// <summary>Another long name.</summary>
    public string? Alias { get; init; }
}

/// <summary>Every flag of <c>lode find</c>: the one table behind both parsing and <c>--help</c>.</summary>
internal static class Flags
{
    private const char None = '\0';
    private const int MostThreads = 256;

    /// <summary>The flags of the first release. A new one goes in <see cref="Later"/>.</summary>
    public static Flag[] First { get; } =
    [
        new('e', "regexp", "PATTERN", "A pattern; may be repeated. A line break in it separates patterns",
            (o, v) => o.Patterns.Add(new(v, IsFile: false))),
        new('f', "file", "FILE", "Take patterns from a file, one a line", (o, v) => o.Patterns.Add(new(v, IsFile: true))),
        new('F', "fixed-strings", null, "Changes nothing: patterns are always literal", (_, _) => { }),
        new('i', "ignore-case", null, "Ignore case, in every script", (o, _) => (o.IgnoreCase, o.SmartCase) = (true, false)),
        new(None, "no-ignore-case", null, "Undo an earlier -i or -S", (o, _) => o.IgnoreCase = false),
        new('w', "word-regexp", null, "Match only whole words", (o, _) => o.WholeWords = true),
        new('x', "line-regexp", null, "Match only whole lines", (o, _) => o.WholeLines = true),
        new('v', "invert-match", null, "Select the lines that do not match", (o, _) => o.Invert = true),
        new(None, "hex", null, "Patterns are hexadecimal bytes; implies --raw -a --multiline", (o, _) => o.Hex = true),
        new(None, "multiline", null, "A line break in an -e pattern is part of it", (o, _) => o.Multiline = true),
        new(None, "overlapping", null, "Let matches overlap, for -o, --json and --count-patterns", (o, _) => o.Overlapping = true),
        new(None, "algorithm", "NAME", "Search for one pattern by a classic algorithm, named as for lode explain",
            (o, v) => o.Algorithm = v),

        new('o', "only-matching", null, "Print each match on a line of its own", (o, _) => o.OnlyMatching = true),
        new('c', "count", null, "Print the number of selected lines in each file", (o, _) => o.Count = true),
        new(None, "count-patterns", null, "Print each pattern's number of matches, over all files", (o, _) => o.CountPatterns = true),
        new('l', "files-with-matches", null, "Print the names of files with a selected line",
            (o, _) => o.Listing = OutputMode.FilesWithMatch),
        new('L', "files-without-match", null, "Print the names of files with none", (o, _) => o.Listing = OutputMode.FilesWithoutMatch),
        new('q', "quiet", null, "Print nothing, and stop at the first selected line", (o, _) => o.Quiet = true) { Alias = "silent" },
        new(None, "json", null, "Print a line of JSON for each match: path, line, offset, length, pattern", (o, _) => o.Json = true),
        new('m', "max-count", "NUM", "Leave a file after NUM selected lines", (o, v) => o.MaxCount = MaxCount(v)),
        new('n', "line-number", null, "Print line numbers", (o, _) => o.LineNumbers = true),
        new('b', "byte-offset", null, "Print the byte offset of each line, or with -o of each match", (o, _) => o.ByteOffsets = true),
        new('H', "with-filename", null, "Print file names, even for one file", (o, _) => o.FileNames = true),
        new('h', "no-filename", null, "Print no file names", (o, _) => o.FileNames = false),
        new('Z', "null", null, "Print a NUL after each file name", (o, _) => o.NullAfterName = true),
        new(None, "label", "NAME", "The name to print for standard input", (o, v) => o.Label = v),
        new(None, "color", "WHEN", "--color=always, never or auto [default: auto]",
            (o, v) => o.Color = Color(v)) { Implied = "auto", Alias = "colour" },
        new(None, "line-buffered", null, "Print each line at once, even into a pipe", (o, _) => o.LineBuffered = true),
        new('s', "no-messages", null, "Say nothing of files that cannot be read, and give no warnings", (o, _) => o.NoMessages = true),

        new('A', "after-context", "NUM", "Print NUM lines after each selected line",
            (o, v) => (o.AfterContext, o.Passthru) = (ContextLength(v), false)),
        new('B', "before-context", "NUM", "Print NUM lines before each selected line",
            (o, v) => (o.BeforeContext, o.Passthru) = (ContextLength(v), false)),
        new('C', "context", "NUM", "Both -A and -B; -NUM says the same", (o, v) => (o.Context, o.Passthru) = (ContextLength(v), false)),
        new(None, "group-separator", "TEXT", "The line between groups of context [default: --]", (o, v) => o.GroupSeparator = v),
        new(None, "no-group-separator", null, "Print no line between groups", (o, _) => o.GroupSeparator = null),

        new('r', "recursive", null, "With no path, search the current folder. A named folder is always searched",
            (o, _) => o.Directories = Directories.Recurse),
        new('R', "dereference-recursive", null, "As -r, and follow symbolic links",
            (o, _) => (o.Directories, o.FollowLinks) = (Directories.Recurse, true)),
        new('d', "directories", "ACTION", "What to do with a named folder: recurse, skip or read [default: recurse]",
            (o, v) => o.Directories = FolderAction(v)),
        new(None, "include", "GLOB", "Search only files whose names match", (o, v) => o.NameRules.Add(new(v, Includes: true))),
        new(None, "exclude", "GLOB", "Skip files whose names match", (o, v) => o.NameRules.Add(new(v, Includes: false))),
        new(None, "exclude-dir", "GLOB", "Skip folders whose names match",
            (o, v) => o.Folders.Add(v.Length > 1 ? v.TrimEnd('/', Path.DirectorySeparatorChar) : v, includes: false)),

        new('a', "text", null, "Read binary files as text", (o, _) => o.BinaryFiles = BinaryFiles.Text),
        new('I', null, null, "Take binary files to have no match", (o, _) => o.BinaryFiles = BinaryFiles.WithoutMatch),
        new(None, "binary-files", "TYPE", "binary, text (-a) or without-match (-I)", (o, v) => o.BinaryFiles = BinaryType(v)),
        new('z', "null-data", null, "Lines end with a NUL, not a line feed", (o, _) => o.Terminator = 0),
        new(None, "encoding", "NAME", EncodingOption.Description, (o, v) => o.Encoding = EncodingOption.Parse(v)),
        new(None, "decompress", null, "Unpack gzip, zstd, xz and bzip2 files, known by their content", (o, _) => o.Decompress = true),
        new(None, "raw", null, "Read bytes as grep does: no byte-order marks, no CRLF, ASCII case and words", (o, _) => o.Raw = true),
        new('j', "threads", "NUM", "Search with NUM threads; the output is the same [default: one a core]",
            (o, v) => o.Threads = Threads(v)),
        new('V', "version", null, "Show the version and the vector width in use", (o, _) => o.ShowVersion = true),
        new(None, "help", null, "Show help and usage information", (o, _) => o.ShowHelp = true),
    ];

    /// <summary>These give way when a name is cut short, so that an abbreviation keeps its meaning.</summary>
    private static Flag[] Later { get; } =
    [
        new(None, "gitignore", null, "In folders, skip what .gitignore and .ignore files name, and hidden and binary files",
            (o, _) => o.Gitignore = true),
        new(None, "no-gitignore", null, "Undo an earlier --gitignore", (o, _) => o.Gitignore = false),
        new(None, "hidden", null, "Search hidden files and folders even under --gitignore", (o, _) => o.Hidden = true),
        new('g', "glob", "GLOB", "In folders, search only paths that match, or with a leading ! skip them", (o, v) => AddGlob(o.Globs, v)),
        new('t', "type", "TYPE", "In folders, search only files of a type, such as cs or py", (o, v) => AddType(o, v, "")),
        new(None, "type-not", "TYPE", "In folders, skip files of a type", (o, v) => AddType(o, v, "!")),
        new(None, "type-list", null, "Show the types and their globs", (o, _) => o.ShowTypes = true),
        new(None, "files", null, "Print the files that would be searched; takes no pattern", (o, _) => o.ListFiles = true),
        new(None, "files-from", "FILE", "Search the paths in a file, which are separated by line ends or NULs",
            (o, v) => o.PathLists.Add(v)),
        new(None, "exclude-from", "FILE", "Skip files whose names match a glob in a file",
            (o, v) => o.NameRules.Add(new(v, Includes: false, IsFile: true))),
        new('D', "devices", "ACTION", "What to do with FIFOs and devices: read or skip [default: read those that are named]",
            (o, v) => o.Devices = DeviceAction(v)),
        new(None, "shard", "K/N", "Search the Kth of N equal parts of the files; joined in order, the outputs are the whole run's",
            (o, v) => o.Shard = ShardOption.Parse(v)),

        new('S', "smart-case", null, "Ignore case unless a pattern has a capital letter",
            (o, _) => (o.IgnoreCase, o.SmartCase) = (true, true)),
        new('y', null, null, "The same as -i", (o, _) => (o.IgnoreCase, o.SmartCase) = (true, false)),
        new(None, "all-patterns", null, "Select only the lines, or with -l or -L the files, that hold every pattern",
            (o, _) => o.AllPatterns = true),

        new(None, "column", null, "Print the column of each line's first match, in bytes from 1; implies -n", (o, _) => o.Column = true),
        new(None, "vimgrep", null, "Print a line for each match, with its file, line and column", (o, _) => o.Vimgrep = true),
        new('N', "no-line-number", null, "Print no line numbers", (o, _) => o.LineNumbers = false),
        new(None, "heading", null, "Print each file's name above its lines", (o, _) => o.Heading = true),
        new(None, "no-heading", null, "Undo an earlier --heading", (o, _) => o.Heading = false),
        new('T', "initial-tab", null, "Pad numbers, and put a tab before the text", (o, _) => o.InitialTab = true),
        new('M', "max-columns", "NUM", "Print a note instead of a line of more than NUM bytes; 0 is no limit",
            (o, v) => o.MaxColumns = MaxColumns(v)),
        new(None, "replace", "TEXT", "Print TEXT for each match; $0 is the match and $$ a dollar sign. No file is changed",
            (o, v) => o.Replacement = v),
        new(None, "replace-from", "FILE", "Take patterns and their replacements from rows of: old, a tab, new",
            (o, v) => o.ReplacementTable = o.ReplacementTable is null ? v : throw new CommandException("--replace-from takes one file")),
        new(None, "passthru", null, "Print the other lines too",
            (o, _) => (o.Passthru, o.Context, o.BeforeContext, o.AfterContext) = (true, null, null, null)) { Alias = "passthrough" },

        new('U', "binary", null, "Changes nothing: line ends are never translated", (_, _) => { }),
        new(None, "no-config", null, "Take no flags from the file that LODE_CONFIG_PATH names", (o, _) => o.NoConfig = true),
    ];

    public static Flag[] All { get; } = [.. First, .. Later];

    public static long ContextLength(string text) =>
        Number(text) is long lines and >= 0 ? lines : throw new CommandException($"{text}: invalid context length argument");

    private static long MaxCount(string text) => Number(text) switch
    {
        null => throw new CommandException($"{text}: invalid max count"),
        < 0 => ReportSettings.Unlimited,
        long count => count,
    };

    private static int? MaxColumns(string text) => Number(text) switch
    {
        0 => null,
        long count and > 0 => (int)Math.Min(count, int.MaxValue),
        _ => throw new CommandException($"{text}: invalid number of columns; -M takes 0 or more"),
    };

    private static void AddGlob(RuleList rules, string glob)
    {
        try
        {
            rules.Add(glob, allowsOpenBracket: false);
        }
        catch (FormatException error)
        {
            throw new CommandException(error.Message);
        }
    }

    private static void AddType(FindOptions options, string name, string sign)
    {
        string[] globs = FileType.GlobsOf(name) is [_, ..] known
            ? known
            : throw new CommandException($"unknown type '{VisibleText.Escape(name)}'; 'lode find --type-list' shows them all");
        Array.ForEach(globs, glob => AddGlob(options.Types, sign + glob));
    }

    private static Devices DeviceAction(string action) => action switch
    {
        "read" => Devices.Read,
        "skip" => Devices.Skip,
        _ => throw new CommandException($"-D takes read or skip, not '{action}'"),
    };

    private static int Threads(string text) => Number(text) is long count and > 0
        ? (int)Math.Min(count, MostThreads)
        : throw new CommandException($"{text}: invalid number of threads; -j takes 1 or more");

    /// <summary>A whole number, or null. One too large to count to is as good as unlimited.</summary>
    private static long? Number(string text)
    {
        ReadOnlySpan<char> signed = text.AsSpan().TrimStart();
        ReadOnlySpan<char> digits = signed is ['+' or '-', ..] ? signed[1..] : signed;
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        bool fits = long.TryParse(digits, CultureInfo.InvariantCulture, out long parsed) && parsed < ReportSettings.Unlimited;
        long size = fits ? parsed : ReportSettings.Unlimited;
        return signed[0] == '-' ? -size : size;
    }

    private static bool? Color(string when) => when.ToLowerInvariant() switch
    {
        "always" or "yes" or "force" => true,
        "never" or "no" or "none" => false,
        "auto" or "tty" or "if-tty" => null,
        _ => throw new CommandException($"--color takes always, never or auto, not '{when}'"),
    };

    private static Directories FolderAction(string action) => action switch
    {
        "recurse" => Directories.Recurse,
        "read" => Directories.Read,
        "skip" => Directories.Skip,
        _ => throw new CommandException($"-d takes recurse, skip or read, not '{action}'"),
    };

    private static BinaryFiles BinaryType(string type) => type switch
    {
        "binary" => BinaryFiles.Binary,
        "text" => BinaryFiles.Text,
        "without-match" => BinaryFiles.WithoutMatch,
        _ => throw new CommandException($"--binary-files takes binary, text or without-match, not '{type}'"),
    };
}
