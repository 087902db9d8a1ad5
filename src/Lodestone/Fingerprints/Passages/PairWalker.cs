using System.Runtime.InteropServices;

namespace Lodestone.Fingerprints;

/// <summary>One thread's way through the pairs: it aligns a text with each partner that the index names, and with no other.</summary>
internal sealed class PairWalker(Corpus corpus, PhraseIndex index, Openings openings, int textCount)
{
    private readonly List<Opening> _hits = [];
    private readonly List<int> _partners = [];
    private readonly List<int> _phrases = [];

    // For each partner, first its number of hits and then where they go in _phrases. Zero between texts.
    private readonly int[] _places = new int[textCount];

    public PairAligner Aligner { get; } = new(corpus, index);

    /// <summary>Gives each partner while <see cref="Aligner"/> holds its pair. Must be read to the end.</summary>
    public IEnumerable<int> AlignWithPartners(int text)
    {
        GroupHits(text);
        int start = 0;
        foreach (int partner in _partners)
        {
            int end = _places[partner];
            _places[partner] = 0;
            Aligner.Align(text, partner, CollectionsMarshal.AsSpan(_phrases)[start..end]);
            start = end;
            yield return partner;
        }
    }

    private void GroupHits(int text)
    {
        _hits.Clear();
        _partners.Clear();
        openings.FindHits(text, _hits);
        foreach (Opening hit in _hits)
        {
            if (_places[hit.Partner]++ == 0)
            {
                _partners.Add(hit.Partner);
            }
        }

        int total = 0;
        foreach (int partner in _partners)
        {
            (_places[partner], total) = (total, total + _places[partner]);
        }

        CollectionsMarshal.SetCount(_phrases, total);
        foreach (Opening hit in _hits)
        {
            _phrases[_places[hit.Partner]++] = hit.Phrase;
        }
    }
}
