namespace Lodestone.Fingerprints;

/// <summary>Measures and flags the aligned pairs, from several threads, and adds up what each text shares with all others.</summary>
internal sealed class Verdicts
{
    private readonly Corpus _corpus;
    private readonly PassageOptions _options;
    private readonly int _documentCount;
    private readonly ProseEvidence _prose;
    private readonly CodeEvidence _code;
    private readonly PositionSet _matched;
    private readonly PositionSet _inSentences;
    private readonly bool[] _isInFlaggedPair;

    public Verdicts(Corpus corpus, PassageOptions options, int documentCount, int comparedCount)
    {
        (_corpus, _options, _documentCount) = (corpus, options, documentCount);
        _prose = new ProseEvidence(corpus, options.FlagShare);
        _code = new CodeEvidence(corpus, CountPartnersWithCode(comparedCount), options.FlagShare);
        (_matched, _inSentences) = (new(corpus.Words.Length), new(corpus.Words.Length));
        _isInFlaggedPair = new bool[comparedCount];
    }

    /// <summary>The pair that an aligner holds, flagged if its prose is reason enough; or null if it is not to be listed.</summary>
    public DocumentPair? Judge(int a, int b, PairAligner aligner, int reportedB)
    {
        (Amount inA, Amount inB) = aligner.Matched();
        (Amount allOfA, Amount allOfB) = (_corpus.Counted(a), _corpus.Counted(b));
        (int weight, int longestCode) = NotePassages(aligner);
        bool isFlagged = _prose.Flags(inA.Prose, allOfA.Prose, weight) || _prose.Flags(inB.Prose, allOfB.Prose, weight);
        var pair = new DocumentPair((a, inA.Total, allOfA.Total), (reportedB, inB.Total, allOfB.Total), isFlagged);
        bool isListed = inA.Total > 0 && inB.Total > 0 && pair.Share >= _options.MinShare;
        if (isFlagged)
        {
            _isInFlaggedPair[a] = _isInFlaggedPair[b] = true;
        }

        if (allOfA.Code > 0 && allOfB.Code > 0)
        {
            _code.Add((a, inA.Code), (b, inB.Code), longestCode, isCandidate: isListed && !isFlagged);
        }

        return isListed ? pair : null;
    }

    /// <summary>The further pairs that their code flags. That is known only when all have been judged.</summary>
    public List<(int A, int B)> FlagCode()
    {
        List<(int A, int B)> flagged = [.. _code.Flagged()];
        flagged.ForEach(pair => _isInFlaggedPair[pair.A] = _isInFlaggedPair[pair.B] = true);
        return flagged;
    }

    public ComparedText Describe(int text)
    {
        Amount all = _corpus.Counted(text);
        Amount matched = _corpus.CountIn(_matched, text);
        bool isPatchwork = _prose.FlagsInAll(matched.Prose, _corpus.CountIn(_inSentences, text).Prose, all.Prose);
        return new ComparedText(all.Total, _corpus.LeftOutOf(text))
        {
            Share = (double)matched.Total / Math.Max(1, all.Total),
            IsFlagged = text < _documentCount && (_isInFlaggedPair[text] || isPatchwork),
            IsTooShort = _corpus.IsTooShort(text),
            Matched = _corpus.CharactersOf(text, _matched),
            LookAlikeWords = _corpus.Split.LookAlikeWords[text],
            InvisiblyMarkedWords = _corpus.Split.InvisiblyMarkedWords[text],
        };
    }

    /// <returns>What the prose of the passages weighs, and the most tokens that count in any one.</returns>
    private (int Weight, int LongestCode) NotePassages(PairAligner aligner)
    {
        (int weight, int longestCode) = (0, 0);
        for (int passage = 0; passage < aligner.PassageCount; passage++)
        {
            ReadOnlySpan<Run> runs = aligner.RunsOf(passage);
            (int words, int tokens) = aligner.CountInA(runs);
            (int ownWeight, bool isSentence) = _prose.Weigh(runs, words);
            (weight, longestCode) = (weight + ownWeight, Math.Max(longestCode, tokens));
            AddTo(_matched, runs);
            AddTo(_inSentences, isSentence ? runs : []);
        }

        return (weight, longestCode);
    }

    private static void AddTo(PositionSet positions, ReadOnlySpan<Run> runs)
    {
        foreach (Run run in runs)
        {
            positions.AddAtomically(run.Own);
            positions.AddAtomically(run.Other);
        }
    }

    private int[] CountPartnersWithCode(int comparedCount)
    {
        bool[] isProgram = [.. Enumerable.Range(0, comparedCount).Select(text => _corpus.Counted(text).Code > 0)];
        int documents = isProgram.AsSpan(.._documentCount).Count(true);
        int sources = isProgram.AsSpan(_documentCount..).Count(true);
        int ofADocument = sources + (_options.SourcesOnly ? 0 : documents - 1);
        return [.. isProgram.Select((hasCode, text) => !hasCode ? 0 : text < _documentCount ? ofADocument : documents)];
    }
}
