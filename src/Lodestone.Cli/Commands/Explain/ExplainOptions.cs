using System.Buffers;
using System.CommandLine;
using System.Globalization;
using System.Text;
using Lodestone.Classic;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Encodings;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>The operands and flags of <c>lode explain</c>, and how they become a request.</summary>
internal sealed class ExplainOptions
{
    private const int MaxFileBytes = 64_000_000;
    private const ulong TextbookBase = 256;

    private readonly Argument<string?> _pattern = new("PATTERN")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "The pattern; put -- first if it begins with a dash",
    };
    private readonly Argument<string?> _text = new("TEXT")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "The text to search; without one, only tables are shown",
    };
    private readonly Option<string> _algorithm =
        Valued("--algorithm", "NAME", $"{string.Join(", ", ClassicAlgorithms.Names)} [default: kmp]");
    private readonly Option<bool> _first = new("--first") { Description = "Stop at the first match" };
    private readonly Option<bool> _all = new("--all") { Description = "Count every algorithm's comparisons, side by side" };
    private readonly Option<string> _html = Valued("--html", "FILE", "Write a page that steps through the search");
    private readonly Option<bool> _json = new("--json") { Description = "Print JSON" };
    private readonly Option<string> _patternFile =
        Valued("--pattern-file", "FILE", "Read the pattern from a file, or - for standard input");
    private readonly Option<string> _textFile = Valued("--text-file", "FILE", "Read the text from a file, or - for standard input");
    private readonly Option<string> _encoding = Valued("--encoding", "NAME", EncodingOption.Description);
    private readonly Option<string> _alphabet = Valued(
        "--alphabet",
        "SYMBOLS",
        "The symbols of kmp-dfa, or the digits of rabin-karp: binary, dna, ascii, bytes, or the symbols themselves");
    private readonly Option<string> _base = Valued("--base", "N", "The base of rabin-karp [default: random; 256 with --modulus]");
    private readonly Option<string> _modulus =
        Valued("--modulus", "N", "The modulus of rabin-karp; a small one shows collisions [default: 2^61 - 1]");
    private readonly Option<bool> _monteCarlo = new("--monte-carlo")
    {
        Description = "Let rabin-karp trust its hash, and compare no characters",
    };

    public ExplainOptions(Command command)
    {
        command.Add(_pattern);
        command.Add(_text);
        Option[] options =
            [_algorithm, _first, _all, _html, _json, _patternFile, _textFile, _encoding, _alphabet, _base, _modulus, _monteCarlo];
        foreach (Option option in options)
        {
            // A switch must not take a following "true" or "false" for its value: that is the pattern.
            option.Arity = option is Option<bool> ? ArgumentArity.Zero : ArgumentArity.ExactlyOne;
            command.Add(option);
        }
    }

    public ExplainRequest Read(ParseResult parsed, Terminal terminal)
    {
        (string? patternFile, string? textFile) = (parsed.GetValue(_patternFile), parsed.GetValue(_textFile));
        var operands = new Queue<string>(new[] { parsed.GetValue(_pattern), parsed.GetValue(_text) }.OfType<string>());
        int given = operands.Count + (patternFile is null ? 0 : 1) + (textFile is null ? 0 : 1);
        Require(patternFile is not null || operands.Count > 0, "give a PATTERN, or --pattern-file. Try 'lode explain --help'.");
        Require(given <= 2, "too many operands: a pattern or a text that comes from a file is not given again");
        Require(patternFile != "-" || textFile != "-", "the pattern and the text cannot both come from standard input");
        CheckFlags(parsed, hasText: given == 2);

        IEnumerable<string> inputs = new[] { patternFile, textFile }.OfType<string>();
        OutputFile? page = parsed.GetValue(_html) is string path ? new OutputFile(path, inputs) : null;
        RollingHash? hash = ReadHash(parsed);
        Encoding? encoding = parsed.GetValue(_encoding) is string name ? EncodingOption.Parse(name) : null;
        Rune[] pattern = Load(patternFile, "pattern");
        string origin = patternFile is null ? "" : $"{VisibleText.EscapePath(patternFile)}: ";
        Require(pattern.Length > 0, $"{origin}the pattern is empty");
        return new ExplainRequest(pattern, given == 2 ? Load(textFile, "text") : null)
        {
            Algorithm = parsed.GetValue(_algorithm),
            First = parsed.GetValue(_first),
            All = parsed.GetValue(_all),
            Json = parsed.GetValue(_json),
            Page = page,
            Alphabet = parsed.GetValue(_alphabet) is string symbols ? ReadAlphabet(symbols, pattern) : null,
            Hash = hash,
            Mode = parsed.GetValue(_monteCarlo) ? RabinKarpMode.MonteCarlo : RabinKarpMode.LasVegas,
        };

        Rune[] Load(string? file, string role) => ToRunes(file is null ? operands.Dequeue() : ReadFile(file, encoding, terminal), role);
    }

    private static Option<string> Valued(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static void Require(bool holds, string complaint)
    {
        if (!holds)
        {
            throw new CommandException(complaint);
        }
    }

    /// <summary>A file's text, whichever way its lines end, and without the line ends that editors leave after the last.</summary>
    private static ReadOnlySpan<char> ReadFile(string path, Encoding? encoding, Terminal terminal)
    {
        string name = InputFile.NameOf(path);
        string content = TextEncodings.Decode(terminal.ReadAll(path, MaxFileBytes), name, encoding)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
        return content.AsSpan().TrimEnd('\n');
    }

    private static Rune[] ToRunes(ReadOnlySpan<char> text, string role)
    {
        var runes = new Rune[text.Length];
        int count = 0;
        for (int length; !text.IsEmpty; text = text[length..])
        {
            if (Rune.DecodeFromUtf16(text, out runes[count++], out length) != OperationStatus.Done)
            {
                throw new CommandException($"the {role} is not valid UTF-8 at character {count - 1}");
            }
        }

        Array.Resize(ref runes, count);
        return runes;
    }

    private static Alphabet<Rune> ReadAlphabet(string symbols, Rune[] pattern)
    {
        string spelled = symbols.ToLowerInvariant() switch
        {
            "binary" => new string(Alphabet.Binary.Symbols),
            "dna" => new string(Alphabet.Dna.Symbols),
            "ascii" => new string(Alphabet.Ascii.Symbols),
            "bytes" => Encoding.Latin1.GetString(Alphabet.Bytes.Symbols),
            _ => symbols,
        };
        var alphabet = Alphabet.Create<Rune>(ToRunes(spelled, "alphabet"));
        int outside = Array.FindIndex(pattern, symbol => alphabet.IndexOf(symbol) < 0);
        if (outside < 0)
        {
            return alphabet;
        }

        string stray = ShownSymbol.Quote(pattern[outside]);
        throw new CommandException($"the pattern has {stray} at {outside}, which is not in --alphabet {VisibleText.Escape(symbols)}");
    }

    private static ulong? ReadNumber(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not string digits ? null
        : long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out long number) && number > 0 ? (ulong)number
        : throw new CommandException($"{option.Name} takes a whole number from 1 to {long.MaxValue}, not '{VisibleText.Escape(digits)}'");

    private RollingHash? ReadHash(ParseResult parsed)
    {
        (ulong? radix, ulong? modulus) = (ReadNumber(parsed, _base), ReadNumber(parsed, _modulus));
        bool isChosen = radix is not null || modulus is not null;
        return isChosen ? new RollingHash(new(radix ?? TextbookBase, modulus ?? HashParameters.DefaultModulus)) : null;
    }

    /// <summary>Refuses every flag that would have no effect.</summary>
    private void CheckFlags(ParseResult parsed, bool hasText)
    {
        string? algorithm = parsed.GetValue(_algorithm);
        bool all = parsed.GetValue(_all);
        bool readsFile = (parsed.GetValue(_patternFile) ?? parsed.GetValue(_textFile)) is not null;
        Applies(_first, hasText, "needs a TEXT to search");
        Applies(_all, hasText, "needs a TEXT to search");
        Applies(_algorithm, !all, "cannot be used with --all, which runs every algorithm");
        Applies(_html, !all, "shows one algorithm, and cannot be used with --all");
        Applies(_encoding, readsFile, "needs --pattern-file or --text-file");
        Applies(_alphabet, all || algorithm is "kmp-dfa" or "rabin-karp", "needs --algorithm kmp-dfa or rabin-karp");
        foreach (Option option in (Option[])[_base, _modulus, _monteCarlo])
        {
            Applies(option, all || algorithm is "rabin-karp", "needs --algorithm rabin-karp");
        }

        void Applies(Option option, bool holds, string complaint) =>
            Require(holds || parsed.GetResult(option) is null or { Implicit: true }, $"{option.Name} {complaint}");
    }
}
