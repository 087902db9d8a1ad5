using System.Runtime.InteropServices;

namespace Lodestone.Fingerprints;

/// <summary>
/// Finds the passages of one pair after another. Each text in turn is covered from left to right: a shared phrase with
/// a word not yet matched starts a passage. A phrase that one text has m times and the other n times so makes fewer
/// than m + n passages, not m × n.
/// </summary>
internal sealed class PairAligner
{
    // Of a phrase's places in the other text, how many are tried, and how far each is followed.
    private const int TwinsTried = 8;
    private const int TwinLookAhead = 64;

    private readonly Corpus _corpus;
    private readonly PhraseIndex _index;
    private readonly PositionSet _coverage;
    private readonly PassageGrower _grower;
    private readonly List<int> _starts = [];
    private readonly List<PassageEdit> _edits = [];

    // Every passage's runs, with text A as the own side, and the part of that list that each passage takes.
    private readonly List<Run> _runs = [];
    private readonly List<WordRange> _passages = [];
    private int _a;
    private int _b;
    private int _matchedInA;
    private int _matchedInB;

    public PairAligner(Corpus corpus, PhraseIndex index)
    {
        (_corpus, _index) = (corpus, index);
        _coverage = new PositionSet(corpus.Words.Length);
        _grower = new PassageGrower(corpus, _coverage);
    }

    public int PassageCount => _passages.Count;

    /// <summary>The matching words: Own in A, Other in B.</summary>
    public ReadOnlySpan<Run> Runs => CollectionsMarshal.AsSpan(_runs);

    public void Align(int a, int b, ReadOnlySpan<int> openingPhrases)
    {
        (_a, _b, _matchedInA, _matchedInB) = (a, b, 0, 0);
        foreach (Run run in Runs)
        {
            _coverage.Remove(run.Own);
            _coverage.Remove(run.Other);
        }

        _runs.Clear();
        _passages.Clear();

        // The text that goes first decides the doubtful cases. Choosing it by content makes the order of the texts irrelevant.
        (int first, int second) = ComesFirst(_corpus.Extent(a), _corpus.Extent(b)) ? (a, b) : (b, a);
        Cover(first, second, openingPhrases);
        Cover(second, first, openingPhrases);
    }

    public ReadOnlySpan<Run> RunsOf(int passage) => Runs[_passages[passage].Start.._passages[passage].End];

    /// <summary>How much of each text matches and counts.</summary>
    public (Amount InA, Amount InB) Matched() => _corpus.HasCode(_a) && _corpus.HasCode(_b)
        ? (_corpus.CountIn(_coverage, _a), _corpus.CountIn(_coverage, _b))
        : (new Amount(_matchedInA, 0), new Amount(_matchedInB, 0));

    /// <summary>How much of text A counts in some runs.</summary>
    public Amount CountInA(ReadOnlySpan<Run> runs)
    {
        (int words, int tokens) = (0, 0);
        bool hasCode = _corpus.HasCode(_a);
        foreach (Run run in runs)
        {
            words += run.Own.Length - (hasCode ? _corpus.Code.Count(run.Own) : 0);
            tokens += hasCode ? _corpus.CountedCode.Count(run.Own) : 0;
        }

        return new Amount(words, tokens);
    }

    /// <summary>Adds the pair's passages to a list, in the order of text A.</summary>
    public void AddPassagesTo(List<Passage> passages)
    {
        int first = passages.Count;
        for (int passage = 0; passage < PassageCount; passage++)
        {
            // Code that is left out matches, but is no passage by itself.
            if (CountInA(RunsOf(passage)).Total is > 0 and int words)
            {
                passages.Add(Describe(RunsOf(passage), words));
            }
        }

        CollectionsMarshal.AsSpan(passages)[first..].Sort(
            static (x, y) => (x.A.Start.Value, x.B.Start.Value).CompareTo((y.A.Start.Value, y.B.Start.Value)));
    }

    private bool ComesFirst(WordRange a, WordRange b)
    {
        if (a.Length != b.Length)
        {
            return a.Length < b.Length;
        }

        int same = _corpus.Words.AsSpan(a.Start, a.Length).CommonPrefixLength(_corpus.Words.AsSpan(b.Start));
        return same == a.Length || string.CompareOrdinal(Spelling(a.Start + same), Spelling(b.Start + same)) <= 0;

        string Spelling(int position) => _corpus.Words[position] < 0 ? "" : _corpus.Vocabulary.SpellingOf(_corpus.Words[position]);
    }

    private void Cover(int ownText, int otherText, ReadOnlySpan<int> openingPhrases)
    {
        var texts = new Run(_corpus.Extent(ownText), _corpus.Extent(otherText));
        if ((ownText == _a ? _matchedInA : _matchedInB) == texts.Own.Length)
        {
            return;
        }

        _starts.Clear();
        foreach (int phrase in openingPhrases)
        {
            _starts.AddRange(_index.Positions(phrase, texts.Own));
        }

        _starts.Sort();
        int at = -1;
        int expectedTwin = texts.Other.Start;
        foreach (int start in _starts)
        {
            if (start <= at)
            {
                continue;
            }

            // Once a phrase is not shared, the next one that is has to be among the starts.
            for (at = start; FindUnmatchedPhrase(ref at, texts.Own) is WordRange phrase;)
            {
                ReadOnlySpan<int> twins = _index.Positions(_index.PhraseAt(at), texts.Other);
                if (twins.IsEmpty)
                {
                    break;
                }

                int twin = ChooseTwin(at, twins, expectedTwin, texts);
                expectedTwin = AddPassage(texts, new Run(phrase, new WordRange(twin, twin + phrase.Length)), ownIsA: ownText == _a);
            }
        }
    }

    /// <summary>Moves on to the first phrase that reaches an unmatched word, and gives it if it is in the index.</summary>
    private WordRange? FindUnmatchedPhrase(ref int at, WordRange text)
    {
        int gap = _coverage.NextGap(at, text.End);
        if (gap == text.End)
        {
            at = gap;
            return null;
        }

        at = Math.Max(at, _corpus.FirstPhraseReaching(gap, text.Start));
        return _index.PhraseAt(at) == PhraseIndex.None ? null : new WordRange(at, _corpus.PhraseEnd(at, text.End));
    }

    /// <summary>The place that goes on matching longest; among equals, the next after the last passage.</summary>
    private int ChooseTwin(int at, ReadOnlySpan<int> twins, int expected, Run texts)
    {
        if (twins.Length == 1)
        {
            return twins[0];
        }

        ReadOnlySpan<int> ahead = _corpus.Words.AsSpan(at, Math.Min(TwinLookAhead, texts.Own.End - at));
        int next = Sorted.CountBelow(twins, expected);
        (int best, int longest) = (0, 0);
        for (int tried = 0; tried < Math.Min(TwinsTried, twins.Length); tried++)
        {
            int twin = twins[(next + tried) % twins.Length];
            int length = ahead.CommonPrefixLength(_corpus.Words.AsSpan(twin..texts.Other.End));
            if (length > longest)
            {
                (best, longest) = (twin, length);
            }
        }

        return best;
    }

    /// <returns>Where the passage ends in the other text.</returns>
    private int AddPassage(Run texts, Run phrase, bool ownIsA)
    {
        int first = _runs.Count;
        _grower.Grow(texts, phrase, _runs);
        int otherEnd = _runs[^1].Other.End;
        foreach (ref Run run in CollectionsMarshal.AsSpan(_runs)[first..])
        {
            run = ownIsA ? run : new Run(run.Other, run.Own);
            _matchedInA += _coverage.Add(run.Own);
            _matchedInB += _coverage.Add(run.Other);
        }

        _passages.Add(new WordRange(first, _runs.Count));
        return otherEnd;
    }

    private Passage Describe(ReadOnlySpan<Run> runs, int words)
    {
        _edits.Clear();
        for (int at = 1; at < runs.Length; at++)
        {
            var inA = new WordRange(runs[at - 1].Own.End, runs[at].Own.Start);
            var inB = new WordRange(runs[at - 1].Other.End, runs[at].Other.Start);
            if (inA.Length + inB.Length > 0)
            {
                _edits.Add(new PassageEdit(_corpus.CharactersOf(_a, inA), _corpus.CharactersOf(_b, inB)));
            }
        }

        return new Passage(
            _corpus.CharactersOf(_a, new WordRange(runs[0].Own.Start, runs[^1].Own.End)),
            _corpus.CharactersOf(_b, new WordRange(runs[0].Other.Start, runs[^1].Other.End)),
            words,
            [.. _edits]);
    }
}
