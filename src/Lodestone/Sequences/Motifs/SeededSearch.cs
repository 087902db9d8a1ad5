using System.Buffers;

namespace Lodestone.Sequences.Motifs;

/// <summary>
/// Motifs with codes or mismatches. Spelling out all that they stand for would take too many patterns, so only their seeds are
/// spelled out and searched for, as one set. The whole motif is then checked around each seed that is found.
/// </summary>
internal sealed class SeededSearch
{
    // Shared out among the motifs, so that a large set of them does not make a far larger set of patterns.
    private const int SpellingsInAll = 1 << 21;
    private const int MostSpellingsOfMotif = 1 << 10;
    private const int LeastWindow = 64 << 10;

    private readonly StrandMotif[] _motifs;
    private readonly MismatchCounter _counter;
    private readonly Finder<byte> _seeds;
    private readonly (int Motif, int SeedStart)[] _sources;
    private readonly bool _reduces;
    private readonly int _longest;
    private readonly int _latestSeedStart;

    public SeededSearch(StrandMotif[] motifs, MotifOptions options)
    {
        _motifs = motifs;
        _counter = new MismatchCounter(motifs, options);
        _longest = motifs.Max(motif => motif.Letters.Length);

        // A protein has so many letters that short exact seeds are rare enough.
        _reduces = options.Degenerate || options.SequenceType != SequenceType.Protein;
        var planner = new SeedPlanner(options.MaxMismatches, Math.Min(SpellingsInAll / motifs.Length, MostSpellingsOfMotif));
        byte[] setOfLetter = [.. Enumerable.Range(0, 128).Select(letter => FourLetters.SetOf((byte)letter, options.Degenerate))];
        var spellings = new PatternList<byte>();
        var sources = new List<(int, int)>();
        Span<byte> spelling = stackalloc byte[SeedPlanner.LongestSeed];
        foreach ((int index, StrandMotif motif) in motifs.Index())
        {
            byte[] sets = Array.ConvertAll(motif.Letters, letter => setOfLetter[letter]);
            foreach (Seed seed in _reduces ? planner.Plan(sets) : planner.PlanExact(sets))
            {
                if (_reduces)
                {
                    Spell(sets.AsSpan(seed.Start, seed.Length), seed.Errors, spelling[..seed.Length], spellings);
                }
                else
                {
                    spellings.Add(motif.Letters.AsSpan(seed.Start, seed.Length));
                }

                sources.AddRange(Enumerable.Repeat((index, seed.Start), spellings.Count - sources.Count));
                _latestSeedStart = Math.Max(_latestSeedStart, seed.Start);
            }
        }

        _sources = [.. sources];
        CaseMatching matching = options.IgnoreCase && !_reduces ? CaseMatching.IgnoreAscii : CaseMatching.Exact;
        _seeds = Finder.CreateAny(spellings, new FinderOptions { Kind = MatchKind.Overlapping, Case = matching });
    }

    public void Find(ReadOnlySpan<byte> sequence, Action<MotifMatch> found)
    {
        var waiting = new WaitingMatches(_motifs, found);

        // The last motif's length of a window is searched again in the next, so there must be as much that is new.
        int starts = Math.Max(LeastWindow, _longest);
        int windowLength = (int)Math.Min((long)starts + _longest - 1, sequence.Length);
        byte[] reduced = ArrayPool<byte>.Shared.Rent(_reduces ? windowLength : 0);
        for (int from = 0, count; from < sequence.Length; from += count)
        {
            count = Math.Min(starts, sequence.Length - from);
            ReadOnlySpan<byte> window = sequence.Slice(from, Math.Min(windowLength, sequence.Length - from));
            if (_reduces)
            {
                FourLetters.Reduce(window, reduced);
                window = reduced.AsSpan(0, window.Length);
            }

            foreach (PatternMatch seed in _seeds.EnumerateMatches(window))
            {
                (int motif, int seedStart) = _sources[seed.PatternIndex];
                int start = seed.Index - seedStart;
                if ((uint)start < (uint)count && _counter.Count(motif, sequence[(from + start)..]) is >= 0 and int mismatches)
                {
                    waiting.Add(from + start, motif, mismatches);
                    waiting.ReportBefore(from + seed.Index - _latestSeedStart);
                }
            }

            waiting.ReportBefore(from + count);
        }

        ArrayPool<byte>.Shared.Return(reduced);
    }

    /// <summary>Adds every way to end a spelling, where <paramref name="sets"/> are the letters that remain.</summary>
    private static void Spell(ReadOnlySpan<byte> sets, int errors, Span<byte> spelling, PatternList<byte> spellings)
    {
        if (sets.IsEmpty)
        {
            spellings.Add(spelling);
            return;
        }

        for (int bit = 0; bit < FourLetters.Bases.Length; bit++)
        {
            int errorsLeft = errors - (~(sets[0] >> bit) & 1);
            if (errorsLeft >= 0)
            {
                spelling[^sets.Length] = FourLetters.Bases[bit];
                Spell(sets[1..], errorsLeft, spelling, spellings);
            }
        }
    }

    /// <summary>
    /// Seeds lie at different depths in their motifs, so matches are found out of order, and once for each seed they hold.
    /// </summary>
    private sealed class WaitingMatches(StrandMotif[] motifs, Action<MotifMatch> found)
    {
        private readonly PriorityQueue<int, (int Start, int Length, int Motif)> _mismatches = new();
        private (int Start, int Length, int Motif) _reported;

        public void Add(int start, int motif, int mismatches) =>
            _mismatches.Enqueue(mismatches, (start, motifs[motif].Letters.Length, motif));

        public void ReportBefore(int index)
        {
            while (_mismatches.TryPeek(out int mismatches, out (int Start, int Length, int Motif) match) && match.Start < index)
            {
                _mismatches.Dequeue();
                if (match != _reported)
                {
                    _reported = match;
                    found(motifs[match.Motif].MatchAt(match.Start, mismatches));
                }
            }
        }
    }
}
