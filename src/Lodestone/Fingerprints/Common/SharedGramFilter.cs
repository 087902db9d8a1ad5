namespace Lodestone.Fingerprints.Common;

/// <summary>
/// Keeps the excerpts that may hold a window common to a quorum of the texts. Of any n − quorum + 1 texts, one holds
/// that window, so only the shortest so many, the seeds, fill the table. And a window of a seed holds a whole gram of
/// length − stride + 1 bytes that starts at a multiple of the stride, so only those grams go in.
/// </summary>
internal sealed class SharedGramFilter(int quorum, CommonPlan plan, Workers workers)
{
    private readonly GramTable _table = new();
    private readonly Lock _gate = new();

    private enum Goal
    {
        Ask,
        Narrow,
        NarrowSifted,
    }

    /// <summary>The excerpts that are left of each text, without the texts that have none.</summary>
    public Excerpt[][] Apply(Excerpt[][] live, int length, int stride, ulong radix) => Apply(live, length, stride, radix, Goal.Narrow);

    /// <summary>False if no window of this length is common. It stops at the first sign of one.</summary>
    public bool MayShare(Excerpt[][] live, int length, int stride, ulong radix) => Apply(live, length, stride, radix, Goal.Ask).Length > 0;

    private Excerpt[][] Apply(Excerpt[][] live, int length, int stride, ulong radix, Goal goal)
    {
        Predicate<Excerpt> holdsWindow = excerpt => excerpt.Length >= length;
        Excerpt[][] texts = [.. live.Select(text => Array.FindAll(text, holdsWindow)).Where(text => text.Length > 0)];
        if (texts.Length < quorum)
        {
            return [];
        }

        var roller = new WindowRoller(radix, length - stride + 1);
        GramBatch[][] batches = Array.ConvertAll(texts, text => text.SelectMany(excerpt => Cut(excerpt, stride, roller)).ToArray());
        long[] samples = Array.ConvertAll(batches, text => text.Sum(batch => batch.Samples(stride)));
        int[] seeds = [.. Enumerable.Range(0, texts.Length).OrderBy(text => samples[text]).Take(texts.Length - quorum + 1)];
        long seedSamples = seeds.Sum(text => samples[text]);
        if (goal == Goal.Narrow && seeds is [int seed] && seedSamples > plan.TableBudget / 4)
        {
            // What is left of one other text is then the shortest, and so the seed.
            int other = Enumerable.Range(0, texts.Length).Where(text => text != seed).MinBy(text => samples[text]);
            Sift(batches[other], batches[seed], seedSamples, stride);
            texts[other] = Surviving(batches[other], length, stride);
            return Apply(texts, length, stride, radix, Goal.NarrowSifted);
        }

        // Hashes that would overfill the table are dealt into slices, which are taken one at a time.
        int slices = (int)((seedSamples + plan.TableBudget - 1) / plan.TableBudget);
        int onlySeed = seeds.Length == 1 ? seeds[0] : -1;
        for (int slice = 0; slice < slices; slice++)
        {
            _table.Reset((int)(seedSamples / slices), slice, slices);
            Fill([.. seeds.SelectMany(text => batches[text])], stride, knownTexts: onlySeed < 0 ? 0 : 1);
            if (!CountTexts(batches, onlySeed, stopsAtQuorum: goal == Goal.Ask))
            {
                continue;
            }

            if (goal == Goal.Ask)
            {
                return texts;
            }

            MarkCommon([.. batches.SelectMany(text => text)]);
        }

        Excerpt[][] kept = [.. batches.Select(text => Surviving(text, length, stride)).Where(text => text.Length > 0)];
        return kept.Length < quorum ? [] : kept;
    }

    private IEnumerable<GramBatch> Cut(Excerpt excerpt, int stride, WindowRoller roller)
    {
        // Each batch hashes its first gram afresh, so it must not be much shorter than one; and it starts at a sample.
        long step = (Math.Max(plan.PieceLength, (long)roller.Length) + stride - 1) / stride * stride;
        int grams = excerpt.Length - roller.Length + 1;
        for (long start = 0; start < grams; start += step)
        {
            yield return new GramBatch(excerpt, (int)start, (int)Math.Min(step, grams - start), roller);
        }
    }

    /// <summary>Marks the grams of a text that may be samples of the seed.</summary>
    private void Sift(GramBatch[] text, GramBatch[] seed, long samples, int stride)
    {
        var sieve = new GramSieve(samples);
        workers.Run(seed.Length, (_, job) => seed[job].Scan((hashes, first) => sieve.Add(hashes, FirstSample(first, stride), stride)));
        workers.Run(text.Length, (_, job) => text[job].Scan((hashes, first) => sieve.MarkPassing(hashes, first, text[job])));
    }

    private static int FirstSample(int firstGram, int stride) => (stride - (firstGram % stride)) % stride;

    private void Fill(GramBatch[] batches, int stride, int knownTexts) => workers.Run(batches.Length, (_, job) =>
        batches[job].Scan((hashes, first) =>
        {
            Span<ulong> chosen = stackalloc ulong[WindowRoller.BlockLength];
            int count = 0;
            for (int index = FirstSample(first, stride); index < hashes.Length; index += stride)
            {
                chosen[count] = hashes[index];
                count += _table.InSlice(hashes[index]);
            }

            lock (_gate)
            {
                _table.Add(chosen[..count], knownTexts);
            }
        }));

    /// <summary>Counts the texts that hold each hash of the table, and says whether any hash reached the quorum.</summary>
    private bool CountTexts(GramBatch[][] texts, int countedAlready, bool stopsAtQuorum)
    {
        bool reached = false;
        foreach (int text in Enumerable.Range(0, texts.Length).Where(text => text != countedAlready))
        {
            workers.Run(texts[text].Length, (_, job) =>
            {
                if (!(reached && stopsAtQuorum))
                {
                    texts[text][job].Scan(Count);
                }
            });

            void Count(ReadOnlySpan<ulong> hashes, int first)
            {
                int most = 0;
                foreach (int index in _table.Candidates(hashes, stackalloc int[WindowRoller.BlockLength]))
                {
                    most = Math.Max(most, _table.Sight(hashes[index], text));
                }

                if (most >= quorum)
                {
                    reached = true;
                }
            }
        }

        return reached;
    }

    private void MarkCommon(GramBatch[] batches) => workers.Run(batches.Length, (_, job) => batches[job].Scan((hashes, first) =>
    {
        foreach (int index in _table.Candidates(hashes, stackalloc int[WindowRoller.BlockLength]))
        {
            if (_table.TextsWith(hashes[index]) >= quorum)
            {
                batches[job].Mark(first + index);
            }
        }
    }));

    /// <summary>The excerpts covered by windows that have a marked gram among their first <paramref name="stride"/>.</summary>
    private static Excerpt[] Surviving(GramBatch[] batches, int length, int stride)
    {
        var kept = new List<Excerpt>();
        (Excerpt source, int start, int end) = (default, 0, 0);
        foreach (GramBatch batch in batches)
        {
            foreach ((int first, int last) in batch.MarkedRanges())
            {
                int from = Math.Max(0, first - stride + 1);

                // Matches that merely abut stay apart, though their excerpts overlap: joined, they would look like one long match.
                if (end == 0 || batch.Excerpt.Start != source.Start || from - 1 > end - length + (length / 2))
                {
                    Keep();
                    (source, start) = (batch.Excerpt, from);
                }

                end = (int)Math.Min(source.Length, (long)last + length);
            }
        }

        Keep();
        return [.. kept];

        void Keep()
        {
            if (end - start >= length)
            {
                kept.Add(source.Slice(start, end - start));
            }
        }
    }
}
