using Lodestone.Cli.Commands.Find.Reading;

namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>Searches blocks. It keeps nothing from one to the next, so threads can share it.</summary>
/// <param name="Query">What to look for.</param>
/// <param name="Goal">What to record.</param>
/// <param name="CountsLines">Whether to count line ends.</param>
/// <param name="MostHits">How many hits to gather before handing them over, since overlapping matches have no other bound.</param>
internal readonly record struct BlockSearcher(Query Query, Goal Goal, bool CountsLines, int MostHits)
{
    /// <summary>Searches from the block's start. No match starts before the offset <paramref name="resume"/>.</summary>
    public void Search(SearchedBlock searched, long resume)
    {
        Block block = searched.Block;
        searched.HitList.Clear();
        searched.SearchedTo = block.End;
        if (block.Start < block.End)
        {
            var cursor = new MatchCursor(Query, block.Text);
            cursor.AdvanceTo((int)Math.Clamp(resume - block.Offset, block.Start, block.Length));
            if (Goal == Goal.EveryMatch || (Goal == Goal.FirstMatch && Query.EveryOccurrence is null))
            {
                GatherMatches(ref cursor, searched);
            }
            else
            {
                GatherLines(ref cursor, searched);
            }

            cursor.Dispose();
        }

        if (Query.Patterns.HasEmpty)
        {
            AddEmptyMatches(searched);
        }

        if (Query.EveryOccurrence is Query occurrences && !searched.Hits.IsEmpty)
        {
            KeepLinesWithAll(searched, occurrences);
        }

        if (CountsLines)
        {
            CountLines(searched);
        }
    }

    private void GatherMatches(ref MatchCursor cursor, SearchedBlock searched)
    {
        List<BlockHit> hits = searched.HitList;
        while (cursor.TryNext(out PatternMatch match) && match.Index < searched.SearchedTo)
        {
            if (hits.Count >= MostHits && match.Index > hits[^1].Index)
            {
                searched.SearchedTo = match.Index;
                return;
            }

            hits.Add(new BlockHit(match.Index, match.Index + match.Length, match.PatternIndex));
            if (Goal == Goal.FirstMatch)
            {
                return;
            }
        }
    }

    private void GatherLines(ref MatchCursor cursor, SearchedBlock searched)
    {
        List<BlockHit> hits = searched.HitList;
        ReadOnlySpan<byte> text = searched.Block.Text[..searched.Block.End];
        byte terminator = Query.Terminator;
        int first = searched.Block.Start;
        while (cursor.TryNext(out PatternMatch match) && match.Index < text.Length)
        {
            int start = Goal == Goal.WholeLines ? first + text[first..match.Index].LastIndexOf(terminator) + 1 : match.Index;
            int end = LineEnd(text, match.Index);
            hits.Add(new BlockHit(start, end, match.PatternIndex));
            cursor.AdvanceTo(end);
        }
    }

    private void AddEmptyMatches(SearchedBlock searched)
    {
        ReadOnlySpan<byte> text = searched.Block.Text;
        ReadOnlySpan<BlockHit> others = searched.Hits;
        bool hitsAreLines = Goal is Goal.LineTails or Goal.WholeLines;
        var merged = new List<BlockHit>(searched.HitList.Capacity);
        int next = 0;
        for (int start = searched.Block.Start, end; start < searched.SearchedTo; start = end)
        {
            end = LineEnd(text[..searched.SearchedTo], start);
            bool isHitAlready = hitsAreLines && next < others.Length && others[next].Index < end;
            if (!isHitAlready && Query.EmptyMatches(text, start, end))
            {
                merged.Add(new BlockHit(start, hitsAreLines ? end : start, BlockHit.EmptyPattern));
            }

            for (; next < others.Length && others[next].Index < end; next++)
            {
                merged.Add(others[next]);
            }
        }

        searched.HitList = merged;
    }

    /// <summary>The block must have been cut at line ends.</summary>
    private void KeepLinesWithAll(SearchedBlock searched, Query occurrences)
    {
        ReadOnlySpan<byte> text = searched.Block.Text;
        Span<BlockHit> hits = searched.Hits;
        var checklist = new PatternChecklist(Query.Patterns);
        (int kept, int lineEnd, bool hasAll) = (0, 0, false);
        foreach (BlockHit hit in hits)
        {
            if (hit.Index >= lineEnd)
            {
                lineEnd = LineEnd(text, hit.Index);
                hasAll = checklist.IsCompletedBy(text[(text[..hit.Index].LastIndexOf(Query.Terminator) + 1)..lineEnd], occurrences);
            }

            hits[kept] = hit;
            kept += hasAll ? 1 : 0;
        }

        searched.HitList.RemoveRange(kept, hits.Length - kept);
    }

    private void CountLines(SearchedBlock searched)
    {
        ReadOnlySpan<byte> text = searched.Block.Text;
        int counted = searched.Block.Start;
        int lines = 0;

        // A count of lines needs no line's number.
        foreach (ref BlockHit hit in Goal == Goal.LineTails ? [] : searched.Hits)
        {
            hit.Line = lines += text[counted..hit.Index].Count(Query.Terminator);
            counted = hit.Index;
        }

        // Nothing follows the last block, so only a count of lines needs the rest of it.
        bool needsRest = Goal != Goal.WholeLines || !searched.Block.IsLast;
        searched.LineEnds = !needsRest ? lines : lines + text[counted..searched.SearchedTo].Count(Query.Terminator);
    }

    private int LineEnd(ReadOnlySpan<byte> text, int index) =>
        text[index..].IndexOf(Query.Terminator) is int distance and >= 0 ? index + distance + 1 : text.Length;
}
