using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Common;

/// <summary>Says why the answer for some sequences may not be the one that a biologist wants.</summary>
internal static class SequenceAdvice
{
    public static void Give(Terminal terminal, CommonSettings settings, ComparedFile[] files, ReadOnlySpan<byte> answer)
    {
        if (files.Where(file => file.Type != SequenceType.Unknown).DistinctBy(file => file.Type).ToArray() is [var first, var second, ..])
        {
            bool hasProtein = first.Type == SequenceType.Protein || second.Type == SequenceType.Protein;
            string remedy = hasProtein ? "their letters mean different things" : "T does not match U; 'seqkit seq --rna2dna' converts RNA";
            terminal.Warn(null, $"{Describe(first)} but {Describe(second)}, and {remedy}");
        }

        if (files.Any(file => file.Type == SequenceType.Protein))
        {
            return;
        }

        if (2L * answer.Count((byte)'N') > answer.Length)
        {
            string share = answer.ContainsAnyExcept((byte)'N') ? "mostly" : "a run of";
            terminal.Note($"the answer is {share} N, which stands for unknown bases; --skip-n leaves those out");
        }

        if (!settings.BothStrands)
        {
            terminal.Note("only one strand was read, as written; --both-strands also reads the other");
        }
    }

    private static string Describe(ComparedFile file) => InputException.Visible(file.Name) + file.Type switch
    {
        SequenceType.Dna => " is DNA",
        SequenceType.Rna => " is RNA",
        _ => " is protein",
    };
}
