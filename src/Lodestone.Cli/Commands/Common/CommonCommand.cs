using System.CommandLine;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Fingerprints;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Common;

/// <summary>What a run of <c>lode common</c> was asked for.</summary>
internal sealed record CommonSettings(string[] Paths, int? MinFiles, bool Bytes, bool BothStrands, bool SkipN, bool Json)
{
    public bool NeedsBases => BothStrands || SkipN;
}

internal static class CommonCommand
{
    private const int MaxFileLength = 2_000_000_000;
    private const string Summary =
        "Find the longest substring that files share, and where it lies in each; in FASTA and FASTQ, of the sequences.";

    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("FILE")
        {
            Description = "Two files or more; - is standard input",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var minFiles = new Option<int?>("--min-files")
        {
            Description = "How many of the files must hold the substring [default: all]",
            HelpName = "K",
        };
        minFiles.CustomParser = value => WholeNumber.Parse(value);
        var bytes = new Option<bool>("--bytes")
        {
            Description = "Compare the files' bytes even if all are FASTA or FASTQ, rather than their sequences",
        };
        var bothStrands = new Option<bool>("--both-strands") { Description = "In DNA and RNA, also read the reverse complement" };
        var skipN = new Option<bool>("--skip-n") { Description = "In DNA and RNA, let no match hold an N" };
        var json = new Option<bool>("--json") { Description = "Print JSON" };
        var command = new Command("common", Summary)
        {
            paths, minFiles, bytes, bothStrands, skipN, json,
        };
        command.SetAction(parsed => Run(terminal, new CommonSettings(
            Wildcards.InOperands(parsed.GetValue(paths) ?? []),
            parsed.GetValue(minFiles),
            parsed.GetValue(bytes),
            parsed.GetValue(bothStrands),
            parsed.GetValue(skipN),
            parsed.GetValue(json))));
        return command.WithExamples(
            "lode common old.bin new.bin",
            "lode common --min-files 3 samples/*",
            "lode common --both-strands --skip-n strain1.fna strain2.fna");
    }

    private static int Run(Terminal terminal, CommonSettings settings)
    {
        Validate(settings);
        int? minFiles = settings.MinFiles;
        ComparedFile[] files;
        CommonSubstring found;
        using (new Progress(terminal, "Comparing"))
        {
            files = [.. Read(terminal, settings.Paths)];
            if (!settings.Bytes && files.Length >= 2)
            {
                files = settings.NeedsBases ? ReadBases(terminal, files, settings) : Interpret(terminal, files);
            }

            if (files.Length < (minFiles ?? 2))
            {
                throw new CommandException($"fewer than {minFiles ?? 2} files could be read");
            }

            found = CommonSubstrings.FindLongestInParts([.. files.Select(file => file.Parts)], minFiles);
        }

        if (files[0].Stretches is not null)
        {
            SequenceAdvice.Give(terminal, settings, files, found.Text.Span);
        }

        if (settings.Json)
        {
            CommonPrinter.PrintJson(terminal.Output, files, found, settings.BothStrands);
        }
        else
        {
            CommonPrinter.PrintText(terminal.Text, files, found, settings.BothStrands);
        }

        return ExitStatus.Success;
    }

    private static void Validate(CommonSettings settings)
    {
        (string[] paths, int? minFiles) = (settings.Paths, settings.MinFiles);
        if (settings.Bytes && settings.NeedsBases)
        {
            throw new CommandException("--both-strands and --skip-n read sequences, so they cannot go with --bytes");
        }

        if (paths.Length < 2)
        {
            throw new CommandException("common needs two files or more. Try 'lode common --help'.");
        }

        if (minFiles < 2 || minFiles > paths.Length)
        {
            throw new CommandException($"--min-files must be from 2 to the number of files, {paths.Length}, not {minFiles}");
        }

        if (paths.Count(path => path == InputFile.StandardInputPath) > 1)
        {
            throw new CommandException("standard input (-) can be read only once");
        }
    }

    private static List<ComparedFile> Read(Terminal terminal, string[] paths) =>
        ForEach(terminal, paths, path => new ComparedFile(InputFile.NameOf(path), terminal.ReadAll(path, MaxFileLength)));

    /// <summary>Takes the files as sequences if all are FASTA. Otherwise warns of what may keep their bytes from matching.</summary>
    private static ComparedFile[] Interpret(Terminal terminal, ComparedFile[] files)
    {
        if (files.Select(FastaRecords.Recognises).OfType<bool>().Distinct().SequenceEqual([true]))
        {
            return [.. ForEach(terminal, files, file => FastaRecords.Read(file, MaxFileLength))];
        }

        if (FormMismatch.Describe(files) is string mismatch)
        {
            terminal.Warn(null, $"{mismatch}; the files are compared byte by byte, as they are");
        }

        return files;
    }

    private static ComparedFile[] ReadBases(Terminal terminal, ComparedFile[] files, CommonSettings settings)
    {
        List<ComparedFile> read = ForEach(terminal, files, file => FastaRecords.Read(file, MaxFileLength) switch
        {
            { Type: SequenceType.Protein } => throw new InputException(
                file.Name, "looks like protein, but --both-strands and --skip-n are for DNA and RNA"),
            ComparedFile bases => settings.SkipN ? bases.WithoutNs() : bases,
        });

        // The first file needs no minus strand: whatever that shares, its plus strand shares in reverse.
        return [.. read.Select((file, index) => settings.BothStrands && index > 0 ? file.WithMinusStrand() : file)];
    }

    private static List<ComparedFile> ForEach<T>(Terminal terminal, T[] inputs, Func<T, ComparedFile> read)
    {
        var files = new List<ComparedFile>();
        terminal.ReadEach(inputs, input => files.Add(read(input)));
        return files;
    }
}
