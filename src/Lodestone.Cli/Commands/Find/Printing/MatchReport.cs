using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Reading;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Goes through the matches one by one, as far as <c>-m</c> allows, and holds no line.</summary>
internal abstract class MatchReport(FindOptions options, Query query, bool needsLineNumbers)
    : Report(Goal.EveryMatch, needsLineNumbers || options.MaxCount != FindOptions.Unlimited)
{
    private long _linesInEarlierBlocks;

    /// <summary>The number of the line of the latest match, or 0. If lines are not counted, every match is on line 1.</summary>
    protected long Line { get; private set; }

    public sealed override bool Take(Findings findings)
    {
        Block block = findings.Block;
        int latest = block.Start;
        foreach (Hit hit in findings.Hits)
        {
            long line = _linesInEarlierBlocks + hit.Line + 1;
            if (line != Line)
            {
                if (Selected == options.MaxCount)
                {
                    break;
                }

                BeginLine(line);
                Line = line;
                Selected++;
            }

            latest = hit.Index;
            Resume = query.Overlaps ? 0 : Math.Max(Resume, block.Offset + hit.End);
            TakeMatch(block, hit);
        }

        _linesInEarlierBlocks += findings.LineEnds;
        if (Selected == options.MaxCount && _linesInEarlierBlocks >= Line)
        {
            LimitOffset = block.Offset + latest + block.Text[latest..].IndexOf(query.Terminator) + 1;
        }

        return LimitOffset is null;
    }

    /// <summary>Called before the first match of a line, while <see cref="Line"/> is still that of the match before.</summary>
    protected virtual void BeginLine(long line)
    {
    }

    protected abstract void TakeMatch(Block block, Hit hit);
}

/// <summary><c>-o</c>. Context is not printed, but it still settles which matches form a group.</summary>
internal sealed class OnlyMatchingReport(FindOptions options, Query query, TextPrinter printer, SourceOffsets offsets)
    : MatchReport(options, query, options.LineNumbers || options.HasContext)
{
    private readonly long _widestGap = options.LinesAfter + options.LinesBefore;

    protected override void BeginLine(long line)
    {
        if (Line == 0 || line - Line - 1 > _widestGap)
        {
            printer.BeginGroup();
        }
    }

    protected override void TakeMatch(Block block, Hit hit)
    {
        if (hit.Pattern != Hit.EmptyPattern)
        {
            printer.WriteMatchLine(Line, offsets.OfStart(block.Offset + hit.Index), TextPrinter.Selected, block.Text[hit.Index..hit.End]);
        }
    }
}

/// <summary><c>--json</c>.</summary>
internal sealed class JsonReport(FindOptions options, Query query, JsonPrinter printer, byte[] path, SourceOffsets offsets)
    : MatchReport(options, query, needsLineNumbers: true)
{
    private readonly PatternSet _patterns = query.Patterns;

    protected override void TakeMatch(Block block, Hit hit)
    {
        if (hit.Pattern != Hit.EmptyPattern)
        {
            long offset = offsets.OfStart(block.Offset + hit.Index);
            printer.WriteMatch(path, Line, offset, offsets.OfEnd(block.Offset + hit.End) - offset, _patterns.Spelling(hit.Pattern));
        }
    }
}

/// <summary><c>--count-patterns</c>.</summary>
internal sealed class TallyReport(FindOptions options, Query query, PatternTally tally)
    : MatchReport(options, query, query.Patterns.HasEmpty)
{
    private readonly long _origin = tally.BeginFile();
    private long _lastEmptyLine;

    protected override void TakeMatch(Block block, Hit hit)
    {
        if (hit.Pattern != Hit.EmptyPattern)
        {
            tally.Add(hit.Pattern, _origin + block.Offset + hit.Index, hit.End - hit.Index);
        }
        else if (Line != _lastEmptyLine)
        {
            _lastEmptyLine = Line;
            tally.EmptyLines++;
        }
    }
}
