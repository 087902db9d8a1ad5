using System.Text;

namespace Lodestone.Cli.Tests.Formats.Sequences;

/// <summary>Seeded records, motifs and the files that hold them.</summary>
internal sealed class RandomSequences(int seed)
{
    private readonly Random _random = new(seed);

    public int Next(int least, int most) => _random.Next(least, most + 1);

    public bool OneIn(int chances) => _random.Next(chances) == 0;

    public string Letters(string alphabet, int length) => _random.GetString(alphabet, length);

    /// <summary>Mostly plain bases, with repeats, soft-masked stretches, Ns and other codes.</summary>
    public string Sequence(int parts)
    {
        var sequence = new StringBuilder();
        for (; parts > 0; parts--)
        {
            sequence.Append(_random.Next(12) switch
            {
                0 => Letters("NNNRYK", Next(1, 3)),
                1 => Letters("acgt", Next(1, 30)),
                2 => string.Concat(Enumerable.Repeat(Letters("ACGT", Next(1, 3)), Next(2, 20))),
                _ => Letters("ACGT", Next(1, 40)),
            });
        }

        return sequence.ToString();
    }

    /// <summary>A piece of one of the sequences, some of whose letters become codes if asked.</summary>
    public string Motif(string[] sequences, bool degenerate)
    {
        string from = _random.GetItems(Array.FindAll(sequences, sequence => sequence.Length > 0), 1)[0];
        int length = Math.Min(from.Length, OneIn(3) ? Next(1, 50) : Next(2, 6));
        return string.Concat(from.Substring(Next(0, from.Length - length), length).Select(letter =>
            degenerate && OneIn(3) ? Letters(char.IsLower(letter) ? "nnnryswkmbdhvu" : "NNNRYSWKMBDHVU", 1)[0] : letter));
    }

    public string Fasta(string[] sequences) => string.Concat(sequences.Select((sequence, index) =>
        $">r{index} ACGTACGT\n{string.Concat(sequence.Chunk(OneIn(4) ? int.MaxValue : Next(1, 80)).Select(line => new string(line) + "\n"))}"));

    /// <summary>The qualities look like bases and headers, so that a reader that loses its place finds matches there.</summary>
    public string Fastq(string[] sequences) => string.Concat(sequences.Select((sequence, index) =>
        $"@r{index} ACGTACGT\n{sequence}\n+\n{Letters("ACGTACGT@+>", sequence.Length)}\n"));
}
