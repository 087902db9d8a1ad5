using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Lodestone.Cli.Formats.Encodings;

/// <summary>Guesses the code page of text that is not Unicode: the one under which it reads most like some language.</summary>
internal static class EncodingGuess
{
    private const int SampleLength = 1 << 14;
    private const string Punctuation = "“”„«»…•·°§€£©®™¿¡±×½¼¾²³\u00A0、。，．・「」『』（）《》！？：；\u3000";
    private const string JoiningPunctuation = "‘’´–—\u00AD";

    // Icelandic goes without its rare ý, which is the commonest Turkish letter misread.
    private static readonly string[] Western =
        ["éèêàçùâîôûëïœ", "äöüß", "áéíóúñüºª", "ãõçáéíóúâêôàºª", "àèéìòù", "åäöé", "æøåé", "áéíóúðþæö", "áíóúýðæø", "äöõüšž", "µ"];

    private static readonly string[] Central = ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"];
    private static readonly string[] Cyrillic = ["оеаинтсрвлі"];
    private static readonly string[] Japanese = ["のにはをたがでてとしれさいるなかすまっもこうらりンー"];

    // Among equals the first wins. For a Latin script, each language lists all its letters beyond ASCII. For another,
    // it lists the commonest ones, with the rough part of a text that they make up.
    private static readonly Candidate[] Candidates =
    [
        new("windows-1252", Western), new("windows-1250", Central), new("iso-8859-2", Central),
        new("windows-1254", ["çğıİöşüâ"]), new("windows-1257", ["ąčęėįšųūž", "āčēģīķļņšūž"]),
        new("iso-8859-15", Western), new("macintosh", Western), new("ibm850", Western), new("ibm852", Central),
        new("windows-1258", ["ăâđêôơưàáèéíóùú\u0300\u0301\u0303\u0309\u0323"]),
        new("windows-1251", Cyrillic, 0.7), new("koi8-r", Cyrillic, 0.7), new("cp866", Cyrillic, 0.7), new("iso-8859-5", Cyrillic, 0.7),
        new("koi8-u", Cyrillic, 0.7),
        new("windows-1253", ["αοιετνηυσρς"], 0.65), new("windows-1255", ["יוהלארתבמש"], 0.7),
        new("windows-1256", ["اليمونرتبة"], 0.65), new("windows-874", ["านรอกเงมยวี่้ั"], 0.6),
        new("gb18030", ["的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用"], 0.3, 2),
        new("big5", ["的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能而子那得於著下自之年過發後作裡用"], 0.3, 2),
        new("shift_jis", Japanese, 0.45, 2), new("euc-jp", Japanese, 0.45, 2),
        new("ks_c_5601-1987", ["이다는의에을하고가지로기한서은를사도리자어대있나니수시인"], 0.4, 2),
    ];

    /// <summary>Whether bytes are UTF-8, or that but for a few faults such as a cut at the end.</summary>
    public static bool IsMostlyUtf8(ReadOnlySpan<byte> content)
    {
        if (Utf8.IsValid(content))
        {
            return true;
        }

        (long valid, long invalid) = (0, 0);
        for (int length; !content.IsEmpty; content = content[length..])
        {
            OperationStatus status = Rune.DecodeFromUtf8(content, out _, out length);
            invalid += status == OperationStatus.Done ? 0 : 1;
            valid += status == OperationStatus.Done && length > 1 ? 1 : 0;
        }

        return valid >= 3 * invalid;
    }

    /// <summary>The name of the likeliest code page, as <see cref="TextEncodings.FromName"/> takes it.</summary>
    public static string Of(ReadOnlySpan<byte> content)
    {
        byte[] sample = Sample(content);
        return Candidates.MaxBy(candidate => candidate.Score(TextEncodings.FromName(candidate.Name).GetString(sample)))!.Name;
    }

    /// <summary>The bytes beyond ASCII with their neighbours: the rest reads the same in every candidate.</summary>
    private static byte[] Sample(ReadOnlySpan<byte> content)
    {
        var sample = new List<byte>();
        for (int at = 0; at < content.Length && sample.Count < SampleLength; at++)
        {
            if (!Ascii.IsValid(content[Math.Max(0, at - 2)..Math.Min(content.Length, at + 2)]))
            {
                sample.Add(content[at]);
            }
        }

        return [.. sample];
    }

    /// <summary>Scores so that text in its own code page earns about 1 for each byte beyond ASCII.</summary>
    private sealed record Candidate(string Name, string[] Languages, double Part = 1, int BytesPerLetter = 1)
    {
        private bool IsLatin => Part == 1;

        public double Score(string sample)
        {
            string text = $"  {sample} ";
            return Languages.Max(ScoreAs) * BytesPerLetter;

            double ScoreAs(string letters) => Enumerable.Range(2, sample.Length).Sum(at => Score(text.AsSpan(at - 2, 4), letters));
        }

        /// <summary>Scores the third of four characters.</summary>
        private double Score(ReadOnlySpan<char> context, string letters)
        {
            (char before, char current, char after) = (context[1], context[2], context[3]);
            if (char.IsAscii(current))
            {
                return 0;
            }

            if (current is '\uFFFD' or (>= '\uE000' and <= '\uF8FF') || char.IsControl(current))
            {
                return -3;
            }

            if (JoiningPunctuation.Contains(current) || Punctuation.Contains(current))
            {
                bool splitsWord = BytesPerLetter == 1 && char.IsLetter(before) && char.IsLetter(after);
                return !splitsWord || JoiningPunctuation.Contains(current) || current == '\u00A0' ? 1 : 0;
            }

            // Box drawing and mathematical signs are what a wrong code page makes of letters.
            bool isSign = !char.IsLetter(current) && char.GetUnicodeCategory(current) != UnicodeCategory.NonSpacingMark;
            if (BytesPerLetter == 1 && isSign && !letters.Contains(current))
            {
                return -0.5;
            }

            // Accented letters seldom come three in a row unless one language has them all, and other scripts seldom touch Latin letters.
            bool isOutOfPlace = IsLatin
                ? IsForeignLetter(context[0]) && IsForeignLetter(before) && context[..3].ContainsAnyExcept(letters)
                : char.IsAsciiLetter(before) || char.IsAsciiLetter(after);
            if (isOutOfPlace || (char.IsUpper(current) && char.IsLower(before)))
            {
                return BytesPerLetter == 1 ? -1 : 0;
            }

            // One letter by itself, such as the Italian "è", is no sign of another script.
            if (!IsLatin && char.IsAscii(before) && char.IsAscii(after))
            {
                return 0;
            }

            // KOI8-R is nearly Windows-1251 with the cases swapped.
            double weight = char.IsUpper(current) && !IsLatin ? 0.9 : 1;
            bool isListed = letters.Contains(char.ToLowerInvariant(current)) || letters.Contains(current);
            return isListed ? weight / Part : IsLatin && Array.Exists(Languages, other => other.Contains(current)) ? 0.5 : 0;
        }

        private static bool IsForeignLetter(char unit) => !char.IsAscii(unit) && char.IsLetter(unit);
    }
}
