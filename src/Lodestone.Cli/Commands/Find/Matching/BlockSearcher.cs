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
    public void Search(Findings findings, long resume)
    {
        Block block = findings.Block;
        findings.HitList.Clear();
        findings.SearchedTo = block.End;
        if (block.Start < block.End)
        {
            var cursor = new MatchCursor(Query, block.Text);
            cursor.AdvanceTo((int)Math.Clamp(resume - block.Offset, block.Start, block.Length));
            if (Goal is Goal.FirstMatch or Goal.EveryMatch)
            {
                GatherMatches(ref cursor, findings);
            }
            else
            {
                GatherLines(ref cursor, findings);
            }

            cursor.Dispose();
        }

        if (Query.Patterns.HasEmpty)
        {
            AddEmptyMatches(findings);
        }

        if (CountsLines)
        {
            CountLines(findings);
        }
    }

    private void GatherMatches(ref MatchCursor cursor, Findings findings)
    {
        List<Hit> hits = findings.HitList;
        while (cursor.TryNext(out PatternMatch match) && match.Index < findings.SearchedTo)
        {
            if (hits.Count >= MostHits && match.Index > hits[^1].Index)
            {
                findings.SearchedTo = match.Index;
                return;
            }

            hits.Add(new Hit(match.Index, match.Index + match.Length, match.PatternIndex));
            if (Goal == Goal.FirstMatch)
            {
                return;
            }
        }
    }

    private void GatherLines(ref MatchCursor cursor, Findings findings)
    {
        List<Hit> hits = findings.HitList;
        ReadOnlySpan<byte> text = findings.Block.Text[..findings.Block.End];
        byte terminator = Query.Terminator;
        while (cursor.TryNext(out PatternMatch match) && match.Index < text.Length)
        {
            int start = Goal == Goal.WholeLines ? text[..match.Index].LastIndexOf(terminator) + 1 : match.Index;
            int end = LineEnd(text, match.Index);
            hits.Add(new Hit(start, end, match.PatternIndex));
            cursor.AdvanceTo(end);
        }
    }

    private void AddEmptyMatches(Findings findings)
    {
        ReadOnlySpan<byte> text = findings.Block.Text;
        ReadOnlySpan<Hit> others = findings.Hits;
        bool hitsAreLines = Goal is Goal.LineTails or Goal.WholeLines;
        var merged = new List<Hit>(findings.HitList.Capacity);
        int next = 0;
        for (int start = findings.Block.Start, end; start < findings.SearchedTo; start = end)
        {
            end = LineEnd(text[..findings.SearchedTo], start);
            bool isHitAlready = hitsAreLines && next < others.Length && others[next].Index < end;
            if (!isHitAlready && Query.EmptyMatches(text, start, end))
            {
                merged.Add(new Hit(start, hitsAreLines ? end : start, Hit.EmptyPattern));
            }

            for (; next < others.Length && others[next].Index < end; next++)
            {
                merged.Add(others[next]);
            }
        }

        findings.HitList = merged;
    }

    private void CountLines(Findings findings)
    {
        ReadOnlySpan<byte> text = findings.Block.Text;
        int counted = findings.Block.Start;
        int lines = 0;

        // A count of lines needs no line's number.
        foreach (ref Hit hit in Goal == Goal.LineTails ? [] : findings.Hits)
        {
            hit.Line = lines += text[counted..hit.Index].Count(Query.Terminator);
            counted = hit.Index;
        }

        findings.LineEnds = lines + text[counted..findings.SearchedTo].Count(Query.Terminator);
    }

    private int LineEnd(ReadOnlySpan<byte> text, int index) =>
        text[index..].IndexOf(Query.Terminator) is int distance and >= 0 ? index + distance + 1 : text.Length;
}
