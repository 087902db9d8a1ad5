namespace Lodestone.Cli.Formats.Documents.Content;

/// <summary>Counts the text of a file that no reader would see, and says when it is too much for an accident.</summary>
internal sealed class UnseenText
{
    /// <summary>Stands where unseen text took no room. Matching judges whether it parts two words or lies inside one.</summary>
    public const string Gap = "\u200B";

    private const int FewestInterruptions = 3;
    private const int FewestLetters = 40;

    private long _letters;
    private long _oddLetters;
    private int _interruptions;

    public string? Disguise => _interruptions >= FewestInterruptions || _oddLetters >= FewestLetters
        ? $"{_letters:N0} letters of white, tiny or hidden text were left out"
        : null;

    public static int CountLetters(ReadOnlySpan<char> text)
    {
        int letters = 0;
        foreach (char unit in text)
        {
            letters += char.IsLetterOrDigit(unit) ? 1 : 0;
        }

        return letters;
    }

    /// <param name="letters">How many letters and digits are unseen.</param>
    /// <param name="interrupts">Whether they begin in the middle of a line that is seen.</param>
    /// <param name="isRoutine">Whether honest files have such text, at least outside their lines.</param>
    public void Add(int letters, bool interrupts, bool isRoutine)
    {
        _letters += letters;
        _oddLetters += isRoutine ? 0 : letters;
        _interruptions += interrupts && letters > 0 ? 1 : 0;
    }
}
