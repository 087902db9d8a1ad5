using System.CommandLine;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;

namespace Lodestone.Cli.Commands.Frequent;

internal static class FrequentCommand
{
    private const int UsualTop = 10;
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
        var top = new Option<int?>("--top") { Description = $"How many substrings to print [default: {UsualTop}]", HelpName = "N" };
        var all = new Option<bool>("--all") { Description = "Print every substring" };
        var minCount = new Option<int?>("--min-count") { Description = "Print all that occur N times or more", HelpName = "N" };
        length.CustomParser = WholeNumber.Parse;
        top.CustomParser = minCount.CustomParser = value => WholeNumber.Parse(value);
        var histogram = new Option<bool>("--histogram") { Description = "Print how many different substrings have each count" };
        var maxMemory = new Option<string>("--max-memory")
        {
            Description = "Count k-mers in as many passes over the files as it takes to stay within a size, such as 500M or 4G",
            HelpName = "SIZE",
        };
        var shard = new Option<string>("--shard") { Description = "Count only the Kth of N equal parts of the k-mers", HelpName = "K/N" };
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
            paths, length, top, all, minCount, histogram, bytes, encoding, canonical, text, maxMemory, shard, json,
        };
        command.SetAction(parsed =>
        {
            bool wantsAll = parsed.GetValue(all) || parsed.GetValue(histogram);
            if (wantsAll && parsed.GetValue(top) is not null)
            {
                throw new CommandException($"give --top or {(parsed.GetValue(all) ? all : histogram).Name}, not both");
            }

            string[] files = parsed.GetValue(paths) is { Length: > 0 } named
                ? Wildcards.InOperands(named)
                : [InputFile.StandardInputPath];
            var settings = new FrequentSettings(files, parsed.GetValue(length))
            {
                Top = parsed.GetValue(top) ?? (wantsAll || parsed.GetValue(minCount) is not null ? null : UsualTop),
                MinCount = parsed.GetValue(minCount) ?? 1,
                Histogram = parsed.GetValue(histogram),
                Bytes = parsed.GetValue(bytes),
                Encoding = parsed.GetValue(encoding) is string name ? EncodingOption.Parse(name) : null,
                Json = parsed.GetValue(json),
                Canonical = parsed.GetValue(canonical),
                Text = parsed.GetValue(text),
                MaxMemory = parsed.GetValue(maxMemory) is string size ? ByteSize.Parse(maxMemory.Name, size, 1 << 20, 1L << 50) : null,
                Shard = parsed.GetValue(shard) is string share ? ShardOption.Parse(share) : null,
            };
            settings.Validate();
            using var run = new FrequentRun(terminal, settings);
            run.Run();
            return ExitStatus.Success;
        });
        return command.WithExamples(
            "lode frequent -k 8 book.txt",
            "lode frequent -k 40 --top 25 *.log",
            "lode frequent -k 21 --canonical reads.fq.gz",
            "lode frequent -k 21 --canonical --histogram --max-memory 4G reads.fq.gz",
            "lode frequent -k 4 --bytes --json firmware.bin");
    }
}
