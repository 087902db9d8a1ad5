using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Common;

/// <summary>A FASTA or FASTQ record: its name, and the line of its header.</summary>
internal readonly record struct SequenceRecord(string Name, long Line);

/// <summary>
/// Some bases of a record. <paramref name="Offset"/> is that of the lowest on the plus strand, whichever strand is meant.
/// </summary>
internal readonly record struct Stretch(SequenceRecord Record, int Offset, int Length, bool IsMinus)
{
    /// <summary>A part of this stretch, given along its own strand.</summary>
    public Stretch Slice(int start, int length) =>
        this with { Offset = Offset + (IsMinus ? Length - start - length : start), Length = length };
}

/// <summary>A file as it is compared: its bytes in one part, or a part for each of some stretches of its records.</summary>
internal sealed record ComparedFile(
    string Name, byte[] Content, IReadOnlyList<ReadOnlyMemory<byte>> Parts, IReadOnlyList<Stretch>? Stretches)
{
    public ComparedFile(string name, byte[] content)
        : this(name, content, [content], null)
    {
    }

    public SequenceType Type { get; init; }

    /// <summary>The file with its parts cut at each run of N.</summary>
    public ComparedFile WithoutNs()
    {
        var parts = new List<ReadOnlyMemory<byte>>();
        var stretches = new List<Stretch>();
        foreach ((ReadOnlyMemory<byte> part, Stretch stretch) in Parts.Zip(Stretches!))
        {
            for (int start = 0; part.Span[start..].IndexOfAnyExcept((byte)'N') is >= 0 and int gap;)
            {
                start += gap;
                int length = part.Span[start..].IndexOf((byte)'N') is >= 0 and int next ? next : part.Length - start;
                parts.Add(part.Slice(start, length));
                stretches.Add(stretch.Slice(start, length));
                start += length;
            }
        }

        return this with { Parts = parts, Stretches = stretches };
    }

    /// <summary>The file with the reverse complement of each part, after all the parts as written.</summary>
    public ComparedFile WithMinusStrand()
    {
        var parts = new List<ReadOnlyMemory<byte>>(Parts);
        Memory<byte> room = new byte[Parts.Sum(part => part.Length)];
        foreach (ReadOnlyMemory<byte> part in Parts)
        {
            part.CopyTo(room);
            Nucleotides.ReverseComplement(room.Span[..part.Length], Type);
            parts.Add(room[..part.Length]);
            room = room[part.Length..];
        }

        return this with { Parts = parts, Stretches = [.. Stretches!, .. Stretches!.Select(stretch => stretch with { IsMinus = true })] };
    }
}
