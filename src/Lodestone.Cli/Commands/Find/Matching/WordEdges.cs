using System.Globalization;
using System.Text;

namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>
/// The library's word rule, for the matches that do not come from a finder: empty ones, and those of a classic algorithm.
/// </summary>
internal static class WordEdges
{
    public static bool Allow(ReadOnlySpan<byte> text, int start, int end, WordBoundary boundary)
    {
        if (boundary == WordBoundary.None)
        {
            return true;
        }

        // Nothing, or an invalid byte, decodes as U+FFFD, which is no word character.
        _ = Rune.DecodeLastFromUtf8(text[..start], out Rune before, out _);
        _ = Rune.DecodeFromUtf8(text[end..], out Rune after, out _);
        return !IsWord(before, boundary) && !IsWord(after, boundary);
    }

    /// <summary>Whether a position lies between two bytes of one valid character.</summary>
    public static bool SplitsCharacter(ReadOnlySpan<byte> text, int index)
    {
        for (int lead = index - 1; lead >= Math.Max(0, index - 3); lead--)
        {
            if (Rune.DecodeFromUtf8(text[lead..], out _, out int length) == System.Buffers.OperationStatus.Done)
            {
                return lead + length > index;
            }
        }

        return false;
    }

    // The categories up to decimal digits are those of letters and marks.
    private static bool IsWord(Rune rune, WordBoundary boundary) => rune.Value == '_'
        || ((rune.IsAscii || boundary == WordBoundary.Unicode) && Rune.GetUnicodeCategory(rune) <= UnicodeCategory.DecimalDigitNumber);
}
