using System.Numerics;
using System.Text;

namespace Lodestone.Fingerprints;

/// <summary>
/// Spells words that hold look-alike letters in the alphabet that a reader takes them for. "cоpy" with a Cyrillic о can be
/// read in Latin or in Cyrillic, so the nearest words that can be read in only one alphabet, its anchors, decide. Honest
/// Russian has Russian anchors and stays as it is.
/// </summary>
internal static class LookAlikes
{
    // Shorter words of two alphabets are mostly symbols, such as μm and Δt.
    private const int FewestTellingLetters = 4;
    private const int FewestTellingWords = 3;

    // Each letter's twins, in the order of the alphabets' bits.
    private static readonly Dictionary<int, int[]> Twins = Letters.ReadTable("Confusables.txt");

    [Flags]
    private enum Alphabets : byte
    {
        None = 0,
        Latin = 1,
        Cyrillic = 2,
        Greek = 4,
        Other = 8,
        Any = Latin | Cyrillic | Greek,
    }

    /// <summary>Whether a letter may stand for one of another alphabet, or make a Latin one do so.</summary>
    public static bool MayDeceive(int letter) => letter >= 0x250 && Twins.ContainsKey(letter < 0x530 ? WithoutAccent(letter) : letter);

    /// <returns>The indexes of the words that were spelled anew and can hardly be honest.</returns>
    public static List<int> Mend(string text, Word[] words, WordSplitter splitter)
    {
        Reading[] readings = Array.ConvertAll(words, word => Vocabulary.IsToken(word.Number) ? default : Read(word.In(text)));
        var nextAnchors = new Alphabets[words.Length + 1];
        Alphabets anchored = Alphabets.None;
        for (int at = words.Length - 1; at >= 0; at--)
        {
            nextAnchors[at] = readings[at].Anchor ?? nextAnchors[at + 1];
            anchored |= nextAnchors[at];
        }

        var changes = new List<(int At, Alphabets Meant, bool IsTelling, bool IsStray)>();
        Alphabets lastAnchor = Alphabets.None;
        for (int at = 0; at < words.Length; at++)
        {
            Reading reading = readings[at];
            Alphabets meant = reading.Meant(lastAnchor, nextAnchors[at]);
            lastAnchor = reading.Anchor ?? lastAnchor;
            if (meant != Alphabets.None && meant != reading.Written)
            {
                bool isStray = reading.Written == Alphabets.Cyrillic && !anchored.HasFlag(Alphabets.Cyrillic);
                changes.Add((at, meant, reading.Length >= FewestTellingLetters && (reading.IsMixed || isStray), isStray));
            }
        }

        // Short words, such as the C of a Russian book on programming, are in doubt only where others give a disguise away.
        List<int> telling = [.. changes.Where(change => change.IsTelling).Select(change => change.At)];
        telling.RemoveAll(at => IsAcronymWithEnding(words[at].In(text)));
        foreach (var change in changes.Where(change => change.IsTelling || change.IsStray || telling.Count >= FewestTellingWords))
        {
            words[change.At] = words[change.At] with { Number = splitter.NumberOf(Respell(words[change.At].In(text), change.Meant)) };
        }

        return telling;
    }

    /// <summary>Such as TNFα, NFκB, or SMSку in Russian.</summary>
    private static bool IsAcronymWithEnding(ReadOnlySpan<char> word) =>
        word.IndexOfAnyExceptInRange('A', 'Z') is >= 2 and int length && char.IsLower(word[length]) && !char.IsAscii(word[length]);

    private static Reading Read(ReadOnlySpan<char> word)
    {
        var reading = new Reading(Alphabets.None, Alphabets.Any, 0);
        foreach (Rune rune in word.EnumerateRunes())
        {
            int letter = WithoutAccent(rune.Value);
            int[]? twins = Twins.GetValueOrDefault(letter);
            if (twins is null && !Rune.IsLetter(rune) || Letters.KindOf(letter) == LetterKind.Silent)
            {
                continue;
            }

            Alphabets own = AlphabetOf(letter, twins);
            Alphabets readable = own & Alphabets.Any;
            for (int bit = 0; bit < twins?.Length; bit++)
            {
                readable |= twins[bit] != 0 ? (Alphabets)(1 << bit) : 0;
            }

            reading = new Reading(reading.Written | own, reading.Readable & readable, reading.Length + 1);
        }

        return reading;
    }

    private static string Respell(ReadOnlySpan<char> word, Alphabets alphabet)
    {
        var spelling = new StringBuilder();
        foreach (Rune rune in word.EnumerateRunes())
        {
            int twin = Twins.GetValueOrDefault(WithoutAccent(rune.Value))?[BitOperations.Log2((uint)alphabet)] ?? 0;
            spelling.Append(char.ConvertFromUtf32(twin == 0 ? rune.Value : twin));
        }

        return spelling.ToString();
    }

    private static int WithoutAccent(int letter) =>
        letter < 0x80 || Twins.ContainsKey(letter) || Letters.Decompose(letter, stackalloc int[3]) is not [int plain, > 0x2FF, ..]
            ? letter
            : plain;

    /// <summary>A rare form of a common letter, such as the ɑ of phonetics, is of no alphabet that people write in.</summary>
    private static Alphabets AlphabetOf(int letter, int[]? twins) => letter switch
    {
        < 0x250 or (>= 0xFB00 and <= 0xFB06) => Alphabets.Latin,
        < 0x370 when twins is null => Alphabets.Latin,
        >= 0x370 and < 0x400 => Alphabets.Greek,
        >= 0x400 and < 0x530 => Alphabets.Cyrillic,
        _ => Alphabets.Other,
    };

    /// <summary>The alphabets that a word's letters come from, and those in which all of it can be read.</summary>
    private readonly record struct Reading(Alphabets Written, Alphabets Readable, int Length)
    {
        public bool IsMixed => BitOperations.PopCount((uint)Written) > 1;

        /// <summary>The one alphabet in which it can be read, if it leaves no doubt.</summary>
        public Alphabets? Anchor => Length == 0 ? null : BitOperations.PopCount((uint)Readable) switch
        {
            0 => IsMixed ? null : Alphabets.Other,
            1 when IsMixed || Readable == Written => Readable,
            _ => null,
        };

        /// <summary>The alphabet to read it in, given the anchors on both sides; or none, to leave it as it is.</summary>
        public Alphabets Meant(Alphabets before, Alphabets after)
        {
            if (Length == 0)
            {
                return Alphabets.None;
            }

            if (!IsMixed)
            {
                bool anchorsAgree = BitOperations.PopCount((uint)(before | after)) == 1;
                return anchorsAgree ? (before | after) & Readable : Alphabets.None;
            }

            Alphabets near = (before & Readable) != 0 ? before : after & Readable;
            var first = (Alphabets)((int)Readable & -(int)Readable);
            return near != Alphabets.None ? near : first;
        }
    }
}
