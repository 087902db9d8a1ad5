using System.Buffers;
using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Common;

/// <summary>Takes a FASTA or FASTQ file as its sequences, since headers and line breaks would cut every long match.</summary>
internal static class FastaRecords
{
    /// <summary>Null for an empty file or a damaged archive, which is taken to be whatever the other files are.</summary>
    public static bool? Recognises(ComparedFile file)
    {
        try
        {
            using PeekableStream content = Unpack(file);
            return content.Peek(1).IsEmpty ? null : SequenceFormat.IsSequence(content, file.Name);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The file with each record's sequence, in upper case, as a part.</summary>
    public static ComparedFile Read(ComparedFile file, int limit)
    {
        using PeekableStream text = SequenceFile.Decode(Unpack(file), file.Name);
        var reader = new RecordReader(text, file.Name);
        var bases = new ArrayBufferWriter<byte>(Math.Max(1, file.Content.Length));
        var records = new List<SequenceRecord>();
        for (var block = new RecordBlock(); reader.Read(block);)
        {
            if (block.Bases.Length > limit - bases.WrittenCount)
            {
                throw new InputException(file.Name, $"its sequences are longer than the limit of {limit:N0} bytes");
            }

            for (int record = 0; record < block.RecordCount; record++)
            {
                if (block.StartOf(record) >= 0)
                {
                    records.Add(new(Encoding.UTF8.GetString(block.NameOf(record)), block.LineOf(record)));
                }
            }

            Ascii.ToUpper(block.Bases, bases.GetSpan(block.Bases.Length), out int written);
            bases.Advance(written);
        }

        var parts = new List<ReadOnlyMemory<byte>>();
        foreach (Range record in bases.WrittenSpan.Split(RecordBlock.Separator))
        {
            parts.Add(bases.WrittenMemory[record]);
        }

        return file with
        {
            Parts = parts[..records.Count],
            Stretches = [.. records.Select((record, index) => new Stretch(record, 0, parts[index].Length, IsMinus: false))],
            Type = Nucleotides.GuessType(bases.WrittenSpan),
        };
    }

    /// <summary>Where some bases lie among the unpacked bytes of a file that <see cref="Read"/> gave.</summary>
    public static (long Offset, long Length) BytesOf(ComparedFile file, Stretch bases)
    {
        using PeekableStream content = Unpack(file);
        return SequenceBytes.Find(content, bases.Record.Line, bases.Offset, bases.Length);
    }

    private static PeekableStream Unpack(ComparedFile file) =>
        Compression.Unpack(new PeekableStream(new MemoryStream(file.Content)), file.Name);
}
