using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Lodestone.Sequences.Motifs;

/// <summary>Compares whole motifs with the text, 16 letters at a time.</summary>
internal sealed class MismatchCounter
{
    private const int Step = 16;
    private const byte CaseBit = 0x20;

    private readonly MotifOptions _options;
    private readonly (int Start, int Length)[] _places;

    // All motifs, end to end. A code is kept as its set of bases and its case bit.
    private readonly byte[] _letters;

    public MismatchCounter(StrandMotif[] motifs, MotifOptions options)
    {
        _options = options;
        _places = new (int, int)[motifs.Length];
        _letters = new byte[motifs.Sum(motif => motif.Letters.Length) + Step];
        int next = 0;
        foreach ((int index, StrandMotif motif) in motifs.Index())
        {
            _places[index] = (next, motif.Letters.Length);
            foreach (byte letter in motif.Letters)
            {
                bool folds = options.IgnoreCase && char.IsAsciiLetter((char)letter);
                _letters[next++] = options.Degenerate
                    ? (byte)(FourLetters.SetOf(letter, isCode: true) | (letter & CaseBit))
                    : (byte)(letter | (folds ? CaseBit : 0));
            }
        }
    }

    /// <summary>The mismatches of a motif with the start of a text, or -1 if that is no match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Count(int motif, ReadOnlySpan<byte> text)
    {
        (int start, int length) = _places[motif];
        if (length > text.Length)
        {
            return -1;
        }

        int mismatches = 0;
        for (int done = 0; done < length; done += Step)
        {
            Vector128<byte> letters = text.Length - done >= Step ? Vector128.Create(text[done..]) : Padded(text[done..]);
            uint differing = ~Matching(letters, Vector128.Create(_letters, start + done)).ExtractMostSignificantBits();
            mismatches += BitOperations.PopCount(differing & ((1u << Math.Min(Step, length - done)) - 1));

            // Most motifs take two steps, and whether the first settles it cannot be predicted.
            if (done > 0 && mismatches > _options.MaxMismatches)
            {
                return -1;
            }
        }

        return mismatches > _options.MaxMismatches || text[..length].Contains(StrandMotif.Separator) ? -1 : mismatches;
    }

    private static Vector128<byte> Padded(ReadOnlySpan<byte> text)
    {
        Span<byte> padded = stackalloc byte[Step];
        text.CopyTo(padded);
        return Vector128.Create<byte>(padded);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<byte> Matching(Vector128<byte> text, Vector128<byte> motif)
    {
        Vector128<byte> caseBit = Vector128.Create(CaseBit);
        if (!_options.Degenerate)
        {
            Vector128<byte> isUpper = Vector128.LessThan(text - Vector128.Create((byte)'A'), Vector128.Create((byte)26));
            return Vector128.Equals(_options.IgnoreCase ? text | (isUpper & caseBit) : text, motif);
        }

        // By a letter's low four bits: the base that it could be, and that base as a set.
        Vector128<byte> lowBits = text & Vector128.Create((byte)15);
        Vector128<byte> isBase = Vector128.Equals(Vector128.ShuffleNative(Vector128.Create("-a-ctu-g--------"u8), lowBits), text | caseBit);
        Vector128<byte> sets = Vector128.ShuffleNative(Vector128.Create((byte)0, 1, 0, 2, 8, 8, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0), lowBits);
        Vector128<byte> isAccepted = isBase & ~Vector128.Equals(sets & motif, Vector128<byte>.Zero);
        return _options.IgnoreCase ? isAccepted : isAccepted & Vector128.Equals(text & caseBit, motif & caseBit);
    }
}
