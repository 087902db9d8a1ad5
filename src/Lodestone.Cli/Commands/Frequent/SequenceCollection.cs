using Lodestone.Cli.Commands.Frequent.Kmers;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Frequent;

/// <summary>Picks the FASTA and FASTQ files out of the input of <c>lode frequent</c>, and counts their k-mers.</summary>
internal sealed class SequenceCollection(Terminal terminal, FrequentSettings settings) : IDisposable
{
    private (string Name, bool IsSequence)? _first;

    /// <summary>The counts, once a sequence file has been met.</summary>
    public KmerCollection? Kmers { get; private set; }

    /// <summary>Counts in unpacked content if it is sequence. Otherwise it gives false and leaves the content unread.</summary>
    public bool TryRead(PeekableStream content, string name, Progress progress)
    {
        if (settings.Bytes || settings.Text || content.Peek(1).IsEmpty)
        {
            return false;
        }

        // What is meant to be sequence but is not gets the reader's error, with its line, rather than a count of its text.
        bool isSequence = settings.Canonical || SequenceFormat.IsSequence(content, name);
        _first ??= (name, isSequence);
        if (_first.Value.IsSequence != isSequence)
        {
            (string current, string first) = (InputException.Visible(name), InputException.Visible(_first.Value.Name));
            (string sequence, string text) = isSequence ? (current, first) : (first, current);
            const string Remedy = "count them apart, or all as plain text with --text";
            throw new InputException(name, $"not counted: {sequence} is FASTA or FASTQ and {text} is not; {Remedy}");
        }

        if (isSequence)
        {
            (Kmers ??= new KmerCollection(terminal, settings.Length, settings.Canonical)).Read(content, name, progress);
        }

        return isSequence;
    }

    public void Dispose() => Kmers?.Dispose();
}
