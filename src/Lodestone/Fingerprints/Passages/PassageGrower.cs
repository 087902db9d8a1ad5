namespace Lodestone.Fingerprints;

/// <summary>Words that match, in the text being covered and in the other. They differ in number only where spacing does.</summary>
internal readonly record struct Run(WordRange Own, WordRange Other);

/// <summary>Grows one shared phrase both ways into a passage: along equal words, and across small edits.</summary>
internal sealed class PassageGrower(Corpus corpus, PositionSet coverage)
{
    /// <summary>The most words that an edit may replace, add or drop: a clause, but less than a sentence.</summary>
    public const int LongestEdit = 8;

    private const int MostRespacedWords = 4;
    private const int TokensAfterAnEdit = 4;
    private const int BlockLength = 64;

    private readonly int[] _words = corpus.Words;
    private WordRange _own;
    private WordRange _other;

    /// <summary>Adds a passage's runs to a list, in the order of the text.</summary>
    /// <param name="texts">The two texts' extents.</param>
    /// <param name="phrase">The phrase in each.</param>
    /// <param name="runs">The list.</param>
    public void Grow(Run texts, Run phrase, List<Run> runs)
    {
        (_own, _other) = texts;
        int first = runs.Count;
        Walk(phrase.Own.Start - 1, phrase.Other.Start - 1, -1, runs);
        runs.Reverse(first, runs.Count - first);
        runs.Add(phrase);
        Walk(phrase.Own.End, phrase.Other.End, +1, runs);
    }

    /// <summary>The <paramref name="count"/> positions that a walk passes from <paramref name="from"/> on.</summary>
    private static WordRange Passed(int from, int count, int step) => step > 0 ? new(from, from + count) : new(from + 1 - count, from + 1);

    private static int Room(WordRange text, int from, int step) => step > 0 ? text.End - from : from + 1 - text.Start;

    private void Walk(int own, int other, int step, List<Run> runs)
    {
        while (true)
        {
            int equal = CountEqual(own, other, step);
            Pass(equal, equal, matched: equal > 0);
            if (!_own.Contains(own) || !_other.Contains(other) || coverage.Contains(own))
            {
                return;
            }

            if (FindRespacing(own, other, step) is (int ownParts, int otherParts))
            {
                Pass(ownParts, otherParts, matched: true);
            }
            else if (FindEdit(own, other, step) is (int ownEdited, int otherEdited))
            {
                Pass(ownEdited, otherEdited, matched: false);
            }
            else
            {
                return;
            }
        }

        void Pass(int ownCount, int otherCount, bool matched)
        {
            if (matched)
            {
                runs.Add(new Run(Passed(own, ownCount, step), Passed(other, otherCount, step)));
            }

            own += ownCount * step;
            other += otherCount * step;
        }
    }

    /// <summary>
    /// Counts equal words, but gives up within a block of meeting words that an earlier passage matched. So each word is
    /// walked over a bounded number of times, however often the texts repeat themselves.
    /// </summary>
    private int CountEqual(int own, int other, int step)
    {
        int room = Math.Min(Room(_own, own, step), Room(_other, other, step));
        int count = 0;
        while (count < room)
        {
            int blockStart = count;
            int blockEnd = Math.Min(room, count + BlockLength);
            if (step > 0)
            {
                count += _words.AsSpan(own + count, blockEnd - count).CommonPrefixLength(_words.AsSpan(other + count));
            }
            else
            {
                while (count < blockEnd && _words[own - count] == _words[other - count])
                {
                    count++;
                }
            }

            if (count < blockEnd || coverage.ContainsAny(Passed(own + (blockStart * step), count - blockStart, step)))
            {
                break;
            }
        }

        return count;
    }

    /// <summary>The numbers of words that spell the same letters in both texts, as "e-mail" and "email" do.</summary>
    private (int Own, int Other)? FindRespacing(int own, int other, int step)
    {
        ReadOnlySpan<char> ownLetters = [];
        ReadOnlySpan<char> otherLetters = [];
        int ownCount = 0;
        int otherCount = 0;
        do
        {
            if ((ownLetters.IsEmpty && !TrySpell(_own, own, step, ownCount++, out ownLetters))
                || (otherLetters.IsEmpty && !TrySpell(_other, other, step, otherCount++, out otherLetters)))
            {
                return null;
            }

            int length = Math.Min(ownLetters.Length, otherLetters.Length);
            (Range compared, Range rest) = step > 0 ? (..length, length..) : (^length.., ..^length);
            if (!ownLetters[compared].SequenceEqual(otherLetters[compared]))
            {
                return null;
            }

            ownLetters = ownLetters[rest];
            otherLetters = otherLetters[rest];
        }
        while (!ownLetters.IsEmpty || !otherLetters.IsEmpty);
        return (ownCount, otherCount);
    }

    private bool TrySpell(WordRange text, int from, int step, int taken, out ReadOnlySpan<char> spelling)
    {
        int at = from + (taken * step);
        spelling = taken < MostRespacedWords && text.Contains(at) && _words[at] >= 0 ? corpus.Vocabulary.SpellingOf(_words[at]) : [];
        return !spelling.IsEmpty;
    }

    /// <summary>The fewest words to skip after which two words in a row agree. One would not do: "the" is always near.</summary>
    private (int Own, int Other)? FindEdit(int own, int other, int step)
    {
        int ownMost = Math.Min(LongestEdit, Room(_own, own, step) - 2);
        int otherMost = Math.Min(LongestEdit, Room(_other, other, step) - 2);
        (int Own, int Other)? best = null;
        int fewest = int.MaxValue;
        for (int ownSkip = 0; ownSkip <= ownMost && ownSkip < fewest; ownSkip++)
        {
            int at = own + (ownSkip * step);
            if (coverage.Contains(at))
            {
                break;
            }

            int word = _words[at];
            for (int otherSkip = 0, twin = other; otherSkip <= otherMost; otherSkip++, twin += step)
            {
                bool twoAgree = _words[twin] == word && _words[twin + step] == _words[at + step];
                if (twoAgree && ownSkip + otherSkip < fewest && (!Vocabulary.IsToken(word) || CodeResumes(at, twin, step)))
                {
                    (best, fewest) = ((ownSkip, otherSkip), ownSkip + otherSkip);
                }
            }
        }

        return best;
    }

    /// <summary>Code has so few kinds of token that two in a row agree anywhere.</summary>
    private bool CodeResumes(int own, int other, int step)
    {
        if (Math.Min(Room(_own, own, step), Room(_other, other, step)) < TokensAfterAnEdit)
        {
            return false;
        }

        ReadOnlySpan<int> ahead = _words.AsSpan(Passed(own, TokensAfterAnEdit, step).Start, TokensAfterAnEdit);
        return _words.AsSpan(Passed(other, TokensAfterAnEdit, step).Start).StartsWith(ahead);
    }
}
