using System.Runtime.ExceptionServices;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Cli.Shell;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Frequent;

/// <summary>Feeds FASTA and FASTQ to a counter, on all cores.</summary>
internal sealed class KmerReader(Terminal terminal, FrequentSettings settings)
{
    private readonly Lock _reading = new();
    private readonly Stack<RecordBlock> _idleBlocks = new();
    private bool _warnedOfUracil;

    /// <summary>Counts in unpacked content. If it is malformed, what came before the fault stays counted.</summary>
    public void Read(PeekableStream content, string name, KmerCounter counter, Progress progress)
    {
        var reader = new RecordReader(SequenceFile.Decode(content, name), name) { Overlap = counter.Length - 1 };
        SequenceType type = SequenceType.Unknown;
        InputException? inputFault = null;
        ExceptionDispatchInfo? fault = null;
        Task[] others = [.. Enumerable.Range(1, Environment.ProcessorCount - 1).Select(_ => Task.Run(Work))];
        Work();
        Task.WaitAll(others);

        // Counts that are incomplete matter more than a fault further on, which the next pass will meet again.
        fault?.Throw();
        if (inputFault is not null)
        {
            throw inputFault;
        }

        // The threads take turns at reading a block, and count in their blocks at the same time.
        void Work()
        {
            RecordBlock? block = null;
            try
            {
                while (Next(ref block))
                {
                    counter.Add(block!.Bases);
                    progress.Advance(block.Bases.Length);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(error), null);
            }

            lock (_reading)
            {
                if (block is not null)
                {
                    _idleBlocks.Push(block);
                }
            }
        }

        bool Next(ref RecordBlock? block)
        {
            lock (_reading)
            {
                block ??= _idleBlocks.TryPop(out RecordBlock? idle) ? idle : new RecordBlock(settings.BlockCapacity, reader.Overlap);
                try
                {
                    return fault is null && inputFault is null && reader.Read(block) && Check(block.Bases, name, ref type);
                }
                catch (InputException error)
                {
                    inputFault = error;
                    return false;
                }
            }
        }
    }

    /// <summary>Refuses protein and warns of RNA; otherwise true.</summary>
    private bool Check(ReadOnlySpan<byte> bases, string name, ref SequenceType type)
    {
        type = type == SequenceType.Unknown ? Nucleotides.GuessType(bases) : type;
        if (type == SequenceType.Protein)
        {
            throw new InputException(name, "looks like protein, and k-mers are counted in DNA only; --text counts it as plain text");
        }

        if (!_warnedOfUracil && bases.ContainsAny("Uu"u8))
        {
            _warnedOfUracil = true;
            const string Remedy = "change U to T first, as 'seqkit seq --rna2dna' does";
            terminal.Warn(name, $"has U, and k-mers with U are skipped like those with N; {Remedy}");
        }

        return true;
    }
}
