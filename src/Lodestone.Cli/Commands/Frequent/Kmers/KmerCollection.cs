using System.Runtime.ExceptionServices;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Cli.Shell;
using Lodestone.Fingerprints;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Frequent.Kmers;

/// <summary>The k-mers of FASTA and FASTQ files, counted on all cores as the files are read.</summary>
internal sealed class KmerCollection(Terminal terminal, int length, bool canonical, int blockCapacity = 512 << 10) : IDisposable
{
    private readonly KmerCounter _counter = length <= KmerCounter.LongestKmer
        ? KmerCounter.Create(length, canonical)
        : throw new CommandException($"-k {length} is over the limit of {KmerCounter.LongestKmer} for k-mers in FASTA and FASTQ");

    private readonly Lock _reading = new();
    private readonly Stack<RecordBlock> _idleBlocks = new();
    private bool _warnedOfUracil;

    /// <summary>Counts in unpacked content. If it is malformed, what came before the fault stays counted.</summary>
    public void Read(PeekableStream content, string name, Progress progress)
    {
        var reader = new RecordReader(SequenceFile.Decode(content, name), name);
        byte[] tail = [];
        SequenceType type = SequenceType.Unknown;
        ExceptionDispatchInfo? fault = null;
        Task[] others = [.. Enumerable.Range(1, Environment.ProcessorCount - 1).Select(_ => Task.Run(Work))];
        Work();
        Task.WaitAll(others);
        fault?.Throw();

        // The threads take turns at reading a block, and count in their blocks at the same time.
        void Work()
        {
            try
            {
                for (RecordBlock? block = null; Next(ref block, out byte[] before);)
                {
                    _counter.Add(before, block!.Bases);
                    progress.Advance(block.Bases.Length);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        bool Next(ref RecordBlock? block, out byte[] before)
        {
            lock (_reading)
            {
                before = tail;
                block ??= _idleBlocks.TryPop(out RecordBlock? idle) ? idle : new RecordBlock(blockCapacity);
                if (fault is not null || !reader.Read(block))
                {
                    _idleBlocks.Push(block);
                    return false;
                }

                type = type == SequenceType.Unknown ? Nucleotides.GuessType(block.Bases) : type;
                if (type == SequenceType.Protein)
                {
                    throw new InputException(name, "looks like protein, and k-mers are counted in DNA only; --text counts it as plain text");
                }

                tail = [.. tail, .. block.Bases[Math.Max(0, block.Bases.Length - length)..]];
                tail = tail[Math.Max(0, tail.Length - (length - 1))..];
                WarnOfUracil(block.Bases, name);
                return true;
            }
        }
    }

    public IEnumerable<FrequentSubstring> Top(int wanted) => _counter.Top(wanted);

    public void Dispose() => _counter.Dispose();

    private void WarnOfUracil(ReadOnlySpan<byte> bases, string name)
    {
        if (!_warnedOfUracil && bases.ContainsAny("Uu"u8))
        {
            _warnedOfUracil = true;
            const string Remedy = "change U to T first, as 'seqkit seq --rna2dna' does";
            terminal.Warn(name, $"has U, and k-mers with U are skipped like those with N; {Remedy}");
        }
    }
}
