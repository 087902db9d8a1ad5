using System.Runtime.InteropServices;

namespace Lodestone.Fingerprints;

/// <summary>A phrase with which something that two texts share may open.</summary>
internal readonly record struct Opening(int Partner, int Phrase);

/// <summary>
/// Picks the candidate pairs. Two texts that have the same word before a phrase also share the phrase before, so that
/// hit is no news and is never made: a run costs a pair one hit, not one for each of its words.
/// </summary>
internal sealed class Openings
{
    private readonly Corpus _corpus;
    private readonly PhraseIndex _index;
    private readonly int _firstPartner;

    // The possible partners that hold phrase p are _holders[_firstHolder[p].._firstHolder[p + 1]], sorted by the word before.
    private readonly int[] _firstHolder;
    private readonly List<Holder> _holders = [];

    /// <summary>Prepares to pair each text with the later ones, but with none before <paramref name="firstPartner"/>.</summary>
    public Openings(Corpus corpus, PhraseIndex index, int firstPartner)
    {
        (_corpus, _index, _firstPartner) = (corpus, index, firstPartner);
        _firstHolder = new int[index.Count + 1];
        for (int phrase = 0; phrase < index.Count; phrase++)
        {
            AddHolders(index.Positions(phrase));
            _firstHolder[phrase + 1] = _holders.Count;
        }
    }

    /// <summary>
    /// Adds a hit for every phrase that starts, in either text, a series of phrases shared with a partner; and perhaps for
    /// others.
    /// </summary>
    public void FindHits(int text, List<Opening> hits)
    {
        WordRange extent = _corpus.Extent(text);
        for (int at = extent.Start; at < extent.End; at++)
        {
            int phrase = _index.PhraseAt(at);
            if (phrase == PhraseIndex.None || _firstHolder[phrase] == _firstHolder[phrase + 1])
            {
                continue;
            }

            ReadOnlySpan<int> own = _index.Positions(phrase, extent);
            if (own[0] == at)
            {
                AddHits(text, phrase, WordBefore(text, own), hits);
            }
        }
    }

    private void AddHits(int text, int phrase, int wordBefore, List<Opening> hits)
    {
        ReadOnlySpan<Holder> holders = CollectionsMarshal.AsSpan(_holders)[_firstHolder[phrase].._firstHolder[phrase + 1]];
        for (int at = 0; at < holders.Length; at++)
        {
            Holder holder = holders[at];
            if (holder.WordBefore == wordBefore)
            {
                at += holder.AlikeAfter;
            }
            else if (holder.Text > text)
            {
                hits.Add(new Opening(holder.Text, phrase));
            }
        }
    }

    private void AddHolders(ReadOnlySpan<int> positions)
    {
        int first = _holders.Count;
        int? commonWord = null;
        bool differ = false;
        while (!positions.IsEmpty)
        {
            int text = _corpus.TextAt(positions[0]);
            int count = Sorted.CountBelow(positions, _corpus.Extent(text).End);
            int wordBefore = WordBefore(text, positions[..count]);
            differ |= wordBefore != (commonWord ??= wordBefore);
            if (text >= _firstPartner)
            {
                _holders.Add(new Holder(wordBefore, text, 0));
            }

            positions = positions[count..];
        }

        if (!differ)
        {
            CollectionsMarshal.SetCount(_holders, first);
            return;
        }

        Span<Holder> holders = CollectionsMarshal.AsSpan(_holders)[first..];
        holders.Sort(static (a, b) => a.WordBefore.CompareTo(b.WordBefore));
        for (int at = holders.Length - 2; at >= 0; at--)
        {
            if (holders[at].WordBefore == holders[at + 1].WordBefore)
            {
                holders[at] = holders[at] with { AlikeAfter = holders[at + 1].AlikeAfter + 1 };
            }
        }
    }

    /// <summary>The word that comes before all these positions of a text; if there is no such word, one that no other text has.</summary>
    private int WordBefore(int text, ReadOnlySpan<int> positions)
    {
        if (positions[0] == _corpus.Extent(text).Start)
        {
            return Corpus.PrivateWord(text);
        }

        int word = _corpus.Words[positions[0] - 1];
        foreach (int position in positions[1..])
        {
            if (_corpus.Words[position - 1] != word)
            {
                return Corpus.PrivateWord(text);
            }
        }

        return word;
    }

    /// <summary>A text that holds a phrase. The next <paramref name="AlikeAfter"/> holders have the same word before it.</summary>
    private readonly record struct Holder(int WordBefore, int Text, int AlikeAfter);
}
