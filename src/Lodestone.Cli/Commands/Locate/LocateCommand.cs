using System.CommandLine;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Sequences;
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
        var ignoreCase = new Option<bool>("--ignore-case", "-i") { Description = "Match either case, as in soft-masked sequence" };
        var degenerate = new Option<bool>("--degenerate", "-d")
        {
            Description = "Motifs hold IUPAC codes such as N, R and Y; T and U are equal",
        };
        var onlyPlus = new Option<bool>("--only-positive-strand", "-P") { Description = "Leave out the minus strand" };
        var bed = new Option<bool>("--bed") { Description = "Print BED6, whose starts count from 0" };
        var json = new Option<bool>("--json") { Description = "Print one JSON object per match" };
        var command = new Command("locate", "Find motifs on both strands of FASTA and FASTQ records, with the rows of 'seqkit locate'.")
        {
            files, patterns, patternFiles, ignoreCase, degenerate, onlyPlus, bed, json,
        };

        command.SetAction(parsed =>
        {
            var settings = new LocateSettings
            {
                IgnoreCase = parsed.GetValue(ignoreCase),
                Degenerate = parsed.GetValue(degenerate),
                OnlyPlusStrand = parsed.GetValue(onlyPlus),
                Format = (parsed.GetValue(bed), parsed.GetValue(json)) switch
                {
                    (true, true) => throw new CommandException("give --bed or --json, not both"),
                    (true, _) => RowFormat.Bed,
                    (_, true) => RowFormat.Json,
                    _ => RowFormat.Table,
                },
            };
            string[] motifFiles = parsed.GetValue(patternFiles) ?? [];
            string[] paths = InputPaths(parsed.GetValue(files) ?? [], motifFiles, terminal);
            Run(terminal, settings, ReadMotifs(parsed.GetValue(patterns) ?? [], motifFiles, settings, terminal), paths);
            return ExitStatus.Success;
        });
        return command.WithExamples(
            "lode locate -p GAATTC genome.fna",
            "lode locate -i -d -p GTGYCAGCMGCCGCGGTAA reads.fq.gz",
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
        var list = new MotifList(settings.Degenerate);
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

    private static void Run(Terminal terminal, LocateSettings settings, IReadOnlyList<Motif> motifs, string[] paths)
    {
        using var progress = new Progress(terminal, "Searching");
        using var rows = new RowWriter(progress, settings, terminal.OutputIsTerminal);
        var search = new MotifSearch(motifs, settings, rows, new HiddenMatchAdvice(terminal, settings));
        var block = new RecordBlock();
        rows.WriteHeading();
        foreach (string path in paths)
        {
            try
            {
                search.Locate(InputFile.NameOf(path), Blocks(path));
            }
            catch (InputException fault)
            {
                rows.Flush();
                terminal.Fail(fault.Message);
            }
        }

        rows.Flush();

        IEnumerable<RecordBlock> Blocks(string path)
        {
            using InputFile file = terminal.Open(path);
            using Stream content = SequenceFile.Open(file);
            for (var reader = new RecordReader(content, file.Name); reader.Read(block);)
            {
                yield return block;
                progress.Advance(block.Bases.Length);
                if (terminal.OutputIsTerminal)
                {
                    rows.Flush();
                }
            }
        }
    }
}
