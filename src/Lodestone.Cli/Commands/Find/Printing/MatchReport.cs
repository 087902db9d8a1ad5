using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Reading;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Goes through the matches one by one, as far as <c>-m</c> allows, and holds no line.</summary>
internal abstract class MatchReport(ReportSettings settings, Query query, bool needsLineNumbers)
    : Report(Goal.EveryMatch, needsLineNumbers || settings.MaxCount != ReportSettings.Unlimited)
{
    private long _linesInEarlierBlocks;

    /// <summary>The number of the line of the latest match, or 0. If lines are not counted, every match is on line 1.</summary>
    protected long Line { get; private set; }

    public sealed override bool Take(SearchedBlock searched)
    {
        Block block = searched.Block;
        int latest = block.Start;
        foreach (BlockHit hit in searched.Hits)
        {
            long line = _linesInEarlierBlocks + hit.Line + 1;
            if (line != Line)
            {
                if (Selected == settings.MaxCount)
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

        _linesInEarlierBlocks += searched.LineEnds;
        if (Selected == settings.MaxCount && _linesInEarlierBlocks >= Line)
        {
            LimitOffset = block.Offset + latest + block.Text[latest..].IndexOf(query.Terminator) + 1;
        }

        return LimitOffset is null;
    }

    /// <summary>Called before the first match of a line, while <see cref="Line"/> is still that of the match before.</summary>
    protected virtual void BeginLine(long line)
    {
    }

    protected abstract void TakeMatch(Block block, BlockHit hit);
}

/// <summary><c>-o</c>. Context is not printed, but it still settles which matches form a group.</summary>
internal sealed class OnlyMatchingReport(ReportSettings settings, Query query, TextPrinter printer, SourceOffsets offsets)
    : MatchReport(settings, query, printer.Settings.LineNumbers || settings.HasContext)
{
    private readonly long _widestGap = settings.LinesAfter + settings.LinesBefore;

    protected override void BeginLine(long line)
    {
        if (Line == 0 || line - Line - 1 > _widestGap)
        {
            printer.BeginGroup();
        }
    }

    protected override void TakeMatch(Block block, BlockHit hit)
    {
        if (hit.Pattern != BlockHit.EmptyPattern)
        {
            var place = new Place(printer.Settings.LineNumbers ? offsets.LineNumberOf(Line) : 0, offsets.OfStart(block.Offset + hit.Index));
            printer.WriteMatchLine(place, TextPrinter.Selected, block.Text[hit.Index..hit.End]);
        }
    }
}

/// <summary><c>--json</c>.</summary>
internal sealed class JsonMatchReport(ReportSettings settings, Query query, JsonPrinter printer, byte[] path, SourceOffsets offsets)
    : MatchReport(settings, query, needsLineNumbers: true)
{
    private readonly PatternSet _patterns = query.Patterns;

    protected override void TakeMatch(Block block, BlockHit hit)
    {
        if (hit.Pattern != BlockHit.EmptyPattern)
        {
            long offset = offsets.OfStart(block.Offset + hit.Index);
            long length = offsets.OfEnd(block.Offset + hit.End) - offset;
            printer.WriteMatch(path, offsets.LineNumberOf(Line), offset, length, _patterns.Spelling(hit.Pattern));
        }
    }
}

/// <summary><c>--count-patterns</c>.</summary>
internal sealed class PatternCountReport(ReportSettings settings, Query query, PatternCounter counter)
    : MatchReport(settings, query, query.Patterns.HasEmpty)
{
    private readonly long _origin = counter.BeginFile();
    private long _lastEmptyLine;

    protected override void TakeMatch(Block block, BlockHit hit)
    {
        if (hit.Pattern != BlockHit.EmptyPattern)
        {
            counter.Add(hit.Pattern, _origin + block.Offset + hit.Index, hit.End - hit.Index);
        }
        else if (Line != _lastEmptyLine)
        {
            _lastEmptyLine = Line;
            counter.EmptyLines++;
        }
    }
}
