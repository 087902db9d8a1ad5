using System.Runtime.ExceptionServices;

namespace Lodestone.Fingerprints;

/// <summary>One comparison from start to end. Its corpus is the documents, then the sources, then the templates.</summary>
internal sealed class PassageSearch
{
    private readonly PassageOptions _options;
    private readonly RollingHash _hash;
    private readonly CancellationToken _cancellation;
    private readonly Corpus _corpus;
    private readonly int _documentCount;
    private readonly int _comparedCount;
    private readonly PassageText[] _texts;

    public PassageSearch(
        IReadOnlyList<PassageText> documents,
        IReadOnlyList<PassageText> sources,
        IReadOnlyList<PassageText> templates,
        PassageOptions options,
        RollingHash hash,
        CancellationToken cancellationToken)
    {
        (_options, _hash, _cancellation) = (options, hash, cancellationToken);
        _documentCount = documents.Count;
        _comparedCount = documents.Count + sources.Count;
        _texts = [.. documents, .. sources, .. templates];
        _corpus = new Corpus(_texts, options.MinWords, cancellationToken);
    }

    /// <summary>The text that a pair's B calls 0.</summary>
    public int FirstB { get; init; }

    public PassageReport Run()
    {
        // All are found before any is left out, or what the one leaves of a phrase would escape the other.
        List<(int Text, WordRange Words)> leftOut = [.. FindTemplateText(), .. FindCommonText(), .. FindMarkedText()];
        leftOut.ForEach(part => _corpus.LeaveOut(part.Text, part.Words));

        var verdicts = new Verdicts(_corpus, _options, _documentCount, _comparedCount);
        PairRanking ranking = RankPairs(verdicts);
        ranking.Flag([.. verdicts.FlagCode().Select(pair => (pair.A, pair.B - FirstB))]);
        ComparedText[] texts = [.. Enumerable.Range(0, _texts.Length).Select(verdicts.Describe)];
        return new PassageReport(ranking.Best(), ranking.PairCount, ranking.FlaggedCount)
        {
            Documents = texts[.._documentCount],
            Sources = texts[_documentCount.._comparedCount],
            Templates = texts[_comparedCount..],
        };
    }

    private IEnumerable<(int, WordRange)> FindMarkedText() =>
        from text in Enumerable.Range(0, _comparedCount)
        from range in _texts[text].LeftOut
        select (text, _corpus.WordsIn(text, _texts[text].OffsetsOf(range)));

    private List<(int, WordRange)> FindTemplateText()
    {
        var found = new List<(int, WordRange)>();
        if (_texts.Length == _comparedCount)
        {
            return found;
        }

        var index = new PhraseIndex(_corpus, _texts.Length, _hash, _cancellation);
        var walker = new PairWalker(_corpus, index, new Openings(_corpus, index, _comparedCount), _texts.Length);
        for (int text = 0; text < _comparedCount; text++)
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach (int _ in walker.AlignWithPartners(text))
            {
                foreach (Run run in walker.Aligner.Runs)
                {
                    found.Add((text, run.Own));
                }
            }
        }

        return found;
    }

    private IEnumerable<(int, WordRange)> FindCommonText()
    {
        bool seeksPhrases = _options.IgnoreCommon && _documentCount >= PassageOptions.FewestDocumentsForCommon;
        bool seeksCode = Enumerable.Range(0, _documentCount).Count(_corpus.HasCode) >= CommonText.FewestPrograms;
        if (!seeksPhrases && !seeksCode)
        {
            return [];
        }

        var index = new PhraseIndex(_corpus, seeksCode ? _comparedCount : _documentCount, _hash, _cancellation);
        var common = new CommonText(_corpus, index, _documentCount);
        return (seeksPhrases ? common.Phrases() : []).Concat(seeksCode ? common.Code(_comparedCount) : []);
    }

    private PairRanking RankPairs(Verdicts verdicts)
    {
        var index = new PhraseIndex(_corpus, _comparedCount, _hash, _cancellation);
        var openings = new Openings(_corpus, index, firstPartner: _options.SourcesOnly ? _documentCount : 0);
        var ranking = new PairRanking(_options.MaxPairs);
        int taken = -1;
        int threads = Math.Min(Environment.ProcessorCount, _documentCount);
        try
        {
            Parallel.For(0, threads, new ParallelOptions { CancellationToken = _cancellation }, _ =>
            {
                var walker = new PairWalker(_corpus, index, openings, _comparedCount);
                var pairs = new List<(DocumentPair, int)>();
                var passages = new List<Passage>();
                for (int document; (document = Interlocked.Increment(ref taken)) < _documentCount;)
                {
                    long pairCount = RankPairsOf(document, walker, verdicts, ranking, pairs, passages);
                    _options.Progress?.Report(pairCount);
                }
            });
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return ranking;
    }

    /// <summary>One array holds the passages of all of a document's pairs: there may be millions of pairs with one passage each.</summary>
    /// <returns>The number of pairs that all threads have found so far.</returns>
    private long RankPairsOf(
        int document,
        PairWalker walker,
        Verdicts verdicts,
        PairRanking ranking,
        List<(DocumentPair Pair, int End)> pairs,
        List<Passage> passages)
    {
        pairs.Clear();
        passages.Clear();
        DocumentPair? bar = ranking.Bar;
        (int found, int flagged) = (0, 0);
        foreach (int partner in walker.AlignWithPartners(document))
        {
            _cancellation.ThrowIfCancellationRequested();
            if (verdicts.Judge(document, partner, walker.Aligner, partner - FirstB) is not DocumentPair pair)
            {
                continue;
            }

            found++;
            flagged += pair.IsFlagged ? 1 : 0;
            if (bar is null || PairRanking.RanksBefore(pair, bar.Value))
            {
                walker.Aligner.AddPassagesTo(passages);
                pairs.Add((pair, passages.Count));
            }
        }

        Passage[] store = [.. passages];
        var batch = new DocumentPair[pairs.Count];
        for (int at = 0, start = 0; at < batch.Length; start = pairs[at++].End)
        {
            batch[at] = pairs[at].Pair.With(new ArraySegment<Passage>(store, start, pairs[at].End - start));
        }

        return ranking.Add(batch, found, flagged);
    }
}
