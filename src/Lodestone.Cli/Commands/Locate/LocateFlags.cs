using System.CommandLine;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>The flags that say how to search and what to print, and what they resolve to.</summary>
internal sealed class LocateFlags
{
    private const int MostThreads = 256;

    private readonly Option<bool> _ignoreCase = Switch("Match either case, as in soft-masked sequence", "--ignore-case", "-i");
    private readonly Option<bool> _degenerate =
        Switch("Motifs hold IUPAC codes such as N, R and Y; T and U are equal", "--degenerate", "-d");
    private readonly Option<int?> _mismatches = Number("Let up to N letters of a motif differ", "--max-mismatch", "-m");
    private readonly Option<bool> _onlyPlus = Switch("Leave out the minus strand", "--only-positive-strand", "-P");
    private readonly Option<bool> _circular = Switch("Records are circles, so a match may run over the end", "--circular", "-c");
    private readonly Option<string> _type = new("--seq-type", "-t")
    {
        HelpName = "TYPE",
        Description = "dna, rna, protein, unlimit or auto [default: auto]",
    };

    private readonly Option<bool> _bed = Switch("Print BED6, whose starts count from 0", "--bed");
    private readonly Option<bool> _json = Switch("Print one JSON object per row", "--json");
    private readonly Option<bool> _hideMatched = Switch("Leave out the column 'matched'", "--hide-matched", "-M");
    private readonly Option<bool> _count = Switch("Print how often each motif matches", "--count");
    private readonly Option<bool> _records = Switch("Print the records that hold a match, as they came", "--records");
    private readonly Option<bool> _invert = Switch("With --records, print those that hold none", "--invert-match", "-v");
    private readonly Option<int?> _threads = Number("Search on N threads [default: all cores]", "--threads", "-j");
    private readonly Option<string> _shard = new("--shard")
    {
        HelpName = "K/N",
        Description = "Search the Kth of N equal parts of the files; the outputs, joined in order, are the whole run's",
    };

    private readonly Option<bool> _quiet = Switch("Give no warnings", "--quiet");

    /// <summary>The flags of seqkit that would change the result, and what to do without each.</summary>
    private readonly (Option Flag, string Remedy)[] _lacking =
    [
        (Lacking<bool>("--use-regexp", "-r"), "for a choice of bases use -d, and for mismatches -m"),
        (Lacking<bool>("--non-greedy", "-G"), "overlapping matches are always reported"),
        (Lacking<bool>("--gtf"), "use --bed"),
        (Lacking<bool>("--id-ncbi"), "a record's name is the first word of its header"),
        (Lacking<string>("--id-regexp"), "a record's name is the first word of its header"),
        (Lacking<string>("--infile-list"), "name the files as arguments"),
        (Lacking<string>("--line-width", "-w"), "--records prints records as they came"),
        (Lacking<string>("--validate-seq-length", "-V"), "every letter is checked"),
        (Lacking<string>("--alphabet-guess-seq-length"), "name the type with -t"),
    ];

    public IEnumerable<Option> All =>
    [
        _ignoreCase, _degenerate, _mismatches, _onlyPlus, _circular, _type, _bed, _json, _hideMatched, _count, _records, _invert,
        _threads, _shard, _quiet,
        Switch("Changes nothing; for scripts written for seqkit", "--use-fmi", "-F"),
        Switch("Changes nothing; for scripts written for seqkit", "--immediate-output", "-I"),
        .. _lacking.Select(lacking => lacking.Flag),
    ];

    public LocateSettings Resolve(ParseResult parsed)
    {
        if (Array.Find(_lacking, lacking => parsed.GetResult(lacking.Flag) is { Implicit: false }) is (Option flag, string remedy))
        {
            string names = string.Join(", ", flag.Aliases.Append(flag.Name));
            throw new CommandException($"{names} is a flag of seqkit that lode lacks; {remedy}");
        }

        foreach ((Option<bool> one, Option<bool> other) in (ReadOnlySpan<(Option<bool>, Option<bool>)>)
            [(_bed, _json), (_bed, _count), (_bed, _records), (_json, _records), (_count, _records)])
        {
            if (parsed.GetValue(one) && parsed.GetValue(other))
            {
                throw new CommandException($"give {one.Name} or {other.Name}, not both");
            }
        }

        return new LocateSettings
        {
            Matching = new MotifOptions
            {
                IgnoreCase = parsed.GetValue(_ignoreCase),
                Degenerate = parsed.GetValue(_degenerate),
                MaxMismatches = AtLeast(0, parsed, _mismatches) ?? 0,
                OnlyPlusStrand = parsed.GetValue(_onlyPlus),
                SequenceType = TypeNamed(parsed.GetValue(_type) ?? "auto"),
            },
            Circular = parsed.GetValue(_circular),
            Report = (parsed.GetValue(_records), parsed.GetValue(_invert)) switch
            {
                (true, false) => ReportKind.MatchingRecords,
                (true, true) => ReportKind.OtherRecords,
                (false, true) => throw new CommandException("-v selects records, so it needs --records"),
                _ => parsed.GetValue(_count) ? ReportKind.Counts : ReportKind.Matches,
            },
            Format = parsed.GetValue(_bed) ? RowFormat.Bed : parsed.GetValue(_json) ? RowFormat.Json : RowFormat.Table,
            HidesMatched = parsed.GetValue(_hideMatched),
            Quiet = parsed.GetValue(_quiet),
            Threads = Math.Min(MostThreads, AtLeast(1, parsed, _threads) ?? Environment.ProcessorCount),
            Shard = parsed.GetValue(_shard) is string shard ? ShardOption.Parse(shard) : null,
        };
    }

    private static Option<bool> Switch(string description, string name, params string[] aliases) =>
        new(name, aliases) { Description = description };

    private static Option<int?> Number(string description, string name, string alias) =>
        new(name, alias) { Description = description, HelpName = "N", CustomParser = value => WholeNumber.Parse(value) };

    private static Option<T> Lacking<T>(string name, params string[] aliases) => new(name, aliases) { Hidden = true };

    private static int? AtLeast(int least, ParseResult parsed, Option<int?> option) => parsed.GetValue(option) switch
    {
        int number when number < least => throw new CommandException($"{option.Name} must be at least {least}, not {number}"),
        var number => number,
    };

    private static SequenceType TypeNamed(string name) => name.ToLowerInvariant() switch
    {
        "auto" => SequenceType.Unknown,
        "dna" => SequenceType.Dna,
        "rna" => SequenceType.Rna,
        "protein" or "unlimit" => SequenceType.Protein,
        _ => throw new CommandException($"--seq-type takes dna, rna, protein, unlimit or auto, not '{VisibleText.Escape(name)}'"),
    };
}
