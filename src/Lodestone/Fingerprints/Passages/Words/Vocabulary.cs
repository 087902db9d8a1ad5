namespace Lodestone.Fingerprints;

/// <summary>The two lowest bits of a word's number.</summary>
internal enum WordKind
{
    Word = 0,

    /// <summary>One character of a script without spaces.</summary>
    Character = 1,

    /// <summary>A token of source code.</summary>
    Token = 3,
}

/// <summary>Numbers the spellings met in one comparison, so that two words are equal exactly when their numbers are.</summary>
internal sealed class Vocabulary
{
    private readonly List<string> _spellings = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _numbers =
        new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Every number given so far is below this.</summary>
    public int Limit => _spellings.Count * 4;

    /// <summary>Whether a word is a character or a token.</summary>
    public static bool IsHalfAWord(int word) => (word & 1) != 0;

    public static bool IsToken(int word) => word > 0 && (word & 2) != 0;

    public int Add(ReadOnlySpan<char> spelling, WordKind kind)
    {
        if (!_numbers.TryGetValue(spelling, out int word))
        {
            word = Limit + (int)kind;
            _spellings.Add(spelling.ToString());
            _numbers.Dictionary.Add(_spellings[^1], word);
        }

        return word;
    }

    public int? Find(ReadOnlySpan<char> spelling) => _numbers.TryGetValue(spelling, out int word) ? word : null;

    public string SpellingOf(int word) => _spellings[word / 4];
}
