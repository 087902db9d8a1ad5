using System.CommandLine;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;

namespace Lodestone.Cli.Commands.Locate;

internal static class LocateCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "FASTA or FASTQ, plain or packed with gzip, bgzip, zstd, xz or bzip2 [default: standard input]",
        };
        var patterns = new Option<string[]>("--pattern", "-p")
        {
            HelpName = "MOTIF",
            Description = "A motif, or several with commas between; may be repeated",
        };
        var patternFiles = new Option<string[]>("--pattern-file", "-f")
        {
            HelpName = "FILE",
            Description = "Motifs as FASTA, or one to a line; may be repeated",
        };
        var outFile = new Option<string>("--out-file", "-o")
        {
            HelpName = "FILE",
            Description = "Write to a file, packed if it is named .gz or .zst [default: standard output]",
        };
        var flags = new LocateFlags();
        var command = new Command("locate", "Find motifs on both strands of FASTA and FASTQ records, with the rows of 'seqkit locate'.")
        {
            files, patterns, patternFiles,
        };
        foreach (Option flag in flags.All.Append(outFile))
        {
            command.Add(flag);
        }

        command.SetAction(parsed =>
        {
            LocateSettings settings = flags.Resolve(parsed);
            string[] motifFiles = parsed.GetValue(patternFiles) ?? [];
            string[] paths = InputPaths(Wildcards.InOperands(parsed.GetValue(files) ?? []), motifFiles, terminal);
            IReadOnlyList<Motif> motifs = ReadMotifs(parsed.GetValue(patterns) ?? [], motifFiles, settings, terminal);
            IReadOnlyList<FilePart> parts = settings.Shard?.PartsOf(paths) ?? [.. paths.Select(FilePart.Whole)];
            if (parsed.GetValue(outFile) is not (string path and not "-"))
            {
                Run(terminal, settings, motifs, parts);
                return ExitStatus.Success;
            }

            Func<Stream, Stream>? pack = Packing.For(path);
            new OutputFile(path, [.. paths, .. motifFiles]).Write(file =>
            {
                using Stream? packed = pack?.Invoke(file);
                Run(terminal, settings, motifs, parts, packed ?? file);
            });
            return ExitStatus.Success;
        });
        return command.WithExamples(
            "lode locate -p GAATTC genome.fna",
            "lode locate -i -d -p GTGYCAGCMGCCGCGGTAA reads.fq.gz",
            "lode locate -m 2 -p GTGCCAGCAGCCGCGGTAA --records reads.fq.gz",
            "lode locate -f primers.fa --bed *.fna > primers.bed");
    }

    private static string[] InputPaths(string[] operands, string[] motifFiles, Terminal terminal)
    {
        if (operands.Length == 0 && terminal.InputIsTerminal)
        {
            throw new CommandException("name a FASTA or FASTQ file, or pipe one in. Try 'lode locate --help'.");
        }

        string[] paths = operands.Length > 0 ? operands : [InputFile.StandardInputPath];
        return paths.Contains(InputFile.StandardInputPath) && motifFiles.Contains(InputFile.StandardInputPath)
            ? throw new CommandException("standard input cannot hold both the motifs and the sequences; name a file for one of them")
            : paths;
    }

    private static IReadOnlyList<Motif> ReadMotifs(string[] arguments, string[] files, LocateSettings settings, Terminal terminal)
    {
        var list = new MotifList(settings.Matching);
        Array.ForEach(arguments, list.AddArgument);
        foreach (string path in files)
        {
            using InputFile file = terminal.Open(path);
            list.AddFile(file);
        }

        return list.Motifs.Count > 0
            ? list.Motifs
            : throw new CommandException("give a motif with -p, or a file of them with -f. Try 'lode locate --help'.");
    }

    /// <summary>Searches, and writes the results to a file or else to standard output.</summary>
    internal static void Run(
        Terminal terminal, LocateSettings settings, IReadOnlyList<Motif> motifs, IReadOnlyList<FilePart> parts, Stream? file = null)
    {
        using var progress = new Progress(terminal, "Searching");
        Destination destination = file is null ? new(progress.WriteResults, terminal.OutputIsTerminal) : new(file.Write, IsScreen: false);
        IReport report = settings.Report switch
        {
            ReportKind.Matches => new MatchReport(destination, settings, motifs),
            ReportKind.Counts => new CountReport(destination, settings, motifs),
            _ => new RecordReport(destination, wantsMatching: settings.Report == ReportKind.MatchingRecords),
        };
        new LocateRun(terminal, settings, motifs, report, progress).Search(parts);
    }
}
