using System.Collections.Concurrent;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Scheduling;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>Reads the files into blocks, searches the blocks on all threads, and reports them in order.</summary>
internal sealed class LocateRun
{
    private const int MostBasesInHand = 256 << 20;
    private const int LeastSlices = 4;

    private readonly Terminal _terminal;
    private readonly LocateSettings _settings;
    private readonly IReadOnlyList<Motif> _motifs;
    private readonly IReport _report;
    private readonly Progress _progress;
    private readonly HiddenMatchAdvice _advice;
    private readonly int _overlap;
    private readonly Dictionary<SequenceType, MotifFinder> _finders = [];
    private readonly ConcurrentStack<(RecordBlock Block, IBlockReport Report)> _idle = new();

    public LocateRun(Terminal terminal, LocateSettings settings, IReadOnlyList<Motif> motifs, IReport report, Progress progress)
    {
        (_terminal, _motifs, _report, _progress) = (terminal, motifs, report, progress);
        _overlap = motifs.Max(motif => motif.Letters.Length) - 1;

        // The overlap is searched twice, so a block must have as much that is new.
        _settings = settings with { BlockCapacity = Math.Max(settings.BlockCapacity, _overlap) };
        _advice = new HiddenMatchAdvice(terminal, settings, motifs);
    }

    /// <summary>The bytes of FASTQ whose bases, which are under half of them, nearly always fit in a block.</summary>
    private long SliceLength => 7L * _settings.BlockCapacity / 4;

    public void Search(IEnumerable<FilePart> parts)
    {
        _report.Begin();
        var inTurn = new List<FilePart>();
        foreach (FilePart part in parts)
        {
            FilePart? rest = part;
            if (WithLength(part) is { } sized && _settings.Threads > 1 && sized.End - sized.Start >= LeastSlices * SliceLength)
            {
                Run(inTurn.SelectMany(JobsOf));
                inTurn.Clear();
                rest = SearchSlices(sized);
            }

            inTurn.AddRange(rest is null ? [] : [rest.Value]);
        }

        Run(inTurn.SelectMany(JobsOf));
        _report.End();
    }

    private static FilePart? WithLength(FilePart part)
    {
        try
        {
            long length = part.Length > 0 || part.Path == InputFile.StandardInputPath ? part.Length : FileStatus.Of(part.Path).Length;
            return part.IsWhole ? part with { End = length, Length = length } : part;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private void Run(IEnumerable<OrderedJob> jobs)
    {
        int backlog = Math.Clamp(MostBasesInHand / _settings.BlockCapacity, 2, 4 * _settings.Threads);
        OrderedRun.Run(jobs, _settings.Threads, batch: Math.Min(_settings.Threads, backlog), backlog);
    }

    /// <summary>Parses on all threads too. From the first slice that cannot be read alone, it leaves the rest to be read in turn.</summary>
    private FilePart? SearchSlices(FilePart part)
    {
        using var source = new BlockSource(_terminal, part, _settings, _overlap);
        FilePart? rest = null;
        if (source.OpenSlices() is not { } read)
        {
            return part;
        }

        Run(Jobs());
        return rest;

        IEnumerable<OrderedJob> Jobs()
        {
            for (long start = part.Start; start < part.End; start += SliceLength)
            {
                FilePart slice = part with { Start = start, End = Math.Min(part.End, start + SliceLength) };
                (RecordBlock block, IBlockReport report) = IdleBlock();
                yield return new BlockJob(this, new SearchedBlock(part.Path, source.Type, block), FinderFor(source.Type), report)
                {
                    TryFill = () => read(slice, block),
                    GiveUp = () => rest = slice with { End = part.End },
                };
            }
        }
    }

    private (RecordBlock Block, IBlockReport Report) IdleBlock() => _idle.TryPop(out (RecordBlock, IBlockReport) idle)
        ? idle
        : (new RecordBlock(_settings.BlockCapacity, _overlap), _report.ForBlocks());

    private IEnumerable<OrderedJob> JobsOf(FilePart part)
    {
        string name = InputFile.NameOf(part.Path);
        using var source = new BlockSource(_terminal, part, _settings, _overlap);
        OrderedJob? job = null;
        while (job is not LastWord && NextJob(source, name) is OrderedJob next)
        {
            yield return job = next;
        }

        if (job is null && source.IsWholeFile)
        {
            yield return new LastWord(() => _advice.NoteEmpty(name));
        }
    }

    private OrderedJob? NextJob(BlockSource source, string name)
    {
        (RecordBlock block, IBlockReport report) = IdleBlock();
        try
        {
            if (source.Read(block))
            {
                return new BlockJob(this, new SearchedBlock(name, source.Type, block), FinderFor(source.Type), report);
            }

            _idle.Push((block, report));
            return null;
        }
        catch (InputException fault)
        {
            _idle.Push((block, report));
            return new LastWord(() =>
            {
                _report.BreakOff();
                _terminal.Fail(fault.Message);
            });
        }
    }

    private MotifFinder FinderFor(SequenceType type)
    {
        if (!_finders.TryGetValue(type, out MotifFinder? finder))
        {
            finder = new MotifFinder(_motifs.Select(motif => motif.Letters), _settings.Matching with { SequenceType = type });
            _finders[type] = finder;
        }

        return finder;
    }

    private sealed class BlockJob(LocateRun run, SearchedBlock searched, MotifFinder finder, IBlockReport report) : OrderedJob
    {
        private int _record;

        private bool _isFilled;

        /// <summary>For a block that is still to be read: reads it, or says that it cannot be.</summary>
        public Func<bool>? TryFill { get; init; }

        /// <summary>Called in its turn if the block could not be read, which ends the run.</summary>
        public Action? GiveUp { get; init; }

        public override void Work(int worker)
        {
            _isFilled = TryFill?.Invoke() ?? true;
            if (_isFilled)
            {
                finder.Find(searched.Block.Bases, Take);
            }
        }

        public override bool Commit()
        {
            if (!_isFilled)
            {
                GiveUp!();
                return false;
            }

            run._advice.Check(searched.File, searched.Type, searched.Block.Bases);
            report.Deliver(searched);
            run._progress.Advance(searched.Block.Bases.Length);
            run._idle.Push((searched.Block, report));
            return true;
        }

        private void Take(MotifMatch match)
        {
            RecordBlock block = searched.Block;
            while (_record + 1 < block.RecordCount && block.StartOf(_record + 1) <= match.Index)
            {
                _record++;
            }

            if (block.Owns(_record, match.Index))
            {
                report.Add(searched, _record, match);
                if (report.IsFull)
                {
                    TakeTurn();
                    report.Deliver(searched);
                }
            }
        }
    }

    /// <summary>Says something about a file in its place among the results.</summary>
    private sealed class LastWord(Action say) : OrderedJob
    {
        public override void Work(int worker)
        {
        }

        public override bool Commit()
        {
            say();
            return true;
        }
    }
}
