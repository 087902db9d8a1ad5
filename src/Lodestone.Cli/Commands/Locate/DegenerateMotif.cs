using System.Buffers;
using System.Text;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>
/// A motif of IUPAC codes. Spelling out all that it stands for would take 4ⁿ patterns for n Ns, so only its most
/// telling stretch, the anchor, is spelled out and searched for. The whole is then checked around each anchor found.
/// </summary>
internal sealed class DegenerateMotif
{
    private const int LongestAnchor = 32;

    // An anchor that turns up by chance once in 2^24 bases is rare enough; beyond that, fewer spellings are worth more.
    private const double EnoughBits = 24;

    private static readonly SearchValues<byte> UpperBases = SearchValues.Create("ACGT"u8);
    private static readonly SearchValues<byte> LowerBases = SearchValues.Create("acgt"u8);

    // One bit for each base in each case. A table, since a branch on random bases is mispredicted most of the time.
    private static readonly byte[] BaseBits =
        [.. Enumerable.Range(0, 256).Select(value => "ACGTacgt"u8.IndexOf((byte)value) is >= 0 and int bit ? (byte)(1 << bit) : default)];

    private readonly byte[] _codes;
    private readonly List<(int Index, int Accepted)> _choices = [];
    private readonly List<(int Index, int Length)> _runsOfN = [];

    public DegenerateMotif(ReadOnlySpan<byte> letters, bool ignoreCase, int mostSpellings)
    {
        _codes = new byte[letters.Length];
        Normalize(letters, _codes, ignoreCase);
        for (int index = 0, length; index < _codes.Length; index += length)
        {
            length = 1;
            if (_codes[index] is (byte)'N' or (byte)'n')
            {
                length = _codes.AsSpan(index).IndexOfAnyExcept(_codes[index]) is >= 0 and int end ? end : _codes.Length - index;
                _runsOfN.Add((index, length));
            }
            else
            {
                _choices.Add((index, AcceptedBy(_codes[index])));
            }
        }

        (AnchorStart, AnchorLength) = ChooseAnchor(mostSpellings);
    }

    public int Length => _codes.Length;

    public int AnchorStart { get; }

    private int AnchorLength { get; }

    /// <summary>Puts text in the form that is searched: T for U, and in upper case if case is ignored.</summary>
    public static void Normalize(ReadOnlySpan<byte> text, Span<byte> normal, bool ignoreCase)
    {
        if (ignoreCase)
        {
            Ascii.ToUpper(text, normal, out _);
        }
        else
        {
            text.Replace(normal, (byte)'u', (byte)'t');
        }

        normal[..text.Length].Replace((byte)'U', (byte)'T');
    }

    /// <summary>Adds every plain sequence that the anchor stands for.</summary>
    public void SpellAnchor(PatternList<byte> spellings) => Spell(new byte[AnchorLength], 0, spellings);

    /// <summary>Whether normalized text of the motif's length matches. A code matches only plain bases, never an N in the text.</summary>
    public bool Matches(ReadOnlySpan<byte> text)
    {
        foreach ((int index, int accepted) in _choices)
        {
            if ((BaseBits[text[index]] & accepted) == 0)
            {
                return false;
            }
        }

        foreach ((int index, int length) in _runsOfN)
        {
            if (text.Slice(index, length).ContainsAnyExcept(_codes[index] == 'N' ? UpperBases : LowerBases))
            {
                return false;
            }
        }

        return true;
    }

    private static byte InCaseOf(byte code, byte letter) => (byte)(letter | (code & 0x20));

    private static int AcceptedBy(byte code)
    {
        int accepted = 0;
        foreach (byte letter in Nucleotides.BasesOf(code))
        {
            accepted |= BaseBits[InCaseOf(code, letter)];
        }

        return accepted;
    }

    private (int Start, int Length) ChooseAnchor(int mostSpellings)
    {
        (double Bits, int Fewness, int Length, int Start) best = (-1, 0, 0, 0);
        for (int start = 0; start < _codes.Length && best is not (EnoughBits, -1, LongestAnchor, _); start++)
        {
            int spellings = 1;
            for (int length = 1; length <= LongestAnchor && start + length <= _codes.Length; length++)
            {
                spellings *= Nucleotides.BasesOf(_codes[start + length - 1]).Length;
                if (spellings > mostSpellings)
                {
                    break;
                }

                (double, int, int, int) anchor = (Math.Min(EnoughBits, (2 * length) - Math.Log2(spellings)), -spellings, length, start);
                best = anchor.CompareTo(best) > 0 ? anchor : best;
            }
        }

        return (best.Start, best.Length);
    }

    private void Spell(byte[] spelling, int index, PatternList<byte> spellings)
    {
        if (index == spelling.Length)
        {
            spellings.Add(spelling);
            return;
        }

        byte code = _codes[AnchorStart + index];
        foreach (byte letter in Nucleotides.BasesOf(code))
        {
            spelling[index] = InCaseOf(code, letter);
            Spell(spelling, index + 1, spellings);
        }
    }
}
