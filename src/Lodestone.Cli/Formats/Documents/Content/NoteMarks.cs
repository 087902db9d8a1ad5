using System.Buffers;

namespace Lodestone.Cli.Formats.Documents.Content;

/// <summary>
/// Tells the number of a footnote or a citation from other raised text. Left in, it would spoil the word that it clings to.
/// </summary>
internal static class NoteMarks
{
    /// <summary>How much of the text before a mark decides.</summary>
    public const int Context = 3;

    private static readonly SearchValues<char> MarkCharacters = SearchValues.Create("0123456789,-–[]() ");

    /// <summary>After a number or a short symbol, as in 10⁶ and cm², raised digits are a power.</summary>
    public static bool IsOne(ReadOnlySpan<char> before, ReadOnlySpan<char> raised)
    {
        int letters = 0;
        while (letters < Math.Min(before.Length, Context) && char.IsAsciiLetter(before[^(letters + 1)]))
        {
            letters++;
        }

        bool endsLongerWord = letters < before.Length && char.IsLetter(before[^(letters + 1)]);
        bool isPower = before is [.., >= '0' and <= '9'] || (letters is > 0 and < Context && !endsLongerWord);
        return !isPower && raised.ContainsAnyInRange('0', '9') && !raised.ContainsAnyExcept(MarkCharacters);
    }
}
