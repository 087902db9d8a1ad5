using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Reading;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Prints selected lines and their context from blocks of whole lines, and so from any source.</summary>
internal sealed class LineReport(ReportSettings settings, Query query, LineWriter writer)
    : Report(Goal.WholeLines, writer.Printer.Settings.LineNumbers)
{
    private readonly long _linesBefore = settings.LinesBefore;
    private readonly long _linesAfter = settings.Passthru ? ReportSettings.Unlimited : settings.LinesAfter;

    /// <summary>Whether lines need nothing added and no counting, so that a run of them is one write.</summary>
    private readonly bool _printsRunsWhole = settings is { MaxCount: ReportSettings.Unlimited, HasContext: false } && writer.IsVerbatim;

    /// <summary>The unprinted lines just before this block, as many as context could call for.</summary>
    private readonly Queue<HeldLine> _held = new();
    private long _linesInEarlierBlocks;
    private long _afterLeft = settings.Passthru ? ReportSettings.Unlimited : 0;

    /// <summary>The offset after the last line printed, or -1.</summary>
    private long _printedTo = -1;

    public override bool NeedsWholeLines => true;

    public override long? OldestHeld => _held.TryPeek(out HeldLine? oldest) ? oldest.Offset : null;

    private bool IsFinished => Selected == settings.MaxCount && _afterLeft == 0;

    public override bool Take(SearchedBlock searched)
    {
        Block block = searched.Block;
        int position = block.Start;
        long line = _linesInEarlierBlocks + 1;
        foreach (BlockHit hit in searched.Hits)
        {
            long hitLine = _linesInEarlierBlocks + hit.Line + 1;
            TakeRun(block, position, hit.Index, line, selected: settings.Invert);
            TakeRun(block, hit.Index, hit.End, hitLine, selected: !settings.Invert);
            (position, line) = (hit.End, hitLine + 1);
        }

        TakeRun(block, position, block.End, line, selected: settings.Invert);
        _linesInEarlierBlocks += searched.LineEnds;
        if (_linesBefore > 0 && !block.IsLast && !IsFinished)
        {
            HoldLastLines(block);
        }

        return !IsFinished;
    }

    /// <summary>Takes lines that are all selected, or all not.</summary>
    private void TakeRun(Block block, int start, int end, long line, bool selected)
    {
        if (start < end && selected && _printsRunsWhole)
        {
            writer.Printer.Output.Write(block.Text[start..end]);
            Selected++;
            return;
        }

        // After the last line that -m allows, even a line that would be selected is only context.
        while (start < end && ((selected && Selected < settings.MaxCount) || _afterLeft > 0))
        {
            int lineEnd = LineEnd(block, start);
            bool isSelected = selected && Selected < settings.MaxCount;
            if (isSelected)
            {
                PrintContextBefore(block, start, line);
                LimitOffset = ++Selected == settings.MaxCount && !settings.Passthru ? block.Offset + lineEnd : null;
            }

            _afterLeft = isSelected ? _linesAfter : _afterLeft - 1;
            Print(block, start, lineEnd, line++, isSelected ? TextPrinter.Selected : TextPrinter.Context);
            start = lineEnd;
        }
    }

    private void PrintContextBefore(Block block, int start, long line)
    {
        if (!settings.HasContext || _printedTo == block.Offset + start)
        {
            return;
        }

        int first = StepBack(block, start, out long count);
        long heldWanted = first == block.Start ? _linesBefore - count : 0;
        while (_held.Count > heldWanted)
        {
            _held.Dequeue();
        }

        if ((_held.TryPeek(out HeldLine? oldest) ? oldest.Offset : block.Offset + first) != _printedTo)
        {
            writer.Printer.BeginGroup();
        }

        for (line -= count + _held.Count; _held.TryDequeue(out HeldLine? held); line++)
        {
            writer.Write(held.Text, line, held.Offset, TextPrinter.Context, endIsAdded: false);
        }

        for (int end; first < start; first = end)
        {
            end = LineEnd(block, first);
            Print(block, first, end, line++, TextPrinter.Context);
        }
    }

    private void HoldLastLines(Block block)
    {
        for (int start = StepBack(block, block.End, out _), end; start < block.End; start = end)
        {
            end = LineEnd(block, start);
            _held.Enqueue(new HeldLine(block.Text[start..end].ToArray(), block.Offset + start));
            if (_held.Count > _linesBefore)
            {
                _held.Dequeue();
            }
        }
    }

    /// <summary>Goes back over as many lines as context wants, but not into what has been printed or out of the block.</summary>
    private int StepBack(Block block, int start, out long count)
    {
        int floor = (int)Math.Max(block.Start, _printedTo - block.Offset);
        for (count = 0; count < _linesBefore && start > floor; count++)
        {
            start = block.Text[..(start - 1)].LastIndexOf(query.Terminator) + 1;
        }

        return start;
    }

    private int LineEnd(Block block, int start) => start + block.Text[start..].IndexOf(query.Terminator) + 1;

    private void Print(Block block, int start, int end, long line, byte mark)
    {
        writer.Write(block.Text[start..end], line, block.Offset + start, mark, block.EndIsAdded && end == block.Length);
        _printedTo = block.Offset + end;
    }

    private sealed record HeldLine(byte[] Text, long Offset);
}
