using System.CommandLine;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Common;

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
        var json = new Option<bool>("--json") { Description = "Print JSON" };
        var command = new Command("common", Summary)
        {
            paths, minFiles, bytes, json,
        };
        command.SetAction(parsed =>
            Run(terminal, parsed.GetValue(paths) ?? [], parsed.GetValue(minFiles), parsed.GetValue(bytes), parsed.GetValue(json)));
        return command.WithExamples(
            "lode common old.bin new.bin",
            "lode common --min-files 3 samples/*",
            "lode common --json strain1.fna strain2.fna");
    }

    private static int Run(Terminal terminal, string[] paths, int? minFiles, bool bytes, bool json)
    {
        Validate(paths, minFiles);
        ComparedFile[] files;
        CommonSubstring found;
        using (new Progress(terminal, "Comparing"))
        {
            files = [.. Read(terminal, paths)];
            if (!bytes && files.Length >= 2)
            {
                files = Interpret(terminal, files);
            }

            if (files.Length < (minFiles ?? 2))
            {
                throw new CommandException($"fewer than {minFiles ?? 2} files could be read");
            }

            found = CommonSubstrings.FindLongestInParts([.. files.Select(file => file.Parts)], minFiles);
        }

        if (json)
        {
            CommonPrinter.PrintJson(terminal.Output, files, found);
        }
        else
        {
            CommonPrinter.PrintText(terminal.Text, files, found);
        }

        return ExitStatus.Success;
    }

    private static void Validate(string[] paths, int? minFiles)
    {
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

    private static List<ComparedFile> ForEach<T>(Terminal terminal, T[] inputs, Func<T, ComparedFile> read)
    {
        var files = new List<ComparedFile>();
        terminal.ReadEach(inputs, input => files.Add(read(input)));
        return files;
    }
}
