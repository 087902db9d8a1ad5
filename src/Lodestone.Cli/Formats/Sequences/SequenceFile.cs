using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Encodings;

namespace Lodestone.Cli.Formats.Sequences;

/// <summary>Opens sequence files as people keep them: packed or not, and in any Unicode encoding.</summary>
internal static class SequenceFile
{
    private const int SampleLength = 64 << 10;

    // Fewer letters with no space among them could be a word.
    private const int LeastProteinLength = 30;

    /// <summary>The text of a file as UTF-8.</summary>
    public static PeekableStream Open(InputFile file)
    {
        PeekableStream content = Compression.Unpack(new PeekableStream(file), file.Name);
        try
        {
            return Decode(content, file.Name);
        }
        catch
        {
            content.Dispose();
            throw;
        }
    }

    /// <summary>Unpacked content as UTF-8. The result owns the content.</summary>
    public static PeekableStream Decode(PeekableStream content, string name)
    {
        if (Compression.FormatOf(content.Peek(Compression.SignatureLength)) is string format)
        {
            throw new InputException(name, $"is packed with {format}; unpack it first");
        }

        return content.StartsWith("BAM\u0001"u8)
            ? throw new InputException(name, "is BAM; convert it first, as 'samtools fastq' does")
            : new(TextEncodings.ToUtf8(content, EncodingOf(content)));
    }

    public static bool HasSequenceExtension(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".fa" or ".fasta" or ".fna" or ".fq" or ".fastq" => true,
        ".gz" or ".bgz" or ".zst" or ".xz" or ".bz2" => HasSequenceExtension(Path.GetFileNameWithoutExtension(path)),
        _ => false,
    };

    /// <summary>
    /// What the records of unpacked content hold, or null if it is other text. Many texts start with '>' or '@',
    /// so the lines after that have to look like sequence too.
    /// </summary>
    public static SequenceType? Recognize(PeekableStream content)
    {
        string sample = (EncodingOf(content) ?? Encoding.UTF8).GetString(content.Peek(SampleLength)).TrimStart('\uFEFF');
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] lines = [.. sample.Split(['\r', '\n'], Tidy).SkipWhile(line => line[0] == ';')];
        string sequence = lines switch
        {
            [['>', ..], ..] => string.Concat(lines.Where(line => line[0] is not ('>' or ';'))),
            [['@', ..], ..] => string.Concat(lines.Skip(1).TakeWhile(line => line[0] != '+')),
            _ => "",
        };
        byte[] letters = Encoding.ASCII.GetBytes(sequence);
        bool isMostlyBases = 4 * sequence.Count(letter => "ACGTUNacgtun-".Contains(letter)) > 3 * sequence.Length;
        bool isUnbroken = letters.Length >= LeastProteinLength && !letters.AsSpan().ContainsAnyExcept(RecordReader.Residues);
        return isMostlyBases || isUnbroken ? Nucleotides.GuessType(letters) : null;
    }

    /// <summary>Sequences are ASCII, so UTF-16 and UTF-32 are plain to see even without a mark.</summary>
    public static Encoding? EncodingOf(PeekableStream content) => TextEncodings.PeekMark(content, out _)
        ?? (content.Peek(4).Contains((byte)0) ? TextEncodings.FromWideGuess(content.Peek(SampleLength)) : null);
}
