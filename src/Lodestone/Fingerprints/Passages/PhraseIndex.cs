using System.Collections;

namespace Lodestone.Fingerprints;

/// <summary>The phrases that two or more texts hold, numbered, with the positions of each.</summary>
internal sealed class PhraseIndex
{
    public const int None = -1;

    private readonly int[] _phraseAt;

    // The positions of phrase p, ascending, are _positions[_firstPosition[p].._firstPosition[p + 1]].
    private readonly int[] _firstPosition;
    private readonly int[] _positions;

    /// <summary>Indexes the first <paramref name="textCount"/> texts. The result does not depend on the hash.</summary>
    public PhraseIndex(Corpus corpus, int textCount, RollingHash hash, CancellationToken cancellationToken)
    {
        _phraseAt = new int[textCount == 0 ? 0 : corpus.Extent(textCount - 1).End];
        var isShared = new BitArray(_phraseAt.Length);
        int[] table = new int[_phraseAt.Length + (_phraseAt.Length / 2) + 1];
        for (int text = 0; text < textCount; text++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            ChooseSlots(corpus, corpus.Extent(text), hash, table.Length);
            LinkToFirstUses(corpus, corpus.Extent(text), table, isShared);
        }

        for (int at = 0; at < _phraseAt.Length; at++)
        {
            int first = _phraseAt[at];
            _phraseAt[at] = first == None || !isShared[first] ? None : first == at ? Count++ : _phraseAt[first];
        }

        (_firstPosition, _positions) = SortPositions();
    }

    public int Count { get; }

    /// <summary>The shared phrase that starts at a position, or <see cref="None"/>.</summary>
    public int PhraseAt(int position) => _phraseAt[position];

    public ReadOnlySpan<int> Positions(int phrase) => _positions.AsSpan(_firstPosition[phrase].._firstPosition[phrase + 1]);

    public ReadOnlySpan<int> Positions(int phrase, WordRange within)
    {
        ReadOnlySpan<int> rest = Positions(phrase);
        rest = rest[Sorted.CountBelow(rest, within.Start)..];

        // Nearly always there is one.
        return rest.Length > 1 && rest[1] >= within.End && rest[0] < within.End ? rest[..1] : rest[..Sorted.CountBelow(rest, within.End)];
    }

    /// <summary>
    /// Notes at each position where its phrase's fingerprint falls in the table. As a pass of its own, it lets the look-ups
    /// overlap.
    /// </summary>
    private void ChooseSlots(Corpus corpus, WordRange text, RollingHash hash, int slots)
    {
        int[] words = corpus.Words;
        RollingWindow window = hash.CreateWindow(corpus.MinWords);
        Fingerprint rolled = hash.Compute<int>(words.AsSpan(text.Start, Math.Min(text.Length, window.Length)));
        for (int at = text.Start; at < text.End; at++)
        {
            // Characters make a phrase longer than the window.
            int end = corpus.PhraseEnd(at, text.End);
            Fingerprint whole = rolled;
            for (int next = at + window.Length; next < end; next++)
            {
                whole = hash.Append(whole, (uint)words[next]);
            }

            // Phrases that differ in the last word alone have close fingerprints; the odd multiplier scatters them.
            _phraseAt[at] = end < 0 ? None : (int)Math.BigMul(whole.First * 0x9E3779B97F4A7C15, (ulong)slots, out _);
            if (at + window.Length < text.End)
            {
                rolled = window.Roll(rolled, (uint)words[at], (uint)words[at + window.Length]);
            }
        }
    }

    /// <summary>Replaces each slot by the first position that has the very same words. The table holds positions plus one.</summary>
    private void LinkToFirstUses(Corpus corpus, WordRange text, int[] table, BitArray isShared)
    {
        int[] words = corpus.Words;
        for (int at = text.Start; at < text.End; at++)
        {
            int slot = _phraseAt[at];
            if (slot == None)
            {
                continue;
            }

            while (table[slot] != 0 && !IsSamePhrase(table[slot] - 1, at))
            {
                slot = slot + 1 == table.Length ? 0 : slot + 1;
            }

            if (table[slot] == 0)
            {
                table[slot] = at + 1;
            }
            else if (table[slot] - 1 < text.Start)
            {
                isShared[table[slot] - 1] = true;
            }

            _phraseAt[at] = table[slot] - 1;
        }

        bool IsSamePhrase(int earlier, int at)
        {
            if (words[earlier] != words[at])
            {
                return false;
            }

            ReadOnlySpan<int> phrase = words.AsSpan(at..corpus.PhraseEnd(at, text.End));
            return words.AsSpan(earlier).StartsWith(phrase);
        }
    }

    private (int[] FirstPosition, int[] Positions) SortPositions()
    {
        int[] bounds = new int[Count + 1];
        foreach (int phrase in _phraseAt)
        {
            if (phrase != None)
            {
                bounds[phrase]++;
            }
        }

        for (int phrase = 1; phrase <= Count; phrase++)
        {
            bounds[phrase] += bounds[phrase - 1];
        }

        // Filling from the back turns each phrase's end into its start.
        int[] positions = new int[bounds[Count]];
        for (int at = _phraseAt.Length - 1; at >= 0; at--)
        {
            if (_phraseAt[at] != None)
            {
                positions[--bounds[_phraseAt[at]]] = at;
            }
        }

        return (bounds, positions);
    }
}
