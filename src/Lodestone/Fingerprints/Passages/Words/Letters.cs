using System.Globalization;

namespace Lodestone.Fingerprints;

/// <summary>What a character does to the word being read.</summary>
internal enum LetterKind
{
    Separator,

    /// <summary>A letter or digit of a script that puts spaces between words.</summary>
    Letter,

    /// <summary>A character of a script without spaces, which stands as a word by itself.</summary>
    Character,

    /// <summary>A mark that spells, such as a Devanagari vowel or the voicing of a kana.</summary>
    Mark,

    /// <summary>A mark that writers often leave off. It belongs to the word but not to its spelling.</summary>
    Accent,

    /// <summary>Neither spells a word nor ends it: apostrophes and characters of no width.</summary>
    Silent,
}

/// <summary>The facts of Unicode that splitting text into words needs. None depends on the program's globalization mode.</summary>
internal static class Letters
{
    // string.Normalize does nothing under invariant globalization, so the table is ours.
    private static readonly Dictionary<int, int[]> Decompositions = ReadTable("Decompositions.txt");

    /// <summary>The compatibility decomposition of a letter, mark or digit, or nothing if it has none.</summary>
    public static ReadOnlySpan<int> Decompose(int codePoint, Span<int> scratch)
    {
        const int FirstSyllable = 0xAC00, Leads = 19, Vowels = 21, Tails = 28;
        int syllable = codePoint - FirstSyllable;
        if (syllable is < 0 or >= Leads * Vowels * Tails)
        {
            return Decompositions.GetValueOrDefault(codePoint);
        }

        // Hangul syllables decompose by arithmetic.
        scratch[0] = 0x1100 + (syllable / (Vowels * Tails));
        scratch[1] = 0x1161 + (syllable / Tails % Vowels);
        scratch[2] = 0x11A7 + (syllable % Tails);
        return scratch[..(syllable % Tails == 0 ? 2 : 3)];
    }

    public static LetterKind KindOf(int codePoint) => codePoint switch
    {
        // Apostrophes and what is typed for them, and the spacing accents that TeX sets beside a letter.
        '\'' or '`' or 0x2018 or 0x2019 or 0x2032 or 0xA8 or 0xAF or 0xB4 or 0xB8 or (>= 0x2B9 and <= 0x2DD) => LetterKind.Silent,

        // The Arabic stretching stroke counts as a letter but spells nothing.
        0x640 => LetterKind.Silent,
        _ when IsInvisible(codePoint) => LetterKind.Silent,
        _ => CharUnicodeInfo.GetUnicodeCategory(codePoint) switch
        {
            <= UnicodeCategory.OtherLetter => HasNoSpaces(codePoint) ? LetterKind.Character : LetterKind.Letter,
            <= UnicodeCategory.EnclosingMark => IsAccent(codePoint) ? LetterKind.Accent : LetterKind.Mark,
            <= UnicodeCategory.OtherNumber => LetterKind.Letter,
            UnicodeCategory.Format => LetterKind.Silent,
            _ => LetterKind.Separator,
        },
    };

    /// <summary>Whether a character shows as nothing: Unicode's default ignorable ones, and the hair space.</summary>
    public static bool IsInvisible(int codePoint) => codePoint < 0x2000
        ? codePoint is 0xAD or 0x34F or 0x61C or 0x115F or 0x1160 or 0x17B4 or 0x17B5 or (>= 0x180B and <= 0x180F)
        : codePoint is (>= 0x200A and <= 0x200F) or (>= 0x202A and <= 0x202E) or (>= 0x2060 and <= 0x206F) or (>= 0xFE00 and <= 0xFE0F)
            or 0xFEFF or (>= 0xFFF0 and <= 0xFFFB) or (>= 0x1BCA0 and <= 0x1BCA3) or (>= 0x1D173 and <= 0x1D17A)
            or (>= 0xE0000 and <= 0xE0FFF);

    /// <summary>Whether a character shows as a space without being one: the Hangul fillers, blank Braille, the null notehead.</summary>
    public static bool IsFiller(int codePoint) => codePoint is 0x3164 or 0xFFA0 or 0x2800 or 0x1D159;

    /// <summary>Whether a character is of the Latin, Greek or Cyrillic alphabets, which need nothing invisible.</summary>
    public static bool IsEuropean(char unit) => unit is < '\u0530' or (>= '\u1E00' and < '\u2000');

    private static bool HasNoSpaces(int letter) => letter
        is (>= 0x0E00 and <= 0x0EFF) or (>= 0x1000 and <= 0x109F) or (>= 0x1780 and <= 0x17FF) // Thai, Lao, Myanmar, Khmer
        or (>= 0x3005 and <= 0x312F) or (>= 0x31A0 and <= 0x31FF) // kana, Bopomofo
        or (>= 0x3400 and <= 0x9FFF) or (>= 0xF900 and <= 0xFAFF) or (>= 0x20000 and <= 0x3FFFF); // ideographs

    private static bool IsAccent(int mark) => mark
        is (>= 0x0300 and <= 0x036F) or (>= 0x1AB0 and <= 0x1AFF) or (>= 0x1DC0 and <= 0x1DFF) or (>= 0x20D0 and <= 0x20FF)
        or (>= 0x0483 and <= 0x06ED) // Cyrillic signs, Hebrew and Arabic points
        or (>= 0xFE00 and <= 0xFE2F) or (>= 0xE0100 and <= 0xE01EF); // variation selectors, half marks

    /// <summary>Reads an embedded table whose entries are CODE=CODE+CODE..., in hexadecimal.</summary>
    public static Dictionary<int, int[]> ReadTable(string name)
    {
        var table = new Dictionary<int, int[]>();
        using var reader = new StreamReader(typeof(Letters).Assembly.GetManifestResourceStream(name)!);
        while (reader.ReadLine() is string line)
        {
            foreach (string entry in line.StartsWith('#') ? [] : line.Split(' '))
            {
                int[] codes = Array.ConvertAll(entry.Split('=', '+'), code => Convert.ToInt32(code, 16));
                table.Add(codes[0], codes[1..]);
            }
        }

        return table;
    }
}
