using System.CommandLine;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Chunks;

internal static class ChunksCommand
{
    private const int DefaultAverage = 16384;
    private const string Summary = "Report duplicate data, by content-defined chunks (FastCDC 2020). "
        + "Chunks with one XXH128 digest are taken to be equal. No file is changed.";

    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Files and folders; - is standard input",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var min = new Option<string>("--min") { Description = "Smallest chunk [default: a quarter of the average]", HelpName = "SIZE" };
        var average = new Option<string>("--average")
        {
            Description = "Chunk size to aim at, in bytes or with K or M [default: 16K]",
            HelpName = "SIZE",
        };
        var max = new Option<string>("--max") { Description = "Largest chunk [default: four times the average]", HelpName = "SIZE" };
        var top = new Option<int>("--top")
        {
            Description = "How many pairs of files to report",
            HelpName = "N",
            DefaultValueFactory = _ => 10,
        };
        top.CustomParser = WholeNumber.Parse;
        var list = new Option<bool>("--list") { Description = "Print each chunk's offset, length and hash instead of the report" };
        var json = new Option<bool>("--json") { Description = "Print JSON" };
        var command = new Command("chunks", Summary)
        {
            paths, min, average, max, top, list, json,
        };
        command.SetAction(parsed =>
        {
            var chunker = ChunkSizes.Resolve(parsed.GetValue(min), parsed.GetValue(average), parsed.GetValue(max), DefaultAverage);
            string[] operands = parsed.GetValue(paths) is { Length: > 0 } named ? Wildcards.InOperands(named)
                : terminal.InputIsTerminal ? throw new CommandException("chunks needs a file or a folder. Try 'lode chunks --help'.")
                : [InputFile.StandardInputPath];
            if (operands.Count(path => path == InputFile.StandardInputPath) > 1)
            {
                throw new CommandException("standard input (-) can be read only once");
            }

            if (parsed.GetValue(list))
            {
                List(terminal, operands, chunker, parsed.GetValue(json));
            }
            else
            {
                Report(terminal, operands, chunker, parsed.GetValue(top), parsed.GetValue(json));
            }

            return ExitStatus.Success;
        });
        return command.WithExamples(
            "lode chunks backups/",
            "lode chunks --average 1M --top 3 monday.img tuesday.img",
            "lode chunks --list --min 4096 --average 16384 --max 65535 photo.jpg");
    }

    private static void List(Terminal terminal, string[] operands, ContentChunker chunker, bool json)
    {
        bool showsPaths = operands.Length > 1 || FileStatus.IsFolder(operands[0]);
        using var printer = new ChunkListPrinter(terminal, json, showsPaths);

        // Rows on a terminal are progress enough, and a progress line would be torn by them.
        using var progress = new Progress(terminal, "Reading", isWanted: !terminal.OutputIsTerminal);
        var source = new ChunkSource(terminal, chunker, progress);
        terminal.ReadEach(ChunkSource.TargetsOf(operands), target =>
        {
            string name = InputFile.NameOf(target.Path);
            source.Read(target, (offset, chunk) => printer.Print(name, offset, chunk));
        });
    }

    private static void Report(Terminal terminal, string[] operands, ContentChunker chunker, int top, bool json)
    {
        if (top < 0)
        {
            throw new CommandException($"--top must be at least 0, not {top}");
        }

        ChunkReport report;
        using (var progress = new Progress(terminal, "Reading"))
        {
            var survey = new DuplicateSurvey(terminal, new ChunkSource(terminal, chunker, progress));
            report = survey.Take(ChunkSource.TargetsOf(operands), top);
        }

        if (json)
        {
            report.PrintJson(terminal.Output);
        }
        else
        {
            report.PrintText(terminal.Text);
        }
    }
}
