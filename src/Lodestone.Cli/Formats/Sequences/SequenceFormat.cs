using System.Buffers;
using System.Text;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Sequences;

/// <summary>
/// The one rule that tells FASTA and FASTQ from other text. It asks what a file is meant to be, not whether it is well formed:
/// a faulty one must get <see cref="RecordReader"/>'s error, and never be taken for text.
/// </summary>
internal static class SequenceFormat
{
    private const int FirstSampleLength = 64 << 10;
    private const int LongestSample = 16 << 20;

    // Fewer letters could be a word or two.
    private const int ConvincingLength = 30;
    private const int MostTitleLines = 20;

    // Databases print sequences in groups of ten letters.
    private const int GroupLength = 10;

    private static readonly SearchValues<char> Residues = SearchValues.Create(Encoding.ASCII.GetString(RecordReader.ResidueLetters));

    /// <summary>Whether unpacked content is meant as FASTA or FASTQ, by its name or by how it starts. It is left unread.</summary>
    public static bool IsSequence(PeekableStream content, string name)
    {
        if (HasSequenceExtension(name))
        {
            return true;
        }

        Encoding encoding = SequenceFile.EncodingOf(content) ?? Encoding.UTF8;
        for (int length = FirstSampleLength; ; length *= 16)
        {
            ReadOnlySpan<byte> sample = content.Peek(length);
            bool? verdict = Judge(encoding.GetString(sample).Replace("\uFEFF", "", StringComparison.Ordinal));
            if (verdict is not null || sample.Length < length || length >= LongestSample)
            {
                return verdict == true;
            }
        }
    }

    private static bool HasSequenceExtension(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".fa" or ".fasta" or ".fna" or ".faa" or ".ffn" or ".fq" or ".fastq" => true,
        ".gz" or ".bgz" or ".zst" or ".xz" or ".bz2" => HasSequenceExtension(Path.GetFileNameWithoutExtension(path)),
        _ => false,
    };

    /// <summary>
    /// Many texts have lines that start with '>' or '@', so what follows has to look like sequence. Null if nothing does.
    /// </summary>
    private static bool? Judge(string sample)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] lines = [.. sample.Split(['\r', '\n'], Tidy).SkipWhile(line => line[0] == ';')];
        int fasta = Array.FindIndex(lines, line => line[0] == '>');
        int fastq = Array.FindIndex(lines, line => line[0] == '@');
        string[] fastaBody = fasta < 0 ? [] : Array.FindAll(lines[fasta..], line => line[0] is not ('>' or ';'));
        if (LooksLikeSequence(fastaBody, fasta) || (fastq >= 0 && LooksLikeReads(lines[fastq..], fastq)))
        {
            return true;
        }

        bool hasOnlyHeaders = lines.Length == 0 || (fasta == 0 && fastaBody.Length == 0) || (fastq == 0 && lines.Length == 1);
        return hasOnlyHeaders ? null : false;
    }

    private static bool LooksLikeReads(string[] lines, int linesAbove)
    {
        // Trimmers leave reads with no bases, which are a header and a '+' line.
        int header = 0;
        while (lines.AsSpan(header) is [['@', ..], ['+', ..] plus, ..] && (plus == "+" || plus[1..] == lines[header][1..]))
        {
            header += 2;
        }

        if (lines.AsSpan(header) is not [['@', ..], _, ..])
        {
            return header > 0 && linesAbove <= MostTitleLines && lines.Length - header <= 1;
        }

        string[] bases = [.. lines.Skip(header + 1).TakeWhile(line => line[0] != '+')];
        bool hasQuality = lines.AsSpan(header + 1 + bases.Length) is [_, string quality, ..]
            && quality.Length == bases.Sum(line => line.Length);
        return (hasQuality && bases.All(IsSequenceLine)) || LooksLikeSequence(bases, linesAbove);
    }

    private static bool LooksLikeSequence(string[] lines, int linesAbove)
    {
        string text = string.Concat(lines);
        if (text.Length < ConvincingLength && linesAbove > MostTitleLines)
        {
            return false;
        }

        bool isMostlyBases = 4 * text.Count(letter => "ACGTUNacgtun-".Contains(letter)) > 3 * text.Length;
        bool isMostlyUnbroken = 4 * lines.Where(IsSequenceLine).Sum(line => line.Length) > 3 * text.Length;
        bool couldBeWords = text.Length < ConvincingLength && text.AsSpan().ContainsAnyInRange('a', 'z');

        // A rule of dashes or dots under a quotation is no sequence.
        bool couldBeRule = !text.Any(char.IsAsciiLetter) && text.Length < FirstSampleLength / 2;
        return (isMostlyBases || (isMostlyUnbroken && !couldBeWords)) && !couldBeRule;
    }

    private static bool IsSequenceLine(string line)
    {
        string[] groups = line.Split(' ');
        return groups.All(group => !group.AsSpan().ContainsAnyExcept(Residues)) && groups[..^1].All(group => group.Length == GroupLength);
    }
}
