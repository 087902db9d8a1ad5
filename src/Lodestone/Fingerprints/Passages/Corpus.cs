namespace Lodestone.Fingerprints;

/// <summary>The positions from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct WordRange(int Start, int End)
{
    public int Length => End - Start;

    public bool Contains(int position) => (uint)(position - Start) < (uint)Length;
}

/// <summary>A number of words of prose, and of tokens of code.</summary>
internal readonly record struct Amount(int Prose, int Code)
{
    public int Total => Prose + Code;
}

/// <summary>
/// The words of all texts of one comparison, end to end; a position is an index into them. A <em>phrase</em> is the
/// shortest run from a position that is long enough to start a passage.
/// </summary>
internal sealed class Corpus
{
    // A break between files is so many words that match nothing that no edit reaches across.
    private const int BreakLength = PassageGrower.LongestEdit + 1;

    private readonly int[] _starts;
    private readonly Amount[] _counted;
    private readonly bool[] _hasCode;
    private readonly Word[][] _places;
    private readonly PositionSet _leftOut;

    public Corpus(IReadOnlyList<PassageText> texts, int minWords, CancellationToken cancellationToken)
    {
        MinWords = minWords;
        Split = new SplitTexts(texts, Vocabulary, cancellationToken);
        _places = [.. Split.Words.Select((words, text) => WithBreaks(words, text, texts[text].Breaks))];
        _counted = new Amount[texts.Count];
        _hasCode = new bool[texts.Count];
        _starts = new int[texts.Count + 1];
        Words = new int[_places.Sum(words => words.Length)];
        (_leftOut, Code, CountedCode) = (new(Words.Length), new(Words.Length), new(Words.Length));
        int position = 0;
        for (int text = 0; text < texts.Count; text++)
        {
            int tokens = 0;
            foreach (Word word in _places[text])
            {
                if (Vocabulary.IsToken(word.Number))
                {
                    Code.Add(new WordRange(position, position + 1));
                    tokens += CountedCode.Add(new WordRange(position, position + 1));
                }

                Words[position++] = word.Number;
            }

            _starts[text + 1] = position;
            (_counted[text], _hasCode[text]) = (new Amount(Split.Words[text].Length - tokens, tokens), tokens > 0);
        }
    }

    public Vocabulary Vocabulary { get; } = new();

    public SplitTexts Split { get; }

    public int MinWords { get; }

    /// <summary>Each word's number. A word of prose that is left out has <see cref="PrivateWord"/> instead.</summary>
    public int[] Words { get; }

    /// <summary>The positions of tokens.</summary>
    public PositionSet Code { get; }

    /// <summary>The positions of the tokens that are not left out.</summary>
    public PositionSet CountedCode { get; }

    /// <summary>A negative number that no other text holds, so that it matches nothing.</summary>
    public static int PrivateWord(int text) => ~text;

    /// <summary>What a word adds to the length of a run. A Chinese or Japanese word has about two characters.</summary>
    public static int Halves(int word) => Vocabulary.IsHalfAWord(word) ? 1 : 2;

    public WordRange Extent(int text) => new(_starts[text], _starts[text + 1]);

    /// <summary>How much of a text is not left out.</summary>
    public Amount Counted(int text) => _counted[text];

    public bool HasCode(int text) => _hasCode[text];

    /// <summary>How much of a text is in a set of matched positions, and counts.</summary>
    public Amount CountIn(PositionSet matched, int text) =>
        new(matched.Count(Extent(text)) - matched.Count(Extent(text), Code), matched.Count(Extent(text), CountedCode));

    public int TextAt(int position) => Sorted.CountBelow(_starts, position + 1) - 1;

    /// <summary>Where the phrase at a position ends, or -1 if the text ends or a word is left out before then.</summary>
    public int PhraseEnd(int position, int textEnd)
    {
        for (int halves = 2 * MinWords; halves > 0; position++)
        {
            if (position == textEnd || Words[position] < 0)
            {
                return -1;
            }

            halves -= Halves(Words[position]);
        }

        return position;
    }

    /// <summary>The first position whose phrase does not end before this one.</summary>
    public int FirstPhraseReaching(int position, int textStart)
    {
        for (int halves = 0; position > textStart; position--)
        {
            halves += Halves(Words[position - 1]);
            if (halves >= 2 * MinWords)
            {
                break;
            }
        }

        return position;
    }

    /// <summary>
    /// Stops some words from counting. Tokens go on matching all the same: a student's own code lies between the given
    /// lines in pieces that are too short to start a passage.
    /// </summary>
    public void LeaveOut(int text, WordRange range)
    {
        (int words, int tokens) = _counted[text];
        tokens -= CountedCode.Count(range);
        CountedCode.Remove(range);
        for (int at = range.Start; at < range.End; at++)
        {
            if (Words[at] >= 0)
            {
                _leftOut.Add(new WordRange(at, at + 1));
            }

            if (Words[at] >= 0 && !Vocabulary.IsToken(Words[at]))
            {
                Words[at] = PrivateWord(text);
                words--;
            }
        }

        _counted[text] = new Amount(words, tokens);
    }

    /// <summary>The words that start in some characters of a text.</summary>
    public WordRange WordsIn(int text, (int Start, int End) characters) =>
        new(_starts[text] + CountBefore(_places[text], characters.Start), _starts[text] + CountBefore(_places[text], characters.End));

    /// <summary>The characters that some words take up. For no words, the empty range just after the word before.</summary>
    public Range CharactersOf(int text, WordRange range)
    {
        Word[] places = _places[text];
        int end = places[range.End - 1 - _starts[text]].End;
        return (range.Length == 0 ? end : places[range.Start - _starts[text]].Start)..end;
    }

    public Range[] CharactersOf(int text, PositionSet words) => [.. words.RunsIn(Extent(text)).Select(run => CharactersOf(text, run))];

    public Range[] LeftOutOf(int text) => CharactersOf(text, _leftOut);

    /// <summary>Whether what counts of a text is less than a phrase.</summary>
    public bool IsTooShort(int text)
    {
        int halves = 0;
        for (int at = _starts[text]; at < _starts[text + 1] && halves < 2 * MinWords; at++)
        {
            halves += Words[at] < 0 || _leftOut.Contains(at) ? 0 : Halves(Words[at]);
        }

        return halves < 2 * MinWords;
    }

    private static int CountBefore(Word[] words, int offset) => ~words.AsSpan().BinarySearch(new JustBefore(offset));

    private static Word[] WithBreaks(Word[] words, int text, IReadOnlyList<int> breaks)
    {
        if (breaks.Count == 0)
        {
            return words;
        }

        var broken = new List<Word>(words.Length + (breaks.Count * BreakLength));
        int copied = 0;
        foreach (int offset in breaks)
        {
            int before = CountBefore(words, offset);
            broken.AddRange(words.AsSpan(copied..before));
            broken.AddRange(Enumerable.Repeat(new Word(PrivateWord(text), offset, offset), BreakLength));
            copied = before;
        }

        return [.. broken, .. words.AsSpan(copied)];
    }

    private readonly struct JustBefore(int offset) : IComparable<Word>
    {
        public int CompareTo(Word other) => offset <= other.Start ? -1 : 1;
    }
}
