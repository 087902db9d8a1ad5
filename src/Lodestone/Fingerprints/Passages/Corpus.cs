namespace Lodestone.Fingerprints;

/// <summary>The positions from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct WordRange(int Start, int End)
{
    public int Length => End - Start;

    public bool Contains(int position) => (uint)(position - Start) < (uint)Length;
}

/// <summary>
/// The words of all texts of one comparison, end to end; a position is an index into them. A <em>phrase</em> is the
/// shortest run from a position that is long enough to start a passage.
/// </summary>
internal sealed class Corpus
{
    private readonly int[] _starts;
    private readonly int[] _leftOut;
    private readonly Word[][] _places;

    public Corpus(IReadOnlyList<string> texts, int minWords, CancellationToken cancellationToken)
    {
        MinWords = minWords;
        var splitter = new WordSplitter(Vocabulary);
        _places = new Word[texts.Count][];
        for (int text = 0; text < texts.Count; text++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            _places[text] = splitter.Split(texts[text]);
        }

        Hyphenation.Mend(texts, _places, Vocabulary);
        _leftOut = new int[texts.Count];
        _starts = new int[texts.Count + 1];
        Words = new int[_places.Sum(words => words.Length)];
        int position = 0;
        for (int text = 0; text < texts.Count; text++)
        {
            foreach (Word word in _places[text])
            {
                Words[position++] = word.Number;
            }

            _starts[text + 1] = position;
        }
    }

    public Vocabulary Vocabulary { get; } = new();

    public int MinWords { get; }

    /// <summary>Each word's number. One that is left out has <see cref="PrivateWord"/> instead.</summary>
    public int[] Words { get; }

    /// <summary>A negative number that no other text holds, so that it matches nothing.</summary>
    public static int PrivateWord(int text) => ~text;

    public WordRange Extent(int text) => new(_starts[text], _starts[text + 1]);

    /// <summary>How many words of a text are not left out.</summary>
    public int WordCount(int text) => Extent(text).Length - _leftOut[text];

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

    public void LeaveOut(int text, WordRange range)
    {
        foreach (ref int word in Words.AsSpan(range.Start..range.End))
        {
            _leftOut[text] += word >= 0 ? 1 : 0;
            word = PrivateWord(text);
        }
    }

    /// <summary>The characters that some words take up. For no words, the empty range just after the word before.</summary>
    public Range CharactersOf(int text, WordRange range)
    {
        Word[] places = _places[text];
        int end = places[range.End - 1 - _starts[text]].End;
        return (range.Length == 0 ? end : places[range.Start - _starts[text]].Start)..end;
    }

    public ComparedText Describe(int text)
    {
        var leftOut = new List<Range>();
        WordRange extent = Extent(text);
        for (int at = extent.Start; at < extent.End && _leftOut[text] > 0; at++)
        {
            int start = at;
            while (at < extent.End && Words[at] < 0)
            {
                at++;
            }

            if (at > start)
            {
                leftOut.Add(CharactersOf(text, new WordRange(start, at)));
            }
        }

        return new ComparedText(WordCount(text), leftOut);
    }

    // A Chinese or Japanese word has about two characters.
    private static int Halves(int word) => Vocabulary.IsCharacter(word) ? 1 : 2;
}
