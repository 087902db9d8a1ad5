namespace Lodestone.Cli.Commands.Common;

/// <summary>A FASTA or FASTQ record: its name, and the line of its header.</summary>
internal readonly record struct SequenceRecord(string Name, long Line);

/// <summary>A file as it is compared: its bytes in one part, or the sequence of each record.</summary>
internal sealed record ComparedFile(
    string Name, byte[] Content, IReadOnlyList<ReadOnlyMemory<byte>> Parts, IReadOnlyList<SequenceRecord>? Records)
{
    public ComparedFile(string name, byte[] content)
        : this(name, content, [content], null)
    {
    }
}
