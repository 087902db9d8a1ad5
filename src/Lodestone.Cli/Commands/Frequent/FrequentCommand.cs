using System.CommandLine;
using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Frequent;

/// <summary>What a run of <c>lode frequent</c> was asked for.</summary>
internal sealed record FrequentSettings(
    string[] Paths, int Length, int Top, bool Bytes, Encoding? Encoding, bool Json, bool Canonical, bool Text);

internal static class FrequentCommand
{
    private const string Summary = "Print the most frequent substrings of one length, with exact counts; in FASTA and FASTQ, k-mers.";

    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("FILE")
        {
            Description = "Files to count in; standard input if there are none",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var length = new Option<int>("-k", "--length")
        {
            Description = "Length of a substring, in characters",
            HelpName = "K",
            Required = true,
        };
        var top = new Option<int>("--top") { Description = "How many substrings to print", HelpName = "N", DefaultValueFactory = _ => 10 };
        length.CustomParser = top.CustomParser = WholeNumber.Parse;
        var bytes = new Option<bool>("--bytes") { Description = "Count the files' bytes as they are, with no decoding or unpacking" };
        var encoding = new Option<string>("--encoding") { Description = EncodingOption.Description, HelpName = "NAME" };
        var canonical = new Option<bool>("--canonical")
        {
            Description = "In FASTA and FASTQ, count a k-mer and its reverse complement as one",
        };
        var text = new Option<bool>("--text") { Description = "Count FASTA and FASTQ as plain text, not as k-mers inside records" };
        var json = new Option<bool>("--json") { Description = "Print JSON" };
        var command = new Command("frequent", Summary)
        {
            paths, length, top, bytes, encoding, canonical, text, json,
        };
        command.SetAction(parsed => Run(terminal, new FrequentSettings(
            parsed.GetValue(paths) is { Length: > 0 } named ? named : [InputFile.StandardInputPath],
            parsed.GetValue(length),
            parsed.GetValue(top),
            parsed.GetValue(bytes),
            parsed.GetValue(encoding) is string name ? EncodingOption.Parse(name) : null,
            parsed.GetValue(json),
            parsed.GetValue(canonical),
            parsed.GetValue(text))));
        return command.WithExamples(
            "lode frequent -k 8 book.txt",
            "lode frequent -k 40 --top 25 *.log",
            "lode frequent -k 21 --canonical reads.fq.gz",
            "lode frequent -k 4 --bytes --json firmware.bin");
    }

    private static int Run(Terminal terminal, FrequentSettings settings)
    {
        Validate(settings);
        var texts = new TextCollection(terminal, settings);
        using var sequences = new SequenceCollection(terminal, settings);
        IEnumerable<FrequentSubstring> rows;
        using (var progress = new Progress(terminal, "Counting"))
        {
            terminal.ReadEach(settings.Paths, path =>
            {
                using InputFile file = terminal.Open(path);
                using PeekableStream content = settings.Bytes ? new(file) : Compression.Unpack(new(file), file.Name);
                if (!sequences.TryRead(content, file.Name, progress))
                {
                    texts.Read(content, file.Name, file.Status.Length);
                }
            });

            SubstringUnit unit = settings.Bytes ? SubstringUnit.Byte : SubstringUnit.Utf8Character;
            rows = sequences.Kmers?.Top(settings.Top) ?? FrequentSubstrings.Find(texts.Texts, settings.Length, settings.Top, unit);
        }

        FrequentPrinter.Print(terminal, rows, settings.Json);
        return ExitStatus.Success;
    }

    private static void Validate(FrequentSettings settings)
    {
        if (settings.Length < 1)
        {
            throw new CommandException($"-k must be at least 1, not {settings.Length}");
        }

        if (settings.Top < 1)
        {
            throw new CommandException($"--top must be at least 1, not {settings.Top}");
        }

        if (settings.Canonical && (settings.Bytes || settings.Text))
        {
            throw new CommandException("--canonical counts k-mers, so it cannot go with --bytes or --text");
        }

        if (settings.Bytes && settings.Encoding is not null)
        {
            throw new CommandException("--bytes decodes nothing, so it cannot go with --encoding");
        }
    }
}
