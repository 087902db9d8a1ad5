using System.Buffers;
using Lodestone.Cli.Shell;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>Warns, once in a run for each cause, when the way a file is written could hide matches that the user expects.</summary>
internal sealed class HiddenMatchAdvice(Terminal terminal, LocateSettings settings, IReadOnlyList<Motif> motifs)
{
    private const string HasLowerCase =
        "has lower-case (soft-masked) sequence, which upper-case motifs do not match; add -i to match either case";

    private const string HasUpperCase = "has upper-case sequence, which lower-case motifs do not match; add -i to match either case";
    private const string HasUracil = "has U where the search looks for T; add -d to treat them as equal";
    private const string HasThymine = "has T where the search looks for U; add -d to treat them as equal";

    private static readonly SearchValues<byte> AmbiguityCodes = SearchValues.Create("RYSWKMBDHVNryswkmbdhvn"u8);
    private static readonly SearchValues<byte> OtherLetters = SearchValues.Create("EFIJLOPQXZefijlopqxz"u8);

    private readonly HashSet<string> _given = [];
    private readonly MotifOptions _matching = settings.Matching;
    private readonly Dictionary<SequenceType, List<(SearchValues<byte> Letters, string Advice)>> _triggers = [];

    public void Check(string file, SequenceType type, ReadOnlySpan<byte> bases)
    {
        if (settings.Quiet)
        {
            return;
        }

        if (!_triggers.TryGetValue(type, out List<(SearchValues<byte> Letters, string Advice)>? triggers))
        {
            CheckAlphabet(file, type);
            _triggers[type] = triggers = TriggersFor(type);
        }

        for (int index = 0; index < triggers.Count; index++)
        {
            if (bases.ContainsAny(triggers[index].Letters))
            {
                Give(file, triggers[index].Advice);
                triggers.RemoveAt(index--);
            }
        }
    }

    /// <summary>An empty file is valid, but is more often what a failed step has left.</summary>
    public void NoteEmpty(string file)
    {
        if (!settings.Quiet)
        {
            terminal.Warn(file, "holds no records");
        }
    }

    /// <summary>Which letters the search looks for on the plus strand, to find the motifs on either.</summary>
    private bool[] SoughtLetters(SequenceType alphabet)
    {
        bool[] isSought = new bool[128];
        foreach (Motif motif in motifs)
        {
            Array.ForEach(motif.Letters, letter => isSought[letter] = true);
            bool isForeign = !_matching.Degenerate && motif.Letters.AsSpan().ContainsAny(alphabet == SequenceType.Rna ? "Tt"u8 : "Uu"u8);
            if (!_matching.OnlyPlusStrand && alphabet != SequenceType.Protein && !isForeign)
            {
                byte[] minus = [.. motif.Letters];
                Nucleotides.ReverseComplement(minus, alphabet);
                Array.ForEach(minus, letter => isSought[letter] = true);
            }
        }

        return isSought;
    }

    /// <summary>The letters whose presence in a file's sequence calls for advice, given what is searched for.</summary>
    private List<(SearchValues<byte> Letters, string Advice)> TriggersFor(SequenceType alphabet)
    {
        bool[] isSought = SoughtLetters(alphabet);
        var triggers = new List<(SearchValues<byte>, string)>();
        void Add(bool applies, ReadOnlySpan<byte> letters, string advice)
        {
            if (applies && !letters.IsEmpty)
            {
                triggers.Add((SearchValues.Create(letters), advice));
            }
        }

        Add(!_matching.IgnoreCase, OtherCaseOfSought(isSought, 'A'), HasLowerCase);
        Add(!_matching.IgnoreCase, OtherCaseOfSought(isSought, 'a'), HasUpperCase);
        bool isLiteralNucleic = !_matching.Degenerate && alphabet != SequenceType.Protein;
        Add(isLiteralNucleic && (isSought['T'] || isSought['t']), "Uu"u8, HasUracil);
        Add(isLiteralNucleic && (isSought['U'] || isSought['u']), "Tt"u8, HasThymine);
        return triggers;
    }

    /// <summary>Gives the advice that follows from the kind of a file alone.</summary>
    private void CheckAlphabet(string file, SequenceType alphabet)
    {
        bool expectsTwoStrands = !_matching.OnlyPlusStrand && _matching.SequenceType != SequenceType.Protein;
        if (alphabet == SequenceType.Protein && (_matching.Degenerate || expectsTwoStrands))
        {
            Give(file, _matching.Degenerate
                ? "looks like protein, but -d reads motifs as nucleotide codes; leave -d out"
                : "looks like protein, so it has no minus strand to search; add -P to say so");
        }

        if (alphabet == SequenceType.Protein || _matching.Degenerate)
        {
            return;
        }

        if (motifs.FirstOrDefault(HasOtherLetter) is Motif odd)
        {
            char letter = (char)odd.Letters[odd.Letters.AsSpan().IndexOfAny(OtherLetters)];
            string fault = $"motif {odd.QuotedName} has '{letter}', which is no nucleotide code";
            Give(file, $"looks like DNA or RNA, but {fault}; check its spelling");
        }

        // -d would refuse a motif that has other letters, so it is no remedy for one.
        if (motifs.FirstOrDefault(motif => HasAmbiguityCode(motif) && !HasOtherLetter(motif)) is Motif coded)
        {
            const string Remedy = "add -d to match the bases that they stand for";
            Give(null, $"motif {coded.QuotedName} has codes such as N or R, which match only the same letter; {Remedy}");
        }
    }

    private static bool HasAmbiguityCode(Motif motif) => motif.Letters.AsSpan().ContainsAny(AmbiguityCodes);

    private static bool HasOtherLetter(Motif motif) => motif.Letters.AsSpan().ContainsAny(OtherLetters);

    /// <summary>
    /// The letters that would match if the sought ones of one case, which starts at <paramref name="first"/>, had the other.
    /// </summary>
    private byte[] OtherCaseOfSought(bool[] isSought, char first)
    {
        var letters = new List<byte>();
        for (byte code = (byte)first; code < first + 26; code++)
        {
            foreach (byte letter in !isSought[code] ? [] : _matching.Degenerate ? Nucleotides.BasesOf(code) : [code])
            {
                int otherCase = first == 'A' ? 0x20 : 0;
                letters.Add((byte)((letter & ~0x20) | otherCase));
                if (_matching.Degenerate && letter == 'T')
                {
                    letters.Add((byte)('U' | otherCase));
                }
            }
        }

        return [.. letters];
    }

    private void Give(string? file, string advice)
    {
        if (_given.Add(advice))
        {
            terminal.Warn(file, advice);
        }
    }
}
