using Lodestone.Cli.Files;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>A motif as the user gave it.</summary>
internal sealed record Motif(byte[] Name, byte[] Letters)
{
    /// <summary>The name as a message shows it.</summary>
    public string QuotedName => $"'{VisibleText.Escape(Name.AsSpan(0, Math.Min(Name.Length, 80)))}'";
}

/// <summary>A motif on one strand. <paramref name="Letters"/> is how it reads on the plus strand, which is the one in the file.</summary>
internal sealed record StrandMotif(Motif Motif, bool IsMinus, byte[] Letters)
{
    /// <summary>What to search a file for: each motif in turn, plus strand first.</summary>
    public static StrandMotif[] For(IReadOnlyList<Motif> motifs, SequenceType alphabet, LocateSettings settings)
    {
        var searched = new List<StrandMotif>();
        foreach (Motif motif in motifs)
        {
            searched.Add(new(motif, IsMinus: false, motif.Letters));

            // DNA has no U on its minus strand either, although U's complement is A. Likewise RNA and T.
            bool isForeign = !settings.Degenerate && alphabet != SequenceType.Unknown
                && motif.Letters.AsSpan().ContainsAny(alphabet == SequenceType.Rna ? "Tt"u8 : "Uu"u8);
            if (!settings.OnlyPlusStrand && alphabet != SequenceType.Protein && !isForeign)
            {
                byte[] letters = [.. motif.Letters];
                Nucleotides.ReverseComplement(letters, alphabet);
                searched.Add(new(motif, IsMinus: true, letters));
            }
        }

        return [.. searched];
    }
}
