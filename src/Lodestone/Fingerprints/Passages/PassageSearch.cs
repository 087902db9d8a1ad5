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
    private readonly int _firstPartner;

    public PassageSearch(
        IReadOnlyList<string> documents,
        IReadOnlyList<string>? sources,
        PassageOptions options,
        RollingHash hash,
        CancellationToken cancellationToken)
    {
        (_options, _hash, _cancellation) = (options, hash, cancellationToken);
        _documentCount = documents.Count;
        _comparedCount = documents.Count + (sources?.Count ?? 0);
        _firstPartner = sources is null ? 0 : documents.Count;
        _corpus = new Corpus([.. documents, .. sources ?? [], .. options.Templates], options.MinWords, cancellationToken);
    }

    public PassageReport Run()
    {
        // Both are found before either is left out, or what the one leaves of a phrase would escape the other.
        List<(int Text, WordRange Words)> leftOut = [.. FindTemplateText(), .. FindCommonPhrases()];
        leftOut.ForEach(part => _corpus.LeaveOut(part.Text, part.Words));

        PairRanking ranking = RankPairs();
        ComparedText[] texts = [.. Enumerable.Range(0, _comparedCount).Select(_corpus.Describe)];
        return new PassageReport(ranking.Best(), ranking.PairCount, ranking.FlaggedCount, texts[.._documentCount], texts[_documentCount..]);
    }

    private List<(int, WordRange)> FindTemplateText()
    {
        var found = new List<(int, WordRange)>();
        if (_options.Templates.Count == 0)
        {
            return found;
        }

        int textCount = _comparedCount + _options.Templates.Count;
        var index = new PhraseIndex(_corpus, textCount, _hash, _cancellation);
        var walker = new PairWalker(_corpus, index, new Openings(_corpus, index, _comparedCount), textCount);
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

    private List<(int, WordRange)> FindCommonPhrases()
    {
        var found = new List<(int Text, WordRange Words)>();
        if (!_options.IgnoreCommon || _documentCount < PassageOptions.FewestDocumentsForCommon)
        {
            return found;
        }

        var index = new PhraseIndex(_corpus, _documentCount, _hash, _cancellation);
        bool[] isCommon = [.. Enumerable.Range(0, index.Count).Select(phrase => CountTexts(index.Positions(phrase)) > _documentCount / 2)];
        for (int text = 0; text < _documentCount; text++)
        {
            WordRange extent = _corpus.Extent(text);
            for (int at = extent.Start; at < extent.End; at++)
            {
                if (index.PhraseAt(at) is not PhraseIndex.None and int phrase && isCommon[phrase])
                {
                    found.Add((text, new WordRange(at, _corpus.PhraseEnd(at, extent.End))));
                }
            }
        }

        return found;
    }

    private int CountTexts(ReadOnlySpan<int> positions)
    {
        int count = 0;
        for (; !positions.IsEmpty; count++)
        {
            positions = positions[Sorted.CountBelow(positions, _corpus.Extent(_corpus.TextAt(positions[0])).End)..];
        }

        return count;
    }

    private PairRanking RankPairs()
    {
        var index = new PhraseIndex(_corpus, _comparedCount, _hash, _cancellation);
        var openings = new Openings(_corpus, index, _firstPartner);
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
                    long pairCount = RankPairsOf(document, walker, ranking, pairs, passages);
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
        int document, PairWalker walker, PairRanking ranking, List<(DocumentPair Pair, int End)> pairs, List<Passage> passages)
    {
        pairs.Clear();
        passages.Clear();
        DocumentPair? bar = ranking.Bar;
        (int found, int flagged) = (0, 0);
        foreach (int partner in walker.AlignWithPartners(document))
        {
            _cancellation.ThrowIfCancellationRequested();
            DocumentPair pair = Measure(document, partner, walker.Aligner);
            if (pair.Share < _options.MinShare)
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

    private DocumentPair Measure(int document, int partner, PairAligner aligner) => new(
        (document, aligner.MatchedInA, _corpus.WordCount(document)),
        (partner - _firstPartner, aligner.MatchedInB, _corpus.WordCount(partner)),
        _options.FlagShare);
}
