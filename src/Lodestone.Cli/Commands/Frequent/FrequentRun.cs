using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Cli.Shell;
using Lodestone.Fingerprints;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Frequent;

/// <summary>
/// Counts in the files: text in memory, and k-mers in one pass or, where memory is limited, in one for each part of them.
/// </summary>
internal sealed class FrequentRun(Terminal terminal, FrequentSettings settings) : IDisposable
{
    // What the program holds besides the counts, and what each thread adds to that.
    private const long FixedMemory = 36 << 20;
    private const long MemoryOfThread = 2 << 20;

    // For more rows than this, sorting all the counts where they lie takes less memory than selecting.
    private const int MostRowsToSelect = 1 << 16;

    private readonly TextCollection _texts = new(terminal, settings);
    private readonly KmerReader _reader = new(terminal, settings);
    private readonly SortedDictionary<long, long> _histogram = [];
    private readonly HashSet<string> _faults = [];
    private SavedRows? _earlierParts;
    private KmerCounter? _kmers;
    private (string Name, bool IsSequence)? _first;
    private string? _pipe;

    public void Run()
    {
        IEnumerable<FrequentSubstring> rows;
        using (var progress = new Progress(terminal, "Counting"))
        {
            CountAllParts(progress);
            rows = RowsInHand();
        }

        if (settings.Histogram)
        {
            FrequentPrinter.PrintHistogram(terminal, _histogram.Where(row => row.Key >= settings.MinCount), settings.Json);
            return;
        }

        rows = _earlierParts?.MergedWith(rows) ?? rows;
        FrequentPrinter.Print(terminal, settings.Top is int top ? rows.Take(top) : rows, settings.Json);
    }

    public void Dispose()
    {
        _kmers?.Dispose();
        _earlierParts?.Dispose();
    }

    /// <summary>
    /// Goes through the shard's k-mers a part at a time, and halves the parts whenever one does not fit. The last stays in hand.
    /// </summary>
    private void CountAllParts(Progress progress)
    {
        Shard shard = settings.Shard ?? Shard.Whole;
        long spare = FixedMemory + (MemoryOfThread * Environment.ProcessorCount);
        long room = settings.MaxMemory is long limit ? Math.Max(limit - spare, (limit + 3) / 4) : 0;
        var options = new KmerOptions
        {
            Canonical = settings.Canonical,
            Part = shard.Number - 1,
            PartCount = shard.Count,
            MaxMemory = room,
        };
        for (long end = shard.Number; ;)
        {
            _kmers?.Dispose();
            _kmers = null;
            if (!TryCount(options, progress))
            {
                (options, end) = (options with { Part = 2 * options.Part, PartCount = 2 * options.PartCount }, 2 * end);
                continue;
            }

            options = options with { Part = options.Part + 1 };
            if (options.Part == end)
            {
                return;
            }

            IEnumerable<FrequentSubstring> rows = RowsInHand();
            (_earlierParts ??= new SavedRows(settings.Length)).Save(rows);
        }
    }

    /// <summary>Reads all the files, and says whether the counts fitted.</summary>
    private bool TryCount(KmerOptions options, Progress progress)
    {
        foreach (string path in settings.Paths)
        {
            try
            {
                Read(path, options, progress);
            }
            catch (InputException fault)
            {
                if (_faults.Add(fault.Message))
                {
                    terminal.Fail(fault.Message);
                }
            }
            catch (InsufficientMemoryException)
            {
                const string Cause = "the counts need more than --max-memory, and a pipe cannot be read in several passes";
                return (_pipe ?? settings.Paths.FirstOrDefault(IsPipe)) is string pipe
                    ? throw new CommandException(InputException.Describe(pipe, $"{Cause}; save it to a file, or allow more"))
                    : false;
            }
        }

        return true;
    }

    private bool IsPipe(string path) => path == InputFile.StandardInputPath
        ? StandardStream.StatusOf(terminal.Input).Kind == FileKind.Special
        : File.Exists(path) && FileStatus.Of(path).Kind == FileKind.Special;

    private void Read(string path, KmerOptions options, Progress progress)
    {
        using InputFile file = terminal.Open(path);
        _pipe ??= file.CanReadAt ? null : file.Name;

        // Standard input that is a file must be found at its start again by the next pass.
        var source = new PeekableStream(settings.MaxMemory is not null && file.CanReadAt ? new FileRange(file, 0) : file);
        using PeekableStream content = settings.Bytes ? source : Compression.Unpack(source, file.Name, Environment.ProcessorCount);
        if (!IsSequence(content, file.Name))
        {
            _texts.Read(content, file.Name, file.Status.Length);
            return;
        }

        _kmers ??= settings.Length <= KmerCounter.MaxLength
            ? new KmerCounter(settings.Length, options)
            : throw new CommandException(
                $"-k {settings.Length} is over the limit of {KmerCounter.MaxLength} for k-mers in FASTA and FASTQ");
        _reader.Read(content, file.Name, _kmers, progress);
    }

    /// <summary>Whether content is to be counted as k-mers. Sequence and text are never summed.</summary>
    private bool IsSequence(PeekableStream content, string name)
    {
        if (settings.Bytes || settings.Text || content.Peek(1).IsEmpty)
        {
            return false;
        }

        bool isSequence = settings.Canonical || SequenceFormat.IsSequence(content, name);
        if (!isSequence && settings.KmerFlag is string flag)
        {
            throw new InputException(name, $"is not FASTA or FASTQ, and {flag} is for k-mers only");
        }

        _first ??= (name, isSequence);
        if (_first.Value.IsSequence != isSequence)
        {
            (string current, string first) = (InputException.Visible(name), InputException.Visible(_first.Value.Name));
            (string sequence, string text) = isSequence ? (current, first) : (first, current);
            const string Remedy = "count them apart, or all as plain text with --text";
            throw new InputException(name, $"not counted: {sequence} is FASTA or FASTQ and {text} is not; {Remedy}");
        }

        return isSequence;
    }

    /// <summary>The wanted rows of what has just been counted. For a histogram there are none, and the counts are added to that.</summary>
    private IEnumerable<FrequentSubstring> RowsInHand()
    {
        if (!settings.Histogram)
        {
            if (_kmers is not null && settings.Top is null or > MostRowsToSelect)
            {
                return _kmers.EnumerateCounts(settings.MinCount, new byte[settings.Length]);
            }

            return (_kmers?.Top(settings.Top!.Value) ?? RowsOfText()).TakeWhile(row => row.Count >= settings.MinCount);
        }

        IEnumerable<(long, long)> counts = _kmers?.Histogram()
            ?? RowsOfText().CountBy(row => row.Count).Select(row => (row.Key, (long)row.Value));
        foreach ((long count, long kmers) in counts)
        {
            _histogram[count] = _histogram.GetValueOrDefault(count) + kmers;
        }

        return [];
    }

    private IReadOnlyList<FrequentSubstring> RowsOfText() => FrequentSubstrings.Find(
        _texts.Texts, settings.Length, settings.Top ?? int.MaxValue, settings.Bytes ? SubstringUnit.Byte : SubstringUnit.Utf8Character);
}
